import { generate, place, readDesign, route } from "gridloom";

/** Routing takes a second thread, and spares take HiGHS. */
export async function work(files: { lef: string; def: string }): Promise<number[]> {
  const { wirelength } = await route(generate({ nets: 3000 }), { threads: 2 });
  const { hpwl } = await place(readDesign(files), { spareRate: 0.05, effort: "fast", threads: 1 });
  return [wirelength, hpwl];
}
