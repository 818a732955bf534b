import type { Effort } from "../../runtime/options.js";
import type { RoutingEngine } from "./engine.js";
import type { GridKernel } from "./kernel.js";
import { OBSTRUCTION } from "./refinements.js";
import type { Router, Stage } from "./router.js";
import { assignLayers, type Negotiation, negotiate, patterns, reshape, shorten, when } from "./stages.js";

const QUICK: Negotiation = { pace: 2, limitScale: 0.3, stagger: 8 };
const STEADY: Negotiation = { pace: 1.4, limitScale: 1, stagger: 10 };
const THOROUGH: Negotiation = { pace: 0.5, limitScale: 3, stagger: 0 };
export const NEGOTIATIONS: Record<Effort, Negotiation> = { fast: QUICK, default: STEADY, best: THOROUGH };

interface Schedule {
  negotiations: Record<Effort, Negotiation>;
  /** For the default effort. See `PassOptions`. */
  leastVias: number;
}

const SCHEDULES = {
  // Gives up half a percent of length for fewer passes, in regions that overlap less.
  grid: {
    negotiations: {
      fast: { ...QUICK, pace: 3, firstMargin: 4, firstAge: 10 },
      default: { ...STEADY, pace: 2.2, firstMargin: 4, firstAge: 6 },
      best: THOROUGH,
    },
    leastVias: 2,
  },
  // Reading a layout takes longer than routing it, so there is nothing to gain by hurrying.
  layout: { negotiations: NEGOTIATIONS, leastVias: 0 },
} satisfies Record<string, Schedule>;

export type ChipKind = keyof typeof SCHEDULES;

/** Layer assignment adds no overflow while every wire may take any one track, and no via is obstructed. */
export function layersMayOverflow({
  engine: { fullStack, hasLayers },
  score,
}: Router<RoutingEngine<GridKernel>>): boolean {
  const rulesDiffer = fullStack.planes[0].demands.length > 1;
  return hasLayers && score.totalOverflow > 0 && (rulesDiffer || fullStack.obstructions.includes(OBSTRUCTION.solid));
}

function hasFitted({ best }: Router): boolean {
  return best.totalOverflow === 0;
}

/** For a chip that has only two planes, so that the planar routing is the result. */
function onTwoPlanes(relieve: Stage, leastVias: number): Record<Effort, Stage[]> {
  return {
    fast: [patterns(), relieve],
    default: [
      patterns(),
      reshape({ passes: 1, rise: 0.07, leastVias }),
      relieve,
      shorten({ passes: 1, onlyDetoured: true, leastVias }),
    ],
    best: [patterns(), reshape({ passes: 16, rise: 0.07 }), relieve, shorten({ passes: 3 })],
  };
}

function onManyPlanes(relieve: Stage, leastVias: number): Record<Effort, Stage[]> {
  const fit = [relieve, assignLayers(), when(layersMayOverflow, relieve)];
  return {
    fast: [patterns(), ...fit],
    default: [patterns(), reshape({ passes: 1, rise: 0.07, leastVias }), ...fit, shorten({ passes: 1, caution: 0.15 })],
    // Negotiates a second time, now for the low layers. That takes long, and saves many vias.
    best: [
      patterns(),
      reshape({ passes: 4, rise: 0.07 }),
      ...fit,
      when(hasFitted, reshape({ passes: 6, rise: 0.15 })),
      when(hasFitted, relieve),
      shorten({ passes: 3, caution: 0.15 }),
    ],
  };
}

export function defaultMethod(kind: ChipKind, effort: Effort, hasLayers: boolean): Stage[] {
  const { negotiations, leastVias } = SCHEDULES[kind];
  return (hasLayers ? onManyPlanes : onTwoPlanes)(negotiate(negotiations[effort]), leastVias)[effort];
}
