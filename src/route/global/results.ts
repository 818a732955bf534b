import type { StageTime } from "../../runtime/stopwatch.js";
import type { PowerSummary } from "./power-plan.js";
import type { Course, Routes } from "./routes.js";
import type { XFigures } from "./x-figures.js";

/** A rectangle of tiles, borders included. */
export interface TileBox {
  left: number;
  bottom: number;
  right: number;
  top: number;
}

/** A cluster of overflowing edges. */
export interface HotSpot {
  box: TileBox;
  overflow: number;
  /** Counted from 1, as in files. */
  layers: number[];
  /** How many nets use its overflowing edges. */
  netCount: number;
  /** The first few of them, those that use the most first. */
  nets: string[];
}

/** A proof that overflow cannot be avoided: more must cross the border of `box` than fits. */
export interface Bottleneck {
  /** A cut runs across the whole chip, so its box has only one border that is not the chip's. */
  kind: "cut" | "rectangle";
  box: TileBox;
  /** Nets with pins both inside and outside. */
  nets: number;
  /** The same number, unless some nets are wider than a track. */
  tracksNeeded: number;
  tracksAvailable: number;
}

/** The contest's figures for a routing. Overflow is in capacity units, lengths in grid edges. */
export interface Quality extends Partial<XFigures> {
  nets: number;
  totalOverflow: number;
  maxOverflow: number;
  wire: number;
  vias: number;
  /** Wire plus vias. */
  wirelength: number;
  /** No routing that keeps to the directions with capacity has less wirelength. */
  lowerBound: number;
  /** The worst few, worst first. */
  hotSpots: HotSpot[];
  /** If there is any, no router can succeed. If there is none, one still may not. */
  bottlenecks: Bottleneck[];
  /** Only for a problem with power domains. */
  power?: PowerSummary;
}

/** "done": no overflow is left. "stalled": some is, and it no longer fell. */
export type StopReason = "done" | "stalled" | "time-limit" | "abort";

export interface RouteSummary extends Quality {
  stoppedBy: StopReason;
  /** In seconds. Present only if one was set, in which case the result may depend on the machine's speed. */
  timeLimit?: number;
}

/** The state of the routing after one pass over the nets. */
export interface Iteration {
  stage: string;
  totalOverflow: number;
  wirelength: number;
}

export interface Routing extends RouteSummary {
  routes: Routes;
  history: Iteration[];
  /** The only part of a result that differs from run to run. */
  times: StageTime[];
}

export interface CheckSummary extends Quality {
  /** Nets that are unrouted, not connected, unknown or routed twice, and segments that are not legal. */
  faults: number;
  firstFaults: string[];
  /** Unconnected nets that the contest rules excuse: within one tile, or with over 1,000 pins. Not in `lowerBound`. */
  excusedNets: number;
}

/** The edges of one layer along one axis or diagonal. Tile (x, y) has the edge that leaves it forward, at y x width + x. */
export interface EdgeMap {
  layer: number;
  /** 0 is horizontal and 1 vertical. In the X architecture, 2 leads up and right, and 3 up and left. */
  axis: Course;
  capacity: Int32Array;
  demand: Int32Array;
}
