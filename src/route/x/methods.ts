import type { XStrategy } from "../../model/x.js";
import type { Effort } from "../../runtime/options.js";
import type { MethodFor } from "../catalogue.js";
import type { Router } from "../router.js";
import { type Negotiation, negotiate, reshape, shorten, when } from "../stages.js";
import { growTrees, regrow } from "./drax.js";
import type { XEngine } from "./engine.js";
import { assignLayers, hasLayers, patterns, type XStage } from "./stages.js";
import { expandBox, finishByMaze, preroute } from "./xgrouter.js";

interface Choices {
  effort: Effort;
  seed: number;
  strategies: readonly XStrategy[];
}

const EFFORT: Record<Effort, Negotiation & { passes: number; swarmIterations: number }> = {
  fast: { pace: 2, patience: 0.3, stagger: 0, passes: 0, swarmIterations: 50 },
  default: { pace: 1.4, patience: 1, stagger: 0, passes: 2, swarmIterations: 500 },
  best: { pace: 0.5, patience: 3, stagger: 0, passes: 6, swarmIterations: 3000 },
};

function overflowsOnLayers(router: Router<XEngine>): boolean {
  return hasLayers(router) && router.score.totalOverflow > 0;
}

/** Tracks that suffice in sum may not on each layer, since diagonals draw on their own pair of layers. */
function lift(effort: Effort): XStage[] {
  return [assignLayers(), when(overflowsOnLayers, negotiate(EFFORT[effort]))];
}

export const X_METHODS: Record<MethodFor<"x">, (choices: Choices) => XStage[]> = {
  default: ({ effort }) => [
    patterns(),
    reshape({ passes: EFFORT[effort].passes, rise: 0.07 }),
    negotiate(EFFORT[effort]),
    ...lift(effort),
    shorten({ passes: EFFORT[effort].passes }),
  ],
  drax: ({ effort, seed }) => [growTrees(), regrow(EFFORT[effort].patience, seed), ...lift(effort)],
  xgrouter: ({ effort, strategies }) => [
    preroute(strategies),
    expandBox(strategies, EFFORT[effort].swarmIterations),
    finishByMaze(),
    ...lift(effort),
  ],
};
