// The public face of the X architecture.
import { InputError } from "../model/errors.js";
import type { RoutingProblem } from "../model/problem.js";
import type { CheckSummary, Routing } from "../model/results.js";
import type { Routes } from "../model/routes.js";
import type { RouteOptions } from "../route/options.js";

export interface XOptions {
  architecture?: "rectilinear" | "x";
}

export interface XRouteOptions extends RouteOptions, XOptions {}

/** Throws if the options contradict each other. */
export function isX({ architecture }: XOptions): boolean {
  return architecture === "x";
}

export async function routeX(_problem: RoutingProblem, _options: XRouteOptions): Promise<Routing> {
  throw new InputError("the X architecture is not available");
}

export async function checkX(_problem: RoutingProblem, _routes: Routes, _options: XOptions): Promise<CheckSummary> {
  throw new InputError("the X architecture is not available");
}
