// Builds a gate's function anew. The best structures by a rough model get a forecast, and the best of those are tuned.

import type { Random } from "../../base/random.js";
import { least } from "../fits.js";
import type { Forecaster } from "./forecast.js";
import type { GateType } from "./gate-types.js";
import type { Cookbook } from "./recipes.js";
import { dyingWith, type Gate, newGate, type Rewrite, replacing, type Signal } from "./rewrite.js";
import { leaders, orders, type Proposal, propose, sizes, tune } from "./tune.js";
import { type Way, WayFinder } from "./ways.js";
import { windowsOf } from "./windows.js";

export interface RemapEffort {
  windows: number;
  /** How many structures get a forecast, and how many of those are tuned. */
  forecasts: number;
  tunings: number;
}

export function remapProposals(
  forecaster: Forecaster,
  book: Cookbook,
  root: Gate,
  effort: RemapEffort,
  random: Random,
): Proposal[] {
  const finder = new WayFinder(forecaster, book, root);
  const ways = windowsOf(root, effort.windows, random).flatMap((window) => finder.waysIn(window));
  const rewrites = new Map<string, Rewrite>();
  for (const { way } of ways.sort((a, b) => a.merit - b.merit)) {
    if (rewrites.size === effort.forecasts) break;
    const isAsBefore =
      way.type?.family === root.type.family && way.inputs.every(({ signal }) => signal && root.inputs.includes(signal));
    const key = keyOf(way);
    if (!isAsBefore && !rewrites.has(key)) rewrites.set(key, rewriteOf(root, way));
  }
  const proposals = [...rewrites.values()].map((rewrite) => propose(forecaster, rewrite));
  const tuned = leaders(proposals, effort.tunings).map((proposal) => tune(forecaster, proposal, [sizes, orders]));
  return leaders(tuned, 1);
}

function keyOf({ signal, type, inputs }: Way): string {
  return signal ? `${signal.net}` : `${type?.family.types[0].name}(${inputs.map(keyOf).sort()})`;
}

function rewriteOf(root: Gate, top: Way): Rewrite {
  const { output: site, at } = root;
  const to = top.signal;
  if (to) {
    const removed = dyingWith(root, (signal) => signal === to);
    return { kind: "remap", site, removed, added: [], moved: { sinks: site.sinks, to } };
  }
  const gates = new Map<Way, Gate>();
  const build = (way: Way): Signal => {
    const known = way.signal ?? gates.get(way)?.output;
    if (known) return known;
    const type = way.type as GateType;
    const lateness = (order: number[]): number =>
      Math.max(...order.map((source, pin) => way.inputs[source].time + type.lags[pin]));
    const inputs = (least(type.orders, lateness) as number[]).map((source) => build(way.inputs[source]));
    const gate = newGate(type, at, inputs, way === top ? site : undefined);
    gates.set(way, gate);
    return gate.output;
  };
  build(top);
  return replacing("remap", root, [...gates.values()]);
}
