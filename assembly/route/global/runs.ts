// Straight runs of edges, each of which is one segment of a route file.

import { Span } from "../../core/span";
import { Grid } from "./grid";
import { directionOf, Edge, edgeAt, isVia, lowerEnd, Point, planeOf } from "./point";

const NO_EDGE: Edge = u32.MAX_VALUE;

/** The edge that carries straight on from this one. */
export function nextInRun(grid: Grid, edge: Edge): Edge {
  return edgeAt(grid.neighbour(lowerEnd(edge), directionOf(edge)), directionOf(edge));
}

/** A via between the planes of one layer is no segment, unless it is part of a longer run. */
export function countSegmentsOf(grid: Grid, route: Span<Edge>): i32 {
  let count = 0;
  let expected = NO_EDGE;
  let isCounted = 0;
  // Runs are short and irregular, so this avoids branches.
  for (let i = 0; i < route.length; i++) {
    const edge = route[i];
    const point = lowerEnd(edge);
    const hasLength = i32(!isVia(edge)) | i32(layerOf(grid, point) !== layerOf(grid, point + u32(isVia(edge))));
    isCounted &= i32(edge === expected);
    count += hasLength & ~isCounted;
    isCounted |= hasLength;
    expected = nextInRun(grid, edge);
  }
  return count;
}

export function layerOf(grid: Grid, point: Point): i32 {
  return grid.planes[planeOf(point)].layer;
}
