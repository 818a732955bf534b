// The timing figures that an optimisation is measured by, in nanoseconds.
import type { SlackSummary, Timing } from "../sta/results.js";

/** The figures at the top level are those of the setup side. */
export interface EcoSlacks extends SlackSummary {
  hold: SlackSummary;
  /** How many limits on slew, capacitance and fanout are broken. */
  violations: number;
}

export function slacksOf({ wns, tns, worstSlack, failing, hold, violations }: Timing): EcoSlacks {
  return { wns, tns, worstSlack, failing, hold, violations: violations.length };
}
