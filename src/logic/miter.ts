// Two circuits over the same variables, and the pairs of their signals that must be equal.
import { Aig, type Builder, type Literal } from "./aig.js";
import { buildCircuit, type Circuit, type CutPoint, type Signal } from "./circuit.js";

/** One thing for each of the two circuits. */
export type Both<T> = [T, T];

/** Cut points that are taken to hold the same value: one from each circuit, or more if some are duplicates. */
export interface Match {
  members: Both<CutPoint[]>;
  /** Neither names nor functions say so. They are the most alike of those that were left. */
  isGuess: boolean;
}

export interface Comparison {
  /** An output port, or a cut point and one of its functions. */
  name: string;
  /** A signal is undefined if a black box's pin is connected in the other circuit alone. */
  signals: Both<Signal | undefined>;
  match?: Match;
  role?: string;
}

/** By side and then by index, the literal of each signal. */
export function buildBoth(builder: Builder, circuits: Both<Circuit>, matches: readonly Match[]): Both<Literal[]> {
  const keys = new Map<Signal, string>();
  for (const { inputs } of circuits) for (const [name, signal] of inputs) keys.set(signal, `port ${name}`);
  matches.forEach(({ members }, index) => {
    for (const { states } of members.flat()) for (const [name, signal] of states) keys.set(signal, `${index} ${name}`);
  });
  const variables = new Map<string | Signal, Literal>();
  const variableOf = (signal: Signal): Literal => {
    const key = keys.get(signal) ?? signal;
    const variable = variables.get(key) ?? builder.input();
    variables.set(key, variable);
    return variable;
  };
  return [buildCircuit(builder, circuits[0], variableOf), buildCircuit(builder, circuits[1], variableOf)];
}

/** Each member of a match is compared with the first of the other side. */
export function comparisonsOf([a, b]: Both<Circuit>, matches: readonly Match[]): Comparison[] {
  const comparisons: Comparison[] = [];
  for (const [name, signal] of a.outputs) {
    if (b.outputs.has(name)) comparisons.push({ name, signals: [signal, b.outputs.get(name)] });
  }
  for (const match of matches) {
    const [firsts, seconds] = match.members;
    const pairs = [...firsts.map((cut) => [cut, seconds[0]]), ...seconds.slice(1).map((cut) => [firsts[0], cut])];
    for (const [first, second] of pairs) {
      for (const role of new Set([...first.functions.keys(), ...second.functions.keys()])) {
        const signals: Comparison["signals"] = [first.functions.get(role), second.functions.get(role)];
        comparisons.push({ name: `${first.name} (${role})`, signals, match, role });
      }
    }
  }
  return comparisons;
}

/** Both circuits in one graph, where what they have in common is hashed together. */
export class Miter {
  readonly aig = new Aig();
  readonly literals: Both<Literal[]>;
  /** The comparisons that structure alone does not settle. */
  readonly open: Array<Comparison & { literals: Both<Literal> }>;

  constructor(
    readonly circuits: Both<Circuit>,
    readonly matches: readonly Match[],
  ) {
    this.literals = buildBoth(this.aig, circuits, matches);
    const literalOf = (signal: Signal | undefined, side: number): Literal =>
      signal ? this.literals[side][signal.index] : this.aig.input();
    this.open = comparisonsOf(circuits, matches)
      .map((comparison) => ({ ...comparison, literals: comparison.signals.map(literalOf) as Both<Literal> }))
      .filter(({ literals: [a, b] }) => a !== b);
  }
}
