/** Routing's own folder, and those that belong to no domain. */
const ROUTING_MAY_LOAD = ["api", "formats", "model", "node", "report", "route", "runtime", "web"];

/** Those among some files or URLs that are HiGHS's, or of another domain than routing. */
export function beyondRouting(files) {
  return files.filter((file) => {
    const folder = /\/dist\/(\w+)\//.exec(file)?.[1];
    const kernel = (/\/wasm\/(\w+)\.js$/.exec(file) ?? /\/(\w+)[\w-]*\.wasm$/.exec(file))?.[1];
    return /\/highs\b/.test(file) || (folder && !ROUTING_MAY_LOAD.includes(folder)) || (kernel && kernel !== "route");
  });
}
