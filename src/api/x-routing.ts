// The way into the X architecture, whose code is loaded only when it is used.
import type { RoutingProblem } from "../model/problem.js";
import type { CheckSummary, EdgeMap, Routing } from "../model/results.js";
import type { Routes } from "../model/routes.js";
import { type XOptions, xRules } from "../model/x.js";
import type { XRouteOptions } from "../route/x/route.js";

export { isX } from "../model/x.js";
export type { XOptions, XRouteOptions };

export async function routeX(problem: RoutingProblem, options: XRouteOptions): Promise<Routing> {
  return (await import("../route/x/route.js")).route(problem, options);
}

export async function checkX(problem: RoutingProblem, routes: Routes, options: XOptions): Promise<CheckSummary> {
  return (await import("../route/x/check.js")).check(problem, routes, options);
}

export async function congestionX(problem: RoutingProblem, routes: Routes, options: XOptions): Promise<EdgeMap[]> {
  const { xStack } = await import("../route/x/capacity.js");
  const { measureXCongestion } = await import("../route/x/congestion.js");
  return measureXCongestion(problem, routes, xStack(problem, xRules(options)));
}
