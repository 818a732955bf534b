// The public face of FPGA module mapping.

import { InputError } from "../base/errors.js";
import type { FileContents } from "../formats/text.js";
import type { Circuit } from "../logic/circuits/circuit.js";
import type { FpgaOptions, FpgaProgress } from "../studies/fpga/options.js";
import type { FpgaResult } from "../studies/fpga/types.js";
import { readCircuit } from "./circuits.js";
import type { ReportOptions } from "./common.js";

export type { FpgaResult, FpgaSummary, ModuleCounts } from "../studies/fpga/types.js";
export type { FpgaOptions, FpgaProgress };

/** Maps a circuit to multiplexer modules or lookup tables, and moves its registers to where they take the fewest. */
export async function fpga(circuit: Circuit | FileContents, options: FpgaOptions = {}): Promise<FpgaResult> {
  const parsed = typeof circuit === "string" || circuit instanceof Uint8Array ? readCircuit(circuit) : circuit;
  return (await import("../studies/fpga/fpga.js")).fpga(parsed, options);
}

/** A self-contained HTML page about the result of `fpga`. */
export async function renderFpgaReport(result: FpgaResult, { title }: ReportOptions = {}): Promise<string> {
  if (!result?.mappingAlone || !result.circuit) throw new InputError("expected the result of `fpga`");
  return (await import("../studies/fpga/report.js")).fpgaReport(title ?? result.circuit.name, result);
}
