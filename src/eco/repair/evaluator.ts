// Confirms each change with the timer, and takes it back if it harms.
import { EARLY, LATE, type Limits, type MinMax } from "../../db/constraints.js";
import { limitAt, worstLoad, worstSlew } from "../../sta/limits.js";
import type { Pin } from "../../sta/pin.js";
import { nanoseconds } from "../../sta/ticks.js";
import type { Change, EcoState } from "../state.js";
import type { RepairGoal } from "../types.js";
import { draftOf, labelOf, type Move } from "./moves.js";

export const GOALS = ["limits", "setup", "hold"] as const;

/** For setup and hold, the sum of what endpoints lack. For limits, the sum of the shares by which nets exceed them. */
export interface Score extends Record<RepairGoal, number> {
  worstSetup: number;
  /** What is lacking at the endpoints that passed when repair began. */
  harm: number;
  brokenNets: number;
}

export type Usage = Record<keyof Limits, number>;

/** A limit that had to be repaired is met by this much, so that another timer agrees. */
const LIMIT_SHARE = 0.99;
/** Between full checks, only the nets that use this much of a limit are looked at. */
const WATCHED_SHARE = 0.8;
const NOISE = 1e-9;

export class RepairEvaluator {
  score: Score;
  readonly start: Score;
  /** The move behind each change that it has kept. */
  readonly moves = new WeakMap<Change, Move>();
  /** How many changes it has timed. Effort is counted in these. */
  trials = 0;
  /** For as long as this is set, a change may harm. */
  isLenient = false;
  /** What passed at first by less than the margin need only keep what it had. */
  private readonly leastSlacks = [new Map<Pin, number>(), new Map<Pin, number>()];
  private readonly mostUsage = new Map<number, Usage>();
  private readonly failedAtFirst = [new Set<Pin>(), new Set<Pin>()];
  private watched: number[] = [];

  constructor(
    readonly state: EcoState,
    readonly margin: number,
  ) {
    const { analysis, graph } = state.engine;
    for (const minMax of [EARLY, LATE] as const) {
      for (const pin of analysis.endpoints) {
        const slack = nanoseconds(pin.pathEnds[minMax]?.slack ?? Infinity);
        if (slack < 0) this.failedAtFirst[minMax].add(pin);
        else if (slack < margin) this.leastSlacks[minMax].set(pin, slack);
      }
    }
    for (let net = 0; net < graph.wires.length; net++) {
      const { slew, capacitance, fanout } = this.usageOf(net);
      if (Math.max(slew, capacitance, fanout) > WATCHED_SHARE) this.watched.push(net);
      if (Math.max(slew, capacitance) <= LIMIT_SHARE) continue;
      this.mostUsage.set(net, { slew: allowed(slew), capacitance: allowed(capacitance), fanout: 1 });
    }
    this.start = this.score = this.measure([]);
  }

  lackAt(endpoint: Pin, minMax: MinMax): number {
    const slack = nanoseconds(endpoint.pathEnds[minMax]?.slack ?? Infinity);
    return slack >= this.margin ? 0 : Math.max(0, (this.leastSlacks[minMax].get(endpoint) ?? this.margin) - slack);
  }

  /** The share of each limit that a net takes, at its worst pin. */
  usageOf(net: number): Usage {
    const { engine, constraints } = this.state;
    const usage = { slew: 0, capacitance: 0, fanout: 0 };
    const { drivers = [], loads = [] } = engine.graph.wires[net] ?? {};
    const [driver] = drivers;
    if (!driver || driver.value !== undefined || driver.idealSlews) return usage;
    usage.slew = worstSlew(driver) / limitAt(driver, "slew", constraints);
    for (const load of loads) {
      usage.slew = Math.max(usage.slew, worstSlew(load) / limitAt(load, "slew", constraints));
      usage.fanout += load.spec?.fanoutLoad ?? 0;
    }
    usage.capacitance = worstLoad(driver) / limitAt(driver, "capacitance", constraints);
    usage.fanout /= limitAt(driver, "fanout", constraints);
    return usage;
  }

  excessOf(net: number, { slew, capacitance, fanout } = this.usageOf(net)): number {
    const most = this.mostUsage.get(net);
    return (
      Math.max(0, slew - (most?.slew ?? LIMIT_SHARE)) +
      Math.max(0, capacitance - (most?.capacitance ?? LIMIT_SHARE)) +
      Math.max(0, fanout - 1)
    );
  }

