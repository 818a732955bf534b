// The least power under one delay limit: relax and round, then cut and branch, then solve patches of the circuit again.
import { Random } from "../../base/random.js";
import { currentHost } from "../../runtime/host.js";
import type { SolveOptions } from "../../runtime/milp.js";
import type { Effort } from "../../runtime/options.js";
import { type Assignment, type Graph, powerOf } from "./graph.js";
import { neighbourhood } from "./neighbourhood.js";
import { Programme } from "./programme.js";
import { Rounder } from "./rounding.js";
import { narrow } from "./windows.js";

export interface Answer {
  supplies: Assignment;
  power: number;
  bound: number;
}

export interface SearchOptions {
  effort: Effort;
  seed: number;
  /** A gap that is small enough, in place of the effort's. */
  gap?: number;
  signal?: AbortSignal;
  /** `fraction` is a guess at how much of the search is done. */
  onStep?: (fraction: number, best: Answer) => void;
}

interface Budget {
  /** In percent. */
  gap: number;
  /** With no more undecided choices than this, the search goes for the very optimum. */
  exactChoices: number;
  /** The solver's steps on the whole programme, times the undecided choices. */
  work: number;
  patches: number;
  /** To nodes, in each run of annealing. */
  visits: number;
  /** Of the first-order method that relaxes a large programme. */
  iterations: number;
}

const BUDGETS: Record<Effort, Budget> = {
  fast: { gap: Infinity, exactChoices: 30, work: 30_000, patches: 0, visits: 100_000, iterations: 600 },
  default: { gap: 0.1, exactChoices: 100, work: 60_000, patches: 20, visits: 2_500_000, iterations: 2000 },
  best: { gap: 0, exactChoices: Infinity, work: 1_000_000, patches: 400, visits: 25_000_000, iterations: 10_000 },
};

/** The simplex method's time grows with the square of this. */
const SIMPLEX_CHOICES = 4000;
const HEATS = [0.6, 0.15, 1.2, 0.3];
const FEWEST_NODES = 1000;
const PATCH_CHOICES = 150;
const PATCH_SEARCH: SolveOptions = { maxNodes: 1, restarts: false };
/** With fewer steps the solver would only solve the relaxation again. */
const FEWEST_STEPS = 10;
/** Beyond this, the solver's own subprogrammes cost more than patches do. */
const SUBPROGRAMME_CHOICES = 600;

export function gapPercent({ power, bound }: Answer): number {
  return power > 0 ? (100 * (power - bound)) / power : 0;
}

/** The highest supply must meet the limit. */
export async function search(graph: Graph, limit: number, options: SearchOptions): Promise<Answer> {
  const budget = BUDGETS[options.effort];
  const windows = narrow(
    graph,
    limit,
    graph.map(({ power }) => [...power.keys()]),
  );
  const undecided = windows.choices.reduce((sum, { length }) => sum + length - 1, 0);
  const goal = options.gap ?? (undecided <= budget.exactChoices ? 0 : budget.gap);
  const whole = new Programme(graph, windows);

  const relaxed = await (undecided > SIMPLEX_CHOICES
    ? whole.estimate(budget.iterations)
    : whole.solve({ relax: true }));
  if (!relaxed) throw new Error("the relaxation of a supply assignment has no solution");
  const rounder = new Rounder(graph, limit);
  const first = rounder.round(relaxed.levels);
  const best: Answer = { supplies: first, power: powerOf(graph, first), bound: 0 };
  const offer = (supplies: Assignment, bound = 0): boolean => {
    const [before, power] = [best.power, powerOf(graph, supplies)];
    if (power <= before) Object.assign(best, { supplies, power });
    best.bound = Math.min(best.power, Math.max(best.bound, bound));
    return power < before * (1 - 1e-9);
  };
  const goesOn = async (fraction: number): Promise<boolean> => {
    options.onStep?.(fraction, best);
    await currentHost().yieldControl();
    return gapPercent(best) > goal + 1e-7 && !options.signal?.aborted;
  };
  offer(first, relaxed.bound);

  const random = new Random(options.seed);
  const sweeps = Math.ceil(budget.visits / Math.max(graph.length, FEWEST_NODES));
  for (const [done, heat] of HEATS.entries()) {
    if (!(await goesOn(0.1 + (0.2 * done) / HEATS.length))) return best;
    offer(rounder.anneal(best.supplies, heat, sweeps, random));
  }

  const maxSteps = Math.floor(budget.work / undecided);
  if ((await goesOn(0.3)) && maxSteps >= FEWEST_STEPS) {
    const subprogrammes = undecided <= SUBPROGRAMME_CHOICES;
    const found = await whole.solve({ maxSteps, maxNodes: maxSteps, gap: goal / 100, subprogrammes }, best.supplies);
    if (found) offer(rounder.settle(found.levels), found.bound);
  }

  const patches = undecided > PATCH_CHOICES ? budget.patches : 0;
  for (let patch = 0, idle = 0; idle < patches / 2 && patch < patches; patch++) {
    if (!(await goesOn(0.6 + (0.4 * patch) / patches))) break;
    const state = { supplies: best.supplies, levels: relaxed.levels };
    const choices = neighbourhood(graph, windows.choices, state, PATCH_CHOICES, random);
    const found = await new Programme(graph, narrow(graph, limit, choices)).solve(PATCH_SEARCH, best.supplies);
    idle = found && offer(rounder.settle(found.levels)) ? 0 : idle + 1;
  }
  return best;
}
