/** Global routing's own folder, and those that belong to no domain. */
const FOLDERS = ["api", "base", "db", "formats", "node", "report", "route/global", "runtime", "web"];

/** What the entry point takes from other domains: all that its synchronous functions need, and the lazy ways in. */
const EAGER = {
  "logic/circuits": ["bench", "blif", "blif-models", "circuit", "circuit-draft", "circuit-text"],
  opt: ["change-script"],
  "place/spares": ["find-spares", "gate-array", "gate-array-file", "signals"],
  "route/detailed": ["route"],
  "sta/wires": ["rc-table"],
  steiner: ["name-list", "nets", "picture"],
  "steiner/formats": ["nets", "nets-json", "nets-text"],
  "studies/channels": ["entry", "floorplan", "routes-file"],
  "studies/maze": ["map-file", "maze"],
  "studies/power-domains": ["entry", "power-map"],
  "studies/sweep": ["rows-file", "statistics", "types"],
  "studies/vdd": ["supplies", "supplies-file", "supply-model"],
  "studies/x": ["entry", "options"],
};

function mayLoad(folder, name) {
  return FOLDERS.some((allowed) => `${folder}/`.startsWith(`${allowed}/`)) || EAGER[folder]?.includes(name);
}

/** Those among some files or URLs that are HiGHS's, or of another domain than global routing. */
export function beyondRouting(files) {
  return files.filter((file) => {
    const [, folder, name] = /\/dist\/(.+)\/([\w-]+)\.js$/.exec(file) ?? [];
    const kernel = (/\/wasm\/([\w-]+)\.js$/.exec(file) ?? /\/([\w-]+)\.wasm$/.exec(file))?.[1];
    return (
      /\/highs\b/.test(file) || (folder && !mayLoad(folder, name)) || (kernel && !kernel.startsWith("route-global"))
    );
  });
}
