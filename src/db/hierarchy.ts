// What flattening a netlist would lose: its modules, and which pins lie on either side of a module's pin.
import { type Design, PORT } from "./design.js";
import type { Direction } from "./technology.js";

/** Plain data. Every wire of every module is a numbered bit, and a module's come after its parent's. */
export interface Hierarchy {
  modules: ModuleInstance[];
  /** Pairs of bits that a port or an assignment joins. A negative one is a constant, or nothing. */
  joins: number[];
  /** The ports of the design, each with its bit. */
  ports: ModulePin[];
  /** The connected pins of cells, as three lists in step. */
  pinInstances: number[];
  pinNames: string[];
  pinBits: number[];
  /** As they were read, so that later edits of the design shift nothing. */
  instanceNames: string[];
}

export interface ModuleInstance {
  name: string;
  module: string;
  firstBit: number;
  /** Shared among the instances of a module. */
  pins: ModulePin[];
}

export interface ModulePin {
  name: string;
  direction: Direction;
  /** Counted from the module's first. */
  bit: number;
}

export function hierarchyOf(design: Design): Hierarchy | undefined {
  return design.hierarchy as Hierarchy | undefined;
}

/** A port, or a pin of the instance with that name. */
export interface NamedTerminal {
  instance: string | typeof PORT;
  pin: string;
}

/** The bits as a graph, to walk from a module's pin. */
export class BitGraph {
  private readonly neighbours = new Map<number, number[]>();
  private readonly terminals = new Map<number, NamedTerminal[]>();

  constructor({ joins, ports, pinInstances, pinNames, pinBits, instanceNames }: Hierarchy) {
    for (let end = 0; end < joins.length; end++)
      if (joins[end | 1] >= 0) add(this.neighbours, joins[end], joins[end ^ 1]);
    for (const { name, bit } of ports) add(this.terminals, bit, { instance: PORT, pin: name });
    for (const [i, bit] of pinBits.entries())
      add(this.terminals, bit, { instance: instanceNames[pinInstances[i]], pin: pinNames[i] });
  }

  /** The two parts that the net would fall into if it were cut at the pin. */
  sidesOf({ firstBit }: ModuleInstance, pin: ModulePin): [inside: NamedTerminal[], outside: NamedTerminal[]] {
    const inner = firstBit + pin.bit;
    const outer = this.neighbours.get(inner)?.find((bit) => bit < firstBit);
    return [this.reachedFrom(inner, outer), outer === undefined ? [] : this.reachedFrom(outer, inner)];
  }

  private reachedFrom(start: number, cut: number | undefined): NamedTerminal[] {
    const bits = new Set([start]);
    for (const bit of bits)
      for (const next of this.neighbours.get(bit) ?? []) if (bit !== start || next !== cut) bits.add(next);
    return [...bits].flatMap((bit) => this.terminals.get(bit) ?? []);
  }
}

function add<T>(lists: Map<number, T[]>, key: number, item: T): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
