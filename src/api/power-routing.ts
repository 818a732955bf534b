// The public face of routing among power domains.
import { InputError } from "../model/errors.js";
import type { RoutingProblem } from "../model/problem.js";
import type { CheckSummary, Routing } from "../model/results.js";
import type { Routes } from "../model/routes.js";
import type { RouteOptions } from "../route/options.js";

export interface PowerOptions {
  power?: object;
}

export async function routeWithPower(
  _problem: RoutingProblem,
  _options: RouteOptions & PowerOptions,
): Promise<Routing> {
  throw new InputError("power domains are not available");
}

export async function checkWithPower(
  _problem: RoutingProblem,
  _routes: Routes,
  _options: PowerOptions,
): Promise<CheckSummary> {
  throw new InputError("power domains are not available");
}
