// The timer's edits: each is checked, made on the database, and mirrored in the objects that the timer reads.

import { InputError } from "../base/errors.js";
import type { Database } from "../db/database.js";
import { type Instance, type Net, type Placement, PORT, type Terminal, type WirePath } from "../db/design.js";
import type { Changes } from "../db/journal.js";
import type { Library } from "../db/library.js";
import { NO_NODE, type RcNetwork } from "../db/parasitics.js";
import type { DesignView } from "./design-view.js";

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

export class NetlistEditor {
  constructor(
    private readonly db: Database,
    private readonly view: DesignView,
    private readonly library: Library,
  ) {}

  /** As one step of the journal. If an edit is refused, none is made. */
  apply(edits: readonly Edit[]): Changes {
    return this.db.journal.step(() => {
      for (const edit of edits) this.applyOne(edit);
    });
  }

  private applyOne(edit: Edit): void {
    const { db, view } = this;
    switch (edit?.kind) {
      case "connect":
        this.connect(this.require("nets", edit.net), this.requireTerminal(edit.pin));
        break;
      case "disconnect":
        this.disconnect(this.requireTerminal(edit.pin));
        break;
      case "replace-cell":
        this.replaceCell(this.require("instances", edit.instance), this.requireCell(edit.cell));
        break;
      case "move":
        this.move(this.require("instances", edit.instance), edit.placement);
        break;
      case "add-instance": {
        const name = this.requireNew("instances", edit.instance);
        const instance: Instance = { name, cell: this.requireCell(edit.cell), placement: edit.placement };
        view.setInstance(db.instances.add(instance), instance);
        break;
      }
      case "remove-instance":
        this.remove(this.require("instances", edit.instance));
        break;
      case "add-net": {
        const net: Net = { name: this.requireNew("nets", edit.net), use: "signal", terminals: [], paths: [] };
        view.setNet(db.nets.add(net), net, undefined);
        break;
      }
      case "set-wires": {
        const index = this.require("nets", edit.net);
        const net = view.design.nets[index];
        if (edit.network && edit.network.terminalNodes.length !== net.terminals.length)
          throw new InputError(`the network for ${edit.net} does not fit its terminals`);
        view.setNet(index, { ...net, paths: edit.paths ?? [] }, edit.network);
        break;
      }
      default:
        throw new InputError(`there is no edit of the kind "${(edit as Edit)?.kind}"`);
    }
  }

  private connect(net: number, terminal: Terminal): void {
    this.disconnect(terminal);
    this.db.nets.connect(net, terminal);
    this.setTerminals(net, [...this.view.design.nets[net].terminals, terminal]);
  }

  /** A faulty file may have put it on several nets. */
  private disconnect(terminal: Terminal): void {
    const { nets } = this.db;
    const stays = ({ instance, pin }: Terminal): boolean => instance !== terminal.instance || pin !== terminal.pin;
    for (let net = nets.disconnect(terminal); net !== undefined; net = nets.disconnect(terminal))
      this.setTerminals(net, this.view.design.nets[net].terminals.filter(stays));
  }

  /** A net with other ends loses its wires. With no layout to estimate new ones from, it keeps what it can. */
  private setTerminals(index: number, terminals: Terminal[]): void {
    const { design, networks } = this.view;
    const net = design.nets[index];
    const old = design.floorplan ? undefined : networks[index];
    const terminalNodes =
      old && terminals.map((terminal) => old.terminalNodes[net.terminals.indexOf(terminal)] ?? NO_NODE);
    this.view.setNet(index, { ...net, terminals, paths: [] }, old && terminalNodes && { ...old, terminalNodes });
  }

  private replaceCell(index: number, cell: string): void {
    const { db, view } = this;
    const instance = view.design.instances[index];
    for (const [pin, net] of db.nets.connectionsOf(index)) {
      if (this.hasPin(instance.cell, pin)) this.requirePin(cell, pin, `${instance.name}/${pin}`);
      db.nets.touch(net);
    }
    db.instances.setCell(index, cell);
    view.setInstance(index, { ...instance, cell });
  }

  private move(index: number, placement: Placement | undefined): void {
    const { db, view } = this;
    db.instances.place(index, placement);
    view.setInstance(index, { ...view.design.instances[index], placement });
    for (const [, net] of db.nets.connectionsOf(index)) {
      if (placement) this.setTerminals(net, view.design.nets[net].terminals);
      else db.nets.touch(net);
    }
  }

  private remove(index: number): void {
    for (const [pin] of this.db.nets.connectionsOf(index)) this.disconnect({ instance: index, pin });
    this.view.removeInstance(index);
    this.db.instances.remove(index);
  }

  private require(list: "instances" | "nets", name: string): number {
    const index = typeof name === "string" ? this.db[list].find(name) : undefined;
    if (index === undefined) throw new InputError(`the design has no ${list.slice(0, -1)} ${name}`);
    return index;
  }

  private requireNew(list: "instances" | "nets", name: string): string {
    if (typeof name !== "string" || !/^\S+$/.test(name)) throw new InputError(`expected a name, found "${name}"`);
    if (this.db[list].find(name) !== undefined)
      throw new InputError(`the design already has the ${list.slice(0, -1)} ${name}`);
    return name;
  }

  private requireCell(name: string): string {
    if (!this.library.cells.has(name)) throw new InputError(`no Liberty file has the cell ${name}`);
    if (this.db.floorplan && !this.db.technology?.masters.has(name))
      throw new InputError(`no LEF defines the master ${name}`);
    return name;
  }

  private requireTerminal(name: string): Terminal {
    const terminal = typeof name === "string" ? this.db.findTerminal(name) : undefined;
    if (!terminal) throw new InputError(`the design has no pin ${name}`);
    if (terminal.instance !== PORT) this.requirePin(this.db.instances.cellOf(terminal.instance), terminal.pin, name);
    return terminal;
  }

  private requirePin(cell: string, pin: string, terminalName: string): void {
    if (!this.hasPin(cell, pin)) throw new InputError(`the cell ${cell} has no pin ${pin}, for ${terminalName}`);
  }

  private hasPin(cell: string, pin: string): boolean {
    return this.library.cells.get(cell)?.pins.some(({ name }) => name === pin) ?? false;
  }
}
