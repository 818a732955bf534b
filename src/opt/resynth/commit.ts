// Has the timer confirm a round's proposals. Those that do not touch each other's signals are timed together, which
// shares the ripple of their changes. A batch that fails is halved.

import type { Seated } from "./context.js";
import type { Forecaster } from "./forecast.js";
import type { TimingObjective } from "./objective.js";
import { addedCells, type Rewrite, type Signal } from "./rewrite.js";
import type { Proposal } from "./tune.js";

interface Entry {
  proposal: Proposal;
  seated: Seated;
}

/** Smaller batches hide fewer bad rewrites. A round has as many as it takes to time about so many nets, up to the most. */
const BATCHES = { nets: 8000, most: 6 };
/** A batch is halved at most so many times. */
const HALVINGS = 3;
/** Once its gates have their real places, a rewrite must keep this share of its gain. */
const KEPT_SHARE = 0.3;
/** A batch may lose this share of what it was to gain, since a path that is not the worst to its endpoint shows no gain. */
const TOLERANCE = 0.1;

export class Committer {
  readonly kept: Rewrite[] = [];
  readonly refused: Rewrite[] = [];
  private readonly changed = new Set<Signal>();
  private readonly read = new Set<Signal>();
  private cost: number;

  constructor(
    private readonly forecaster: Forecaster,
    private readonly objective: TimingObjective,
    /** How many cells may still be added. */
    private allowance: number,
  ) {
    this.cost = objective.smoothCost(forecaster.softness);
  }

  /** Of two that clash, the earlier is tried. */
  commit(proposals: readonly Proposal[]): void {
    const batches = Math.min(BATCHES.most, Math.ceil(BATCHES.nets / this.forecaster.context.engine.graph.wires.length));
    const size = new Set(proposals.map(({ rewrite }) => rewrite.site)).size / batches;
    let batch: Entry[] = [];
    for (const proposal of proposals) {
      const entry = this.isFree(proposal.rewrite) && this.seat(proposal);
      if (!entry) continue;
      this.lock(proposal.rewrite);
      if (batch.push(entry) < size) continue;
      this.confirm(batch, HALVINGS);
      batch = [];
    }
    this.confirm(batch, HALVINGS);
  }

  private seat(proposal: Proposal): Entry | undefined {
    const { rewrite, gain, grace = 0 } = proposal;
    const { context } = this.forecaster;
    const seated = addedCells(rewrite) <= this.allowance ? context.seat(rewrite) : undefined;
    if (!seated) return undefined;
    if (this.forecaster.gain(seated) + grace < KEPT_SHARE * (gain + grace)) return void context.unseat(seated);
    this.allowance -= addedCells(rewrite);
    return { proposal, seated };
  }

  private confirm(batch: readonly Entry[], halvings: number): void {
    if (batch.length === 0) return;
    const { forecaster, objective } = this;
    const { context } = forecaster;
    const rewrites = batch.map(({ seated }) => seated);
    const mostCost = batch.reduce(
      (most, { proposal: { rewrite, gain, grace = 0 } }) =>
        most + TOLERANCE * gain + grace / 2 - forecaster.priceOf(rewrite),
      this.cost,
    );
    context.make(rewrites);
    const cost = objective.smoothCost(forecaster.softness);
    if (cost <= mostCost && objective.approves()) {
      this.cost = cost;
      this.kept.push(...rewrites);
      return;
    }
    context.engine.undo();
    for (const rewrite of rewrites.toReversed()) {
      context.unseat(rewrite);
      this.allowance += addedCells(rewrite);
    }
    if (halvings === 0 || batch.length === 1) {
      this.refused.push(...rewrites);
      return;
    }
    // A gate may have had the sites of one that now stays, so all are seated again.
    for (const half of [batch.slice(0, batch.length >> 1), batch.slice(batch.length >> 1)]) {
      const entries = half.flatMap(({ proposal }) => this.seat(proposal) ?? []);
      this.confirm(entries, halvings - 1);
    }
  }

  private isFree(rewrite: Rewrite): boolean {
    const { changed, read } = footprintOf(rewrite);
    return (
      !changed.some((signal) => this.read.has(signal)) &&
      ![...changed, ...read].some((signal) => this.changed.has(signal))
    );
  }

  private lock(rewrite: Rewrite): void {
    const { changed, read } = footprintOf(rewrite);
    for (const signal of changed) this.changed.add(signal);
    for (const signal of read) this.read.add(signal);
  }
}

/** To stop reading a signal is to change it, since two rewrites could leave its gate with no reader between them. */
function footprintOf({ site, added, removed, moved }: Rewrite): { changed: Signal[]; read: Signal[] } {
  const read = added.flatMap(({ inputs }) => inputs);
  const dropped = removed.flatMap(({ inputs }) => inputs).filter((input) => !read.includes(input));
  return { changed: [site, ...removed.map(({ output }) => output), ...dropped, ...(moved ? [moved.to] : [])], read };
}
