// Gates and registers of no particular technology, as .bench and BLIF files give them.
import { InputError } from "../../base/errors.js";

export interface Circuit {
  name: string;
  /** The file that it was read from, for messages. */
  source: string;
  /** Inputs, clocks and registers in the file's order, and then the gates, each after all that it reads. */
  nodes: CircuitNode[];
  /** Indices into `nodes`. An output has its node's name. */
  outputs: number[];
  /** What was odd in the file, but no reason to refuse it. */
  warnings: string[];
}

/** A signal and what drives it. */
export type CircuitNode = CircuitInput | CircuitRegister | CircuitGate;

interface Driven {
  name: string;
  /** Indices into the circuit's nodes. */
  inputs: number[];
  /** Where `source` declares it. */
  line?: number;
}

/** A `clock` comes from outside too, but is not among the ports. */
export interface CircuitInput extends Driven {
  kind: "input" | "clock";
}

/** BLIF's words: rising or falling edge, active high or low, and asynchronous. */
export const TRIGGERS = ["re", "fe", "ah", "al", "as"] as const;
export type Trigger = (typeof TRIGGERS)[number];

/** Its inputs are its data and then, if it names one, its clock. */
export interface CircuitRegister extends Driven {
  kind: "register";
  /** Undefined if it is unknown or of no matter. */
  initial?: 0 | 1;
  /** Undefined for a flip-flop on the circuit's one unnamed clock. */
  trigger?: Trigger;
}

export type CircuitGate = PlainGate | CoverGate;

/** Each plain gate joins any number of inputs by one operation, and may invert the result. */
export const PLAIN_GATES = {
  buffer: { operation: "and", inverts: false },
  not: { operation: "and", inverts: true },
  and: { operation: "and", inverts: false },
  nand: { operation: "and", inverts: true },
  or: { operation: "or", inverts: false },
  nor: { operation: "or", inverts: true },
  xor: { operation: "xor", inverts: false },
  xnor: { operation: "xor", inverts: true },
} as const;

export interface PlainGate extends Driven {
  kind: keyof typeof PLAIN_GATES;
}

/** It is at `level` where some row matches its inputs, and at the other level elsewhere. Constants are covers too. */
export interface CoverGate extends Driven {
  kind: "cover";
  /** A `0`, `1` or `-` for each input. */
  rows: string[];
  level: 0 | 1;
  /** Goes above it in BLIF. */
  comment?: string;
}

export function isGate(node: CircuitNode): node is CircuitGate {
  return node.kind !== "input" && node.kind !== "clock" && node.kind !== "register";
}

export function isFlipFlop({ trigger = "re" }: CircuitRegister): boolean {
  return trigger === "re" || trigger === "fe";
}

export function requireCircuit(circuit: Circuit): void {
  if (!Array.isArray(circuit?.nodes) || !Array.isArray(circuit.outputs))
    throw new InputError("expected a circuit, as readCircuit returns");
  const { nodes, outputs, source } = circuit;
  nodes.forEach((node, index) => {
    const limit = isGate(node) ? index : nodes.length;
    if (!node.inputs.every((input) => input < limit && nodes[input]))
      throw new InputError(`${node.name} reads a node that is missing or out of order`, { source, line: node.line });
  });
  if (!outputs.every((output) => nodes[output])) throw new InputError("an output's node is missing", { source });
}

/** Hands out names that no other signal has. */
export class SignalNames {
  private readonly taken: Set<string>;
  private readonly lastSuffix = new Map<string, number>();

  constructor(taken: Iterable<string>) {
    this.taken = new Set(taken);
  }

  /** The wish itself if it is free, and else with a number after it. */
  fresh(wish: string): string {
    let [name, suffix] = [wish, this.lastSuffix.get(wish) ?? 0];
    while (this.taken.has(name)) name = `${wish}_${++suffix}`;
    this.lastSuffix.set(wish, suffix);
    this.taken.add(name);
    return name;
  }
}
