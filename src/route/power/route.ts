import { InputError } from "../../model/errors.js";
import type { PowerMap } from "../../model/power-map.js";
import { netCount, PIN_FIELDS, type RoutingProblem } from "../../model/problem.js";
import type { Routing } from "../../model/results.js";
import { measureLength } from "../../model/routes.js";
import { requireMethod } from "../catalogue.js";
import { diagnose } from "../diagnose.js";
import { type RouteOptions, withDefaults } from "../options.js";
import { planarStack } from "../planes.js";
import { Router } from "../router.js";
import { checkPower } from "./check.js";
import { PowerEngine } from "./engine.js";
import { powerMethod } from "./methods.js";

/** Routes a problem that it trusts, under a power plan. The summary's `power` is the checker's word, not the search's. */
export async function routePower(problem: RoutingProblem, map: PowerMap, options: RouteOptions): Promise<Routing> {
  const startTime = performance.now();
  const method = requireMethod("power", options.method);
  if (options.variant !== undefined || options.stages)
    throw new InputError("the methods for power domains take no variant and no stages");
  const settings = withDefaults(options, problem.nets.pins.length / PIN_FIELDS);
  settings.signal?.throwIfAborted();
  const engine = await PowerEngine.load(problem, map, settings.seed, method === "mdsv");
  try {
    engine.team.growTo(settings.threads);
    const router = new Router(problem, engine, settings, startTime);
    const lowerBound = await router.timed("bound", () => engine.prepareNets());
    const { fullStack } = engine;
    engine.useGrid(fullStack.planes.length > 2 ? planarStack(fullStack, problem.width, problem.height) : fullStack);
    await router.runStages(powerMethod(method, settings.effort));
    const routes = engine.routes();
    const power = await router.timed("check", () => checkPower(problem, routes, map));
    const { totalOverflow, maxOverflow, wirelength } = router.best;
    const { wire, vias } = measureLength(routes);
    return {
      nets: netCount(problem),
      totalOverflow,
      maxOverflow,
      wire,
      vias,
      wirelength,
      lowerBound,
      stoppedBy: router.interruption ?? (totalOverflow > 0 ? "stalled" : "done"),
      ...(settings.timeLimit === undefined ? {} : { timeLimit: settings.timeLimit }),
      ...(totalOverflow > 0 ? diagnose(problem, routes) : { hotSpots: [], bottlenecks: [] }),
      power,
      routes,
      history: router.history,
      times: router.times,
    };
  } finally {
    await engine.team.dismiss();
  }
}
