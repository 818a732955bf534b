// Maps a cone again, by Liberty function and with the wire that each of its nodes would drive.

import { manhattan, type Point } from "../../../base/geometry.js";
import type { TruthTable } from "../../../db/truth-table.js";
import type { Literal } from "../../../logic/aig.js";
import { type MappedGate, mapLogic } from "../../../logic/mapper.js";
import { composed } from "../../fits.js";
import type { Forecaster } from "../forecast.js";
import { type GateType, type GateTypes, mean } from "../gate-types.js";
import { type Gate, newGate, type Rewrite, replacing, type Signal, weightOf } from "../rewrite.js";
import { exp } from "../smooth.js";
import { centroid, orders, type Proposal, propose, sizes, tune } from "../tune.js";
import { decompose, type Subject } from "./subject.js";

/** A gate for a function, and for each of its pins the function's input that it takes. */
interface Match {
  type: GateType;
  sources: number[];
}

const MOST_GATES = 12;
/** As wide as the mapper's cuts. */
const MOST_INPUTS = 4;
/** Each gives a cover, with the borders between cells elsewhere: how much delay counts, against what it is worth. */
const DELAY_WEIGHTS = [0.3, 1, 4];

const matchTables = new WeakMap<GateTypes, Array<Map<TruthTable, Match>>>();

/** The gates that only the root needs, so many levels deep, and those of `path` whoever needs them. The root comes first. */
export function coneOf(root: Gate, levels: number, done = new Set<Gate>(), path: readonly Gate[] = []): Gate[] {
  const depths = new Map([[root, 1]]);
  for (const [{ inputs }, depth] of depths) {
    for (const { gate, sinks } of depth < levels ? inputs : []) {
      if (!gate || depths.has(gate) || depths.size === MOST_GATES || done.has(gate)) continue;
      if (path.includes(gate) || sinks.every((sink) => sink.gate && depths.has(sink.gate))) depths.set(gate, depth + 1);
    }
  }
  return [...depths.keys()];
}

/** One for each different cover. */
export function coneProposals(forecaster: Forecaster, cone: readonly Gate[]): Proposal[] {
  const { context, prices, softness } = forecaster;
  const [root] = cone;
  const subject = decompose(cone);
  const { aig, output, leaves, places, readers } = subject;
  if (!aig.isAnd(output >> 1)) return [];
  const matches = matchesOf(context.types);
  const criticalities = criticalitiesOf(subject, softness);
  const pinLoad = mean(root.type.capacitances);
  const loadAt = (node: number): number =>
    node === output >> 1
      ? mean(root.output.load)
      : readers[node].reduce(
          (sum, { at }) => sum + pinLoad + context.wireRc.capacitance * manhattan(at, places[node]),
          0,
        );
  const covers = new Map<string, MappedGate[]>();
  for (const delayWeight of DELAY_WEIGHTS) {
    const cover = mapLogic(aig, [output], {
      isFree: (literal) => leaves.has(literal >> 1) && (literal & 1) === 0,
      of(table, arity, node) {
        const type = matches[arity].get(table)?.type;
        if (!type) return Infinity;
        const delay = Math.max(0, mean(type.lags) + type.resistance * loadAt(node));
        return (
          prices.cell + prices.site * type.sites + delayWeight * weightOf(root.output) * criticalities[node] * delay
        );
      },
    });
    if (cover) covers.set(String(cover.map(({ literal, inputs }) => `${literal}=${inputs}`)), cover);
  }
  return [...covers.values()].map((cover) =>
    tune(forecaster, propose(forecaster, rewriteOf(root, subject, cover, matches)), [orders, sizes]),
  );
}

/** By node, from 0 to 1: how late the latest leaf behind it is. */
function criticalitiesOf({ aig, leaves }: Subject, softness: number): number[] {
  const latest = Math.max(...[...leaves.values()].map(({ depth }) => depth));
  const criticalities = [0];
  for (let node = 1; node < aig.size; node++) {
    const leaf = leaves.get(node);
    criticalities[node] = leaf
      ? exp((leaf.depth - latest) / (4 * softness))
      : Math.max(criticalities[aig.left(node) >> 1], criticalities[aig.right(node) >> 1]);
  }
  return criticalities;
}

function rewriteOf(root: Gate, subject: Subject, cover: MappedGate[], matches: Array<Map<TruthTable, Match>>): Rewrite {
  const signals = new Map<Literal, Signal>([...subject.leaves].map(([node, leaf]) => [2 * node, leaf]));
  const added = cover.map((mapped) => {
    const { literal, inputs, table } = mapped;
    const { type, sources } = matches[inputs.length].get(table) as Match;
    const pins = sources.map((source) => signals.get(inputs[source]) as Signal);
    const gate = newGate(type, centreOf(subject, mapped), pins, literal === subject.output ? root.output : undefined);
    signals.set(literal, gate.output);
    return gate;
  });
  return replacing("remap", root, added);
}

/** Of the nodes that a cell covers. An inverter on a leaf stands by its readers. */
function centreOf({ aig, places, readers }: Subject, { literal, inputs }: MappedGate): Point {
  if (!aig.isAnd(literal >> 1)) return centroid(readers[literal >> 1]);
  const covered = new Set([literal >> 1]);
  for (const node of inputs.length > 1 ? covered : []) {
    for (const fanin of [aig.left(node) >> 1, aig.right(node) >> 1])
      if (!inputs.some((input) => input >> 1 === fanin)) covered.add(fanin);
  }
  return centroid([...covered].map((node) => ({ at: places[node] })));
}

/** By the number of inputs and the function: the smallest gate for it. */
function matchesOf(types: GateTypes): Array<Map<TruthTable, Match>> {
  let matches = matchTables.get(types);
  if (matches) return matches;
  matches = Array.from({ length: MOST_INPUTS + 1 }, () => new Map());
  for (const {
    arity,
    table,
    types: [type],
  } of types.families) {
    for (const sources of arity <= MOST_INPUTS ? permutations(arity) : []) {
      const key = composed(table, sources, arity);
      const rival = matches[arity].get(key);
      if (!rival || type.sites < rival.type.sites) matches[arity].set(key, { type, sources });
    }
  }
  matchTables.set(types, matches);
  return matches;
}

function permutations(count: number): number[][] {
  if (count === 0) return [[]];
  return permutations(count - 1).flatMap((rest) =>
    Array.from({ length: count }, (_, at) => rest.toSpliced(at, 0, count - 1)),
  );
}