  /** The worst first. */
  brokenNets(): Array<{ net: number; excess: number }> {
    const all = this.watched.map((net) => ({ net, excess: this.excessOf(net) }));
    return all.filter(({ excess }) => excess > 0).sort((a, b) => b.excess - a.excess || a.net - b.net);
  }

  /** Scores the design afresh, looking at every net. */
  review(): Score {
    const isWatched = (net: number): boolean => {
      const { slew, capacitance, fanout } = this.usageOf(net);
      return Math.max(slew, capacitance, fanout) > WATCHED_SHARE;
    };
    this.watched = [...this.state.engine.graph.wires.keys()].filter(isWatched);
    this.score = this.measure([]);
    return this.score;
  }

  /** Makes a move without judging it. */
  make(move: Move): Change | undefined {
    const draft = draftOf(this.state, move);
    if (!draft) return undefined;
    const change = this.state.apply(draft, labelOf(this.state, move, draft));
    this.moves.set(change, move);
    this.trials++;
    return change;
  }

  /** The score that a move would give, unless it would harm. */
  preview(move: Move): Score | undefined {
    const change = this.make(move);
    if (!change) return undefined;
    const score = this.measure(change.nets);
    this.state.undo();
    return this.harms(score) ? undefined : score;
  }

  /** Keeps a move if it does no harm and its score is good enough. */
  attempt(move: Move, isGood: (score: Score, before: Score) => boolean): boolean {
    const kept = this.state.changes.length;
    return this.make(move) !== undefined && this.confirm(kept, isGood);
  }

  /** The same for all the changes after the first `kept`, as one. */
  confirm(kept: number, isGood: (score: Score, before: Score) => boolean): boolean {
    const { score: before, watched } = this;
    const passes = (score: Score): boolean => !this.harms(score, before) && isGood(score, before);
    const nets = this.state.changes.slice(kept).flatMap((change) => change.nets);
    if (passes(this.measure(nets)) && passes(this.review())) return true;
    this.state.rollBack(kept);
    [this.score, this.watched] = [before, watched];
    return false;
  }

  /** One goal may give way to another, but none ends up worse than it began, and none that is met is broken again. */
  harms(score: Score, before = this.score): boolean {
    if (this.isLenient) return false;
    const isWorse = (key: keyof Score): boolean =>
      score[key] > (before[key] > 0 ? Math.max(before[key], this.start[key]) : 0) + NOISE;
    const spreads = score.brokenNets > before.brokenNets && score.limits >= before.limits;
    return spreads || score.harm > before.harm + NOISE || isWorse("worstSetup") || GOALS.some(isWorse);
  }

  /** Looks at the watched nets, and at some more. */
  measure(nets: readonly number[]): Score {
    const score = { limits: 0, setup: 0, hold: 0, worstSetup: 0, harm: 0, brokenNets: 0 };
    for (const pin of this.state.engine.analysis.endpoints) {
      const [setup, hold] = [this.lackAt(pin, LATE), this.lackAt(pin, EARLY)];
      score.setup += setup;
      score.hold += hold;
      score.worstSetup = Math.max(score.worstSetup, setup);
      if (setup > 0 && !this.failedAtFirst[LATE].has(pin)) score.harm += setup;
      if (hold > 0 && !this.failedAtFirst[EARLY].has(pin)) score.harm += hold;
    }
    for (const net of new Set([...this.watched, ...nets])) {
      const excess = this.excessOf(net);
      score.limits += excess;
      if (excess > 0) score.brokenNets++;
    }
    return score;
  }
}

/** A limit that the timer finds met at first needs no repair, and keeps the room that it has. */
function allowed(share: number): number {
  return share > 1 ? LIMIT_SHARE : Math.max(LIMIT_SHARE, share);
}

export function improves(goal: RepairGoal): (score: Score, before: Score) => boolean {
  return (score, before) => score[goal] < before[goal] - NOISE;
}

export function isNoWorse(score: Score, before: Score): boolean {
  return GOALS.every((goal) => score[goal] <= before[goal] + NOISE) && score.harm <= before.harm + NOISE;
}
