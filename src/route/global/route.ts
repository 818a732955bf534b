import { InputError } from "../../base/errors.js";
import { requireMethod } from "./catalogue.js";
import { type Diagnosis, diagnose } from "./diagnose.js";
import { RoutingEngine } from "./engine.js";
import type { GridKernel } from "./kernel.js";
import { type ChipKind, defaultMethod } from "./methods.js";
import { type RouteOptions, type RouteSettings, withDefaults } from "./options.js";
import { checkProblem, netCount, PIN_FIELDS, type RoutingProblem } from "./problem.js";
import type { RouteStage } from "./published/recipe.js";
import { routeRecipe } from "./published/recipes.js";
import { contestRefinements, type Refinements } from "./refinements.js";
import type { Routing } from "./results.js";
import { Router, type Stage } from "./router.js";

/** Routes every net, then trades detours for congestion until no edge overflows or nothing more is gained. */
export async function route(problem: RoutingProblem, options: RouteOptions = {}): Promise<Routing> {
  const startTime = performance.now();
  checkProblem(problem);
  const settings = withDefaults(options, problem.nets.pins.length / PIN_FIELDS);
  settings.signal?.throwIfAborted();
  return runMethod("grid", problem, contestRefinements(problem), settings, startTime, collectResult);
}

/** Routes a problem that it trusts. `collect` takes what is wanted from the router while that still exists. */
export async function runMethod<T>(
  kind: ChipKind,
  problem: RoutingProblem,
  refinements: Refinements,
  settings: RouteSettings,
  startTime: number,
  collect: (router: Router, lowerBound: number) => T,
): Promise<T> {
  const method = await chooseMethod(kind, settings);
  const router = new Router(
    problem,
    await RoutingEngine.load(problem, settings.seed, refinements),
    settings,
    startTime,
  );
  return router.run(
    () => method(router),
    (lowerBound) => collect(router, lowerBound),
  );
}

async function chooseMethod(
  kind: ChipKind,
  { method, variant, stages, effort }: RouteSettings,
): Promise<(router: Router) => Stage[]> {
  const name = requireMethod(kind, method);
  if (stages && name !== "default") throw new InputError("give either a method or stages, not both");
  if (name === "default" && variant !== undefined) throw new InputError("only a published method has variants");
  if (name === "default" && !stages) return ({ engine }) => defaultMethod(kind, effort, engine.hasLayers);
  const { compose } = await import("./published/compose.js");
  return compose(name === "default" ? (stages as RouteStage[]) : routeRecipe(name, variant), effort);
}

export function collectResult(router: Router<RoutingEngine<GridKernel>>, lowerBound: number): Routing {
  const { problem, engine, history, times } = router;
  const { totalOverflow, maxOverflow, wirelength } = router.best;
  const { routes, vias } = engine.result();
  const diagnosis: Diagnosis = totalOverflow > 0 ? diagnose(problem, routes) : { hotSpots: [], bottlenecks: [] };
  return {
    nets: netCount(problem),
    totalOverflow,
    maxOverflow,
    wire: wirelength - vias,
    vias,
    wirelength,
    lowerBound,
    ...router.ending,
    ...diagnosis,
    routes,
    history,
    times,
  };
}
