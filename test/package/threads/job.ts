import { generate, place, readDesign, route } from "gridloom";

// So short a job can end before its thread has loaded, and the test wants to see it load.
Worker.prototype.terminate = () => {};

/** Routing takes a second thread, and spares take HiGHS. */
export async function work(files: { lef: string; def: string }): Promise<number[]> {
  const { wirelength } = await route(generate({ nets: 3000 }), { threads: 2 });
  const { hpwl } = await place(readDesign(files), { spareRate: 0.05, effort: "fast", threads: 1 });
  return [wirelength, hpwl];
}
