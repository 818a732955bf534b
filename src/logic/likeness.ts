// How alike two cut points are in what they read and in what reads them, for those whose functions differ.
import type { Circuit, CutPoint, Signal } from "./circuit.js";
import type { Match } from "./miter.js";
import { countDifferences, countOnes, WORD_BITS } from "./simulation.js";

/** Sets of ports and matched cut points, with a bit for each. Both circuits number them alike. */
export interface Neighbourhood {
  before: Int32Array;
  after: Int32Array;
  countBefore: number;
}

/** In a larger design, some share a bit. */
const MOST_WORDS = 48;

export function neighbourhoods(circuit: Circuit, matches: readonly Match[]): (cut: CutPoint) => Neighbourhood {
  const { signals, inputs, outputs, cuts } = circuit;
  const ports = [...new Set([...inputs.keys(), ...outputs.keys()])].sort();
  const words = Math.min(MOST_WORDS, Math.ceil((ports.length + matches.length + 1) / WORD_BITS));
  const [before, after] = [0, 1].map(() => new Int32Array(signals.length * words));
  const mark = (sets: Int32Array, ends: Iterable<Signal | undefined>, label: number): void => {
    for (const end of ends) if (end) sets[end.index * words + (Math.floor(label / WORD_BITS) % words)] |= 1 << label;
  };
  ports.forEach((name, label) => {
    mark(before, [inputs.get(name)], label);
    mark(after, [outputs.get(name)], label);
  });
  const own = new Set(cuts);
  matches.forEach(({ members }, index) => {
    for (const { states, functions } of members.flat().filter((cut) => own.has(cut))) {
      mark(before, states.values(), ports.length + index);
      mark(after, functions.values(), ports.length + index);
    }
  });
  const merge = (sets: Int32Array, from: Signal, into: Int32Array, at: number): void => {
    for (let i = 0; i < words; i++) into[at + i] |= sets[from.index * words + i];
  };
  for (const signal of signals) for (const input of signal.inputs) merge(before, input, before, signal.index * words);
  for (const signal of signals.toReversed())
    for (const { index } of signal.inputs) merge(after, signal, after, index * words);
  const union = (sets: Int32Array, ends: Iterable<Signal>): Int32Array => {
    const set = new Int32Array(words);
    for (const end of ends) merge(sets, end, set, 0);
    return set;
  };
  return ({ states, functions }) => {
    const read = union(before, functions.values());
    return {
      before: read,
      after: union(after, states.values()),
      countBefore: read.reduce((sum, word) => sum + countOnes(word), 0),
    };
  };
}

/** The functions of these cut points have changed, so what they read says less than what reads them. */
export function unlikeness(a: Neighbourhood, b: Neighbourhood): number {
  return (
    countDifferences(a.after, b.after) +
    (2 * countDifferences(a.before, b.before)) / (a.countBefore + b.countBefore + 1)
  );
}
