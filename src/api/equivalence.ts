// The public face of the proof that two designs are equivalent.
import type { Counterexample, Proof, ProofOptions } from "../boolean/prove.js";
import type { Design } from "../model/design.js";
import type { Library } from "../model/library.js";

export type { Counterexample, Proof, ProofOptions };

/** Whether two designs with the same ports behave alike. Either may be a layout or a netlist. */
export async function proveEquivalent(
  a: Design,
  b: Design,
  library: Library,
  options: ProofOptions = {},
): Promise<Proof> {
  return (await import("../boolean/prove.js")).proveEquivalent(a, b, library, options);
}
