// The stages from which routing methods are composed. Tariffs are in tiles of wire.
import type { Tariff } from "./engine.js";
import { planarStack } from "./planes.js";
import type { Router, Stage } from "./router.js";
const T = (name: string, value: number): number => (globalThis as any).TUNE?.[name] ?? value;

/** Dearer than any detour or via stack that a pass considers, so overflow is added only where it must be. */
const FORBIDDEN = 500;
const NEARBY = 3;
const WIDEST_MARGIN = 64;

/** Steiner trees laid as Ls and monotonic paths on two planes, keeping clear of edges that are filling up. */
export function patterns(): Stage {
  return {
    name: "patterns",
    async run(router) {
      const { problem, engine } = router;
      const { fullStack } = engine;
      router.useGrid(fullStack.planes.length > 2 ? planarStack(fullStack, problem.width, problem.height) : fullStack);
      await router.pass("Patterns", { caution: 0.8, slope: 0.12, penalty: 1.6 });
    },
  };
}

/** Reshapes every tree under light tolls. Wire saved here is demand that negotiation need not move. */
export function reshape(passes: number): Stage {
  return {
    name: "reshape",
    async run(router) {
      const tariff = { caution: T("c1",0.25), slope: T("s1",0.065), penalty: T("p1",0.35), rise: T("r1",0.07), fall: T("f1",0.02) };
      for (let pass = 0; pass < passes; pass++) await router.pass(passes > 1 && T("stir",1) ? "Stir" : "Improve", tariff, { margin: T("m1",NEARBY) });
    },
  };
}

export interface Negotiation {
  /** Scales how fast prices rise. Slower finds shorter detours, in more passes. */
  pace: number;
  /** Scales how long to go on without a gain. */
  patience: number;
}

/** Raises the price of each edge that overflows, and reroutes across it, until none does or nothing more is gained. */
export function negotiate({ pace, patience }: Negotiation): Stage {
  return {
    name: "negotiate",
    async run(router) {
      const stall = new StallDetector(router, patience);
      for (let pass = 0; router.score.totalOverflow > 0 && !stall.isStalled() && !router.mustStop(); pass++) {
        const age = Math.min(pace * pass, T("age",100));
        const tariff: Tariff = {
          caution: T("c",0.22),
          slope: T("s",0.05) + T("sg",0.02)*age + T("sq",0)*age*age,
          penalty: T("p",0.25) + T("pg",0.045) * age + T("pq",0)*age*age,
          rise: pace * (T("r",0.35) + T("rg",0.01) * age),
          fall: pace * (T("f",0.04)+T("fg",0)*age),
          keep: T("keep",1), ceiling: T("ce",64),
        };
        await router.pass("Relieve", tariff, { margin: Math.min(T("m",8) + Math.floor(age*T("mg",1)), T("mm",WIDEST_MARGIN)) });
      }
      for (let before = Infinity; router.best.totalOverflow > 0 && router.best.totalOverflow < before * 0.995; ) {
        router.rewind();
        before = router.best.totalOverflow;
        await router.pass("Relieve", { penalty: FORBIDDEN, keep: T("fk",0) }, { margin: WIDEST_MARGIN });
      }
    },
  };
}

/** Measures waiting in passes and in search steps, so that it is brief where passes are dear and long where they are cheap. */
class StallDetector {
  private static readonly LEAST_GAIN = 0.01;
  private lastGain = { overflow: Number.POSITIVE_INFINITY, steps: 0 };
  private idlePasses = 0;

  constructor(
    private readonly router: Router,
    private readonly patience: number,
  ) {}

  /** Call once before each pass. */
  isStalled(): boolean {
    const { score, engine } = this.router;
    if (score.totalOverflow < (1 - StallDetector.LEAST_GAIN) * this.lastGain.overflow) {
      this.lastGain = { overflow: score.totalOverflow, steps: engine.searchSteps };
      this.idlePasses = 0;
      return false;
    }
    const passes = ++this.idlePasses / this.patience;
    const steps = (engine.searchSteps - this.lastGain.steps) / this.patience;
    return passes >= T("pp",60) || (passes >= 4 && steps >= T("ps",50_000_000) + 20 * score.wirelength);
  }
}

/** Lifts the planar routes onto the layers. Low layers grow dearer as they fill, which keeps them for short wires. */
export function assignLayers(): Stage {
  return {
    name: "layers",
    async run(router) {
      router.useGrid(router.engine.fullStack);
      router.engine.orderByWirePerPin();
      await router.pass("AssignLayers", { caution: T("hc",0.85), slope: T("hs",0.12), penalty: FORBIDDEN }, { rounds: T("rn",12) });
    },
  };
}

/**
 * Reroutes for length and vias wherever there is room, and never adds overflow. All passes but the last
 * charge a little for an edge's last tracks, so that they go to the nets that gain the most.
 */
export function shorten(passes: number, caution = 0): Stage {
  return {
    name: "shorten",
    async run(router) {
      router.rewind();
      for (let pass = 0; pass < passes; pass++) {
        const tariff = { caution: caution * (1 - pass / passes), slope: caution * T("es",0.4), penalty: FORBIDDEN, keep: 0 };
        await router.pass(pass < passes - 1 ? "Stir" : "Improve", tariff, { margin: T("m3",NEARBY) });
      }
    },
  };
}
