import type { Design } from "../../db/design.js";
import { requirePlaced } from "../../db/layout.js";
import { type LayoutRouteOptions, routeLayout } from "../global/layout/route.js";
import type { DetailedRouting } from "./results.js";
import type { ChipOptions } from "./route-chip.js";

export interface DetailedRouteOptions extends LayoutRouteOptions, ChipOptions {
  detailed: true;
}

export async function routeInDetail(design: Design, options: DetailedRouteOptions): Promise<DetailedRouting> {
  const routing = await routeLayout(design, options);
  const { routeChip } = await import("./route-chip.js");
  return routeChip(requirePlaced(design), routing, options);
}
