import { InputError, requireInteger } from "../model/errors.js";
import type { Iteration } from "../model/results.js";
import { currentHost } from "../runtime/host.js";

export const EFFORTS = ["fast", "default", "best"] as const;
export type Effort = (typeof EFFORTS)[number];

export const METHODS = ["default"] as const;

export interface RouteProgress extends Iteration {
  /** Counts from 1 over the whole run. */
  iteration: number;
  /** A guess at how much of the run is done, from 0 to 1. It never falls. */
  fraction: number;
}

export interface RouteOptions {
  method?: (typeof METHODS)[number];
  /** Trades time for length and, on problems that do not fit, for overflow. */
  effort?: Effort;
  /** Default 1. Different seeds give different routings of about the same quality. */
  seed?: number;
  /** Default: the number of cores, or one for a small problem. The result is the same for any number. */
  threads?: number;
  /** Seconds after which to stop improving. A first complete routing is always finished. */
  timeLimit?: number;
  /** Stops the run as a time limit does: it resolves with the best routing so far. */
  signal?: AbortSignal;
  /** Called after each pass over the nets. */
  onProgress?: (progress: RouteProgress) => void;
}

export type RouteSettings = RouteOptions & Required<Pick<RouteOptions, "method" | "effort" | "seed" | "threads">>;

const MAX_THREADS = 256;
/** With fewer pins than this for each thread, a worker costs more to start than it saves. */
const PINS_PER_THREAD = 20_000;

export function withDefaults(options: RouteOptions, pins: number): RouteSettings {
  const usefulThreads = Math.max(1, Math.min(currentHost().cores, Math.floor(pins / PINS_PER_THREAD), MAX_THREADS));
  const { method = "default", effort = "default", seed = 1, threads = usefulThreads, timeLimit } = options;
  requireChoice(method, METHODS, "method");
  requireChoice(effort, EFFORTS, "effort");
  requireInteger(seed, 0, 2 ** 32 - 1, "the seed");
  requireInteger(threads, 1, MAX_THREADS, "the number of threads");
  if (timeLimit !== undefined && !(Number.isFinite(timeLimit) && timeLimit >= 0)) {
    throw new InputError(`the time limit must be a number of seconds, not ${timeLimit}`);
  }
  return { ...options, method, effort, seed, threads };
}

function requireChoice(value: string, choices: readonly string[], what: string): void {
  if (!choices.includes(value)) throw new InputError(`${what} must be one of ${choices.join(", ")}, not ${value}`);
}
