// Edits to a design, as replacements of its instances and nets that can be taken back.

import { InputError } from "../base/errors.js";
import {
  type Design,
  type Instance,
  type Net,
  type Placement,
  PORT,
  type Terminal,
  type WirePath,
} from "../db/design.js";
import { findPort } from "../db/layout.js";
import type { Library } from "../db/library.js";
import { plainName } from "../db/names.js";
import { NO_NODE, type RcNetwork } from "../db/parasitics.js";

/** A pin is a port's name, or `instance/pin`. */
export type Edit =
  | { kind: "connect"; pin: string; net: string }
  | { kind: "disconnect"; pin: string }
  | { kind: "replace-cell"; instance: string; cell: string }
  | { kind: "move"; instance: string; placement: Placement }
  | { kind: "add-instance"; instance: string; cell: string; placement?: Placement }
  | { kind: "remove-instance"; instance: string }
  | { kind: "add-net"; net: string }
  | { kind: "set-wires"; net: string; paths?: WirePath[]; network?: RcNetwork };

/** A net with the parasitics that were given for it. */
interface WiredNet {
  net: Net;
  network: RcNetwork | undefined;
}

/** What stood at each index before some edits. Undefined where there was nothing. */
export class Change {
  readonly instances = new Map<number, Instance | undefined>();
  readonly nets = new Map<number, WiredNet | undefined>();
}

export class NetlistEditor {
  /** A copy of the design's lists, which the edits change in place. */
  readonly design: Design;
  readonly networks: Array<RcNetwork | undefined>;
  private indices: { instances: Map<string, number>; nets: Map<string, number> } | undefined;
  /** The net on each pin, by instance. The ports' are last. */
  private pinNets: Map<number, Map<string, number>> | undefined;
  private change = new Change();

  constructor(
    design: Design,
    networks: ReadonlyArray<RcNetwork | undefined>,
    private readonly library: Library,
  ) {
    this.design = { ...design, instances: [...design.instances], nets: [...design.nets] };
    this.networks = design.nets.map((_, index) => networks[index]);
  }

  /** Returns what the edits replaced. If one is refused, none is made. */
  apply(edits: readonly Edit[]): Change {
    this.change = new Change();
    try {
      for (const edit of edits) this.applyOne(edit);
    } catch (error) {
      this.restore(this.change);
      throw error;
    }
    return this.change;
  }

  /** Returns what that replaced in turn. */
  restore({ instances, nets }: Change): Change {
    this.change = new Change();
    // Lists lose their last entries first, and regain them in order.
    for (const [index, old] of inSafeOrder(instances)) this.setInstance(index, old);
    for (const [index, old] of inSafeOrder(nets)) this.setNet(index, old?.net, old?.network);
    return this.change;
  }

  findTerminal(name: string): Terminal | undefined {
    if (findPort(this.design, name)) return { instance: PORT, pin: name };
    const split = name.lastIndexOf("/");
    const instance = split < 0 ? undefined : this.find("instances", name.slice(0, split));
    return instance === undefined ? undefined : { instance, pin: name.slice(split + 1) };
  }

  find(list: "instances" | "nets", name: string): number | undefined {
    const indexed = (objects: Array<{ name: string }>): Map<string, number> =>
      new Map(objects.map((each, i) => [each.name, i]));
    this.indices ??= { instances: indexed(this.design.instances), nets: indexed(this.design.nets) };
    return this.indices[list].get(name) ?? this.indices[list].get(plainName(name));
  }

  /** The net on each connected pin of an instance, or on each port. */
  netsOf(instance: number): ReadonlyMap<string, number> {
    if (!this.pinNets) {
      this.pinNets = new Map();
      this.design.nets.forEach((net, index) => void this.notePins(net, index, true));
    }
    return this.pinNets.get(instance) ?? new Map();
  }

  private applyOne(edit: Edit): void {
    const { instances, nets } = this.design;
    switch (edit?.kind) {
      case "connect":
        this.connect(edit.pin, this.require("nets", edit.net));
        break;
      case "disconnect":
        this.disconnect(this.requireTerminal(edit.pin));
        break;
      case "replace-cell":
        this.reshape(this.require("instances", edit.instance), { cell: this.requireCell(edit.cell) });
        break;
      case "move":
        this.reshape(this.require("instances", edit.instance), { placement: edit.placement });
        break;
      case "add-instance": {
        const name = this.requireNew("instances", edit.instance);
        this.setInstance(instances.length, {
          name,
          cell: this.requireCell(edit.cell),
          placement: edit.placement,
        });
        break;
      }
      case "remove-instance":
        this.remove(this.require("instances", edit.instance));
        break;
      case "add-net":
        this.setNet(nets.length, {
          name: this.requireNew("nets", edit.net),
          use: "signal",
          terminals: [],
          paths: [],
        });
        break;
      case "set-wires": {
        const index = this.require("nets", edit.net);
        if (edit.network && edit.network.terminalNodes.length !== nets[index].terminals.length)
          throw new InputError(`the network for ${edit.net} does not fit its terminals`);
        this.setNet(index, { ...nets[index], paths: edit.paths ?? [] }, edit.network);
        break;
      }
      default:
        throw new InputError(`there is no edit of the kind "${(edit as Edit)?.kind}"`);
    }
  }

