// A network as Leiserson and Saxe see it in "Retiming Synchronous Circuitry": logic at the vertices, and registers
// along the edges. All readers of a vertex share one chain of registers.
import type { Literal } from "../../logic/aig.js";
import type { Justifier } from "./justifier.js";
import { inOrder, type Module, type Network, tidied } from "./network.js";
import type { Target } from "./target.js";

export interface Vertex {
  index: number;
  /** An input has none. */
  program?: bigint;
  inputs: Edge[];
  readers: Edge[];
  /** The initial values along its chain: what it is taken to have been one cycle before the start, two cycles... */
  history: Array<0 | 1>;
}

export interface Edge {
  from: Vertex;
  /** An output has none. */
  to?: Vertex;
  registers: number;
}

type Tap = Omit<Edge, "to">;

export function fewestRegisters({ readers }: Vertex): number {
  return readers.reduce((least, { registers }) => Math.min(least, registers), Infinity);
}

export class RetimingGraph {
  /** The inputs come first. */
  readonly vertices: Vertex[] = [];
  private readonly outputs: Edge[];

  /** The network must be tidy. */
  constructor(
    private readonly network: Network,
    private readonly target: Target,
    private readonly justifier: Justifier,
  ) {
    const { inputs, modules } = network;
    const taps: Tap[] = [];
    const logic = new Map<Vertex, Module>();
    const addVertex = (signal: number): void => {
      const module: Module | undefined = modules[signal - inputs];
      const history = module?.initial === undefined ? [] : [module.initial];
      const from = { index: this.vertices.length, program: module?.program, inputs: [], readers: [], history };
      taps[signal] = { from, registers: history.length };
      this.vertices.push(from);
      if (module) logic.set(from, module);
    };
    const isBare = (signal: number): boolean =>
      modules[signal - inputs]?.initial !== undefined && modules[signal - inputs].program === target.buffer;
    const signals = Array.from({ length: inputs + modules.length }, (_, signal) => signal);
    for (const signal of signals) if (!isBare(signal)) addVertex(signal);
    const dataOf = (signal: number): number => modules[signal - inputs].inputs[0];
    for (const signal of inOrder(signals.filter(isBare), (bare) => [dataOf(bare)].filter(isBare))) {
      const initial = modules[signal - inputs].initial as 0 | 1;
      const tap: Tap | undefined = taps[dataOf(signal)];
      // A ring of bare registers needs a vertex, and so does a register that starts unlike its twin.
      if (tap && (tap.from.history[tap.registers] ?? initial) === initial) {
        tap.from.history[tap.registers] = initial;
        taps[signal] = { from: tap.from, registers: tap.registers + 1 };
      } else addVertex(signal);
    }
    const connect = (signal: number, to?: Vertex): Edge => {
      const edge = { ...taps[signal], to };
      edge.from.readers.push(edge);
      return edge;
    };
    for (const [vertex, module] of logic) vertex.inputs = module.inputs.map((signal) => connect(signal, vertex));
    this.outputs = network.outputs.map((signal) => connect(signal));
  }

  /** Takes a register from each input of these vertices, and puts one after each. */
  moveForward(moved: ReadonlySet<Vertex>): void {
    const levels = this.evaluate(moved, ({ from, registers }) => from.history[registers - 1]);
    for (const [{ history }, level] of levels) history.unshift(level as 0 | 1);
    this.shift(moved, -1);
  }

  /** The reverse. It does nothing if there are vertices for which no initial values exist, and returns those. */
  moveBackward(moved: ReadonlySet<Vertex>): Vertex[] {
    const { justifier } = this;
    /** The values just past the ends of chains. */
    const unknowns = new Map<Vertex, Literal>();
    const earlier = ({ from, registers }: Edge): Literal => {
      if (registers < from.history.length) return from.history[registers];
      if (!unknowns.has(from)) unknowns.set(from, justifier.aig.input());
      return unknowns.get(from) as Literal;
    };
    const demands = new Map<Vertex, Literal>();
    for (const [vertex, literal] of this.evaluate(moved, earlier)) {
      if (vertex.history.length > 0) demands.set(vertex, literal ^ vertex.history[0] ^ 1);
    }
    const refused = justifier.refusals(demands);
    if (refused.length > 0) return refused;
    for (const [{ history }, literal] of unknowns) history.push(justifier.levelOf(literal));
    for (const { history } of moved) history.shift();
    this.shift(moved, 1);
    return [];
  }

  /** The first register of a chain merges with the logic before it, unless that has a reader of its own. */
  toNetwork(): Network {
    const { inputs } = this.network;
    const modules: Module[] = [];
    const add = (module: Module): number => inputs + modules.push(module) - 1;
    const logic = new Map<Vertex, Module>();
    const chains = this.vertices.map((vertex) => {
      const { index, program, history } = vertex;
      const isMerged = program !== undefined && fewestRegisters(vertex) > 0;
      if (program !== undefined) logic.set(vertex, { program, inputs: [], initial: isMerged ? history[0] : undefined });
      const chain = [program === undefined ? index : add(logic.get(vertex) as Module)];
      if (isMerged) chain.push(chain[0]);
      for (const initial of history.slice(chain.length - 1))
        chain.push(add({ program: this.target.buffer, inputs: [chain[chain.length - 1]], initial }));
      return chain;
    });
    const signalOf = ({ from, registers }: Edge): number => chains[from.index][registers];
    for (const [vertex, module] of logic) module.inputs = vertex.inputs.map(signalOf);
    return tidied({ inputs, modules, outputs: this.outputs.map(signalOf) });
  }

  /** One cycle of the vertices' logic. `outside` gives what comes by any edge but a bare one from among them. */
  private evaluate(vertices: ReadonlySet<Vertex>, outside: (edge: Edge) => Literal): Map<Vertex, Literal> {
    const isInside = ({ from, registers }: Edge): boolean => registers === 0 && vertices.has(from);
    const literals = new Map<Vertex, Literal>();
    for (const vertex of inOrder(vertices, ({ inputs }) => inputs.filter(isInside).map(({ from }) => from))) {
      const inputs = vertex.inputs.map((edge) =>
        isInside(edge) ? (literals.get(edge.from) as Literal) : outside(edge),
      );
      literals.set(vertex, this.target.build(this.justifier.aig, vertex.program as bigint, inputs));
    }
    return literals;
  }

  private shift(moved: ReadonlySet<Vertex>, step: number): void {
    for (const { inputs, readers } of moved) {
      for (const edge of inputs) edge.registers += step;
      for (const edge of readers) edge.registers -= step;
    }
    for (const { history, readers } of this.vertices) {
      history.length = readers.reduce((most, { registers }) => Math.max(most, registers), 0);
    }
  }
}
