// How full each tile is, as one figure over several layers.

import type { HeatScale } from "../../../report/layout-overlays.js";
import { HORIZONTAL, VERTICAL } from "../problem.js";
import type { EdgeMap } from "../results.js";

export const TRACK_USE: HeatScale = { low: [0, "empty"], high: [1, "full"], excess: "overflow" };

/** For each tile, the share of the tracks that is used in its busiest direction, or NaN if it has none. */
export function sharesInUse(columns: number, rows: number, maps: readonly EdgeMap[]): Float64Array {
  const shares = new Float64Array(columns * rows).fill(Number.NaN);
  for (const axis of new Set(maps.map((map) => map.axis))) {
    const parallel = maps.filter((map) => map.axis === axis);
    for (let tile = 0; tile < shares.length; tile++) {
      // The last tile of a row or column has no edge of its own, so it shows the one that leads to it.
      let edge = tile;
      if (axis === HORIZONTAL && (tile + 1) % columns === 0) edge = Math.max(0, tile - 1);
      if (axis === VERTICAL && tile >= columns * (rows - 1)) edge = Math.max(0, tile - columns);
      let [demand, capacity] = [0, 0];
      for (const map of parallel) {
        demand += map.demand[edge];
        capacity += map.capacity[edge];
      }
      if (Number.isNaN(shares[tile]) || demand / capacity > shares[tile]) shares[tile] = demand / capacity;
    }
  }
  return shares;
}