  private connect(pin: string, index: number): void {
    const terminal = this.requireTerminal(pin);
    this.disconnect(terminal);
    this.setTerminals(index, [...this.design.nets[index].terminals, terminal]);
  }

  private disconnect({ instance, pin }: Terminal): void {
    const index = this.netsOf(instance).get(pin);
    if (index === undefined) return;
    this.setTerminals(
      index,
      this.design.nets[index].terminals.filter((each) => each.instance !== instance || each.pin !== pin),
    );
  }

  /** A net with other ends loses its wires. With no layout to estimate new ones from, it keeps what it can. */
  private setTerminals(index: number, terminals: Terminal[]): void {
    const net = this.design.nets[index];
    const old = this.design.floorplan ? undefined : this.networks[index];
    const terminalNodes =
      old && terminals.map((terminal) => old.terminalNodes[net.terminals.indexOf(terminal)] ?? NO_NODE);
    this.setNet(index, { ...net, terminals, paths: [] }, old && terminalNodes && { ...old, terminalNodes });
  }

  private reshape(index: number, changes: Partial<Instance>): void {
    const instance = { ...this.design.instances[index], ...changes };
    const { pins } = this.library.cells.get(this.design.instances[index].cell) ?? { pins: [] };
    this.setInstance(index, instance);
    for (const [pin, net] of [...this.netsOf(index)]) {
      if (pins.some(({ name }) => name === pin)) this.requireTerminal(`${instance.name}/${pin}`);
      if (changes.placement) this.setTerminals(net, this.design.nets[net].terminals);
      else this.setNet(net, this.design.nets[net], this.networks[net]);
    }
  }

  /** The last instance takes the free index. */
  private remove(index: number): void {
    const { instances, nets } = this.design;
    const last = instances.length - 1;
    for (const pin of [...this.netsOf(index).keys()]) this.disconnect({ instance: index, pin });
    for (const net of new Set(this.netsOf(last).values())) {
      const terminals = nets[net].terminals.map((each) =>
        each.instance === last ? { ...each, instance: index } : each,
      );
      this.setNet(net, { ...nets[net], terminals }, this.networks[net]);
    }
    const moved = instances[last];
    this.setInstance(last, undefined);
    if (index < last) this.setInstance(index, moved);
  }

  private setInstance(index: number, instance: Instance | undefined): void {
    const { instances } = this.design;
    if (!this.change.instances.has(index)) this.change.instances.set(index, instances[index]);
    replace(instances, index, instance, this.indices?.instances);
  }

  private setNet(index: number, net: Net | undefined, network?: RcNetwork): void {
    const old = this.design.nets[index];
    if (!this.change.nets.has(index)) this.change.nets.set(index, old && { net: old, network: this.networks[index] });
    if (old && old.terminals !== net?.terminals) this.notePins(old, index, false);
    if (net && net.terminals !== old?.terminals) this.notePins(net, index, true);
    replace(this.design.nets, index, net, this.indices?.nets);
    this.networks[index] = network;
  }

  private notePins({ terminals }: Net, index: number, areOn: boolean): void {
    for (const { instance, pin } of this.pinNets ? terminals : []) {
      const nets = this.pinNets?.get(instance) ?? new Map<string, number>();
      if (areOn) this.pinNets?.set(instance, nets.set(pin, index));
      else if (nets.get(pin) === index) nets.delete(pin);
    }
  }

  private require(list: "instances" | "nets", name: string): number {
    const index = typeof name === "string" ? this.find(list, name) : undefined;
    if (index === undefined) throw new InputError(`the design has no ${list.slice(0, -1)} ${name}`);
    return index;
  }

  private requireNew(list: "instances" | "nets", name: string): string {
    if (typeof name !== "string" || !/^\S+$/.test(name)) throw new InputError(`expected a name, found "${name}"`);
    if (this.find(list, name) !== undefined)
      throw new InputError(`the design already has the ${list.slice(0, -1)} ${name}`);
    return name;
  }

  private requireCell(name: string): string {
    if (!this.library.cells.has(name)) throw new InputError(`no Liberty file has the cell ${name}`);
    if (this.design.floorplan && !this.design.technology?.masters.has(name))
      throw new InputError(`no LEF defines the master ${name}`);
    return name;
  }

  private requireTerminal(name: string): Terminal {
    const terminal = typeof name === "string" ? this.findTerminal(name) : undefined;
    if (!terminal) throw new InputError(`the design has no pin ${name}`);
    const { cell } = this.design.instances[terminal.instance] ?? {};
    if (cell !== undefined && !this.library.cells.get(cell)?.pins.some((pin) => pin.name === terminal.pin))
      throw new InputError(`the cell ${cell} has no pin ${terminal.pin}, for ${name}`);
    return terminal;
  }
}

function inSafeOrder<T>(entries: Map<number, T | undefined>): Array<[number, T | undefined]> {
  return [...entries].sort(
    ([i, a], [j, b]) => Number(a !== undefined) - Number(b !== undefined) || (a ? i - j : j - i),
  );
}

/** With no `object`, the list ends before the index. */
function replace<T extends { name: string }>(
  list: T[],
  index: number,
  object: T | undefined,
  indices?: Map<string, number>,
): void {
  if (list[index] && indices?.get(list[index].name) === index) indices.delete(list[index].name);
  if (!object) list.length = Math.min(list.length, index);
  else {
    list[index] = object;
    indices?.set(object.name, index);
  }
}
