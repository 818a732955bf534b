// Rewrites that take some of a net's sinks off its driver.

import { manhattan } from "../../base/geometry.js";
import { least } from "../fits.js";
import type { Forecaster } from "./forecast.js";
import { type Gate, newGate, type Rewrite, type Signal, type Sink, weightOf } from "./rewrite.js";
import { between, centroid, leaders, type Proposal, places, propose, sizes, tune } from "./tune.js";

const MOST_TWINS = 4;
/** A first guess at a buffer's size has it drive this many times its own input. */
const BUFFER_GAIN = 8;

/** The best buffer, the best copy of the driver, and the best use of another net with the same signal. */
export function fanoutProposals(forecaster: Forecaster, site: Signal): Proposal[] {
  const groups = groupsOf(site);
  const parts = groups.filter(({ length }) => length < site.sinks.length);
  const best = (rewrites: Rewrite[]): Proposal[] =>
    leaders(
      rewrites.map((rewrite) => propose(forecaster, rewrite)),
      1,
    ).map((proposal) => tune(forecaster, proposal, [sizes, places]));
  const { gate } = site;
  return [
    ...best(groups.flatMap((sinks) => buffering(forecaster, site, sinks) ?? [])),
    ...best(gate?.type.family.types.includes(gate.type) ? parts.map((sinks) => cloning(gate, sinks)) : []),
    ...best(twinsOf(site).flatMap((twin) => reconnections(site, twin, parts))),
  ];
}

/** The least critical sinks, the farthest, and those on each side. */
function groupsOf({ sinks, at }: Signal): Sink[][] {
  const loose = sinks.filter(({ isLoose }) => isLoose);
  const count = loose.length;
  const firsts = (measure: (sink: Sink) => number, counts: number[]): Sink[][] => {
    const sorted = loose.toSorted((a, b) => measure(a) - measure(b));
    return [...new Set(counts.map(Math.ceil))].filter((size) => size > 0).map((size) => sorted.slice(0, size));
  };
  const byCriticality = firsts(weightOf, [count / 4, count / 2, (3 * count) / 4, count - 2, count - 1, count]);
  if (count < 3) return byCriticality;
  const remoteness: Array<(sink: Sink) => number> = [
    (sink) => -manhattan(sink.at, at),
    ...[1, -1].flatMap((sign) => [(sink: Sink) => sign * sink.at.x, (sink: Sink) => sign * sink.at.y]),
  ];
  return [...byCriticality, ...remoteness.flatMap((measure) => firsts(measure, [count / 2]))];
}

function buffering({ context }: Forecaster, site: Signal, sinks: Sink[]): Rewrite | undefined {
  const load = (site.load[0] * sinks.length) / site.sinks.length;
  const type = least(
    context.types.buffers?.types ?? [],
    ({ lags, resistance, capacitances }) =>
      lags[0] + resistance * load + (lags[0] * BUFFER_GAIN * capacitances[0]) / load / 2,
  );
  if (!type) return undefined;
  const buffer = newGate(type, between(site.at, centroid(sinks), 0.3), [site]);
  return { kind: "buffer", site, removed: [], added: [buffer], moved: { sinks, to: buffer.output } };
}

function cloning(gate: Gate, sinks: Sink[]): Rewrite {
  const copy = newGate(gate.type, gate.at, gate.inputs);
  return { kind: "clone", site: gate.output, removed: [gate], added: [gate, copy], moved: { sinks, to: copy.output } };
}

/** Any one sink may go too, since it costs no cell. */
function reconnections(site: Signal, to: Signal, groups: readonly Sink[][]): Rewrite[] {
  const loose = site.sinks.length > 1 ? site.sinks.filter(({ isLoose }) => isLoose) : [];
  const singles = [least(loose, (sink) => -weightOf(sink)), least(loose, ({ at }) => manhattan(at, to.at))];
  return [...groups, ...singles.flatMap((sink) => (sink ? [[sink]] : []))]
    .map((sinks) => sinks.filter(({ gate }) => gate?.output !== to))
    .filter(({ length }) => length > 0)
    .map((sinks) => ({ kind: "reconnect", site, removed: [], added: [], moved: { sinks, to } }));
}

/** Its buffers' outputs, its own buffer's input, and the outputs of copies of its driver, the nearest first. */
function twinsOf(site: Signal): Signal[] {
  const isBuffer = (gate: Gate | undefined): gate is Gate =>
    gate?.inputs.length === 1 && gate.type.family.table === 0b10n;
  const twins = site.sinks.flatMap(({ gate }) => (isBuffer(gate) ? gate.output : []));
  const own = site.gate;
  if (isBuffer(own)) twins.push(own.inputs[0]);
  for (const { gate } of own?.inputs[0].sinks ?? []) {
    const isCopy = gate?.type.family === own?.type.family && gate?.inputs.every((input, i) => input === own?.inputs[i]);
    if (gate && gate !== own && isCopy) twins.push(gate.output);
  }
  return twins.sort((a, b) => manhattan(a.at, site.at) - manhattan(b.at, site.at)).slice(0, MOST_TWINS);
}
