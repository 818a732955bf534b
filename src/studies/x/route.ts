import { InputError, requireChoice } from "../../base/errors.js";
import { requireMethod } from "../../route/global/catalogue.js";
import { asksForRecipe, type RouteOptions, withDefaults } from "../../route/global/options.js";
import { checkProblem, PIN_FIELDS, type RoutingProblem } from "../../route/global/problem.js";
import { contestRefinements } from "../../route/global/refinements.js";
import type { Routing } from "../../route/global/results.js";
import { runMethod } from "../../route/global/route.js";
import { Router } from "../../route/global/router.js";
import type { Routes } from "../../route/global/routes.js";
import { xStack } from "./capacity.js";
import { XEngine } from "./engine.js";
import { measureX } from "./measure.js";
import { X_METHODS } from "./methods.js";
import { X_STRATEGIES, type XOptions, type XStrategy, xRules } from "./options.js";

export interface XRouteOptions extends RouteOptions, XOptions {
  /** For `xgrouter`. Default: all three. */
  xStrategies?: readonly XStrategy[];
}

/** Routes every net with wires in eight directions, under a model of what capacity the diagonals have. */
export async function route(problem: RoutingProblem, options: XRouteOptions): Promise<Routing> {
  const startTime = performance.now();
  checkProblem(problem);
  const method = requireMethod("x", options.method);
  if (asksForRecipe(options)) throw new InputError("stages and variants need the rectilinear architecture");
  const rules = xRules(options);
  const strategies = strategiesOf(options);
  const settings = withDefaults(options, problem.nets.pins.length / PIN_FIELDS);
  const { effort, seed, signal } = settings;
  signal?.throwIfAborted();

  const routeRectilinear = (): Promise<Routes> =>
    runMethod(
      "grid",
      problem,
      contestRefinements(problem),
      { ...settings, onProgress: undefined },
      startTime,
      (router) => router.engine.result().routes,
    );
  const stack = xStack(problem, rules);
  const engine = await XEngine.load(problem, stack, seed);
  const router = new Router(problem, engine, settings, startTime);
  return router.run(
    () => X_METHODS[method]({ effort, seed, strategies, routeRectilinear }),
    (lowerBound) => {
      const { history, times } = router;
      const routes = engine.result();
      return { ...measureX(problem, routes, rules, stack, lowerBound), ...router.ending, routes, history, times };
    },
  );
}

function strategiesOf({ method, xStrategies }: XRouteOptions): readonly XStrategy[] {
  if (xStrategies === undefined) return X_STRATEGIES;
  if (method !== "xgrouter") throw new InputError("the X strategies are for the method xgrouter");
  if (!Array.isArray(xStrategies)) throw new InputError("the X strategies must be a list");
  for (const strategy of xStrategies) requireChoice(strategy, X_STRATEGIES, "an X strategy");
  return xStrategies;
}
