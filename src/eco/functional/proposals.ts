// What could be put at each rectification point, and how far that would get.

import { PORT } from "../../db/design.js";
import { type Builder, type Literal, mux } from "../../logic/aig.js";
import type { Signal } from "../../logic/circuit.js";
import { formOf } from "../../logic/form.js";
import { countOnes } from "../../logic/simulation.js";
import { Copier } from "./copy.js";
import { type Move, type Network, REWIRING_COST } from "./network.js";
import { findPoints, type Point } from "./points.js";
import { bestGuard, type Demand, type Divisor, resubstitute } from "./resubstitute.js";
import type { Distance, Survey } from "./survey.js";
import { both, costOfForm, costOfTerm, differ, either, invertedIf, not, type Row, type Term } from "./term.js";

export interface Proposal extends Move {
  cost: number;
  left: Distance;
}

const MOST_GATES = 6;
const MOST_COPIED_COST = 200;
const LOOKALIKES = 3;
const NEAR_NODES = 150;
const MOST_DIVISORS = 1000;
const MOST_RELEARNT_INPUTS = 4;

export function propose(survey: Survey): Proposal[] {
  const { network, simulator } = survey;
  const copier = new Copier(network);
  const readable = network.order.filter((node) => network.isReadable(node) && network.literals[node] > 1);
  const divisorAt = new Map(readable.map((node) => [node, { term: node, row: survey.rowAt(node) }]));
  const missing = cheapestMissing(survey).map((signal) => ({ signal, row: survey.wantedRow(signal) }));
  // What the target's own new logic reads is what a patch is likeliest to need.
  const hinted = missing.flatMap(({ signal }) => signal.inputs.flatMap((input) => copier.holdersOf(input)));
  const ranked = [...new Set([...hinted, ...readable])];
  const proposals: Proposal[] = [];
  let mostGates = MOST_GATES;
  for (const point of findPoints(survey)) {
    const { source, slots, fixes, breaks } = point;
    const isDownstream = network.downstreamOf(slots);
    const isUsable = (node: number): boolean => !isDownstream[node] && divisorAt.has(node);
    const all = distinct(network, [...nearTo(network, point), ...ranked].filter(isUsable)).map(
      (node) => divisorAt.get(node) as Divisor,
    );
    const divisors = all.slice(0, MOST_DIVISORS);
    const now = survey.rowAt(source);
    const ones = now.map((word, i) => (word & breaks[i]) | (~word & fixes[i]));
    const demand: Demand = [ones.map((word, i) => (fixes[i] | breaks[i]) & ~word), ones];
    const mostErrors = fixes.reduce((sum, word) => sum + countOnes(word), 0) - 1;
    const terms = [
      ...lookalikes(demand, all, mostErrors).map(({ item, sign }) => invertedIf(sign, item.term)),
      ...lookalikes(demand, missing, mostErrors).map(({ item, sign }) => {
        const copy = copier.copy(item.signal, isUsable);
        return copy === undefined ? undefined : invertedIf(sign, copy);
      }),
      relearnt(survey, point, demand, isUsable),
    ];
    const exact = point.isPromising ? resubstitute(demand, divisors, mostGates) : undefined;
    const gatesToBeat = Math.min(mostGates, exact === undefined ? Infinity : Math.floor(costOfTerm(exact)) - 1);
    terms.push(exact);
    if (point.isPromising && isUsable(source) && gatesToBeat > 0)
      terms.push(...overridden(point, demand, divisors, gatesToBeat));
    for (const term of new Set(terms)) {
      if (term === undefined) continue;
      const row = simulator.term(term, survey.rowAt);
      // A port cannot move to another net, so it takes a buffer at least.
      const isAtPort = slots.some(({ node }) => network.nodes[node].instance === PORT);
      const [cost, left] = [
        Math.max(costOfTerm(term), Number(isAtPort)),
        survey.distance(survey.tryRow(slots, row), row),
      ];
      proposals.push({ slots, term, cost: cost + REWIRING_COST, left });
      if (left.errors === 0) mostGates = Math.min(mostGates, Math.floor(cost));
    }
  }
  return proposals;
}

/** The target's signals that the wrong goals need and the network lacks, as far as a copy of them is of modest size. */
function cheapestMissing(survey: Survey): Signal[] {
  const costs = new Map<Signal, number>();
  for (const signal of [...survey.missing([...survey.wrong.keys()])].sort((a, b) => a.index - b.index)) {
    const own = signal.form ? costOfForm(signal.form) : Infinity;
    costs.set(
      signal,
      signal.inputs.reduce((sum, input) => sum + (costs.get(input) ?? 0), own),
    );
  }
  const seen = new Set<number>();
  const isFresh = (key: number): boolean => seen.size < seen.add(key).size;
  const { literals } = survey.network.problem.target;
  return [...costs]
    .filter(([, cost]) => cost <= MOST_COPIED_COST)
    .sort((a, b) => a[1] - b[1])
    .map(([signal]) => signal)
    .filter(({ index }) => isFresh(literals[index] >> 1));
}

