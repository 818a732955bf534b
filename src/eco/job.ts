import type { Design, Layout } from "../db/design.js";
import type { ChangeRoutingSummary } from "../route/detailed/results.js";
import type { Timing } from "../sta/results.js";
import type { EcoSettings } from "./options.js";
import type { EcoState } from "./state.js";
import type { EcoObstacle } from "./types.js";

/** What the stages share. To run one again, roll the state back, forbid what failed, and call it. */
export interface EcoJob {
  state: EcoState;
  settings: EcoSettings;
  /** What the result must be equivalent to. */
  reference: Design;
  /** Of the design as it came. */
  before: Timing;
  /** Set once the changes have their wires. */
  wiring?: Wiring;
  /** Besides the checks that fail in the end. */
  obstacles: EcoObstacle[];
  warnings: Set<string>;
}

export interface Wiring {
  layout: Layout;
  summary: ChangeRoutingSummary;
}
