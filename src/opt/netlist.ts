// Questions about a design's connections, as they are at each call.

import { centreOf, type Point } from "../base/geometry.js";
import { type CellFunction, functionOf } from "../db/cell-function.js";
import { drives, flowOfPort } from "../db/connectivity.js";
import type { Database } from "../db/database.js";
import { type Layout, PORT, type Terminal } from "../db/design.js";
import { findPort, instanceOutline, terminalCentre } from "../db/layout.js";
import type { Cell, CellPin, Library } from "../db/library.js";
import { isSupply } from "../db/technology.js";

export type Level = 0 | 1;

export function keyOf({ instance, pin }: Terminal): string {
  return `${instance}/${pin}`;
}

export function isSameTerminal(a: Terminal, b: Terminal): boolean {
  return a.instance === b.instance && a.pin === b.pin;
}

/** Instances and nets go by their indices, which no change of an ECO disturbs. */
export abstract class Netlist {
  constructor(
    readonly layout: Layout,
    readonly library: Library,
  ) {}

  abstract netOn(terminal: Terminal): number | undefined;
  abstract terminalsOf(net: number): readonly Terminal[];
  abstract cellNameOf(instance: number): string;
  /** A port that is not placed has none. */
  abstract pointOf(terminal: Terminal): Point | undefined;

  cellOf(instance: number): Cell | undefined {
    return instance === PORT ? undefined : this.library.cells.get(this.cellNameOf(instance));
  }

  functionOf(instance: number): CellFunction | undefined {
    const cell = this.cellOf(instance);
    return cell && functionOf(cell);
  }

  /** Whether all its outputs are known functions of its inputs alone. */
  isCombinational(instance: number): boolean {
    const outputs = this.functionOf(instance)?.outputs ?? [];
    return outputs.length > 0 && outputs.every(({ table }) => table !== undefined);
  }

  specOf({ instance, pin }: Terminal): CellPin | undefined {
    return this.cellOf(instance)?.pins.find(({ name }) => name === pin);
  }

  /** As for the timer, a pin that Liberty lacks drives nothing. */
  isDriver(terminal: Terminal): boolean {
    const { instance, pin } = terminal;
    return drives(instance === PORT ? flowOfPort(findPort(this.layout, pin)) : this.specOf(terminal)?.direction);
  }

  driverOf(net: number): Terminal | undefined {
    return this.terminalsOf(net).find((terminal) => this.isDriver(terminal));
  }

  loadsOf(net: number): Terminal[] {
    return this.terminalsOf(net).filter((terminal) => !this.isDriver(terminal));
  }

  inputsOf(instance: number): Terminal[] {
    return this.functionOf(instance)?.inputs.map((pin) => ({ instance, pin })) ?? [];
  }

  outputsOf(instance: number): Terminal[] {
    return this.functionOf(instance)?.outputs.map(({ pin }) => ({ instance, pin })) ?? [];
  }

  /** The nets of those that are on one. */
  netsOn(terminals: readonly Terminal[]): number[] {
    return terminals.flatMap((terminal) => this.netOn(terminal) ?? []);
  }

  /** The level of a rail, or of a tie cell's net. */
  levelOf(net: number): Level | undefined {
    const known = this.layout.nets[net];
    if (known && isSupply(known)) return known.use === "power" ? 1 : 0;
    const driver = this.driverOf(net);
    const tie = driver && this.functionOf(driver.instance);
    if (tie?.role !== "tie") return undefined;
    return tie.outputs.find(({ pin }) => pin === driver?.pin)?.table ? 1 : 0;
  }

  centreOf(instance: number): Point {
    return centreOf(instanceOutline(this.layout, this.layout.instances[instance]));
  }
}

/** The netlist of a database, and of a layout whose lists follow its edits. */
export class LiveNetlist extends Netlist {
  private readonly drivers = new WeakMap<object, Terminal | undefined>();
  private readonly points = new WeakMap<object, Map<string, Point | undefined>>();

  constructor(
    layout: Layout,
    library: Library,
    private readonly db: Database,
  ) {
    super(layout, library);
  }

  netOn(terminal: Terminal): number | undefined {
    return this.db.nets.netOn(terminal);
  }

  terminalsOf(net: number): readonly Terminal[] {
    return this.layout.nets[net]?.terminals ?? [];
  }

  override driverOf(net: number): Terminal | undefined {
    const terminals = this.terminalsOf(net);
    if (!this.drivers.has(terminals)) this.drivers.set(terminals, super.driverOf(net));
    return this.drivers.get(terminals);
  }

  cellNameOf(instance: number): string {
    return this.layout.instances[instance].cell;
  }

  pointOf(terminal: Terminal): Point | undefined {
    const owner = this.layout.instances[terminal.instance] ?? this.layout.ports;
    const known = this.points.get(owner) ?? new Map<string, Point | undefined>();
    if (!known.has(terminal.pin))
      this.points.set(owner, known.set(terminal.pin, terminalCentre(this.layout, terminal)));
    return known.get(terminal.pin);
  }
}
