// Rectification points: the nets and pins at which other values would fix the most.
import { countOnes } from "../../logic/simulation.js";
import type { Slot } from "./network.js";
import type { Ripple, Survey } from "./survey.js";
import type { Row } from "./term.js";

/** The patterns under which the other value fixes goals and breaks none, and those under which it only breaks some. */
export interface Effect {
  fixes: Row;
  breaks: Row;
}

export interface Point extends Effect {
  /** What the slots read now. */
  source: number;
  slots: Slot[];
  /** Worth a search for new logic, and not only for a signal that is like the one it needs. */
  isPromising: boolean;
}

const MOST_TRIALS = 250;
const MOST_HIDDEN_TRIALS = 50;
const MOST_FIRST_TRIALS = 60;
/** Among the first suspects, and as many among all. */
const POINTS = 16;
const PROMISING_POINTS = 6;

/**
 * A change leaves the nodes after it with no equal in the target, so those are the suspects, with the nets that feed
 * them. The first such nodes are where a change is if the two netlists have the same structure.
 */
export function findPoints(survey: Survey): Point[] {
  const { network } = survey;
  const { nodes, literals, ranks, problem } = network;
  const known = new Set(problem.target.literals.map((literal) => literal >> 1));
  const suspects = new Set([...survey.wrong.keys()].map(({ node }) => node));
  const isSuspect = (node: number): boolean => !known.has(literals[node] >> 1) || nodes[node].inputs.length === 1;
  for (const node of suspects) for (const input of nodes[node].inputs) if (isSuspect(input)) suspects.add(input);
  const isFirst = (node: number): boolean =>
    (!known.has(literals[node] >> 1) || survey.goalsAt.has(node)) &&
    nodes[node].inputs.every((input) => known.has(literals[input] >> 1));

  const cone = new Set([...survey.wrong.keys()].map(({ node }) => node));
  for (const node of cone) for (const input of nodes[node].inputs) cone.add(input);
  const reach = errorsReached(survey, cone);
  // In regular logic, such as a decoder, wrong gates may equal the target's gates next door, and hide a change.
  const hidden = [...cone]
    .filter((node) => !suspects.has(node) && nodes[node].inputs.length > 1)
    .sort((a, b) => reach(b) - reach(a));
  const ranked = [...suspects].sort((a, b) => reach(b) - reach(a) || ranks[a] - ranks[b]);
  const firsts = [ranked, hidden].flatMap((list) => list.filter(isFirst).slice(0, MOST_FIRST_TRIALS));
  const feeders = firsts.flatMap((node) => nodes[node].inputs);
  const tried = new Set([
    ...firsts,
    ...feeders,
    ...ranked.slice(0, MOST_TRIALS),
    ...hidden.slice(0, MOST_HIDDEN_TRIALS),
  ]);
  const early = new Set([...firsts, ...feeders]);
  const scored = [...tried].flatMap((node) =>
    scoresAt(survey, node).map((each) => ({ ...each, isEarly: early.has(node) })),
  );
  const useful = scored.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score);
  const distinct = [
    ...new Map(
      useful.map((point) => [`${point.slots[0].node} ${point.slots[0].input} ${point.slots.length}`, point]),
    ).values(),
  ];
  const lists = [distinct.filter(({ isEarly }) => isEarly), distinct];
  const promising = new Set(lists.flatMap((list) => list.slice(0, PROMISING_POINTS)));
  return [...new Set(lists.flatMap((list) => list.slice(0, POINTS)))].map((point) => {
    const { source, slots } = point;
    const inverse = survey.rowAt(source).map((word) => ~word);
    return { source, slots, isPromising: promising.has(point), ...effectOf(survey, survey.tryRow(slots, inverse)) };
  });
}

/** For each node of a cone, the wrong bits of the goals that it leads to, counting the 30 worst goals. */
function errorsReached({ network, wrong }: Survey, cone: Set<number>): (node: number) => number {
  const worst = [...wrong].sort((a, b) => b[1] - a[1]).slice(0, 30);
  const masks = new Int32Array(network.nodes.length);
  worst.forEach(([{ node }], bit) => {
    masks[node] |= 1 << bit;
  });
  const sums = new Map<number, number>();
  for (const node of [...cone].sort((a, b) => network.ranks[b] - network.ranks[a])) {
    for (const input of network.nodes[node].inputs) masks[input] |= masks[node];
    sums.set(
      node,
      worst.reduce((sum, [, errors], bit) => sum + ((masks[node] >> bit) & 1) * errors, 0),
    );
  }
  return (node) => sums.get(node) ?? 0;
}

/** One trial serves a gate's net and all its pins: to invert a pin is to invert the net whenever the pin decides. */
function scoresAt(survey: Survey, node: number): Array<{ source: number; slots: Slot[]; score: number }> {
  const { network, simulator } = survey;
  const { form, inputs } = network.nodes[node];
  const ripple = survey.tryInverting(node);
  const { fixes } = effectOf(survey, ripple);
  const fixed = [...survey.wrong.keys()]
    .filter((goal) => ripple.has(goal.node))
    .map(({ node: end, wanted }) => {
      const [was, is, right] = [survey.rowAt(end), ripple.get(end) as Row, survey.wantedRow(wanted)];
      return fixes.map((word, i) => word & (was[i] ^ right[i]) & (was[i] ^ is[i]));
    });
  const scoreOf = (maskAt: (word: number) => number): number => {
    let score = 0;
    for (const bits of fixed)
      for (let i = 0; i < bits.length; i++) if (bits[i]) score += countOnes(bits[i] & maskAt(i));
    return score;
  };
  const points = [{ source: node, slots: network.pinsOn(node).flat(), score: scoreOf(() => -1) }];
  const now = survey.rowAt(node);
  inputs.forEach((source, input) => {
    const slots = network.pinsOn(source).find((pin) => pin.some((slot) => slot.node === node && slot.input === input));
    if (!form || !slots) return;
    const rows = inputs.map(survey.rowAt);
    const other = simulator.gate(
      form,
      rows.with(
        input,
        rows[input].map((word) => ~word),
      ),
    );
    points.push({ source, slots, score: scoreOf((i) => other[i] ^ now[i]) });
  });
  return points.filter(({ slots }) => slots.length > 0);
}

function effectOf(survey: Survey, ripple: Ripple): Effect {
  const [fixed, broken] = [0, 1].map(() => new Int32Array(survey.simulator.words));
  for (const [node, is] of ripple) {
    for (const { wanted } of survey.goalsAt.get(node) ?? []) {
      const [was, right] = [survey.rowAt(node), survey.wantedRow(wanted)];
      for (let i = 0; i < is.length; i++) {
        fixed[i] |= (was[i] ^ is[i]) & (was[i] ^ right[i]);
        broken[i] |= (was[i] ^ is[i]) & (is[i] ^ right[i]);
      }
    }
  }
  return { fixes: fixed.map((word, i) => word & ~broken[i]), breaks: broken.map((word, i) => word & ~fixed[i]) };
}
