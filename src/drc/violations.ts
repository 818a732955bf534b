// What checking a layout finds.

import type { Rect } from "../base/geometry.js";
import type { UncheckedRule } from "./unchecked-rules.js";

export const VIOLATION_KINDS = [
  "open",
  "short",
  "blockage",
  "width",
  "spacing",
  "endOfLine",
  "area",
  "cutSpacing",
  "enclosure",
] as const;
export type ViolationKind = (typeof VIOLATION_KINDS)[number];

/** In micrometres in a `LayoutCheck`, and in database units inside the checker. */
export interface Violation {
  kind: ViolationKind;
  layer: string;
  /** The gap, overlap, neck, piece or cut at fault. For an open, a pin that is cut off. */
  box: Rect;
  nets: string[];
  /** What else takes part, such as "fill" or "pin u1/A". For an open, the pins that are cut off together. */
  objects: string[];
  /** A length, or an area for the rule on area. */
  found?: number;
  required?: number;
}

export interface MaskChange {
  layer: string;
  /** Areas. Their sum is that of the XOR of the two masks. */
  added: number;
  removed: number;
  /** Round all that differs. */
  box: Rect;
}

/** Lengths are in micrometres. The counts are those of `violations`. */
export interface LayoutCheck {
  nets: number;
  opens: number;
  shorts: number;
  ruleViolations: number;
  /** The sum of the three. */
  faults: number;
  /** With an earlier layout, only those that it did not have. */
  violations: Violation[];
  uncheckedRules: UncheckedRule[];
  warnings: string[];
  /** This and the rest need an earlier layout. */
  existingViolations?: Violation[];
  /** From the bottom up. */
  changedMasks?: string[];
  maskChanges?: MaskChange[];
  /** Masters that no longer stand where they did, and that newly stand somewhere. Names do not count. */
  cellsRemoved?: number;
  cellsAdded?: number;
}
