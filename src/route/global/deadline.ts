import type { RouteOptions } from "./options.js";

/** Knows when a run must be wrapped up, and why. */
export class Deadline {
  /** Set once the run has left something undone. */
  interruption: "abort" | "time-limit" | undefined;

  constructor(
    private readonly limits: Pick<RouteOptions, "signal" | "timeLimit">,
    private readonly startTime: number,
  ) {}

  get secondsSpent(): number {
    return (performance.now() - this.startTime) / 1000;
  }

  get secondsLeft(): number {
    return (this.limits.timeLimit ?? Infinity) - this.secondsSpent;
  }

  mustStop(): boolean {
    if (this.limits.signal?.aborted) this.interruption ??= "abort";
    if (this.secondsLeft <= 0) this.interruption ??= "time-limit";
    return this.interruption !== undefined;
  }
}
