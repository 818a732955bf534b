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

function overflows({ best }: Router<XEngine>): boolean {
  return best.totalOverflow > 0;
}

/**
 * Negotiates whatever overflow a method has left, and lifts its routes onto the layers. Tracks that suffice in sum
 * may not on each pair of layers, so that may take a second negotiation.
 */
function complete(effort: Effort): XStage[] {
  const negotiation = negotiate(EFFORT[effort]);
  return [
    when(overflows, negotiation),
    assignLayers(),
    when((router) => hasLayers(router) && overflows(router), negotiation),
  ];
}

export const X_METHODS: Record<MethodFor<"x">, (choices: Choices) => XStage[]> = {
  default: ({ effort }) => [
    patterns(),
    reshape({ passes: EFFORT[effort].passes, rise: 0.07 }),
    ...complete(effort),
    shorten({ passes: EFFORT[effort].passes }),
  ],
  drax: ({ effort, seed }) => [growTrees(), regrow(EFFORT[effort].patience, seed), ...complete(effort)],
  xgrouter: ({ effort, strategies }) => [
    preroute(strategies),
    expandBox(strategies, EFFORT[effort].swarmIterations),
    finishByMaze(),
    ...complete(effort),
  ],
};
