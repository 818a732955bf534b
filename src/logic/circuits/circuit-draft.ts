// Makes a circuit from signals that are known by name and come in any order.

import { InputError, locate } from "../../base/errors.js";
import { type Circuit, type CircuitNode, isGate } from "./circuit.js";

type ByName<Node> = Node extends unknown ? Omit<Node, "inputs"> & { inputs: string[] } : never;
export type DraftNode = ByName<CircuitNode>;

const LISTED_IN_LOOP = 8;
const [UNSEEN, OPEN, SORTED] = [0, 1, 2];

export class CircuitDraft {
  private readonly nodes = new Map<string, DraftNode>();
  /** With the line that declares each. */
  private readonly outputs = new Map<string, number | undefined>();
  private readonly warnings: string[] = [];

  constructor(private readonly source: string) {}

  get size(): number {
    return this.nodes.size;
  }

  error(problem: string, line?: number): InputError {
    return new InputError(problem, { source: this.source, line });
  }

  warn(problem: string, line?: number): void {
    this.warnings.push(locate(problem, { source: this.source, line }));
  }

  has(name: string): boolean {
    return this.nodes.has(name);
  }

  add(node: DraftNode): void {
    const first = this.nodes.get(node.name);
    if (first) throw this.error(`${node.name} is driven twice: here and on line ${first.line}`, node.line);
    this.nodes.set(node.name, node);
  }

  addOutput(name: string, line?: number): void {
    if (this.outputs.has(name)) this.warn(`${name} is already an output`, line);
    else this.outputs.set(name, line);
  }

  finish(name: string): Circuit {
    this.dropUndriven();
    const drafts = [...this.nodes.values()];
    const indices = new Map(drafts.map((node, index) => [node.name, index]));
    const indexOf = (signal: string): number => indices.get(signal) as number;
    const unsorted = drafts.map((node): CircuitNode => ({ ...node, inputs: node.inputs.map(indexOf) }));
    const order = this.sort(unsorted);
    const places = new Int32Array(order.length);
    for (const [place, index] of order.entries()) places[index] = place;
    for (const node of unsorted) node.inputs = node.inputs.map((input) => places[input]);
    const outputs = [...this.outputs.keys()].map((output) => places[indexOf(output)]);
    return {
      name,
      source: this.source,
      nodes: order.map((index) => unsorted[index]),
      outputs,
      warnings: this.warnings,
    };
  }

  /** Public benchmarks have leftover gates that read nothing and feed nothing, so only a signal that matters is an error. */
  private dropUndriven(): void {
    for (const [name, line] of this.outputs) {
      if (!this.has(name)) throw this.error(`nothing drives the output ${name}`, line);
    }
    const nodes = [...this.nodes.values()];
    const faulty = nodes.filter(({ inputs }) => inputs.some((input) => !this.has(input)));
    if (faulty.length === 0) return;
    const readers = new Map<string, DraftNode[]>(nodes.map(({ name }) => [name, []]));
    for (const node of nodes) for (const input of node.inputs) readers.get(input)?.push(node);
    const lost = new Set<DraftNode>();
    for (const first of faulty) {
      const problem = `nothing drives ${first.inputs.find((input) => !this.has(input))}, which ${first.name} reads`;
      for (const stack = [first]; stack.length > 0; ) {
        const node = stack.pop() as DraftNode;
        if (node.kind === "register" || this.outputs.has(node.name)) throw this.error(problem, first.line);
        if (!lost.has(node)) for (const reader of readers.get(node.name) ?? []) stack.push(reader);
        lost.add(node);
      }
      this.warn(`${problem}; that logic reaches no output or register, and is left out`, first.line);
    }
    for (const { name } of lost) this.nodes.delete(name);
  }

  /** Depth first, so a file that is already in order stays so. */
  private sort(nodes: readonly CircuitNode[]): number[] {
    const order = [...nodes.keys()].filter((index) => !isGate(nodes[index]));
    const states = Uint8Array.from(nodes, (node) => (isGate(node) ? UNSEEN : SORTED));
    const inputsSeen = new Int32Array(nodes.length);
    for (const root of nodes.keys()) {
      const path = states[root] === UNSEEN ? [root] : [];
      while (path.length > 0) {
        const index = path[path.length - 1];
        const input = nodes[index].inputs.at(inputsSeen[index]++);
        states[index] = input === undefined ? SORTED : OPEN;
        if (input === undefined) order.push(path.pop() as number);
        else if (states[input] === UNSEEN) path.push(input);
        else if (states[input] === OPEN) throw this.loopError(path.slice(path.indexOf(input)).map((i) => nodes[i]));
      }
    }
    return order;
  }

  /** Each node of the loop reads the next. */
  private loopError([first, ...rest]: CircuitNode[]): InputError {
    const names = rest.reverse().map(({ name }) => name);
    if (names.length > LISTED_IN_LOOP) names.splice(LISTED_IN_LOOP, Infinity, `${names.length - LISTED_IN_LOOP} more`);
    return this.error(`a combinational loop: ${[first.name, ...names, first.name].join(" -> ")}`, first.line);
  }
}
