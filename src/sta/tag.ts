import type { Values } from "../db/constraints.js";
import type { ClockEdge } from "./clocks.js";

/** An exception whose -from the path has matched, and how many of its -through points it has passed. */
export type Progress = [exception: number, passed: number];

export interface Tag {
  launch: ClockEdge | undefined;
  /** As opposed to data. A clock counts as data too at an endpoint that it reaches. */
  isClock: boolean;
  /** Of an ideal clock, the latency that stands in for its network. Undefined for a propagated clock and for data. */
  idealLatency: Values | undefined;
  progress: Progress[];
}
