// Grace's congestion-aware growth of a search window.
import { Box } from "../../../core/box";
import { Grid } from "../grid";
import { coordinateOf, HORIZONTAL, isVia, lowerEnd, Point, planeOf, xOf, yOf } from "../point";
import { Cut } from "./cut";

/** Every side grows by this share of the margin, so that no branch is boxed in for ever. */
const BLIND_SHARE = 4;

/** Widens the window of a cut only across its full edges, and only as far as the nearest edge beside each with room. */
export function growPastCongestion(window: Box, cut: Cut, grid: Grid, margin: i32, chip: Box): void {
  const edges = cut.branch.edges;
  for (let i = 0; i < edges.length; i++) {
    if (isVia(edges[i])) continue;
    const point = lowerEnd(edges[i]);
    const demand = grid.demandOn(edges[i], cut.rule);
    if (grid.cell(point).room >= demand) continue;
    const across = grid.planes[planeOf(point)].axis ^ 1;
    const here = coordinateOf(point, across);
    const last = across === HORIZONTAL ? chip.right : chip.top;
    includeNearestRoom(window, grid, point, demand, 1, min(margin, last - here));
    includeNearestRoom(window, grid, point, demand, -1, min(margin, here));
  }
  window.growWithin(margin / BLIND_SHARE, chip);
}

function includeNearestRoom(window: Box, grid: Grid, full: Point, demand: i32, sign: i32, reach: i32): void {
  const step = u32(sign) * grid.planes[planeOf(full) ^ 1].step;
  let point = full;
  for (let left = reach; left > 0 && grid.cell(point).room < demand; left--) point += step;
  window.include(xOf(point), yOf(point));
}
