import { InputError, requireChoice } from "../../model/errors.js";
import { checkProblem, PIN_FIELDS, type RoutingProblem } from "../../model/problem.js";
import type { Routing } from "../../model/results.js";
import type { Routes } from "../../model/routes.js";
import { X_STRATEGIES, type XOptions, type XStrategy, xRules } from "../../model/x.js";
import { requireMethod } from "../catalogue.js";
import { type RouteOptions, withDefaults } from "../options.js";
import { contestRefinements } from "../refinements.js";
import { runMethod } from "../route.js";
import { Router } from "../router.js";
import { project, xStack } from "./capacity.js";
import { XEngine } from "./engine.js";
import { measureX } from "./measure.js";
import { X_METHODS } from "./methods.js";
import { hasLayers } from "./stages.js";

export interface XRouteOptions extends RouteOptions, XOptions {
  /** For `xgrouter`. Default: all three. */
  xStrategies?: readonly XStrategy[];
}

/** Routes every net with wires in eight directions, under a model of what capacity the diagonals have. */
export async function route(problem: RoutingProblem, options: XRouteOptions): Promise<Routing> {
  const startTime = performance.now();
  checkProblem(problem);
  const method = requireMethod("x", options.method);
  if (options.stages ?? options.variant) throw new InputError("stages and variants need the rectilinear architecture");
  const rules = xRules(options);
  const strategies = strategiesOf(options);
  const settings = withDefaults(options, problem.nets.pins.length / PIN_FIELDS);
  const { effort, seed, threads, timeLimit, signal } = settings;
  signal?.throwIfAborted();

  const routeRectilinear = (): Promise<Routes> =>
    runMethod(
      problem,
      contestRefinements(problem),
      { ...settings, onProgress: undefined },
      startTime,
      (router) => router.engine.result().routes,
    );
  const stack = xStack(problem, rules);
  const engine = await XEngine.load(problem, stack, seed);
  try {
    engine.team.growTo(threads);
    const router = new Router(problem, engine, settings, startTime);
    const bounds = await router.timed("bound", () => engine.prepareNets());
    engine.useGrid(hasLayers(router) ? project(stack) : stack);
    await router.runStages(X_METHODS[method]({ effort, seed, strategies, routeRectilinear }));
    return await router.timed("result", () => {
      const routes = engine.result();
      const lowerBound = bounds.reduce((sum, bound) => sum + bound, 0);
      return {
        ...measureX(problem, routes, rules, stack, lowerBound),
        stoppedBy: router.interruption ?? (router.best.totalOverflow > 0 ? "stalled" : "done"),
        ...(timeLimit === undefined ? {} : { timeLimit }),
        routes,
        history: router.history,
        times: router.times,
      };
    });
  } finally {
    await engine.team.dismiss();
  }
}

function strategiesOf({ method, xStrategies }: XRouteOptions): readonly XStrategy[] {
  if (xStrategies === undefined) return X_STRATEGIES;
  if (method !== "xgrouter") throw new InputError("the X strategies are for the method xgrouter");
  if (!Array.isArray(xStrategies)) throw new InputError("the X strategies must be a list");
  for (const strategy of xStrategies) requireChoice(strategy, X_STRATEGIES, "an X strategy");
  return xStrategies;
}