function nearTo({ nodes, readers }: Network, { source, slots }: Point): number[] {
  const found = new Set([source, ...nodes[source].inputs, ...slots.slice(0, 4).map(({ node }) => node)]);
  for (const node of found) {
    if (found.size > NEAR_NODES) break;
    for (const next of [...nodes[node].inputs, ...readers[node].slice(0, 4)]) found.add(next);
  }
  return [...found];
}

/** The first node of each function. */
function distinct({ literals, problem }: Network, nodes: readonly number[]): number[] {
  const isSeen = new Uint8Array(2 * problem.sweeper.aig.size);
  return nodes.filter((node) => !isSeen[literals[node]] && ++isSeen[literals[node]]);
}

/** The rows that come nearest to a demand, as they are or inverted. Other changes may keep all from meeting it. */
function lookalikes<T extends { row: Row }>(
  [zeros, ones]: Demand,
  items: readonly T[],
  mostErrors: number,
): Array<{ item: T; sign: number }> {
  const words = [...zeros.keys()].filter((i) => zeros[i] | ones[i]);
  const sizes = zeros.map((word, i) => countOnes(word | ones[i]));
  const best: Array<{ item: T; sign: number; errors: number }> = [];
  let limit = mostErrors;
  for (const item of items) {
    const { row } = item;
    let [plain, inverted] = [0, 0];
    for (let at = 0; at < words.length && (plain <= limit || inverted <= limit); at++) {
      const i = words[at];
      const errors = countOnes((row[i] & zeros[i]) | (~row[i] & ones[i]));
      plain += errors;
      inverted += sizes[i] - errors;
    }
    if (Math.min(plain, inverted) > limit) continue;
    best.push({ item, sign: Number(inverted < plain), errors: Math.min(plain, inverted) });
    best.sort((a, b) => a.errors - b.errors).splice(LOOKALIKES);
    if (best.length === LOOKALIKES) limit = best[LOOKALIKES - 1].errors - 1;
    if (limit < 0) break;
  }
  return best;
}

/** Another gate on the inputs of the one that drives the point. For each row of its table, the patterns vote. */
function relearnt(
  survey: Survey,
  { source }: Point,
  demand: Demand,
  isUsable: (node: number) => boolean,
): Term | undefined {
  const { inputs } = survey.network.nodes[source];
  if (inputs.length === 0 || inputs.length > MOST_RELEARNT_INPUTS || !inputs.every(isUsable)) return undefined;
  const build = (logic: Builder, variables: Literal[], mask: Row, input: number): Literal | undefined => {
    if (input === inputs.length) {
      const [zeros, ones] = demand.map((side) => side.reduce((sum, word, i) => sum + countOnes(word & mask[i]), 0));
      return zeros + ones === 0 ? undefined : Number(ones > zeros);
    }
    const row = survey.rowAt(inputs[input]);
    const [low, high] = [-1, 0].map((sign) =>
      build(
        logic,
        variables,
        mask.map((word, i) => word & (row[i] ^ sign)),
        input + 1,
      ),
    );
    if (low === undefined || high === undefined || low === high) return low ?? high;
    return mux(logic, variables[input], high, low);
  };
  const all = demand[0].map(() => -1);
  return { form: formOf(inputs.length, (logic, variables) => build(logic, variables, all, 0) ?? 0), inputs };
}

/** The old signal, inverted under some condition, or replaced under some condition. */
function overridden(
  { source, fixes, breaks }: Point,
  demand: Demand,
  divisors: readonly Divisor[],
  mostGates: number,
): Term[] {
  const terms: Term[] = [];
  const when = resubstitute([breaks, fixes], divisors, Math.min(2, mostGates - 1), 1);
  if (when !== undefined) terms.push(differ(source, when));
  const guard = mostGates > 1 ? bestGuard([breaks, fixes], divisors) : undefined;
  if (!guard) return terms;
  const [zeros, ones] = demand.map((side) => side.map((word, i) => word & guard.row[i]));
  const other = resubstitute([zeros, ones], divisors, 1, 1);
  if (other !== undefined) terms.push(either(both(guard.term, other), both(not(guard.term), source)));
  return terms;
}
