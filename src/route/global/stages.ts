// The stages from which routing methods are composed. Costs are in tiles of wire.
import type { CongestionCosts, RoutingEngine } from "./engine.js";
import type { GridKernel } from "./kernel.js";
import type { PassEngine, Router, Stage } from "./router.js";
import { StallDetector } from "./stall.js";

/** Dearer than the detours and via stacks that a pass weighs, so overflow is added only where it must be. */
export const FORBIDDEN = 1000;
/** The margin for passes over all nets, where few gains lie further out. */
export const NEARBY = 3;

/** Keeps clear of edges that are filling up. */
export const WARY: CongestionCosts = { caution: 0.8, slope: 0.12, penalty: 1.6 };
export const LIGHT: CongestionCosts = { caution: 0.25, slope: 0.065, penalty: 0.35 };

/** Steiner trees laid as Ls and monotonic paths on two planes. */
export function patterns(): Stage<PassEngine> {
  return {
    name: "patterns",
    async run(router) {
      await router.pass("Patterns", WARY);
    },
  };
}

/** Reshapes every tree under light congestion costs. Wire saved here is demand that negotiation need not move. */
export function reshape({
  passes,
  rise,
  leastVias,
}: {
  passes: number;
  rise: number;
  leastVias?: number;
}): Stage<PassEngine> {
  const costs = { ...LIGHT, rise, fall: rise / 3 };
  return {
    name: "reshape",
    async run(router) {
      for (let pass = 0; pass < passes; pass++)
        await router.pass("Improve", costs, { margin: NEARBY, sparesCritical: true, leastVias });
    },
  };
}

export interface Negotiation {
  /** Scales how fast history costs rise. Slower finds shorter detours, in more passes. */
  pace: number;
  /** Scales how long to go on without a gain. */
  limitScale: number;
  /** See `PassOptions`. */
  stagger: number;
  /** It widens with the history costs. Default 8. */
  firstMargin?: number;
  /** Starts with the costs of this later age. Default 0. */
  firstAge?: number;
}

const OLDEST_AGE = 100;
export const WIDEST_MARGIN = 64;
/** Critical nets give way only in one pass of this many. */
const CRITICAL_TURN = 5;

/**
 * History costs start low and rise slowly, so the nets with the cheapest detours leave an edge first. The slope and
 * the penalty grow with age: without that, high costs send overflow sloshing from one edge to the next.
 */
function negotiationCosts(age: number, pace: number): CongestionCosts {
  return {
    caution: 0.22,
    slope: 0.05 + 0.02 * age,
    penalty: 0.25 + 0.045 * age,
    rise: pace * (0.35 + 0.01 * age),
    fall: pace * 0.04,
    ceiling: 64,
  };
}

/** Raises the history cost of each edge that overflows, and reroutes across it, until none does or gains end. */
export function negotiate({
  pace,
  limitScale,
  stagger,
  firstMargin = 8,
  firstAge = 0,
}: Negotiation): Stage<PassEngine> {
  return {
    name: "negotiate",
    async run(router) {
      const stall = new StallDetector(limitScale);
      for (let pass = 0; router.score.totalOverflow > 0 && !router.mustStop(); pass++) {
        if (stall.isStalled(router.score, router.engine.searchSteps)) return settle(router, stall);
        const age = Math.min(firstAge + pace * pass, OLDEST_AGE);
        const margin = Math.min(firstMargin + Math.floor(pace * pass), WIDEST_MARGIN);
        const sparesCritical = (pass + 1) % CRITICAL_TURN !== 0;
        await router.pass("Relieve", negotiationCosts(age, pace), { margin, stagger, sparesCritical });
      }
    },
  };
}

/** Search steps under which a settling pass counts as cheap enough to try again over a wider area. */
const CHEAP_PASS = 10_000_000;

/** Takes every detour that lowers the overflow by itself, however long. */
async function settle(router: Router<PassEngine>, stall: StallDetector): Promise<void> {
  const { problem, engine } = router;
  let margin = WIDEST_MARGIN;
  while (router.best.totalOverflow > 0 && !router.mustStop()) {
    router.rewind();
    const before = { overflow: router.best.totalOverflow, steps: engine.searchSteps };
    await router.pass("Relieve", { penalty: FORBIDDEN, keep: 0 }, { margin });
    if (stall.isGain(before.overflow, router.best)) continue;
    const isCheap = engine.searchSteps - before.steps < stall.limitScale * CHEAP_PASS;
    if (!isCheap || margin >= Math.max(problem.width, problem.height)) return;
    margin *= 4;
  }
}

/** Lifts the planar routes onto the layers. Low layers grow dearer as they fill, which keeps them for short wires. */
export function assignLayers(): Stage<RoutingEngine<GridKernel>> {
  return {
    name: "layers",
    applies: ({ engine }) => engine.hasLayers,
    async run(router) {
      router.leaveGrid();
      router.engine.useGrid(router.engine.fullStack);
      router.engine.orderByWirePerPin();
      await router.pass("AssignLayers", { caution: 0.85, slope: 0.12, penalty: FORBIDDEN }, { rounds: 12 });
    },
  };
}

export interface Shortening {
  passes: number;
  /** A charge for an edge's last tracks, so that they go to the nets that gain the most. It fades from pass to pass. */
  caution?: number;
  /** Skips the nets that negotiation never moved: once they have been reshaped, little is left to gain. */
  onlyDetoured?: boolean;
  /** See `PassOptions`. */
  leastVias?: number;
}

/** Reroutes for length and vias wherever there is room, and never adds overflow. */
export function shorten({ passes, caution = 0, onlyDetoured = false, leastVias }: Shortening): Stage<PassEngine> {
  return {
    name: "shorten",
    async run(router) {
      router.rewind();
      for (let pass = 0; pass < passes; pass++) {
        const faded = caution * (1 - pass / passes);
        await router.pass(
          onlyDetoured ? "Revisit" : "Improve",
          { caution: faded, slope: 0.4 * faded, penalty: FORBIDDEN, keep: 0 },
          { margin: NEARBY, leastVias },
        );
      }
    },
  };
}

/** Runs a stage only if the condition holds when its turn comes. */
export function when<E extends PassEngine>(
  condition: (router: Router<E>) => boolean,
  stage: Stage<NoInfer<E>>,
): Stage<E> {
  return { ...stage, applies: condition };
}
