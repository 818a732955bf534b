// What resynthesis comes to. Times are in nanoseconds, and lengths in micrometres.
import type { Layout } from "../../db/design.js";
import type { Parasitics } from "../../db/parasitics.js";
import type { Timing } from "../../sta/results.js";
import type { EcoSlacks } from "../slacks.js";

/**
 * `remap` builds a gate's function from other gates. `size`, `swap` and `move` give a gate another strength, another
 * order of inputs or another place. `buffer`, `clone` and `reconnect` hand some of a net's loads to a buffer, to a copy
 * of its driver or to another net with the same signal.
 */
export type RewriteKind = "remap" | "size" | "swap" | "move" | "buffer" | "clone" | "reconnect";

/** Timing is on estimated wires. */
export interface ResynthFigures extends EcoSlacks {
  /** Without fillers, taps and macros. */
  cells: number;
  /** Of those cells. */
  area: number;
  hpwl: number;
}

export interface ResynthSummary {
  method: string;
  before: ResynthFigures;
  after: ResynthFigures;
  /** How many changes of each kind were kept. */
  changes: Partial<Record<RewriteKind, number>>;
  /** Whether every endpoint has the setup slack that was asked for, or else none fails. */
  isMet: boolean;
  warnings: string[];
}

export interface ResynthResult extends ResynthSummary {
  design: Layout;
  /** The estimated wires of `design`. */
  parasitics: Parasitics;
  timing: { before: Timing; after: Timing };
}
