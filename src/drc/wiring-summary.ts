// What is left wrong once wires have been drawn, by whichever step drew them.

import type { Point, Rect } from "../base/geometry.js";
import type { UncheckedRule } from "./unchecked-rules.js";
import type { Violation } from "./violations.js";

/** A net that could not be routed. */
export interface BlockedNet {
  net: string;
  /** A port, or `instance/pin`, and where it is. */
  pin?: string;
  at?: Point;
  /**
   * `walled in`: nothing on the open masks leads to the pin. `joined`: frozen metal joins it to another net.
   * `congested`: the nets keep tearing each other up. `rules`: every way that was found breaks a rule.
   */
  cause: "walled in" | "joined" | "congested" | "rules" | "interrupted";
  /** It has no `net` if it belongs to a cell, or is a blockage, fill or floating metal. */
  obstacle?: { layer: string; box: Rect; net?: string; what: string };
}

/** The routes are clean if `blocked` and `violations` are both empty. */
export interface WiringSummary {
  blocked: BlockedNet[];
  /** What the checker finds in the new wiring. Those that the input had are left out. */
  violations: Violation[];
  uncheckedRules: UncheckedRule[];
}

export interface TieWiring extends WiringSummary {
  /** The nets that kept their pins, but had to make way. */
  movedNets: string[];
}
