// Routing and checking among power domains, behind `route` and `check`.
import { Field } from "../../base/field.js";
import { check } from "../../route/global/check.js";
import type { RouteOptions } from "../../route/global/options.js";
import type { PowerPlan } from "../../route/global/power-plan.js";
import { checkProblem, type RoutingProblem } from "../../route/global/problem.js";
import type { CheckSummary, Routing } from "../../route/global/results.js";
import type { Routes } from "../../route/global/routes.js";
import { mapPower } from "./power-map.js";

export interface PowerOptions {
  /** Power domains and modes. Each net's first pin is then its driver. */
  power?: PowerPlan;
}

export async function routeWithPower(problem: RoutingProblem, options: RouteOptions & PowerOptions): Promise<Routing> {
  checkProblem(problem);
  const map = mapPower(Field.of(options.power), problem);
  const { routePower } = await import("./route.js");
  return routePower(problem, map, options);
}

export async function checkWithPower(
  problem: RoutingProblem,
  routes: Routes,
  options: PowerOptions,
): Promise<CheckSummary> {
  const summary = await check(problem, routes);
  const { checkPower } = await import("./check.js");
  return { ...summary, power: checkPower(problem, routes, mapPower(Field.of(options.power), problem)) };
}
