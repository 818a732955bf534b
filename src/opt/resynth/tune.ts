// Settles the sizes, the orders of inputs and the places of a rewrite's gates, one choice at a time.
import type { Point } from "../../base/geometry.js";
import type { Forecaster } from "./forecast.js";
import { type Gate, type Rewrite, weightOf, withGate } from "./rewrite.js";

export interface Proposal {
  rewrite: Rewrite;
  gain: number;
  /** What it may lose, for the sake of a new structure that later rewrites can build on. */
  grace?: number;
}

/** Other ways to have one gate of a rewrite. */
export type Variation = (gate: Gate, rewrite: Rewrite) => Array<Partial<Gate>>;

/** In one step, a gate's drive changes by at most this factor. */
const SIZE_STEP = 4.5;

export const sizes: Variation = ({ type }) =>
  type.family.types
    .filter(({ resistance }) => Math.max(resistance / type.resistance, type.resistance / resistance) < SIZE_STEP)
    .flatMap((other) => (other === type ? [] : { type: other }));

export const orders: Variation = ({ type, inputs }) =>
  type.orders.slice(1).map((order) => ({ inputs: order.map((source) => inputs[source]) }));

/** Towards the driver that weighs most, towards the sinks, and between the two. */
export const places: Variation = ({ at, inputs, output }, { moved, added }) => {
  const sinks = output === moved?.to ? moved.sinks : output.sinks;
  const readers = added.filter((gate) => gate.inputs.includes(output));
  const ahead = sinks.length > 0 ? centroid(sinks, weightOf) : (readers[0]?.at ?? at);
  const behind = inputs.reduce((a, b) => (weightOf(b) > weightOf(a) ? b : a)).at;
  const targets = [behind, ahead, between(behind, ahead, 0.5)];
  return targets.flatMap((target) => [0.4, 1].map((share) => ({ at: between(at, target, share) })));
};

export function propose(forecaster: Forecaster, rewrite: Rewrite): Proposal {
  return { rewrite, gain: forecaster.gain(rewrite) };
}

/** From the output backwards, since a gate's best size depends on its load. */
export function tune(forecaster: Forecaster, start: Proposal, variations: readonly Variation[]): Proposal {
  let best = start;
  for (const vary of variations) {
    for (let i = start.rewrite.added.length - 1; i >= 0; i--) {
      const { rewrite } = best;
      for (const changes of vary(rewrite.added[i], rewrite)) {
        const trial = propose(forecaster, withGate(rewrite, i, changes));
        if (trial.gain > best.gain) best = trial;
      }
    }
  }
  return best;
}

/** The best few, the best first. */
export function leaders(proposals: Proposal[], count: number): Proposal[] {
  return proposals
    .filter(({ gain }) => gain > -Infinity)
    .sort((a, b) => b.gain - a.gain)
    .slice(0, count);
}

export function centroid<T extends { at: Point }>(items: readonly T[], weigh: (item: T) => number = () => 1): Point {
  let [x, y, whole] = [0, 0, 0];
  for (const item of items) {
    const weight = weigh(item) + Number.EPSILON;
    x += weight * item.at.x;
    y += weight * item.at.y;
    whole += weight;
  }
  return { x: x / whole, y: y / whole };
}

export function between(from: Point, to: Point, share: number): Point {
  return { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
}
