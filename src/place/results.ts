// What placement and spare insertion report. Lengths are in micrometres unless a comment says otherwise.

import type { Rect } from "../base/geometry.js";
import type { Layout } from "../db/design.js";
import type { WithHandle } from "../db/handle.js";
import type { StageTime } from "../runtime/stopwatch.js";

/** A kind of spare, and the logic cells that would turn to it in a fix. */
export interface SpareGroup {
  /** The spares' master. */
  cell: string;
  /** Indices into the design's instances. */
  spares: number[];
  served: number[];
}

export interface SpareTypeSummary {
  cell: string;
  spares: number;
  /** How many logic cells it serves. */
  served: number;
  /** Null if it has no spares, or serves no cells. */
  averageDistance: number | null;
}

/** Distances are Manhattan, between centres, and null where there is no spare. */
export interface SpareSummary {
  spares: number;
  /** From each logic cell to the nearest spare of its type. */
  averageSpareDistance: number | null;
  /** From each logic cell to the nearest spare of any type. */
  averageAnySpareDistance: number | null;
  spareTypes: SpareTypeSummary[];
}

/** Spares that found no room. */
export interface Shortfall {
  cell: string;
  missing: number;
  /** Where they were meant to go. */
  region: Rect;
}

/** The distance to the nearest spare of one type from each point of a grid, row by row from the bottom. */
export interface DistanceMap {
  cell: string;
  /** In database units. */
  bounds: Rect;
  columns: number;
  rows: number;
  distances: Float32Array;
}

export interface PlaceIteration {
  stage: "clusters" | "global" | "legal" | "detailed" | "spares";
  /** Among clusters, only the nets between them count. */
  hpwl: number;
  /** The share of the cells' area that is above the density limit. */
  overflow: number;
}

export interface PlaceSummary extends SpareSummary {
  /** How many cells were placed, spares apart. */
  cells: number;
  /** Half-perimeter wirelength over the centres of pins. */
  hpwl: number;
  /** The share of the free sites that cells and spares take. */
  utilisation: number;
  /** The limit that was aimed for. */
  density: number;
  /** The share of the cells' area that is above that limit, in squares of eight rows. */
  overflow: number;
  shortfalls: Shortfall[];
  warnings: string[];
}

export interface PlaceResult extends PlaceSummary {
  design: Layout;
  spareGroups: SpareGroup[];
  history: PlaceIteration[];
  times: StageTime[];
}

/** For a design in either form. */
export type AnyPlaceResult = PlaceResult | WithHandle<PlaceResult>;
