import { buildEcoAwareTrees } from "./eco-aware.js";
import { runKernels } from "./engine.js";
import { NetList, type TreeNet } from "./nets.js";
import { type TreeOptions, withDefaults } from "./options.js";
import type { TreeList, TreeResult } from "./trees.js";

/** Builds a Steiner tree for each net by itself. */
export async function tree(nets: readonly TreeNet[], options: TreeOptions = {}): Promise<TreeResult> {
  const list = await buildTrees(NetList.of(nets), options);
  return { ...list.summary(), trees: list.toArray() };
}

/** `tree` on packed nets, which spares a million of them the cost of becoming objects. */
export function buildTrees(nets: NetList, options: TreeOptions): Promise<TreeList> {
  const settings = withDefaults(options, nets);
  settings.signal?.throwIfAborted();
  return (settings.method === "eco-aware" ? buildEcoAwareTrees : runKernels)(nets, settings);
}
