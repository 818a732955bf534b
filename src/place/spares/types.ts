// Spare cells and gate arrays, as data.

import type { Orientation, Point } from "../../base/geometry.js";
import type { CellRole } from "../../db/cell-function.js";
import type { Layout } from "../../db/design.js";
import type { TieWiring } from "../../drc/wiring-summary.js";
import type { Shortfall, SpareGroup, SpareSummary } from "../results.js";

/**
 * The first that applies. `name`: it matches a pattern. `tied`: its inputs are constant or open, a flip-flop's clock
 * apart, and its outputs drive nothing. `dead`: nothing that it drives reaches a port or a macro.
 */
export type SpareReason = "name" | "tied" | "dead";

/** A cell that the design's function does not need. */
export interface Spare {
  /** An index into the design's instances. */
  instance: number;
  name: string;
  cell: string;
  /** `unknown` without its Liberty cell. */
  role: CellRole;
  reason: SpareReason;
  /**
   * A block of spare logic offers its cells to the level above through ports. To use such a cell here changes what
   * those ports give, so an ECO that must stay equivalent leaves it alone.
   */
  drivesPort: boolean;
}

/** Tiles of unwired transistors, and the cells that metal alone makes of one tile or of several side by side. */
export interface GateArray {
  /** The file that it was read from, for messages. */
  source: string;
  /** The LEF master of a free tile. */
  tile: string;
  /** Each has a LEF master as wide as a whole number of tiles, and a Liberty cell. */
  cells: string[];
}

/** As many free tiles as abut in one row and face one way. The point is the lower left corner of the first. */
export interface TileRun extends Point {
  orientation: Orientation;
  /** Instance names, from left to right. */
  tiles: string[];
}

/** Of the spares that were added. Each tile and each tie cell counts as one. */
export interface SparesSummary extends SpareSummary {
  /** What the rate is a share of. */
  logicCells: number;
  /** The names of the nets that hold the spares' inputs low. */
  tieNets: string[];
  /** The furthest that a spare is from its tie cell, in micrometres. Null if there is no tie cell. */
  longestTie: number | null;
  /** How the ties were wired. Missing if the layout is not routed. */
  wiring?: TieWiring;
  fillersRemoved: number;
  fillersAdded: number;
  shortfalls: Shortfall[];
  warnings: string[];
}

export interface SparesResult extends SparesSummary {
  design: Layout;
  spareGroups: SpareGroup[];
}
