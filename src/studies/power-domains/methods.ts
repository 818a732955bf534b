// The routers for power domains. Both make every net legal first, and then negotiate with passes that keep it so.

import type { MethodFor } from "../../route/global/catalogue.js";
import type { CongestionCosts } from "../../route/global/engine.js";
import { layersMayOverflow, NEGOTIATIONS } from "../../route/global/methods.js";
import type { Router, Stage } from "../../route/global/router.js";
import {
  assignLayers,
  LIGHT,
  NEARBY,
  negotiate,
  patterns,
  reshape,
  shorten,
  WARY,
  when,
} from "../../route/global/stages.js";
import type { Effort } from "../../runtime/options.js";
import type { PowerEngine } from "./engine.js";

type PowerStage = Stage<PowerEngine>;

const POLISH: Record<Effort, { reshapes: number; shortens: number }> = {
  fast: { reshapes: 0, shortens: 0 },
  default: { reshapes: 1, shortens: 2 },
  best: { reshapes: 8, shortens: 3 },
};
const FIRST_MARGIN = 16;

/** A pass that buys something with wire or overflow. The router knows only those two, and must not take it back. */
function bindingStep(
  router: Router<PowerEngine>,
  costs: CongestionCosts,
  work: (shouldCancel: () => boolean) => Promise<void>,
): Promise<void> {
  return router.step(false, (shouldCancel) => {
    router.leaveGrid();
    router.engine.updateCosts(costs);
    return work(shouldCancel);
  });
}

/** Reroutes what breaks a power rule, over a wider area each time, until every net is legal or beyond repair. */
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

export function powerMethod(method: MethodFor<"power">, effort: Effort): PowerStage[] {
  const negotiation = negotiate(NEGOTIATIONS[effort]);
  // Layers change no route as seen from above, and so nothing that the power plan judges.
  const fit: PowerStage[] = [negotiation, assignLayers(), when(layersMayOverflow, negotiation)];
  if (method === "mdsv") return [{ ...patterns(), name: "trees" }, legalise(), ...fit];
  const { reshapes, shortens } = POLISH[effort];
  return [
    patterns(),
    legalise(),
    saveShifters(),
    reshape({ passes: reshapes, rise: 0.07 }),
    ...fit,
    shorten({ passes: shortens, caution: 0.15 }),
  ];
}
