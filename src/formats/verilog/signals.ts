// The wires of a design's module: its nets, but for what only a layout has.
import { addTo } from "../../base/arrays.js";
import { Connectivity } from "../../db/connectivity.js";
import type { Database } from "../../db/database.js";
import { PORT, type Port, type Terminal } from "../../db/design.js";
import type { Named } from "../../db/names.js";
import type { Nets } from "../../db/nets.js";
import { NONE } from "../../db/tables.js";
import { isSupply } from "../../db/technology.js";
import { LITERAL_NETS } from "./nets.js";

/**
 * A layout's supplies are left out, a signal pin on one is tied to a literal, and nets of one name are one signal.
 * Nets are numbered with the special ones after the others, and a signal has the number of its first net.
 */
export class Signals {
  readonly ports: readonly Port[];
  /** In ascending order. */
  readonly all: number[] = [];
  private readonly connectivity: Connectivity;
  private readonly signalOfNet: Int32Array;
  /** The levels of the signals that stand for a supply with no driver. */
  private readonly literals = new Map<number, 0 | 1>();
  private readonly portsOfSignal = new Map<number, Port[]>();
  /** By the name of a pin, the signal that joins it on every instance. */
  private readonly globalPins = new Map<string, number>();

  constructor(private readonly db: Database) {
    this.connectivity = new Connectivity(db);
    this.ports = db.floorplan ? db.ports.filter((port) => !isSupply(port)) : db.ports;
    this.signalOfNet = new Int32Array(db.nets.count + db.specialNets.count).fill(NONE);
    const byName = new Map<string, number>();
    for (let net = 0; net < this.signalOfNet.length; net++) {
      if (db.floorplan) this.addLayoutNet(net, byName);
      else this.join(net, net, db.nets.terminalsOf(net));
    }
  }

  namedOf(signal: number): Named {
    const [nets, row] = this.rowOf(signal);
    const level = this.literals.get(signal);
    return level === undefined ? nets.namedOf(row) : { name: LITERAL_NETS[level] };
  }

  constantOf(signal: number): 0 | 1 | undefined {
    const [nets, row] = this.rowOf(signal);
    return this.literals.get(signal) ?? nets.constantOf(row);
  }

  /** Whether it is a literal itself, and not a wire that is assigned one. */
  isLiteral(signal: number): boolean {
    const level = this.constantOf(signal);
    return level !== undefined && this.namedOf(signal).name === LITERAL_NETS[level];
  }

  portsOn(signal: number): readonly Port[] {
    return this.portsOfSignal.get(signal) ?? [];
  }

  /** The signal on each connected pin. If a pin is on several, the last counts. */
  onPinsOf(instance: number): Map<string, number> {
    const { db, signalOfNet } = this;
    const signals = new Map<string, number>();
    const add = (pin: string, signal: number): void => {
      if (this.isSignalPin({ instance, pin })) signals.set(pin, Math.max(signal, signals.get(pin) ?? NONE));
    };
    for (const [pin, net] of db.nets.netsOfInstance(instance)) add(pin, signalOfNet[net]);
    for (const [pin, net] of db.specialNets.netsOfInstance(instance)) add(pin, signalOfNet[db.nets.count + net]);
    for (const [pin, signal] of this.globalPins) if (this.connectivity.flowOf({ instance, pin })) add(pin, signal);
    return signals;
  }

  private addLayoutNet(net: number, byName: Map<string, number>): void {
    const [nets, row] = this.rowOf(net);
    const globalPins = nets === this.db.specialNets ? nets.globalPinsOf(row) : [];
    const terminals = [...nets.terminalsOf(row), ...globalPins.flatMap((pin) => this.examplesOf(pin))].filter(
      (terminal) => this.isSignalPin(terminal),
    );
    if (terminals.length === 0) return;
    const use = nets.useOf(row);
    // A cell's inout pin may only listen, so it leaves a supply its level.
    const isDriver = (each: Terminal): boolean => each.instance === PORT || this.connectivity.flowOf(each) === "output";
    const level = isSupply({ use }) && !terminals.some(isDriver) ? (use === "power" ? 1 : 0) : undefined;
    const name = level === undefined ? nets.nameOf(row) : LITERAL_NETS[level];
    const signal = byName.get(name) ?? net;
    byName.set(name, signal);
    if (signal === net && level !== undefined) this.literals.set(signal, level);
    for (const pin of globalPins) this.globalPins.set(pin, Math.max(signal, this.globalPins.get(pin) ?? NONE));
    this.join(net, signal, terminals);
  }

  private join(net: number, signal: number, terminals: readonly Terminal[]): void {
    this.signalOfNet[net] = signal;
    if (signal === net) this.all.push(signal);
    const earlier = [...this.portsOn(signal)];
    for (const { instance, pin } of terminals) {
      const port = instance === PORT && this.db.portNamed(pin);
      if (port && !earlier.includes(port)) addTo(this.portsOfSignal, signal, port);
    }
  }

  /** A pin on one instance of each cell that has it. */
  private examplesOf(pin: string): Terminal[] {
    const { count, columns } = this.db.instances;
    const instances = new Map<number, number>();
    for (let instance = 0; instance < count; instance++) instances.set(columns.master.at(instance), instance);
    const terminals = Array.from(instances.values(), (instance) => ({ instance, pin }));
    return terminals.filter((terminal) => this.connectivity.flowOf(terminal));
  }

  private isSignalPin(terminal: Terminal): boolean {
    if (!this.db.floorplan) return true;
    if (terminal.instance !== PORT) return this.connectivity.flowOf(terminal) !== "supply";
    const port = this.db.portNamed(terminal.pin);
    return !port || !isSupply(port);
  }

  private rowOf(net: number): [nets: Nets, row: number] {
    const { nets, specialNets } = this.db;
    return net < nets.count ? [nets, net] : [specialNets, net - nets.count];
  }
}
