// Ishioka and Murofushi, "Layout Driven Delay Optimization with Logic Re-Synthesis". A round is one pass of theirs: it
// cuts cones from the critical paths, from their starts on, and maps each again so that it meets its target.

import { LATE } from "../../../db/constraints.js";
import { slackSummary } from "../../../sta/summary.js";
import { least } from "../../fits.js";
import type { Forecaster } from "../forecast.js";
import type { MethodMaker } from "../method.js";
import { addedSites, type Gate, type Signal } from "../rewrite.js";
import { leaders, type Proposal } from "../tune.js";
import { coneOf, coneProposals } from "./cones.js";
import { latestOf, spreadTargets } from "./targets.js";

const ROUNDS = { fast: 3, default: 9, best: 24 };
const MOST_PATHS = 200;
/** Passes take these in turn, so that the cones' borders move. */
const LEVELS = [4, 5, 6];
/** A pass aims at least this share of the latest time above the worst slack. */
const AMBITION = 0.1;

export const ldr: MethodMaker = ({ engine }, { effort, slack = 0 }) => ({
  rounds: ROUNDS[effort],
  *visit(survey, forecaster, round) {
    const latest = survey.signals.reduce((most, signal) => Math.max(most, latestOf(signal)), 0);
    const worst = slackSummary(engine, LATE).worstSlack ?? 0;
    const targets = spreadTargets(survey, Math.max(slack, worst + AMBITION * latest));
    for (const cone of criticalCones(targets, LEVELS[round % LEVELS.length]))
      yield choose(forecaster, cone, targets.get(cone[0].output) as number);
  },
});

/** Takes the neediest path that has gates left, follows it from the first of those, and cuts cones back from there. */
function* criticalCones(targets: ReadonlyMap<Signal, number>, levels: number): Generator<Gate[]> {
  const done = new Set<Gate>();
  const isOpen = (gate: Gate | undefined): gate is Gate =>
    gate !== undefined && targets.has(gate.output) && !done.has(gate);
  /** The share of its time that a signal must lose. */
  const need = (signal: Signal): number => 1 - (targets.get(signal) as number) / (latestOf(signal) || 1);
  const neediest = (ends: ReadonlyArray<{ gate: Gate | undefined }>): Gate | undefined =>
    least(ends.map(({ gate }) => gate).filter(isOpen), ({ output }) => -need(output));

  let paths = 0;
  for (const { gate: seed } of [...targets.keys()].sort((a, b) => need(b) - need(a))) {
    while (isOpen(seed) && paths++ < MOST_PATHS) {
      let start = seed;
      for (let gate = neediest(start.inputs); gate; gate = neediest(gate.inputs)) start = gate;
      const path = [start];
      for (let gate = neediest(start.output.sinks); gate && path.length < levels; gate = neediest(gate.output.sinks))
        path.push(gate);
      // A gate at a fork must stay for its other readers, so the trees between the forks are offered too.
      const end = path[path.length - 1];
      const roots = path.filter((gate) => gate === end || gate.output.sinks.length > 1);
      const cones = roots.map((root) => coneOf(root, levels, done));
      if (roots.length > 1) cones.push(coneOf(end, levels, done, path));
      for (const gate of [...path, ...cones.flat()]) done.add(gate);
      yield* cones;
    }
  }
}

/** The smallest mapping that meets the target, or else the best. */
function choose(forecaster: Forecaster, cone: readonly Gate[], target: number): Proposal[] {
  const proposals = coneProposals(forecaster, cone).filter(({ gain }) => gain > 0);
  const inTime = proposals.filter(({ rewrite }) => forecaster.timeOf(rewrite) <= target);
  const smallest = least(inTime, ({ rewrite }) => addedSites(rewrite));
  return smallest ? [smallest] : leaders(proposals, 1);
}
