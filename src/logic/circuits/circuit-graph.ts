// Circuits as and-inverter graphs, which is how the mapper, the simulator and the prover take logic.
import { type Builder, FALSE, type Literal, or, TRUE, xor } from "../aig.js";
import { type Circuit, type CircuitGate, type CircuitNode, isGate, PLAIN_GATES } from "./circuit.js";

/** The literal of each node. Two circuits built on the same variables in a `Sweeper` can be compared there. */
export function buildNodes(
  builder: Builder,
  { nodes }: Circuit,
  variableOf: (free: CircuitNode) => Literal,
): Literal[] {
  const literals: Literal[] = [];
  const inputsOf = (gate: CircuitGate): Literal[] => gate.inputs.map((input) => literals[input]);
  for (const node of nodes) literals.push(isGate(node) ? buildGate(builder, node, inputsOf(node)) : variableOf(node));
  return literals;
}

export function buildGate(builder: Builder, gate: CircuitGate, inputs: readonly Literal[]): Literal {
  if (gate.kind !== "cover") {
    const { operation, inverts } = PLAIN_GATES[gate.kind];
    return joinAll(builder, operation, inputs) ^ Number(inverts);
  }
  const products = gate.rows.map((row) => {
    const factors = inputs.flatMap((input, i) => (row[i] === "-" ? [] : input ^ Number(row[i] === "0")));
    return joinAll(builder, "and", factors);
  });
  return joinAll(builder, "or", products) ^ (1 - gate.level);
}

/** A balanced tree. */
function joinAll(builder: Builder, operation: "and" | "or" | "xor", literals: readonly Literal[]): Literal {
  if (literals.length <= 1) return literals[0] ?? (operation === "and" ? TRUE : FALSE);
  const half = literals.length >> 1;
  const [a, b] = [literals.slice(0, half), literals.slice(half)].map((part) => joinAll(builder, operation, part));
  return operation === "and" ? builder.and(a, b) : (operation === "or" ? or : xor)(builder, a, b);
}
