// Timing repair: each method is a short recipe over one judge.

import type { Effort } from "../../runtime/options.js";
import { type Distance, repairByAssignment } from "../methods/assignment.js";
import { repairByFlow } from "../methods/flow-ilp.js";
import { repairGreedily } from "../methods/greedy.js";
import { repairByIterativeMilp } from "../methods/iterative-milp.js";
import { repairByMoess } from "../methods/moess.js";
import type { EcoState } from "../state.js";
import type { RepairGoal } from "../types.js";
import { Judge } from "./judge.js";
import { prune } from "./prune.js";
import { type Budget, Search } from "./search.js";

export interface RepairSettings {
  method: EcoMethod;
  effort: Effort;
  repair: readonly RepairGoal[];
  margin: number;
  distance: Distance;
  onProgress(stage: string, share: number): void;
}

interface Task extends RepairSettings {
  judge: Judge;
  budget: Budget;
}

type Recipe = (task: Task) => void | Promise<void>;

/** A change takes longer to time in a larger design, so `work` is shared among its nets. */
const EFFORT_LEVELS = {
  fast: { nets: 8, previews: 10, work: 5e6, leastTrials: 200, mostTrials: 1000 },
  default: { nets: 12, previews: 24, work: 15e6, leastTrials: 600, mostTrials: 5000 },
  best: { nets: 32, previews: 80, work: 150e6, leastTrials: 6000, mostTrials: 50_000 },
};
/** Of the budget, and on top of it. */
const PRUNING_SHARE = 0.4;

const RECIPES = {
  default: combined,
  "flow-ilp": published(({ judge, budget }) => repairByFlow(judge, budget.trials)),
  "iterative-milp": published(({ judge, budget }) => repairByIterativeMilp(judge, budget.trials)),
  assignment: published(({ judge, budget, distance }) => repairByAssignment(judge, budget.trials, distance)),
  greedy: published(({ judge, budget }) => repairGreedily(judge, budget.trials)),
  moess: published(() => {}),
};

export type EcoMethod = keyof typeof RECIPES;
export const ECO_METHODS = Object.keys(RECIPES) as EcoMethod[];

/** Returns whether it stopped only because its effort was spent. It may run again on the same state. */
export async function repairTiming(state: EcoState, settings: RepairSettings): Promise<boolean> {
  const { work, leastTrials, mostTrials, ...round } = EFFORT_LEVELS[settings.effort];
  const trials = Math.max(leastTrials, Math.min(mostTrials, Math.round(work / state.original.nets.length)));
  const judge = new Judge(state, settings.margin);
  await RECIPES[settings.method]({ ...settings, judge, budget: { ...round, trials } });
  return judge.trials >= trials && settings.repair.some((goal) => judge.score[goal] > 0);
}

/** Limits by MOESS, then setup by the paper's method. No paper repairs hold, so the search does. */
function published(repairSetup: Recipe): Recipe {
  return async (task) => {
    const { judge, budget, repair } = task;
    if (repair.includes("limits")) repairByMoess(judge, budget.trials);
    if (repair.includes("setup")) await repairSetup(task);
    if (repair.includes("hold"))
      await search({ ...task, budget: { ...budget, trials: judge.trials + budget.trials } }, ["hold"]);
  };
}

async function combined(task: Task): Promise<void> {
  const { judge, budget, repair } = task;
  const kept = judge.state.changes.length;
  await search(task, repair);
  if (repair.includes("limits") && judge.score.limits > 0) {
    repairByMoess(judge, budget.trials);
    await search(task, repair);
    if (judge.score.limits > 0) await gamble(task);
  }
  prune(judge, kept, judge.trials + PRUNING_SHARE * budget.trials);
}

/** Meets the limits whatever that does to timing, and keeps the result only if the damage can then be repaired. */
async function gamble(task: Task): Promise<void> {
  const { judge, repair } = task;
  const { score: before, state } = judge;
  const kept = state.changes.length;
  judge.isLenient = true;
  await search(task, ["limits"]);
  judge.isLenient = false;
  if (state.changes.length === kept) return;
  await search(task, repair);
  if (judge.score.limits < before.limits && !judge.harms(judge.score, before)) return;
  state.rollBack(kept);
  judge.review();
}

function search({ judge, budget, onProgress }: Task, goals: readonly RepairGoal[]): Promise<void> {
  return new Search(judge, goals, budget, () =>
    onProgress("repairing", Math.min(1, judge.trials / budget.trials)),
  ).run();
}
