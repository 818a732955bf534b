import {
  ADJUSTMENT_FIELDS,
  AXES,
  type Axis,
  capacityAlong,
  demandOn,
  netCount,
  type RoutingProblem,
} from "./problem.js";
import type { EdgeMap } from "./results.js";
import { COURSES, type Course, courseOf, FALLING, RISING, type Routes, SEGMENT_FIELDS, strideOf } from "./routes.js";

/** Receives a straight wire as the tiles `first`, `first + step` and so on, up to but not including `end`. */
export type WireVisitor = (net: number, layer: number, axis: Course, first: number, end: number, step: number) => void;

export function forEachWire(problem: RoutingProblem, { firstSegment, segments }: Routes, visit: WireVisitor): void {
  const { width } = problem;
  for (let net = 0, at = 0; net < netCount(problem); net++) {
    for (; at < firstSegment[net + 1] * SEGMENT_FIELDS; at += SEGMENT_FIELDS) {
      const from = segments[at + 1] * width + segments[at];
      const to = segments[at + 4] * width + segments[at + 3];
      if (from === to) continue;
      const axis = courseOf(segments[at + 3] - segments[at], segments[at + 4] - segments[at + 1]);
      visit(net, segments[at + 2], axis, Math.min(from, to), Math.max(from, to), strideOf(axis, width));
    }
  }
}

/** Where a map goes in an array that is indexed by layer and course. */
export function slotOf(layer: number, axis: Course): number {
  return layer * COURSES.length + axis;
}

/** Capacity and demand for every direction of every layer that has either, bottom layer first. Diagonals have no capacity. */
export function measureCongestion(problem: RoutingProblem, routes: Routes): EdgeMap[] {
  const { width, height, layers, adjustments, nets } = problem;
  const maps = new Array<EdgeMap | undefined>(layers.length * COURSES.length);
  const mapOf = (layer: number, axis: Course): EdgeMap => {
    const slot = slotOf(layer, axis);
    maps[slot] ??= {
      layer,
      axis,
      capacity: new Int32Array(width * height).fill(
        axis === RISING || axis === FALLING ? 0 : capacityAlong(layers[layer], axis),
      ),
      demand: new Int32Array(width * height),
    };
    return maps[slot];
  };

  for (const [index, layer] of layers.entries()) {
    for (const axis of AXES) if (capacityAlong(layer, axis) > 0) mapOf(index, axis);
  }
  for (let at = 0; at < adjustments.length; at += ADJUSTMENT_FIELDS) {
    const [layer, axis, capacity] = [adjustments[at + 2], adjustments[at + 3] as Axis, adjustments[at + 4]];
    if (capacity === 0 && !maps[slotOf(layer, axis)]) continue;
    mapOf(layer, axis).capacity[adjustments[at + 1] * width + adjustments[at]] = capacity;
  }
  forEachWire(problem, routes, (net, layer, axis, first, end, step) => {
    const { demand } = mapOf(layer, axis);
    const units = demandOn(layers[layer], nets.widths[net]);
    for (let tile = first; tile < end; tile += step) demand[tile] += units;
  });
  return maps.filter((map) => map !== undefined);
}

export function measureOverflow(maps: readonly EdgeMap[]): { totalOverflow: number; maxOverflow: number } {
  let totalOverflow = 0;
  let maxOverflow = 0;
  for (const { capacity, demand } of maps) {
    for (let tile = 0; tile < demand.length; tile++) {
      const overflow = Math.max(0, demand[tile] - capacity[tile]);
      totalOverflow += overflow;
      maxOverflow = Math.max(maxOverflow, overflow);
    }
  }
  return { totalOverflow, maxOverflow };
}
