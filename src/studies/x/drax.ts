// Cao, Jing, Hu, Shi, Hong, Hu and Yan, "DraXRouter: Global Routing in X-Architecture with Dynamic Resource Assignment".
import { Random } from "../../base/random.js";
import type { CongestionCosts, Score } from "../../route/global/engine.js";
import { WIDEST_MARGIN } from "../../route/global/stages.js";
import { StallDetector } from "../../route/global/stall.js";
import type { XStage } from "./stages.js";

// The paper names these constants, and gives no values.
/** P: an iteration reroutes this share of the congested nets, times their number, over the total overflow. */
const REROUTED = 0.05;
/** T = (iteration / K + 1) x D: the tiles of wire that a unit of overflow is worth. */
const K = 3;
const D = 2;

const FIRST_MARGIN = 8;

/** The congestion term of the estimate. It has no memory: only the demand as it is now counts. */
function costsAt(temperature: number): CongestionCosts {
  return { caution: 0.1 * temperature, slope: 0.05 * temperature, penalty: temperature };
}

/** Builds every net's tree by growing points with tabu lists. */
export function growTrees(): XStage {
  return {
    name: "grow",
    async run(router) {
      router.engine.updateCosts(costsAt(D));
      await router.step(true, () => router.engine.run("Grow", { margin: FIRST_MARGIN }));
    },
  };
}

/** Grows a random share of the congested nets again, and keeps or drops each iteration as a whole. */
export function regrow(limitScale: number, seed: number): XStage {
  return {
    name: "regrow",
    async run(router) {
      const { engine } = router;
      const { kernel } = engine;
      const random = new Random(seed);
      const stall = new StallDetector(limitScale);
      for (let iteration = 1; router.score.totalOverflow > 0 && !router.mustStop(); iteration++) {
        if (stall.isStalled(router.best, engine.searchSteps)) return router.rewind();
        const before = router.score;
        const temperature = (iteration / K + 1) * D;
        const share = (REROUTED * kernel.congestedNets()) / before.totalOverflow;
        const margin = Math.min(FIRST_MARGIN + iteration, WIDEST_MARGIN);
        kernel.saveRoutes(kernel.Slot.Accepted);
        engine.updateCosts(costsAt(temperature));
        await router.step(false, async (shouldCancel) => {
          await engine.run("Regrow", { margin, share, shouldCancel });
          const chance = acceptance(before, engine.survey(), temperature, kernel.exp);
          if (random.fraction() >= chance) kernel.restoreRoutes(kernel.Slot.Accepted);
        });
      }
    },
  };
}

/** The chance that an iteration is kept. A trade is certain to be if its rate is no worse than the temperature. */
export function acceptance(before: Score, after: Score, temperature: number, exp: (power: number) => number): number {
  const overflow = after.totalOverflow - before.totalOverflow;
  const length = after.wirelength - before.wirelength;
  if (overflow >= 0 && length >= 0) return 0;
  if (overflow <= 0 && length <= 0) return 1;
  const rate = -length / overflow;
  return Math.min(1, exp(overflow < 0 ? temperature - rate : rate - temperature));
}
