// Timing repair: each method is a short recipe over one evaluator.

import type { Effort } from "../../runtime/options.js";
import { type Distance, repairByAssignment } from "../methods/assignment.js";
import { repairByFlow } from "../methods/flow-ilp.js";
import { repairGreedily } from "../methods/greedy.js";
import { repairByIterativeMilp } from "../methods/iterative-milp.js";
import { repairByMoess } from "../methods/moess.js";
import type { EcoState } from "../state.js";
import type { RepairGoal } from "../types.js";
import { RepairEvaluator } from "./evaluator.js";
import { prune } from "./prune.js";
import { type Budget, Search } from "./search.js";

export const ECO_METHODS = ["default", "flow-ilp", "iterative-milp", "assignment", "greedy", "moess"] as const;
export type EcoMethod = (typeof ECO_METHODS)[number];

export interface RepairSettings {
  method: EcoMethod;
  effort: Effort;
  repair: readonly RepairGoal[];
  margin: number;
  distance: Distance;
  onProgress(stage: string, share: number): void;
}

interface Task extends RepairSettings {
  evaluator: RepairEvaluator;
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

const RECIPES: Record<EcoMethod, Recipe> = {
  default: combined,
  "flow-ilp": published(({ evaluator, budget }) => repairByFlow(evaluator, budget.trials)),
  "iterative-milp": published(({ evaluator, budget }) => repairByIterativeMilp(evaluator, budget.trials)),
  assignment: published(({ evaluator, budget, distance }) => repairByAssignment(evaluator, budget.trials, distance)),
  greedy: published(({ evaluator, budget }) => repairGreedily(evaluator, budget.trials)),
  moess: published(() => {}),
};

/** Returns whether it stopped only because its effort was spent. It may run again on the same state. */
export async function repairTiming(state: EcoState, settings: RepairSettings): Promise<boolean> {
  const { work, leastTrials, mostTrials, ...round } = EFFORT_LEVELS[settings.effort];
  const trials = Math.max(leastTrials, Math.min(mostTrials, Math.round(work / state.original.nets.length)));
  const evaluator = new RepairEvaluator(state, settings.margin);
  await RECIPES[settings.method]({ ...settings, evaluator, budget: { ...round, trials } });
  return evaluator.trials >= trials && settings.repair.some((goal) => evaluator.score[goal] > 0);
}

/** Limits by MOESS, then setup by the paper's method. No paper repairs hold, so the search does. */
function published(repairSetup: Recipe): Recipe {
  return async (task) => {
    const { evaluator, budget, repair } = task;
    if (repair.includes("limits")) repairByMoess(evaluator, budget.trials);
    if (repair.includes("setup")) await repairSetup(task);
    if (repair.includes("hold"))
      await search({ ...task, budget: { ...budget, trials: evaluator.trials + budget.trials } }, ["hold"]);
  };
}

async function combined(task: Task): Promise<void> {
  const { evaluator, budget, repair } = task;
  const kept = evaluator.state.changes.length;
  await search(task, repair);
  if (repair.includes("limits") && evaluator.score.limits > 0) {
    repairByMoess(evaluator, budget.trials);
    await search(task, repair);
    if (evaluator.score.limits > 0) await gamble(task);
  }
  prune(evaluator, kept, evaluator.trials + PRUNING_SHARE * budget.trials);
}

/** Meets the limits whatever that does to timing, and keeps the result only if the damage can then be repaired. */
async function gamble(task: Task): Promise<void> {
  const { evaluator, repair } = task;
  const { score: before, state } = evaluator;
  const kept = state.changes.length;
  evaluator.isLenient = true;
  await search(task, ["limits"]);
  evaluator.isLenient = false;
  if (state.changes.length === kept) return;
  await search(task, repair);
  if (evaluator.score.limits < before.limits && !evaluator.harms(evaluator.score, before)) return;
  state.rollBack(kept);
  evaluator.review();
}

function search({ evaluator, budget, onProgress }: Task, goals: readonly RepairGoal[]): Promise<void> {
  return new Search(evaluator, goals, budget, () =>
    onProgress("repairing", Math.min(1, evaluator.trials / budget.trials)),
  ).run();
}
