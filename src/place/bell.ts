// Log-sum-exp wirelength and bell-shaped density, minimised by conjugate gradients under a growing quadratic penalty,
// after Chen and others, "NTUplace3: A High-Quality Mixed-Size Analytical Placer Considering Preplaced Blocks and
// Density Constraints".
import { balancedPenalty, type Descent, type Level, measureOverflow } from "./descent.js";
import type { PlacementEngine } from "./engine.js";

/** Steps for each weight of density. */
const STEPS = { fast: 15, default: 30, best: 80 };
/** The overflow at which a level ends. */
const GOAL = { finest: 0.08, clusters: 0.15 };
/** The root mean square of the cells' moves in the first step for a weight, in bins. */
const STRIDE = 0.12;
/** In bins. */
const SMOOTHING = 1;
/** The first weight of density, over that which balances the nets. */
const FIRST_PENALTY = { coarsest: 0.1, finer: 0.15 };
const MAX_DOUBLINGS = 30;

export const conjugateGradients: Descent = {
  needsFillers: false,
  cellsPerBin: 2,

  async run(engine, level) {
    const goal = level.isFinest ? GOAL.finest : GOAL.clusters;
    await findGradients(engine, level, 0);
    let penalty = balancedPenalty(engine) * (level.penalty ? FIRST_PENALTY.finer : FIRST_PENALTY.coarsest);
    let lastOverflow = Infinity;
    for (let round = 0; round < MAX_DOUBLINGS; round++, penalty *= 2) {
      if (level.hasSpareDemand) await engine.pass("RefreshLimits");
      const overflow = await minimise(engine, level, penalty);
      if (overflow <= goal || (round > 4 && overflow < 0.2 && overflow > 0.95 * lastOverflow)) break;
      lastOverflow = overflow;
    }
    return penalty;
  },
};

async function findGradients(engine: PlacementEngine, level: Level, penalty: number): Promise<void> {
  await engine.pass("LogSumExp", SMOOTHING * level.binSize);
  await engine.pass("BellExcess");
  await engine.pass("BellGradient", penalty);
}

/** Polak and Ribière's directions, with steps of a set length in place of a line search. Returns the overflow. */
async function minimise(engine: PlacementEngine, level: Level, penalty: number): Promise<number> {
  // The coarsest clusters have the farthest to go.
  const steps = STEPS[engine.settings.effort] * (level.penalty ? 1 : 4);
  let lastSquared = 0;
  let overflow = 1;
  for (let count = 0; count < steps; count++) {
    await findGradients(engine, level, penalty);
    await engine.pass("Turn", lastSquared > 0 ? Math.max(0, engine.total("GradientTimesChange") / lastSquared) : 0);
    lastSquared = engine.total("GradientSquared");
    const meanLength = Math.sqrt(engine.total("MoveSquared") / level.bodies);
    // Shorter strides towards the end let the cells settle.
    const stride = STRIDE * level.binSize * (1 - count / steps);
    if (meanLength > 0) await engine.pass("Advance", stride / meanLength);
    overflow = await measureOverflow(engine, level);
    level.record(engine.total("Wirelength"), overflow);
  }
  return overflow;
}
