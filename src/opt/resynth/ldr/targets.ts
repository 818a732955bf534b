// Delay targets, spread back from the endpoints in proportion to the delay that has built up along each path.
import { EDGES } from "../../../db/library.js";
import { slackAt } from "../objective.js";
import type { Signal } from "../rewrite.js";
import type { Survey } from "../survey.js";

/** The time of a signal that is to shrink as a later one is. `offset` is the part of both that no gate here can change. */
export function scaledTarget(time: number, offset: number, next: { time: number; target: number }): number {
  return next.time > offset ? offset + ((time - offset) * (next.target - offset)) / (next.time - offset) : time;
}

export function latestOf({ time }: Signal): number {
  return Math.max(...EDGES.map((edge) => time[edge]));
}

/** For each signal on a path with less slack than `goal`. Of several targets, the tightest holds. */
export function spreadTargets({ signals }: Survey, goal: number): Map<Signal, number> {
  const offsets = new Map<Signal, number>();
  for (const signal of signals) {
    const before = signal.arcs.map(({ from }) => offsets.get(from.signal) as number);
    offsets.set(signal, before.length > 0 ? Math.max(...before) : latestOf(signal));
  }
  const targets = new Map<Signal, number>();
  const tighten = (signal: Signal, target: number): void => {
    if (target < (targets.get(signal) ?? latestOf(signal))) targets.set(signal, target);
  };
  for (const signal of signals.toReversed()) {
    const time = latestOf(signal);
    for (const { pin } of signal.sinks) tighten(signal, time + slackAt(pin) - goal);
    const target = targets.get(signal);
    if (target === undefined) continue;
    for (const { from, delays } of signal.arcs) {
      // An input that comes early has that much to spare.
      const spare = Math.max(0, time - latestOf(from.signal) - from.delay - Math.max(...delays));
      const offset = offsets.get(from.signal) as number;
      tighten(from.signal, scaledTarget(latestOf(from.signal), offset, { time: time - spare, target }));
    }
  }
  return targets;
}
