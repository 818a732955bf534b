// What mapping a circuit to FPGA modules gives.
import type { Circuit } from "../../logic/circuits/circuit.js";

export const FPGA_TARGETS = ["mux", "lut"] as const;
export const FPGA_METHODS = ["default", "hsieh", "map"] as const;

export interface ModuleCounts {
  modules: number;
  /** A register, with the logic before it if nothing else reads that. */
  sequential: number;
  combinational: number;
}

export interface FpgaSummary extends ModuleCounts {
  target: (typeof FPGA_TARGETS)[number];
  /** Only for lookup tables. */
  lutInputs?: number;
  method: (typeof FPGA_METHODS)[number];
  /** The most modules on a path between ports and registers. */
  levels: number;
  /** What the method "map" needs, which moves no register. `unmerged` gives each register a module of its own. */
  mappingAlone: ModuleCounts & { unmerged: number };
  /** Of the circuit as it was given. */
  given: { gates: number; registers: number };
  /** The result is then the best so far, and `mappingAlone` may be as unfinished. */
  interrupted: boolean;
  warnings: string[];
}

export interface FpgaResult extends FpgaSummary {
  /** It has the given circuit's ports, and a cover for the logic of each module. */
  circuit: Circuit;
  /** The modules after each stage, in order. */
  stages: Array<{ stage: string; modules: number }>;
}
