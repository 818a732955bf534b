// The layout's logic with some pins moved to new logic. A network never changes: a move makes another.

import type { Terminal } from "../../db/design.js";
import type { Literal } from "../../logic/aig.js";
import type { CutPoint, Signal } from "../../logic/circuit.js";
import { buildForm } from "../../logic/form.js";
import type { Sweeper } from "../../logic/sweeper.js";
import { costOfForm, type Term } from "./term.js";

export interface Node extends Pick<Signal, "form" | "instance" | "pins" | "net"> {
  inputs: number[];
  /** A gate of the patch, or the bit of a register that it adds. */
  isNew?: boolean;
}

/** A node that must come to equal a signal of the target. */
export interface Goal {
  name: string;
  node: number;
  wanted: Signal;
  isClock: boolean;
}

/** A register that only the target has. Its functions are nodes that read nothing at first. */
export interface NewRegister {
  cut: CutPoint;
  state: number;
  functions: Map<string, number>;
}

export interface Freedom {
  mayMove(pin: Terminal): boolean;
  mayRead(net: number): boolean;
}

type Namer = (instance: number | undefined) => string | undefined;

/** What all the networks of one search share. Literals are those of the sweeper, so equal ones are equal functions. */
export interface Problem extends Freedom {
  sweeper: Sweeper;
  original: readonly Node[];
  goals: Goal[];
  /** The goals, and whatever else must keep its logic. */
  roots: number[];
  target: { signals: Signal[]; literals: Literal[]; nameOf(free: Signal): string; instanceName: Namer };
  instanceName: Namer;
  registers: NewRegister[];
  /** How many registers were paired by likeness alone. */
  guesses: number;
}

/** One input of a node. */
export interface Slot {
  node: number;
  input: number;
}

export interface Move {
  slots: Slot[];
  term: Term;
}

/** Of moving some pins of one net to another, where a spare costs 1. */
export const REWIRING_COST = 0.3;

export class Network {
  /** The nodes that the roots depend on, each after its inputs. */
  readonly order: number[] = [];
  /** By node, its place in that order, or -1. */
  readonly ranks: Int32Array;
  readonly readers: number[][];

  /** `literals` is brought up to date for the stale nodes and all after them. */
  constructor(
    readonly problem: Problem,
    readonly nodes: readonly Node[],
    readonly literals: Literal[],
    stale = new Set<number>(),
  ) {
    this.ranks = new Int32Array(nodes.length).fill(-1);
    this.readers = nodes.map(() => []);
    for (const stack = problem.roots.toReversed(); stack.length > 0; ) {
      const node = stack[stack.length - 1];
      const waiting = nodes[node].inputs.find((input) => this.ranks[input] < 0);
      if (waiting !== undefined) stack.push(waiting);
      else if (this.ranks[stack.pop() as number] < 0) this.settle(node, stale);
    }
  }

  after(moves: readonly Move[]): Network {
    const nodes = [...this.nodes];
    const stale = new Set<number>();
    const made = new Map<Term, number>();
    const nodeOf = (term: Term): number => {
      if (typeof term === "number") return term;
      const node = made.get(term) ?? nodes.push({ form: term.form, inputs: term.inputs.map(nodeOf), isNew: true }) - 1;
      made.set(term, node);
      stale.add(node);
      return node;
    };
    for (const { slots, term } of moves) {
      const source = nodeOf(term);
      for (const { node, input } of slots) {
        nodes[node] = { ...nodes[node], inputs: nodes[node].inputs.with(input, source) };
        stale.add(node);
      }
    }
    return new Network(this.problem, nodes, [...this.literals], stale);
  }

  /** The inputs of the layout's cells that read something else than they did. */
  movedSlots(): Slot[] {
    const { original } = this.problem;
    return this.order
      .filter((node) => node < original.length && this.nodes[node] !== original[node])
      .flatMap((node) =>
        original[node].inputs.flatMap((old, input) => (old === this.nodes[node].inputs[input] ? [] : { node, input })),
      );
  }

  cost(): number {
    const { nodes, problem } = this;
    const rewirings = this.movedSlots().map(
      ({ node, input }) => `${problem.original[node].inputs[input]} ${nodes[node].inputs[input]}`,
    );
    const gates = this.order
      .map((node) => nodes[node])
      .map(({ form, isNew }) => (isNew && form ? costOfForm(form) : 0));
    return gates.reduce((sum, cost) => sum + cost, REWIRING_COST * new Set(rewirings).size);
  }

  /** Whether a wire could be taken from it. */
  isWired(node: number): boolean {
    return this.nodes[node].isNew === true || this.nodes[node].net !== undefined;
  }

  isReadable(node: number): boolean {
    const { net, isNew } = this.nodes[node];
    return net === undefined ? isNew === true : this.problem.mayRead(net);
  }

  /** The inputs that read a node, by pin, where they may move. A pin of a cell with several functions is in each. */
  pinsOn(source: number): Slot[][] {
    const pins = new Map<string, Slot[]>();
    for (const node of new Set(this.readers[source])) {
      const { inputs, instance, pins: names, isNew } = this.nodes[node];
      inputs.forEach((each, input) => {
        const pin = names?.[input];
        const isFree = instance !== undefined && pin !== undefined && this.problem.mayMove({ instance, pin });
        if (each !== source || !(isFree || isNew)) return;
        const key = isNew ? `${node} ${input}` : `${instance}/${pin}`;
        pins.set(key, [...(pins.get(key) ?? []), { node, input }]);
      });
    }
    return [...pins.values()];
  }

  /** By node, 1 if it depends on any of the slots. */
  downstreamOf(slots: readonly Slot[]): Uint8Array {
    const marks = new Uint8Array(this.nodes.length);
    for (const stack = slots.map(({ node }) => node); stack.length > 0; ) {
      const node = stack.pop() as number;
      if (!marks[node]) for (const reader of this.readers[node]) stack.push(reader);
      marks[node] = 1;
    }
    return marks;
  }

  private settle(node: number, stale: Set<number>): void {
    const { form, inputs } = this.nodes[node];
    this.ranks[node] = this.order.push(node) - 1;
    for (const input of inputs) this.readers[input].push(node);
    if (!form || !(stale.has(node) || inputs.some((input) => stale.has(input)))) return;
    const old = this.literals[node];
    this.literals[node] = buildForm(
      this.problem.sweeper,
      form,
      inputs.map((input) => this.literals[input]),
    );
    if (this.literals[node] === old) stale.delete(node);
    else stale.add(node);
  }
}
