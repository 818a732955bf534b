import { findBottlenecks } from "./bottlenecks.js";
import { measureCongestion } from "./congestion.js";
import { findHotSpots } from "./hot-spots.js";
import type { RoutingProblem } from "./problem.js";
import type { Quality } from "./results.js";
import type { Routes } from "./routes.js";

export type Diagnosis = Pick<Quality, "hotSpots" | "bottlenecks">;

/** Says where a routing overflows, and whether any routing must. */
export function diagnose(
  problem: RoutingProblem,
  routes: Routes,
  maps = measureCongestion(problem, routes),
): Diagnosis {
  const hotSpots = findHotSpots(problem, routes, maps);
  return { hotSpots, bottlenecks: hotSpots.length > 0 ? findBottlenecks(problem, maps, hotSpots) : [] };
}
