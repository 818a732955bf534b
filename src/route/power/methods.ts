// The routers for power domains. Both make every net legal first, and then negotiate with passes that keep it so.
import type { Effort } from "../../runtime/options.js";
import type { MethodFor } from "../catalogue.js";
import type { Tariff } from "../engine.js";
import { NEGOTIATIONS } from "../methods.js";
import type { Router, Stage } from "../router.js";
import { FORBIDDEN, NEARBY, negotiate, reshape, shorten, when } from "../stages.js";
import type { PowerEngine } from "./engine.js";

type PowerStage = Stage<PowerEngine>;

const POLISH: Record<Effort, { reshapes: number; shortens: number }> = {
  fast: { reshapes: 0, shortens: 0 },
  default: { reshapes: 1, shortens: 2 },
  best: { reshapes: 8, shortens: 3 },
};
/** Keeps clear of edges that are filling up. */
const WARY = { caution: 0.8, slope: 0.12, penalty: 1.6 };
const LIGHT = { caution: 0.25, slope: 0.065, penalty: 0.35 };
const FIRST_MARGIN = 16;

/** The engine's first routes: Steiner trees as patterns, or the paper's spanning trees as monotonic paths. */
function firstRoutes(name: string): PowerStage {
  return { name, run: (router) => router.pass("Patterns", WARY) };
}

/** A pass that buys something with wire or overflow. The router knows only those two, and must not take it back. */
function bindingStep(
  router: Router<PowerEngine>,
  tariff: Tariff,
  work: (shouldCancel: () => boolean) => Promise<void>,
): Promise<void> {
  return router.step(false, (shouldCancel) => {
    router.leaveGrid();
    router.engine.reprice(tariff);
    return work(shouldCancel);
  });
}

/** Reroutes what breaks a power rule, over a wider area each time, until every net is legal or past mending. */
function legalise(): PowerStage {
  return {
    name: "legalise",
    async run(router) {
      const { engine, problem } = router;
      const widest = Math.max(problem.width, problem.height);
      for (let margin = FIRST_MARGIN; engine.mayLegalise && !router.mustStop(); margin = Math.min(4 * margin, widest)) {
        await bindingStep(router, WARY, (shouldCancel) => engine.legalise(margin, shouldCancel));
      }
    },
  };
}

/** Reshapes every tree, and joins its parts in a higher domain wherever the wire costs less than a level shifter. */
function saveShifters(): PowerStage {
  return {
    name: "shifters",
    run: (router) =>
      bindingStep(router, LIGHT, (shouldCancel) => router.engine.run("Improve", { margin: NEARBY, shouldCancel })),
  };
}

/** Layers change no route as seen from above, and so nothing that the power plan judges. */
function assignLayers(): PowerStage {
  return {
    name: "layers",
    applies: ({ engine }) => engine.fullStack.planes.length > 2,
    async run(router) {
      const { engine } = router;
      router.leaveGrid();
      engine.useGrid(engine.fullStack);
      engine.orderByWirePerPin();
      await router.pass("AssignLayers", { caution: 0.85, slope: 0.12, penalty: FORBIDDEN }, { rounds: 12 });
    },
  };
}

/** Layer assignment can add overflow only if some nets are wider than a track. */
function layersMayOverflow({ engine: { fullStack }, score }: Router<PowerEngine>): boolean {
  return score.totalOverflow > 0 && fullStack.planes.length > 2 && fullStack.planes[0].demands.length > 1;
}

export function powerMethod(method: MethodFor<"power">, effort: Effort): PowerStage[] {
  const negotiation = negotiate(NEGOTIATIONS[effort]);
  const fit = [negotiation, assignLayers(), when(layersMayOverflow, negotiation)];
  if (method === "mdsv") return [firstRoutes("trees"), legalise(), ...fit];
  const { reshapes, shortens } = POLISH[effort];
  return [
    firstRoutes("patterns"),
    legalise(),
    saveShifters(),
    reshape({ passes: reshapes, rise: 0.07 }),
    ...fit,
    shorten({ passes: shortens, caution: 0.15 }),
  ];
}
