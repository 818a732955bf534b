// The public face of the proof that two designs are equivalent.

import { type AnyDesign, asDesign } from "../db/handle.js";
import type { Library } from "../db/library.js";
import type { Counterexample, Proof, ProofOptions } from "../logic/prove.js";

export type { Counterexample, Proof, ProofOptions };

/** Whether two designs with the same ports behave alike. Either may be a layout or a netlist. */
export async function proveEquivalent(
  a: AnyDesign,
  b: AnyDesign,
  library: Library,
  options: ProofOptions = {},
): Promise<Proof> {
  return (await import("../logic/prove.js")).proveEquivalent(asDesign(a), asDesign(b), library, options);
}
