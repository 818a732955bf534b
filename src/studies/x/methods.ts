import type { MethodFor } from "../../route/global/catalogue.js";
import { NEGOTIATIONS } from "../../route/global/methods.js";
import type { Router } from "../../route/global/router.js";
import type { Routes } from "../../route/global/routes.js";
import { negotiate, reshape, shorten, when } from "../../route/global/stages.js";
import type { Effort } from "../../runtime/options.js";
import { growTrees, regrow } from "./drax.js";
import type { XEngine } from "./engine.js";
import type { XStrategy } from "./options.js";
import { assignLayers, hasLayers, patterns, tryRectilinear, type XStage } from "./stages.js";
import { expandBox, finishByMaze, preroute } from "./xgrouter.js";

interface Choices {
  effort: Effort;
  seed: number;
  strategies: readonly XStrategy[];
  routeRectilinear(): Promise<Routes>;
}

/** Over all nets, both before and after negotiation. */
const PASSES: Record<Effort, number> = { fast: 0, default: 2, best: 6 };
const SWARM_ITERATIONS: Record<Effort, number> = { fast: 50, default: 500, best: 3000 };

function overflows({ best }: Router<XEngine>): boolean {
  return best.totalOverflow > 0;
}

/**
 * Negotiates whatever overflow a method has left, and lifts its routes onto the layers. Tracks that suffice in sum
 * may not on each pair of layers, so that may take a second negotiation.
 */
function complete(effort: Effort): XStage[] {
  const negotiation = negotiate(NEGOTIATIONS[effort]);
  return [
    when(overflows, negotiation),
    assignLayers(),
    when((router) => hasLayers(router) && overflows(router), negotiation),
  ];
}

/** The projection knows nothing of vias. This lets the nets compete again, now that they pay for them. */
function negotiateForVias(): XStage[] {
  const fitsOnLayers = (router: Router<XEngine>): boolean => hasLayers(router) && !overflows(router);
  return [reshape({ passes: PASSES.best, rise: 0.15 }), negotiate(NEGOTIATIONS.best)].map((stage) =>
    when(fitsOnLayers, stage),
  );
}

export const X_METHODS: Record<MethodFor<"x">, (choices: Choices) => XStage[]> = {
  default: ({ effort, routeRectilinear }) => [
    patterns(),
    reshape({ passes: PASSES[effort], rise: 0.07 }),
    ...complete(effort),
    when(overflows, tryRectilinear(routeRectilinear)),
    ...(effort === "best" ? negotiateForVias() : []),
    shorten({ passes: PASSES[effort] }),
  ],
  drax: ({ effort, seed }) => [growTrees(), regrow(NEGOTIATIONS[effort].limitScale, seed), ...complete(effort)],
  xgrouter: ({ effort, strategies }) => [
    preroute(strategies),
    expandBox(strategies, SWARM_ITERATIONS[effort]),
    finishByMaze(),
    ...complete(effort),
  ],
};
