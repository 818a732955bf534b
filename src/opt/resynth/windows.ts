// A window is a cut of up to five signals behind a gate, with all the signals that are functions of just those.
import type { Random } from "../../base/random.js";
import { dyingWith, type Gate, type Signal, weightOf } from "./rewrite.js";
import { compose, VARIABLES, type Word } from "./splits.js";

export interface Window {
  leaves: Signal[];
  /** The root's function. */
  word: Word;
  /** What new gates may read. None depends on the root. */
  divisors: Map<Signal, Word>;
}

interface Cut {
  leaves: Signal[];
  /** The gates between the leaves and the root. */
  inner: Gate[];
}

const MOST_CUTS = 40;
const MOST_DIVISORS = 40;
const MOST_INNER = 8;

/** It favours those that take in the root's late paths and the gates that only it needs, but each visit sees others. */
export function windowsOf(root: Gate, count: number, random: Random): Window[] {
  const dying = dyingWith(root, () => false);
  const worth = (gate: Gate): number =>
    Number(dying.includes(gate)) +
    (2 * Math.min(weightOf(gate.output), weightOf(root.output))) / (weightOf(root.output) || 1);
  const ranked = cutsOf(root).map((cut) => ({
    cut,
    worth: cut.inner.reduce((sum, gate) => sum + worth(gate), 0) * (1 + random.fraction()),
  }));
  return ranked
    .sort((a, b) => b.worth - a.worth || a.cut.leaves.length - b.cut.leaves.length)
    .slice(0, count)
    .map(({ cut }) => open(root, cut));
}

/** A cut may be one too wide on its way to a narrower one. */
function cutsOf(root: Gate): Cut[] {
  const cuts = [past({ leaves: [root.output], inner: [] }, root)];
  const keyOf = ({ leaves }: Cut): string => String(leaves.map(({ net }) => net).sort((a, b) => a - b));
  const seen = new Set<string>();
  for (const cut of cuts) {
    for (const { gate } of cuts.length < MOST_CUTS && cut.inner.length < MOST_INNER ? cut.leaves : []) {
      const next = gate && past(cut, gate);
      if (!next || next.leaves.length > VARIABLES.length + 1 || seen.has(keyOf(next))) continue;
      seen.add(keyOf(next));
      cuts.push(next);
    }
  }
  return cuts.filter(({ leaves }) => leaves.length <= VARIABLES.length);
}

/** It goes on through buffers and inverters, which cost no leaf and bring in the rest of their tree. */
function past({ leaves, inner }: Cut, gate: Gate): Cut {
  const fresh = gate.inputs.filter((input) => !input.gate || !inner.includes(input.gate));
  const cut = {
    leaves: [...new Set([...leaves.filter((leaf) => leaf !== gate.output), ...fresh])],
    inner: [...inner, gate],
  };
  const single = cut.leaves.find((leaf) => leaf.gate?.inputs.length === 1)?.gate;
  return single ? past(cut, single) : cut;
}

function open(root: Gate, { leaves, inner }: Cut): Window {
  const divisors = new Map(leaves.map((leaf, i) => [leaf, VARIABLES[i]]));
  const wordOf = ({ type, inputs }: Gate): Word =>
    compose(
      type.family.table,
      inputs.map((input) => divisors.get(input) as Word),
    );
  for (const gate of inner.toSorted((a, b) => a.output.depth - b.output.depth))
    if (gate !== root) divisors.set(gate.output, wordOf(gate));
  for (const { sinks } of divisors.keys()) {
    for (const { gate } of divisors.size < MOST_DIVISORS ? sinks : []) {
      const isNew = gate && gate.output.depth < root.output.depth && !divisors.has(gate.output);
      if (isNew && gate.inputs.every((input) => divisors.has(input))) divisors.set(gate.output, wordOf(gate));
    }
  }
  return { leaves, word: wordOf(root), divisors };
}
