import { requireChoice, requireInteger } from "../base/errors.js";
import { currentHost } from "./host.js";

export const EFFORTS = ["fast", "default", "best"] as const;
export type Effort = (typeof EFFORTS)[number];

/** What every search takes. */
export interface RunOptions {
  /** Trades time for quality. */
  effort?: Effort;
  /** Default 1. Different seeds give different results of about the same quality. */
  seed?: number;
  /** Default: the number of cores, or fewer for a small input. The result is the same for any number. */
  threads?: number;
}

const MAX_THREADS = 256;

/** `usefulThreads` is how many the input has enough work for. */
export function runDefaults(options: RunOptions, usefulThreads: number): Required<RunOptions> {
  const available = Math.max(1, Math.min(currentHost().cores, Math.floor(usefulThreads), MAX_THREADS));
  const { effort = "default", seed = 1, threads = available } = options;
  requireChoice(effort, EFFORTS, "effort");
  requireInteger(seed, 0, 2 ** 32 - 1, "the seed");
  requireInteger(threads, 1, MAX_THREADS, "the number of threads");
  return { effort, seed, threads };
}
