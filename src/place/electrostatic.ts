// Weighted-average wirelength and electrostatic density, minimised by Nesterov's method, after Lu and others, "ePlace:
// Electrostatics-Based Placement Using Fast Fourier Transform and Nesterov's Method".
import { balancedPenalty, type Descent, measureOverflow } from "./descent.js";
import type { PlacementEngine } from "./engine.js";

/** The most that the weight of density grows in a step. */
const GROWTH = { fast: 1.06, default: 1.03, best: 1.012 };
/** The overflow at which a level ends. */
const GOAL = { finest: 0.08, clusters: 0.55 };
/** The first weight of density, over that which balances the nets. Cells must find their order before they spread. */
const FIRST_PENALTY = 0.01;
/** A finer level starts with this share of the last weight, so that its cells can sort themselves out again. */
const CARRIED_PENALTY = 0.3;
/** If the wirelength rises by this share in a step, the weight does not grow. */
const TOLERATED_RISE = 0.01;
/** Steps between two refreshes of the density limits from the demand for spares. */
const REFRESH_STEPS = 4;
/** In bins, while the cells are in a heap. It falls to one bin at a tenth of overflow. */
const FIRST_SMOOTHING = 40;
/** About how fast a pin's pull grows as it moves by the smoothing length. */
const PIN_STIFFNESS = 0.25;
/** In each body's own Newton step. */
const FIRST_STEP = 0.1;
const STEPS = { least: 20, most: 3000 };

export const nesterov: Descent = {
  needsFillers: true,
  cellsPerBin: 1,

  async run(engine, level) {
    const { kernel } = engine;
    const growth = GROWTH[engine.settings.effort];
    const goal = level.isFinest ? GOAL.finest : GOAL.clusters;
    const stall = new Stall();
    let penalty = level.penalty && CARRIED_PENALTY * level.penalty;
    let lastLength = Infinity;
    let step = 0;
    let momentum = 1;
    for (let count = 0; count < STEPS.most; count++) {
      if (level.hasSpareDemand && count % REFRESH_STEPS === 0) await engine.pass("RefreshLimits");
      const overflow = await measureOverflow(engine, level);
      const smoothing = level.binSize * kernel.power(FIRST_SMOOTHING, (Math.min(overflow, 1) - 0.1) / 0.9);
      await engine.pass("WeightedAverage", smoothing);
      const length = engine.total("Wirelength");
      level.record(length, overflow);
      if (penalty && count > STEPS.least && (overflow <= goal || stall.hasSetIn(overflow, penalty))) break;

      await engine.pass("Transform");
      await engine.pass("Solve");
      await engine.pass("TransformBack");
      if (!penalty) {
        await engine.pass("ElectrostaticGradient");
        penalty = FIRST_PENALTY * balancedPenalty(engine);
      }
      await engine.pass("ElectrostaticGradient", penalty, PIN_STIFFNESS / smoothing);

      step = count === 0 ? FIRST_STEP : nextStep(engine, step);
      const nextMomentum = (1 + Math.sqrt(4 * momentum * momentum + 1)) / 2;
      await engine.pass("Accelerate", step, (momentum - 1) / nextMomentum);
      momentum = nextMomentum;

      const rise = length > lastLength ? (length - lastLength) / length : 0;
      penalty *= kernel.power(growth, Math.max(1 - rise / TOLERATED_RISE, 0));
      lastLength = length;
    }
    return penalty ?? 1;
  },
};

/** The step of Barzilai and Borwein, from how the last move changed the gradient. */
function nextStep(engine: PlacementEngine, last: number): number {
  const changeSquared = engine.total("ChangeSquared");
  if (changeSquared === 0) return last;
  const secant = engine.total("MoveTimesChange") / changeSquared;
  const lipschitz = Math.sqrt(engine.total("MoveSquared") / changeSquared);
  return Math.min(secant > 0 ? secant : Math.min(lipschitz, last), 2 * last);
}

/** Some overflow may be beyond cure: a cell is denser than the limit, and so is any bin that it fills. */
class Stall {
  private mark = { overflow: Infinity, penalty: 0 };

  /** Whether the weight has grown much since the overflow last fell. While cells are in a heap, that is usual. */
  hasSetIn(overflow: number, penalty: number): boolean {
    if (overflow < 0.95 * this.mark.overflow) this.mark = { overflow, penalty };
    return penalty > this.mark.penalty * (overflow > 0.5 ? 1e5 : overflow > 0.2 ? 10 : 3);
  }
}
