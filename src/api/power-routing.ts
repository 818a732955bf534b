// Routing and checking among power domains, behind `route` and `check`.
import { Field } from "../model/field.js";
import type { PowerPlan } from "../model/power.js";
import { mapPower } from "../model/power-map.js";
import { checkProblem, type RoutingProblem } from "../model/problem.js";
import type { CheckSummary, Routing } from "../model/results.js";
import type { Routes } from "../model/routes.js";
import { check } from "../route/check.js";
import type { RouteOptions } from "../route/options.js";

export interface PowerOptions {
  /** Power domains and modes. Each net's first pin is then its driver. */
  power?: PowerPlan;
}

export async function routeWithPower(problem: RoutingProblem, options: RouteOptions & PowerOptions): Promise<Routing> {
  checkProblem(problem);
  const map = mapPower(Field.of(options.power), problem);
  const { routePower } = await import("../route/power/route.js");
  return routePower(problem, map, options);
}

export async function checkWithPower(
  problem: RoutingProblem,
  routes: Routes,
  options: PowerOptions,
): Promise<CheckSummary> {
  const summary = await check(problem, routes);
  const { checkPower } = await import("../route/power/check.js");
  return { ...summary, power: checkPower(problem, routes, mapPower(Field.of(options.power), problem)) };
}
