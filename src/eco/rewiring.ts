// One change of connections, in draft. It answers as the netlist would afterwards, and touches nothing until applied.

import type { Point } from "../base/geometry.js";
import { PORT, type Terminal } from "../db/design.js";
import { terminalCentre } from "../db/layout.js";
import type { Guard } from "../opt/guard.js";
import { keyOf, type Level, Netlist } from "../opt/netlist.js";
import type { Spare, SparePool, Turnover } from "./pool.js";

export interface Bench {
  netlist: Netlist;
  guard: Guard;
  pool: SparePool;
  /** The nets that tie a pin low and high. */
  rails: readonly [number, number];
}

export interface MovedPin {
  terminal: Terminal;
  /** Undefined stands for no net. */
  from: number | undefined;
  to: number | undefined;
}

export class Rewiring extends Netlist {
  /** In the order in which they join their nets. */
  readonly moved = new Map<string, MovedPin>();
  readonly turnover: Turnover = { taken: [], freed: [], configured: [] };
  /** They take the indices after the design's. */
  newNets = 0;
  private readonly lists = new Map<number, Terminal[]>();

  constructor(private readonly bench: Bench) {
    super(bench.netlist.layout, bench.netlist.library);
  }

  netOn(terminal: Terminal): number | undefined {
    const moved = this.moved.get(keyOf(terminal));
    return moved ? moved.to : this.bench.netlist.netOn(terminal);
  }

  terminalsOf(net: number): readonly Terminal[] {
    let list = this.lists.get(net);
    if (list) return list;
    const leavers = new Set<number>();
    for (const { terminal, from } of this.moved.values()) if (from === net) leavers.add(terminal.instance);
    const stays = (terminal: Terminal): boolean => !leavers.has(terminal.instance) || !this.moved.has(keyOf(terminal));
    list = this.bench.netlist.terminalsOf(net).filter(stays);
    for (const { terminal, to } of this.moved.values()) if (to === net) list.push(terminal);
    this.lists.set(net, list);
    return list;
  }

  override driverOf(net: number): Terminal | undefined {
    const driver = this.bench.netlist.driverOf(net);
    return driver && !this.moved.has(keyOf(driver)) ? driver : super.driverOf(net);
  }

  cellNameOf(instance: number): string {
    return this.configuredAt(instance) ?? this.bench.netlist.cellNameOf(instance);
  }

  pointOf(terminal: Terminal): Point | undefined {
    const cell = this.configuredAt(terminal.instance);
    if (cell === undefined) return this.bench.netlist.pointOf(terminal);
    const instances = [{ ...this.layout.instances[terminal.instance], cell }];
    return terminalCentre({ ...this.layout, instances }, { instance: 0, pin: terminal.pin });
  }

  newNet(): number {
    return this.layout.nets.length + this.newNets++;
  }

  /** With no net, leaves the pin open. */
  connect(terminal: Terminal, net: number | undefined): void {
    const [key, from, now] = [keyOf(terminal), this.bench.netlist.netOn(terminal), this.netOn(terminal)];
    if (now === net) return;
    for (const changed of [now, net]) if (changed !== undefined) this.lists.delete(changed);
    this.moved.delete(key);
    if (from !== net) this.moved.set(key, { terminal, from, to: net });
  }

  /** A pin that is at that level already stays where it is. */
  tie(terminal: Terminal, level: Level): void {
    const net = this.bench.netlist.netOn(terminal);
    this.connect(terminal, net !== undefined && this.levelOf(net) === level ? net : this.bench.rails[level]);
  }

  /** Puts a spare to work, with its inputs tied low and its outputs open. Returns its instance. */
  take({ instance, run, cell }: Spare): number {
    const { taken, configured } = this.turnover;
    const { sizes } = this.bench.pool;
    if (run) {
      const earlier = configured.filter((each) => each.run === run);
      instance = run.tiles[earlier.reduce((sum, each) => sum + (sizes.get(each.cell) as number), run.used)];
      configured.push({ instance, cell, run });
    } else taken.push(instance as number);
    this.isolate(instance as number);
    return instance as number;
  }

