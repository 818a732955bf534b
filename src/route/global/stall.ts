import type { Score } from "./engine.js";

/** A gain counts from this share of the overflow; and from more, up to the second, the further the chip is from fitting. */
const LEAST_GAIN = 0.01;
const LEAST_GAIN_WHEN_HOPELESS = 0.05;
/** Enough for every staggered branch to have had its turn. */
const FEWEST_IDLE_PASSES = 8;
const MOST_IDLE_PASSES = 60;
const IDLE_STEPS = 50_000_000;
const IDLE_STEPS_PER_EDGE = 20;

/**
 * Decides when overflow has stopped falling. The wait is counted in passes and in search steps, never by the clock,
 * and so is short where passes are dear and long where they are cheap.
 */
export class StallDetector {
  private lastGain = { overflow: Number.POSITIVE_INFINITY, steps: 0 };
  private idlePasses = 0;

  constructor(readonly limitScale: number) {}

  isGain(overflowBefore: number, { totalOverflow, wirelength }: Score): boolean {
    const misfit = Math.min(totalOverflow / wirelength, LEAST_GAIN_WHEN_HOPELESS);
    return totalOverflow < (1 - Math.max(LEAST_GAIN, misfit / this.limitScale)) * overflowBefore;
  }

  /** Call once before each pass. */
  isStalled(score: Score, steps: number): boolean {
    const { totalOverflow, wirelength } = score;
    if (this.isGain(this.lastGain.overflow, score)) {
      this.lastGain = { overflow: totalOverflow, steps };
      this.idlePasses = 0;
      return false;
    }
    if (++this.idlePasses < FEWEST_IDLE_PASSES) return false;
    const stepsAllowed = this.limitScale * (IDLE_STEPS + IDLE_STEPS_PER_EDGE * wirelength);
    return this.idlePasses >= this.limitScale * MOST_IDLE_PASSES || steps - this.lastGain.steps >= stepsAllowed;
  }
}
