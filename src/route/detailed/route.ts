import { inFormOf } from "../../db/adapter.js";
import { type AnyDesign, asDesign, type WithHandle } from "../../db/handle.js";
import { requirePlaced } from "../../db/layout.js";
import { type LayoutRouteOptions, routeLayout } from "../global/layout/route.js";
import type { DetailedRouting } from "./results.js";
import { type ChipOptions, routeChip } from "./route-chip.js";

export interface DetailedRouteOptions extends LayoutRouteOptions, ChipOptions {
  detailed: true;
}

export async function routeInDetail(
  given: AnyDesign,
  options: DetailedRouteOptions,
): Promise<DetailedRouting | WithHandle<DetailedRouting>> {
  const design = asDesign(given);
  const routing = await routeLayout(design, options);
  return inFormOf(given, await routeChip(requirePlaced(design), routing, options));
}
