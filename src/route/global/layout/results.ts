// Global routes of a layout. Shapes are in database units, and summaries in micrometres.
import type { Rect } from "../../../base/geometry.js";
import type { NetGuide } from "../../../db/guides.js";
import type { StageTime } from "../../../runtime/stopwatch.js";
import type { SlackSummary, Timing } from "../../../sta/results.js";
import type { EdgeMap, HotSpot, Iteration, RouteSummary, TileBox } from "../results.js";

/** Square cells from the lower left of `bounds`. The last column and the last row stretch to its far sides. */
export interface GcellGrid {
  bounds: Rect;
  size: number;
  columns: number;
  rows: number;
  unitsPerMicron: number;
  /** The names of the layers that are routed on, from the bottom up. */
  layers: string[];
}

export function gcellRect({ bounds, size, columns, rows }: GcellGrid, { left, bottom, right, top }: TileBox): Rect {
  return {
    xlo: bounds.xlo + left * size,
    ylo: bounds.ylo + bottom * size,
    xhi: right === columns - 1 ? bounds.xhi : bounds.xlo + (right + 1) * size,
    yhi: top === rows - 1 ? bounds.yhi : bounds.ylo + (top + 1) * size,
  };
}

/** The same in micrometres. */
export function gcellArea(grid: GcellGrid, box: TileBox): Rect {
  const { xlo, ylo, xhi, yhi } = gcellRect(grid, box);
  const units = grid.unitsPerMicron;
  return { xlo: xlo / units, ylo: ylo / units, xhi: xhi / units, yhi: yhi / units };
}

/** Tracks across the borders between gcells. */
export interface LayerCongestion {
  layer: string;
  capacity: number;
  demand: number;
  overflow: number;
}

export interface LayerSummary extends LayerCongestion {
  direction: "horizontal" | "vertical";
  /** The capacity before obstructions and derating. */
  tracks: number;
  wire: number;
}

export interface LayoutHotSpot extends HotSpot {
  /** In micrometres. */
  area: Rect;
  layerNames: string[];
}

/** Of setup checks, in nanoseconds. */
export type SlackTotals = Pick<SlackSummary, "wns" | "tns" | "worstSlack">;

/** Overflow is in tracks. A via has no length here, so `wirelength` is `wire`, and `lowerBound` bounds that. */
export interface LayoutRouteSummary extends RouteSummary, Partial<SlackTotals> {
  /** The sum over the guides of the long side less the short one. */
  guideLength: number;
  gcellSize: number;
  layers: LayerSummary[];
  hotSpots: LayoutHotSpot[];
  /** When timed: what routing gives if it takes no heed of timing. */
  untimed?: SlackTotals;
}

/** For a handle, the guides are not a list, but are unpacked one by one as they are iterated over. */
export interface LayoutRouting<Guides extends Iterable<NetGuide> = NetGuide[]> extends LayoutRouteSummary {
  /** For each net with two or more terminals, in the design's order. */
  guides: Guides;
  grid: GcellGrid;
  /** For each of the grid's layers. */
  congestion: EdgeMap[];
  /** When timed: that of the global routes. */
  timing?: Timing;
  history: Iteration[];
  /** The only part of a result that differs from run to run. */
  times: StageTime[];
}
