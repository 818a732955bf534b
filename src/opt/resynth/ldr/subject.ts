// A cone as two-input NANDs and inverters, which an and-inverter graph is, with a place for each by force balance.

import type { Point } from "../../../base/geometry.js";
import type { Expression } from "../../../db/expression.js";
import { Aig, type Literal } from "../../../logic/aig.js";
import { buildForm, compile } from "../../../logic/form.js";
import type { Gate, Signal } from "../rewrite.js";
import { centroid } from "../tune.js";

export interface Subject {
  aig: Aig;
  output: Literal;
  /** By the node of each input. */
  leaves: Map<number, Signal>;
  /** By node. The inputs are at their drivers. */
  places: Point[];
  /** By node: what it drives. */
  readers: Array<Array<{ at: Point }>>;
}

const SWEEPS = 40;

/** The root is the cone's first gate. */
export function decompose(cone: readonly Gate[]): Subject {
  const aig = new Aig();
  const leaves = new Map<number, Signal>();
  const literals = new Map<Signal, Literal>();
  const literalOf = (signal: Signal): Literal => {
    let literal = literals.get(signal);
    if (literal !== undefined) return literal;
    const { gate } = signal;
    if (gate && cone.includes(gate)) {
      const { form, names } = compile(gate.type.output.function as Expression);
      const inputs = names.map((name) => gate.inputs[gate.type.inputs.findIndex((pin) => pin.name === name)]);
      literal = buildForm(aig, form, inputs.map(literalOf));
    } else {
      literal = aig.input();
      leaves.set(literal >> 1, signal);
    }
    literals.set(signal, literal);
    return literal;
  };
  const output = literalOf(cone[0].output);
  return { aig, output, leaves, ...balance(aig, output, leaves, cone[0]) };
}

/** Each connection pulls as hard as it is long, and the pins outside stay. Relaxation solves that linear system. */
function balance(
  aig: Aig,
  output: Literal,
  leaves: Subject["leaves"],
  root: Gate,
): Pick<Subject, "places" | "readers"> {
  const nodes = Array.from({ length: aig.size }, (_, node) => ({ at: leaves.get(node)?.at ?? root.at }));
  const readers: Subject["readers"] = nodes.map(() => []);
  const gates = aig.cone([output]).filter((node) => aig.isAnd(node));
  const faninsOf = (node: number): number[] => [aig.left(node) >> 1, aig.right(node) >> 1];
  for (const node of gates) for (const fanin of faninsOf(node)) readers[fanin].push(nodes[node]);
  readers[output >> 1].push(...root.output.sinks);
  const neighbours = gates.map((node) => [...faninsOf(node).map((fanin) => nodes[fanin]), ...readers[node]]);
  for (let sweep = 0; sweep < SWEEPS; sweep++)
    for (const [i, node] of gates.entries()) nodes[node].at = centroid(neighbours[i]);
  return { places: nodes.map(({ at }) => at), readers };
}
