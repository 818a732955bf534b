// Detailed placement: the order and the number of the sweeps.
import type { LegalPlacement } from "./legal-placement.js";

/** Sweeps of annealing, and rounds of the greedy sweeps after them. */
const EFFORT = {
  fast: { annealing: 0, rounds: 1 },
  default: { annealing: 20, rounds: 2 },
  best: { annealing: 150, rounds: 3 },
};
/** In row heights. Much warmer would melt what global placement found. */
const FIRST_TEMPERATURE = 0.4;
/** Places tried for each cell in a sweep. */
const TRIES = 16;

export async function refine(legal: LegalPlacement): Promise<void> {
  const { annealing, rounds } = EFFORT[legal.engine.settings.effort];
  const steps = annealing + rounds;
  legal.record("legal", 1);
  await legal.sweep("Adjust");
  for (let step = 0; step < steps; step++) {
    if (step < annealing) await legal.sweep("Relocate", TRIES, FIRST_TEMPERATURE * (1 - step / annealing));
    else await polish(legal);
    legal.record("detailed", (step + 1) / steps);
  }
}

/** One round of every move that only ever helps. */
export async function polish(legal: LegalPlacement): Promise<void> {
  await legal.sweep("Relocate", TRIES);
  await legal.sweep("Match");
  await legal.sweep("Reorder");
  await legal.sweep("Adjust");
}
