// A routing as the page shows it, whether of an ISPD problem or of a layout.

import { heatShade } from "../../../report/layout-overlays.js";
import { sharesInUse, TRACK_USE } from "../../../route/global/layout/track-use.js";
import type { Nets } from "../../../route/global/problem.js";
import type { EdgeMap, HotSpot, Iteration, RouteSummary } from "../../../route/global/results.js";
import type { Routes } from "../../../route/global/routes.js";
import type { Recipe } from "../recipe.js";

export interface Grid {
  width: number;
  height: number;
}

export interface Routed extends Grid {
  heading: string;
  summary: RouteSummary;
  figures: Array<[label: string, value: string]>;
  proofs: string[];
  spots: Array<HotSpot & { where: string }>;
  warnings: string[];
  layerNames: string[];
  maps: EdgeMap[];
  nets: Nets;
  routes: Routes;
  history: Iteration[];
  recipe: Recipe;
}

/** For each tile, row by row from the lower left, an index into the reports' palette of heat. */
export interface Heat extends Grid {
  shades: Uint8Array;
}

export interface Pass extends Iteration {
  iteration: number;
  fraction: number;
  heat?: Heat;
}

/** Overflow on any one layer shows, however much room the others have. */
export function heatOf({ width, height }: Grid, maps: readonly EdgeMap[]): Heat {
  const shares = sharesInUse(width, height, maps);
  const shades = new Uint8Array(shares.length);
  for (let tile = 0; tile < shades.length; tile++) shades[tile] = heatShade(TRACK_USE, shares[tile]);
  const overflow = heatShade(TRACK_USE, Infinity);
  for (const { demand, capacity } of maps)
    for (let tile = 0; tile < shades.length; tile++) if (demand[tile] > capacity[tile]) shades[tile] = overflow;
  return { width, height, shades };
}
