// The routing stage of an ECO: route, extract, time and repair again, until the result holds on its real wires.

import { isRouted } from "../../db/routed.js";
import { routingLayers } from "../../db/technology.js";
import type { Timing } from "../../sta/results.js";
import { summarise } from "../../sta/summary.js";
import type { EcoJob, Wiring } from "../job.js";
import { findObstacles } from "../obstacles.js";
import { wiringOf } from "./result.js";
import { holds, isBetter, isSafe } from "./standing.js";
import { type Choosers, type Round, Wirer } from "./wirer.js";

const REPAIR_ROUNDS = { fast: 2, default: 4, best: 8 };

/** A layout that is only placed has no masks yet, so its nets are left without wires. */
export async function closeWiring(job: EcoJob, choosers: Choosers): Promise<Wiring | undefined> {
  const { state, settings } = job;
  if (!isRouted(state.original)) return undefined;
  const wirer = new Wirer(job, choosers);
  const round = await new Closure(job, wirer, choosers).run();
  const timing = summarise(state.engine, 1);
  if (timing.wns < job.before.wns)
    job.warnings.add("on its new wires the worst setup slack is worse than before; more masks may mend that");
  // What was blocked once is of no interest if other spares have done the job.
  const isUnfinished = (): boolean => findObstacles(state, timing, settings.repair).length > 0;
  const setback = wirer.setback && (wirer.isPatchLost || isUnfinished()) ? wirer.setback : undefined;
  if (wirer.isPatchLost) job.warnings.add("the patch cannot be routed, so the design keeps its old function");
  return wiringOf(state.original, round, settings, setback, wirer.unwired);
}

interface Outcome {
  round: Round;
  timing: Timing;
}

class Closure {
  private readonly start: Round;
  /** On estimated wires, with the changes that the first round could route. */
  private estimated: Timing;

  constructor(
    private readonly job: EcoJob,
    private readonly wirer: Wirer,
    private readonly choosers: Choosers,
  ) {
    this.start = { layout: job.state.original, changeCount: 0, routings: [] };
    this.estimated = job.before;
  }

  /** The fewest masks come first. If their detours cost more than spares can make up for, it opens more. */
  async run(): Promise<Round> {
    const { state, before } = this.job;
    const first = await this.wirer.route(this.start, []);
    if (first === this.start) return first;
    this.estimated = this.time();
    const [depth, { changeCount }] = [state.engine.depth, first];
    const restart = (): void => {
      state.rollBack(changeCount);
      while (state.engine.depth > depth) state.engine.undo();
    };
    let outcome = await this.close(first);
    if (this.holds(outcome) || state.changes.length === 0) return outcome.round;

    restart();
    const roomy = await this.wirer.route(this.start, this.roomierThan(outcome.round));
    const isSameChoice = state.engine.depth === depth && roomy.changeCount === changeCount;
    const narrow = outcome;
    outcome = await this.close(roomy);
    if (isSameChoice && !isBetter(before, outcome.timing, narrow.timing)) {
      restart();
      outcome = await this.close(first);
    }
    return isSafe(before, this.estimated, outcome.timing)
      ? outcome.round
      : this.retreat(outcome, isSameChoice ? changeCount : roomy.changeCount);
  }

  /** Each round repairs what the last one's wires spoilt, and leaves those wires where they are. */
  private async close(first: Round): Promise<Outcome> {
    const { state, settings } = this.job;
    let outcome = this.settle(first);
    for (let round = 1; round <= REPAIR_ROUNDS[settings.effort] && !this.holds(outcome); round++) {
      settings.onProgress("closing timing", round / REPAIR_ROUNDS[settings.effort]);
      await this.choosers.repair();
      if (state.changes.length === outcome.round.changeCount) break;
      const next = await this.wirer.route(outcome.round, []);
      if (next === outcome.round) break;
      outcome = this.settle(next);
    }
    return outcome;
  }

  /** Gives up the later half of the changes until the rest do no harm. A patch stays, whatever it costs. */
  private async retreat(last: Outcome, firstCount: number): Promise<Round> {
    const { state, before } = this.job;
    const least = state.changes.findLastIndex(({ kind }) => kind === "patch") + 1;
    let outcome = last;
    let kept = Math.min(firstCount, state.changes.length);
    while (kept > least && !isSafe(before, this.estimated, outcome.timing)) {
      kept = Math.max(least, Math.min(kept, state.changes.length) >> 1);
      state.rollBack(kept);
      outcome = this.settle(await this.wirer.route(this.start, []));
    }
    return outcome.round;
  }

  private settle(round: Round): Outcome {
    this.wirer.apply(round);
    return { round, timing: this.time() };
  }

  private holds({ timing }: Outcome): boolean {
    return holds(this.job.before, this.estimated, timing);
  }

  private time(): Timing {
    return summarise(this.job.state.engine, 0);
  }

  /** All the masks up to the metal above the highest that has changed, but for the metal of the cells' pins. */
  private roomierThan({ routings }: Round): string[] {
    const { technology } = this.job.state.original;
    const names = technology.layers.map(({ name }) => name);
    const changed = routings.flatMap(({ changedMasks }) => changedMasks);
    const metals = routingLayers(technology).map(({ name }) => names.indexOf(name));
    const highest = Math.max(metals[0], ...changed.map((name) => names.indexOf(name)));
    const top = metals.find((level) => level > highest) ?? highest;
    const between = technology.layers.slice(metals[0] + 1, top + 1).filter(({ kind }) => kind !== "other");
    return between.map(({ name }) => name);
  }
}
