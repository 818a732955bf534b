// The way into the X architecture, whose code is loaded only when it is used.
import type { RoutingProblem } from "../../route/global/problem.js";
import type { CheckSummary, EdgeMap, Routing } from "../../route/global/results.js";
import type { Routes } from "../../route/global/routes.js";
import { type XOptions, xRules } from "./options.js";
import type { XRouteOptions } from "./route.js";

export { isX } from "./options.js";
export type { XOptions, XRouteOptions };

export async function routeX(problem: RoutingProblem, options: XRouteOptions): Promise<Routing> {
  return (await import("./route.js")).route(problem, options);
}

export async function checkX(problem: RoutingProblem, routes: Routes, options: XOptions): Promise<CheckSummary> {
  return (await import("./check.js")).check(problem, routes, options);
}

export async function congestionX(problem: RoutingProblem, routes: Routes, options: XOptions): Promise<EdgeMap[]> {
  const { xStack } = await import("./capacity.js");
  const { measureXCongestion } = await import("./congestion.js");
  return measureXCongestion(problem, routes, xStack(problem, xRules(options)));
}
