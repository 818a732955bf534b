// Timing-driven routing: route, time the routes, and route again with the critical sinks known.
import type { LayoutDatabase } from "../../../db/database.js";
import type { Layout } from "../../../db/design.js";
import { requirePlaced } from "../../../db/layout.js";
import type { Effort } from "../../../runtime/options.js";
import { carriesClock } from "../../../sta/arrivals.js";
import { type TimerOptions, TimingEngine } from "../../../sta/engine.js";
import { type Attempt, LayoutJob } from "../layout/job.js";
import type { ResourceOptions } from "../layout/resources.js";
import type { LayoutRouting, SlackTotals } from "../layout/results.js";
import type { RouteOptions } from "../options.js";
import { Criticality } from "./criticality.js";
import { RouteTimer } from "./route-timer.js";

const ROUNDS: Record<Effort, number> = { fast: 1, default: 2, best: 5 };

export interface TimedRouting {
  job: LayoutJob;
  attempt: Attempt;
  timed: Required<Pick<LayoutRouting, keyof SlackTotals | "untimed" | "timing">>;
}

interface Trial {
  attempt: Attempt;
  slacks: SlackTotals;
}

/** Returns the best routing that is in no way worse than the first, which takes no heed of timing. */
export async function routeForTiming(
  db: LayoutDatabase,
  layout: Layout,
  options: RouteOptions & ResourceOptions,
  inputs: TimerOptions,
): Promise<TimedRouting> {
  requirePlaced(layout);
  const clockNets = options.clockLayers === undefined ? undefined : await findClockNets(layout, inputs);
  const job = new LayoutJob(db, options, clockNets);
  const rounds = ROUNDS[options.effort ?? "default"];
  const first = await job.attempt(undefined, 1 / (rounds + 1));
  const timer = await RouteTimer.load(layout, job, first, inputs);
  const criticality = new Criticality(timer.engine);

  const plain = { attempt: first, slacks: timer.time(first) };
  let [best, last] = [plain, plain];
  for (let round = 0; round < rounds && !last.attempt.interruption; round++) {
    criticality.update();
    if (criticality.nets.size === 0) break;
    const snapshot = { nets: new Map(criticality.nets), layers: timer.layers };
    const attempt = await job.attempt(snapshot, 1 / (rounds + 1));
    last = { attempt, slacks: timer.time(attempt) };
    if (isNoWorse(last, plain) && isBetter(last, best, plain)) best = last;
  }
  const timing = timer.summarise(best.attempt);
  const attempt = { ...best.attempt, interruption: last.attempt.interruption };
  return { job, attempt, timed: { ...best.slacks, untimed: plain.slacks, timing } };
}

function isNoWorse({ attempt, slacks }: Trial, plain: Trial): boolean {
  const fitsAsWell = attempt.totalOverflow <= plain.attempt.totalOverflow;
  return fitsAsWell && slacks.tns >= plain.slacks.tns && (slacks.worstSlack ?? 0) >= (plain.slacks.worstSlack ?? 0);
}

/** The worst slack and the total count alike, each as a share of what it was at first. */
function isBetter({ slacks }: Trial, { slacks: best }: Trial, { slacks: plain }: Trial): boolean {
  const worstGain = (slacks.worstSlack ?? 0) - (best.worstSlack ?? 0);
  return plain.tns === 0 ? worstGain > 0 : worstGain / -plain.wns + (slacks.tns - best.tns) / -plain.tns > 0;
}

async function findClockNets(layout: Layout, inputs: TimerOptions): Promise<Set<string>> {
  const engine = await TimingEngine.load(layout, { ...inputs, wires: "ideal" });
  const clocks = engine.graph.wires.filter(({ drivers }) => drivers.some(carriesClock));
  engine.release();
  return new Set(clocks.map(({ index }) => layout.nets[index].name));
}
