import type { Effort } from "../runtime/options.js";
import type { Engine } from "./engine.js";
import type { GridKernel } from "./kernel.js";
import { OBSTRUCTION } from "./refinements.js";
import type { Router, Stage } from "./router.js";
import { assignLayers, type Negotiation, negotiate, patterns, reshape, shorten, when } from "./stages.js";

const HASTY: Negotiation = { pace: 2, patience: 0.3, stagger: 8 };
const STEADY: Negotiation = { pace: 1.4, patience: 1, stagger: 10 };
const THOROUGH: Negotiation = { pace: 0.5, patience: 3, stagger: 0 };
export const NEGOTIATIONS: Record<Effort, Negotiation> = { fast: HASTY, default: STEADY, best: THOROUGH };

/** The default router gives up a few tenths of a percent of length for fewer passes, in regions that overlap less. */
const RUSHED: Negotiation = { ...HASTY, pace: 3, firstMargin: 4 };
const BRISK: Negotiation = { ...STEADY, pace: 2.2, firstMargin: 4 };

/** Layer assignment adds no overflow while every wire may take any one track, and no via is obstructed. */
export function layersMayOverflow({ engine: { fullStack, hasLayers }, score }: Router<Engine<GridKernel>>): boolean {
  const rulesDiffer = fullStack.planes[0].demands.length > 1;
  return hasLayers && score.totalOverflow > 0 && (rulesDiffer || fullStack.obstructions.includes(OBSTRUCTION.solid));
}

function hasFitted({ best }: Router): boolean {
  return best.totalOverflow === 0;
}

/** For a chip that has only two planes, so that the planar routing is the result. */
const ON_TWO_PLANES: Record<Effort, Stage[]> = {
  fast: [patterns(), negotiate(RUSHED)],
  default: [
    patterns(),
    reshape({ passes: 1, rise: 0.07, leastVias: 2 }),
    negotiate(BRISK),
    shorten({ passes: 1, onlyDetoured: true, leastVias: 2 }),
  ],
  best: [patterns(), reshape({ passes: 16, rise: 0.07 }), negotiate(THOROUGH), shorten({ passes: 3 })],
};

const ON_MANY_PLANES: Record<Effort, Stage[]> = {
  fast: [patterns(), negotiate(RUSHED), assignLayers(), when(layersMayOverflow, negotiate(RUSHED))],
  default: [
    patterns(),
    reshape({ passes: 1, rise: 0.07, leastVias: 2 }),
    negotiate(BRISK),
    assignLayers(),
    when(layersMayOverflow, negotiate(BRISK)),
    shorten({ passes: 1, caution: 0.15 }),
  ],
  // Negotiates a second time, now for the low layers. That takes long, and saves many vias.
  best: [
    patterns(),
    reshape({ passes: 4, rise: 0.07 }),
    negotiate(THOROUGH),
    assignLayers(),
    when(layersMayOverflow, negotiate(THOROUGH)),
    when(hasFitted, reshape({ passes: 6, rise: 0.15 })),
    when(hasFitted, negotiate(THOROUGH)),
    shorten({ passes: 3, caution: 0.15 }),
  ],
};

export function defaultMethod(effort: Effort, hasLayers: boolean): Stage[] {
  return (hasLayers ? ON_MANY_PLANES : ON_TWO_PLANES)[effort];
}
