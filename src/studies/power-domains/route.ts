import { InputError } from "../../base/errors.js";
import { requireMethod } from "../../route/global/catalogue.js";
import { asksForRecipe, type RouteOptions, withDefaults } from "../../route/global/options.js";
import { PIN_FIELDS, type RoutingProblem } from "../../route/global/problem.js";
import type { Routing } from "../../route/global/results.js";
import { collectResult } from "../../route/global/route.js";
import { Router } from "../../route/global/router.js";
import { checkPower } from "./check.js";
import { PowerEngine } from "./engine.js";
import { powerMethod } from "./methods.js";
import type { PowerMap } from "./power-map.js";

/** Routes a problem that it trusts, under a power plan. The summary's `power` is the checker's word, not the search's. */
export async function routePower(problem: RoutingProblem, map: PowerMap, options: RouteOptions): Promise<Routing> {
  const startTime = performance.now();
  const method = requireMethod("power", options.method);
  if (asksForRecipe(options)) throw new InputError("the methods for power domains take no variant and no stages");
  const settings = withDefaults(options, problem.nets.pins.length / PIN_FIELDS);
  settings.signal?.throwIfAborted();
  const engine = await PowerEngine.under(map, problem, settings.seed, method === "mdsv");
  const router = new Router(problem, engine, settings, startTime);
  return router.run(
    () => powerMethod(method, settings.effort),
    (lowerBound) => {
      const routing = collectResult(router, lowerBound);
      return { ...routing, power: checkPower(problem, routing.routes, map) };
    },
  );
}
