import { InputError } from "../../base/errors.js";
import { type RunOptions, runDefaults } from "../../runtime/options.js";
import type { RouteMethod } from "./catalogue.js";
import type { RouteStage } from "./published/recipe.js";
import type { EdgeMap, Iteration } from "./results.js";

export interface RouteProgress extends Iteration {
  /** Counts from 1 over the whole run. */
  iteration: number;
  /** A guess at how much of the run is done, from 0 to 1. It never falls. */
  fraction: number;
  /**
   * Capacity and demand as they are now; call it before `onProgress` returns. Until layers are assigned there is
   * one map for each axis, with the tracks of all layers.
   */
  congestion(): EdgeMap[];
}

export interface RouteOptions extends RunOptions {
  method?: RouteMethod;
  /** Of a published method: `rrr`'s order of nets, `nthu`'s version, or `nctu`'s search. */
  variant?: string;
  /** A router of your own, in place of a method. */
  stages?: readonly RouteStage[];
  /** Seconds after which to stop improving. A first complete routing is always finished. */
  timeLimit?: number;
  /** Stops the run as a time limit does: it resolves with the best routing so far. */
  signal?: AbortSignal;
  /** Called after each pass over the nets. */
  onProgress?: (progress: RouteProgress) => void;
}

export interface RouteSettings extends Omit<RouteOptions, keyof RunOptions>, Required<RunOptions> {
  /** The rest join once the run has turned out to be long. */
  firstThreads: number;
}

/** With fewer pins than this for each thread, a worker finds little to do. */
const PINS_PER_THREAD = 20_000;
/** With fewer than this, an easy chip is routed before a worker has repaid its start. */
const PINS_PER_FIRST_THREAD = 75_000;

/** Only the rectilinear router of grids and layouts takes these. */
export function asksForRecipe({ stages, variant }: RouteOptions): boolean {
  return Boolean(stages) || variant !== undefined;
}

export function withDefaults(options: RouteOptions, pins: number): RouteSettings {
  const { timeLimit } = options;
  if (timeLimit !== undefined && !(Number.isFinite(timeLimit) && timeLimit >= 0)) {
    throw new InputError(`the time limit must be a number of seconds, not ${timeLimit}`);
  }
  const firstThreads = runDefaults(options, pins / PINS_PER_FIRST_THREAD).threads;
  return { ...options, ...runDefaults(options, pins / PINS_PER_THREAD), firstThreads };
}
