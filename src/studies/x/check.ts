import { inspectNets } from "../../route/global/check.js";
import { checkProblem, type RoutingProblem } from "../../route/global/problem.js";
import type { CheckSummary } from "../../route/global/results.js";
import { checkRoutes, type Routes } from "../../route/global/routes.js";
import { xStack } from "./capacity.js";
import { XEngine } from "./engine.js";
import { measureX } from "./measure.js";
import { type XOptions, xRules } from "./options.js";

/** Scores any router's routes under an X model. Only the lower bound comes from the router's kernels. */
export async function check(problem: RoutingProblem, routes: Routes, options: XOptions): Promise<CheckSummary> {
  const rules = xRules(options);
  checkProblem(problem);
  checkRoutes(problem, routes, true);
  const stack = xStack(problem, rules);
  const engine = await XEngine.load(problem, stack);
  await engine.prepareNets();
  const bounds = engine.netBounds();
  const { lowerBound, ...findings } = inspectNets(problem, routes, bounds);
  return { ...measureX(problem, routes, rules, stack, lowerBound), ...findings };
}
