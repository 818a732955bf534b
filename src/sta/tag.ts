import type { ByMinMax, Values } from "../db/constraints.js";
import type { ClockEdge } from "./clocks.js";

/** An exception whose -from the path has matched, and how many of its -through points it has passed. */
export type Progress = [exception: number, passed: number];

/** What the constraints have made of a clock on its way so far. */
export interface ClockNetwork {
  /** By the lane at the clock's source, the latency that stands in for its gates and wires. Undefined if propagated. */
  idealLatency: Values;
  /** What its source pin sets in place of the clock's own. */
  sourceLatency: Values | undefined;
  /** Registers see the clock's own slew. A latency on a pin does not make that so. */
  hasIdealSlew: boolean;
  uncertainty: ByMinMax<number | undefined>;
}

export interface Tag {
  launch: ClockEdge | undefined;
  /** As opposed to data. A clock counts as data too at an endpoint that it reaches. */
  isClock: boolean;
  /** Undefined for data. */
  network: ClockNetwork | undefined;
  /** Of data that no register's clock pin launched: its clock's latency. Kept only if some limit on delay ignores that. */
  startLatency?: number;
  progress: Progress[];
}
