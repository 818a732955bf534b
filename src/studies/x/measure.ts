import { measureOverflow } from "../../route/global/congestion.js";
import { findHotSpots } from "../../route/global/hot-spots.js";
import { netCount, type RoutingProblem } from "../../route/global/problem.js";
import type { Quality } from "../../route/global/results.js";
import { measureLength, type Routes } from "../../route/global/routes.js";
import type { XRules } from "../../route/global/x-figures.js";
import type { XStack } from "./capacity.js";
import { measureXCongestion } from "./congestion.js";
import { countCrossovers } from "./crossovers.js";

/** The figures of any routes under a model, given the sum of their nets' bounds. It uses no kernel. */
export function measureX(
  problem: RoutingProblem,
  routes: Routes,
  rules: XRules,
  stack: XStack,
  bound: number,
): Quality {
  const maps = measureXCongestion(problem, routes, stack);
  const { wire, vias, diagonalSteps } = measureLength(routes);
  return {
    architecture: "x",
    ...rules,
    nets: netCount(problem),
    ...measureOverflow(maps),
    wire,
    vias,
    wirelength: wire + vias,
    // Rounded down, so that errors of summing never lift it above a routing that meets it.
    lowerBound: Math.floor(bound * 10) / 10,
    diagonalSteps,
    crossovers: countCrossovers(problem, routes),
    hotSpots: findHotSpots(problem, routes, maps),
    // The proofs count the tracks across a border, and diagonals add to those.
    bottlenecks: [],
  };
}
