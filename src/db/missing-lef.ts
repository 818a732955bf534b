// A kit comes as a technology LEF and cell LEFs, and it is easy to give only one of them.
import type { Technology } from "./technology.js";

const HOW = "with --lef, or in `lef` of readDesign";

/** The complaint about a layer, via or rule that no LEF defines. */
export function undefinedInLef({ layers }: Technology, kind: string, name: string): string {
  const problem = `${kind} ${name} is not defined`;
  if (layers.some((layer) => layer.kind === "routing")) return problem;
  return `${problem}, nor is any routing layer: give the technology LEF too (often a .tlef) ${HOW}`;
}

/** The complaint about an instance whose master no LEF defines. */
export function undefinedMaster({ masters }: Technology, master: string, instance: string): string {
  const problem = `no LEF defines the master ${master} of ${instance}`;
  return masters.size > 0 ? problem : `${problem}, nor any other cell: give the cells' LEF too ${HOW}`;
}
