// The design by names, as SDC sees it: flat cells and nets, and the modules that they came from.
import { drives, type Flow, flowOfPort, listens } from "../../db/connectivity.js";
import { type Design, type Instance, PORT, type Port, terminalName } from "../../db/design.js";
import { BitGraph, hierarchyOf, type ModuleInstance, type ModulePin } from "../../db/hierarchy.js";
import type { Cell, CellPin, Library } from "../../db/library.js";
import { NameTable } from "../../db/names.js";
import type { Meter } from "../tcl/limits.js";
import type { Found } from "./objects.js";

/** The pins and ports at the two ends of the wires that pass a module's pin. */
export interface Crossing {
  drivers: string[];
  loads: string[];
  /** Whether the drivers have no other loads. */
  isWholeNet: boolean;
}

export class Netlist {
  readonly modules: Map<string, ModuleInstance>;
  private readonly tables = new Map<"ports" | "instances" | "nets", NameTable>();
  private netsByTerminal: Map<string, string> | undefined;
  private bits: BitGraph | undefined;

  constructor(
    readonly design: Design,
    readonly library: Library,
    readonly meter: Meter,
  ) {
    this.modules = new Map(hierarchyOf(design)?.modules.map((module) => [module.name, module]));
  }

  named<List extends "ports" | "instances" | "nets">(list: List, spelling: string): Design[List][number] | undefined {
    const table = this.tables.get(list) ?? new NameTable(this.design[list]);
    this.tables.set(list, table);
    return this.design[list][table.find(spelling) ?? -1];
  }

  instance(name: string): Instance {
    return this.named("instances", name) as Instance;
  }

  port(name: string): Port | undefined {
    return this.named("ports", name);
  }

  cellOf({ cell }: Instance): Cell | undefined {
    return this.library.cells.get(cell);
  }

  pinsOf(instance: Instance, keep: (pin: CellPin, index: number) => boolean = () => true): string[] {
    return (this.cellOf(instance)?.pins ?? []).filter(keep).map((pin) => `${instance.name}/${pin.name}`);
  }

  /** Undefined for a port, and for a pin that the library does not describe. */
  cellPin(name: string): { instance: Instance; cell: Cell; index: number; pin: CellPin } | undefined {
    const [owner, own] = splitPin(name);
    const instance = this.named("instances", owner);
    const cell = instance && this.cellOf(instance);
    const index = cell?.pins.findIndex((pin) => pin.name === own) ?? -1;
    return instance && cell && index >= 0 ? { instance, cell, index, pin: cell.pins[index] } : undefined;
  }

  modulePin(name: string): { module: ModuleInstance; pin: ModulePin } | undefined {
    const [owner, own] = splitPin(name);
    const module = this.modules.get(owner);
    this.meter.spend((module?.pins.length ?? 0) / 64);
    const pin = module?.pins.find((each) => each.name === own);
    return module && pin && { module, pin };
  }

  flowOf(terminal: string): Flow | undefined {
    const port = this.port(terminal);
    return port ? flowOfPort(port) : this.cellPin(terminal)?.pin.direction;
  }

  terminalsOf(net: string): Found[] {
    const terminals = this.named("nets", net)?.terminals ?? [];
    this.meter.spend(2 * terminals.length);
    return terminals.map((terminal) => ({
      kind: terminal.instance === PORT ? "port" : "pin",
      name: terminalName(this.design, terminal),
    }));
  }

  driversOf(net: string): string[] {
    return this.terminalsOf(net).flatMap(({ name }) => (drives(this.flowOf(name)) ? name : []));
  }

  /** The net on a pin or a port. */
  netAt(terminal: string): string | undefined {
    const { design } = this;
    if (!this.netsByTerminal) {
      this.netsByTerminal = new Map();
      for (const { name, terminals } of design.nets)
        for (const each of terminals) this.netsByTerminal.set(terminalName(design, each), name);
    }
    // The wire inside a module's pin has the pin's name.
    return this.netsByTerminal.get(terminal) ?? (this.modulePin(terminal) && this.named("nets", terminal)?.name);
  }

  crossingAt(modulePin: string): Crossing {
    const [hierarchy, place] = [hierarchyOf(this.design), this.modulePin(modulePin)];
    if (!hierarchy || !place) return { drivers: [], loads: [], isWholeNet: false };
    this.bits ??= new BitGraph(hierarchy);
    const sides = this.bits.sidesOf(place.module, place.pin).map((terminals) => {
      this.meter.spend(4 * terminals.length);
      const names = terminals.map(({ instance, pin }) => (instance === PORT ? pin : `${instance}/${pin}`));
      const having = (role: typeof drives): string[] => names.filter((name) => role(this.flowOf(name)));
      return { drivers: having(drives), loads: having(listens) };
    });
    if (place.pin.direction === "input") sides.reverse();
    // Signals pass an inout pin either way, unless only one side drives it.
    if (place.pin.direction === "inout" && sides[0].drivers.length === 0) sides.reverse();
    const [near, far] = sides;
    const back = place.pin.direction === "inout" && far.drivers.length > 0 ? near.loads : [];
    const isWholeNet = near.loads.length + far.drivers.length === 0;
    return { drivers: near.drivers, loads: [...far.loads, ...back], isWholeNet };
  }

  /** The pins that take a clock or a setting in place of a module's pin: its driver, if that feeds nothing else. */
  standInsFor(modulePin: string): string[] {
    const { drivers, loads, isWholeNet } = this.crossingAt(modulePin);
    return isWholeNet && drivers.length === 1 && !this.port(drivers[0]) ? drivers : loads;
  }

  /** At every level. */
  cellsIn(module: string): string[] {
    this.meter.spend(this.design.instances.length / 8);
    return this.design.instances.flatMap(({ name }) => (name.startsWith(`${module}/`) ? name : []));
  }

  /** Without the modules that it is in. */
  localName(name: string): string {
    for (let [owner] = splitPin(name); owner && this.modules.size > 0; [owner] = splitPin(owner))
      if (this.modules.has(owner)) return name.slice(owner.length + 1);
    return name;
  }
}

export function splitPin(name: string): [owner: string, pin: string] {
  const split = name.lastIndexOf("/");
  return [name.slice(0, Math.max(split, 0)), name.slice(split + 1)];
}
