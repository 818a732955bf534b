import { InputError, requireChoice } from "../base/errors.js";
import type { Design } from "../db/design.js";
import type { MaskOptions } from "../route/detailed/route-changes.js";
import { type RunOptions, runDefaults } from "../runtime/options.js";
import { DISTANCES, type Distance } from "./methods/assignment.js";
import { GOALS } from "./repair/evaluator.js";
import { ECO_METHODS, type EcoMethod, type RepairSettings } from "./repair/repair.js";
import type { StateOptions } from "./state.js";
import type { RepairGoal } from "./types.js";

export interface EcoOptions extends StateOptions, RunOptions, MaskOptions {
  /** The revised netlist, for a functional ECO. */
  target?: Design;
  method?: EcoMethod;
  /** How the `assignment` method measures a spare's distance. Default "midpoint". */
  distance?: Distance;
  /** What to repair. By default, all three. What is left out is still never harmed. */
  repair?: readonly RepairGoal[];
  /** The slack that a repaired endpoint is given, in nanoseconds. Default 0.002. */
  margin?: number;
  /** With `false`, changed nets are left without wires, for another router. */
  route?: boolean;
  /** `share` is how much of the stage's effort has gone. */
  onProgress?(stage: string, share: number): void;
}

export type EcoSettings = EcoOptions & Required<RunOptions> & RepairSettings;

/** Timers differ by about a picosecond. */
export const DEFAULT_MARGIN = 0.002;

export function withDefaults(options: EcoOptions): EcoSettings {
  if (!(options?.library?.cells instanceof Map)) throw new InputError("expected a library, as readLiberty returns");
  const { method = "default", distance = "midpoint", repair = GOALS, margin = DEFAULT_MARGIN } = options;
  requireChoice(method, ECO_METHODS, "the method");
  requireChoice(distance, Object.keys(DISTANCES), "the distance");
  if (!Array.isArray(repair)) throw new InputError(`what to repair must be a list of ${GOALS.join(", ")}`);
  for (const goal of repair) requireChoice(goal, GOALS, "what to repair");
  if (!(margin >= 0 && margin < Infinity)) throw new InputError(`the margin must be 0 or more, not ${margin}`);
  const { onProgress = () => {} } = options;
  return { ...options, ...runDefaults(options, 1), method, distance, repair, margin, onProgress };
}
