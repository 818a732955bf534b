import { InputError, requireChoice, requireInteger } from "../../base/errors.js";
import { type RunOptions, runDefaults } from "../../runtime/options.js";
import { MOST_LUT_INPUTS } from "./target.js";
import { FPGA_METHODS, FPGA_TARGETS, type FpgaSummary } from "./types.js";

export interface FpgaProgress {
  /** A guess at how much of the run is done, from 0 to 1. It never falls. */
  fraction: number;
  stage: string;
  /** The fewest so far. */
  modules: number;
}

export interface FpgaOptions extends RunOptions {
  /** Default "mux", or "lut" if `lutInputs` is given. */
  target?: FpgaSummary["target"];
  /** From 2 to 6. Default 4. */
  lutInputs?: number;
  /** "hsieh" is backward retiming with replication, mapping and forward retiming. "map" moves no register. */
  method?: FpgaSummary["method"];
  /** Ends the run early, with the best result so far. */
  signal?: AbortSignal;
  onProgress?: (progress: FpgaProgress) => void;
}

export type FpgaSettings = FpgaOptions & Required<RunOptions & Pick<FpgaOptions, "target" | "method">>;

export function withDefaults(options: FpgaOptions): FpgaSettings {
  const { method = "default", target = options.lutInputs === undefined ? "mux" : "lut" } = options;
  const { lutInputs = target === "lut" ? 4 : undefined } = options;
  requireChoice(method, FPGA_METHODS, "method");
  requireChoice(target, FPGA_TARGETS, "the target");
  if (lutInputs !== undefined) {
    if (target !== "lut") throw new InputError("only the target lut takes a number of inputs");
    requireInteger(lutInputs, 2, MOST_LUT_INPUTS, "a lookup table's number of inputs");
  }
  return { ...options, method, target, lutInputs, ...runDefaults(options, 1) };
}
