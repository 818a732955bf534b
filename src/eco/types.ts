// What an ECO comes to. Times are in nanoseconds, and places in micrometres.

import type { Point } from "../base/geometry.js";
import type { CellRole } from "../db/cell-function.js";
import type { Layout } from "../db/design.js";
import type { Parasitics } from "../db/parasitics.js";
import type { EcoSlacks } from "../opt/slacks.js";
import type { ChangeRoutingSummary } from "../route/detailed/results.js";
import type { Timing } from "../sta/results.js";

/**
 * `patch` changes the function. `size` gives a gate's job to a spare, and `clone` a part of it. `bypass` and `reconnect`
 * move loads to another net with the same signal. `swap` exchanges like inputs of a gate, and `exchange` the jobs of two
 * gates. `unload` ties off dead logic.
 */
export type ChangeKind =
  "patch" | "size" | "clone" | "buffer" | "bypass" | "reconnect" | "swap" | "exchange" | "unload";

export type RepairGoal = "limits" | "setup" | "hold";

export interface EcoChange {
  kind: ChangeKind;
  description: string;
  /** The instances that it put to work, and those that it freed. */
  used: string[];
  freed: string[];
  nets: string[];
  /** Each pin that it moved. A net is null where the pin is open. */
  pins: Array<{ pin: string; from: string | null; to: string | null }>;
}

/** Something that could not be fixed. */
export type EcoObstacle = {
  /** Where a change would do most. */
  at: Point | null;
  /** The kind of spare that is missing, or what forbids a change. */
  reason: string;
} & ({ check: "function" } | FailingCheck);

export interface FailingCheck {
  check: "setup" | "hold" | "slew" | "capacitance" | "fanout";
  /** The endpoint, or the pin that is past its limit. */
  pin: string;
  startpoint?: string;
  /** The slack, or the limit less the value. */
  slack: number;
  /** The pin at `at`. */
  culprit: string;
}

export interface SparesLeft {
  cell: string;
  role: CellRole | "tile";
  count: number;
}

export interface EcoSummary {
  method: string;
  before: EcoSlacks;
  after: EcoSlacks;
  /** Spares and cells made of tiles that are now at work. A cell that this ECO freed and used again does not count. */
  sparesUsed: number;
  tilesUsed: number;
  /** Cells that were at work and are now spares. */
  cellsFreed: number;
  sparesLeft: SparesLeft[];
  /** The nets whose terminals have changed. */
  changedNets: string[];
  /** The layers whose drawn wiring differs from the input's. */
  changedMasks: string[];
  /** How the changes were wired. Missing if the layout is not routed. */
  wiring?: ChangeRoutingSummary;
  changes: EcoChange[];
  /** The worst of each kind. Empty if all that was to be repaired is met. */
  obstacles: EcoObstacle[];
  warnings: string[];
}

export interface EcoResult extends EcoSummary {
  design: Layout;
  /** Of `design`, for every net. */
  parasitics: Parasitics;
  timing: { before: Timing; after: Timing };
  /** The names of the spares and the free tiles that are left. */
  idle: string[];
}