  /** Ties a cell off and gives it to the pool. Whatever it still drives is tied low. */
  release(instance: number): void {
    if (!this.isIdle(instance)) this.turnover.freed.push(instance);
    this.isolate(instance);
  }

  /**
   * Has an open output drive some of a net's loads, and returns the net of what stays behind. A port cannot leave its
   * net, so if one is among the loads, it is the others that move.
   */
  divert(net: number, loads: readonly Terminal[], output: Terminal): number {
    const chosen = new Set(loads.map(keyOf));
    const others = this.terminalsOf(net).filter((terminal) => !chosen.has(keyOf(terminal)));
    const keepsNet = loads.some(isPort) || (others.length === 1 && !isPort(others[0]));
    const fresh = this.newNet();
    for (const terminal of keepsNet ? others : loads) this.connect(terminal, fresh);
    this.connect(output, keepsNet ? net : fresh);
    return keepsNet ? fresh : net;
  }

  /** Frees the gates that are left with nothing to drive, and takes from the pool any dead logic that is now read. */
  settle(): this {
    const { guard, netlist } = this.bench;
    const drivers = this.touchedNets().flatMap((net) => netlist.driverOf(net)?.instance ?? []);
    for (const instance of drivers) {
      if (instance === PORT || this.isIdle(instance) || !guard.mayReplace(instance)) continue;
      if (this.netsOn(this.outputsOf(instance)).some((net) => this.terminalsOf(net).length > 1)) continue;
      drivers.push(...this.driversInto(instance));
      this.release(instance);
    }
    const readers = new Set([...this.moved.values()].map(({ terminal }) => terminal.instance));
    for (const reader of readers) {
      if (this.isIdle(reader)) continue;
      for (const instance of this.driversInto(reader)) {
        if (!this.isIdle(instance)) continue;
        this.turnover.taken.push(instance);
        readers.delete(instance);
        readers.add(instance);
      }
    }
    return this;
  }

  /** The nets that gain or lose a pin, the rails apart. */
  touchedNets(): number[] {
    const nets = new Set<number | undefined>();
    for (const { from, to } of this.moved.values()) nets.add(from).add(to);
    return [...nets].filter((net): net is number => net !== undefined && !this.bench.rails.includes(net));
  }

  isIdle(instance: number): boolean {
    const { taken, freed } = this.turnover;
    return freed.includes(instance) || (this.bench.pool.idle.has(instance) && !taken.includes(instance));
  }

  /** Why it may not be applied, if it may not. */
  refusal(): string | undefined {
    const { guard } = this.bench;
    for (const { terminal, from, to } of this.moved.values()) {
      if (isPort(terminal)) return `the port ${terminal.pin} would leave its net`;
      if (guard.cells.has(terminal.instance)) return `${this.layout.instances[terminal.instance].name} is dont-touch`;
      for (const net of [from, to])
        if (net !== undefined && guard.nets.has(net)) return `${this.layout.nets[net].name} is ${guard.nets.get(net)}`;
    }
    return undefined;
  }

  private configuredAt(instance: number): string | undefined {
    for (const each of this.turnover.configured) if (each.instance === instance) return each.cell;
    return undefined;
  }

  private driversInto(instance: number): number[] {
    const nets = this.netsOn(this.inputsOf(instance)).filter((net) => !this.bench.rails.includes(net));
    return nets.flatMap((net) => this.driverOf(net)?.instance ?? []);
  }

  /** A pin on a guarded net stays there, as a register's clock does. */
  private isolate(instance: number): void {
    for (const output of this.outputsOf(instance)) {
      const net = this.netOn(output);
      if (net === undefined) continue;
      this.connect(output, undefined);
      for (const load of this.loadsOf(net)) this.connect(load, this.bench.rails[0]);
    }
    for (const input of this.inputsOf(instance))
      if (!this.bench.guard.nets.has(this.netOn(input) ?? -1)) this.tie(input, 0);
  }
}

export function isPort({ instance }: Terminal): boolean {
  return instance === PORT;
}
