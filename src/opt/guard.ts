// What an ECO must leave alone.
import type { Constraints } from "../db/constraints.js";
import { PORT } from "../db/design.js";
import { isSupply } from "../db/technology.js";
import { carriesClock } from "../sta/arrivals.js";
import type { TimingEngine } from "../sta/engine.js";
import type { Netlist } from "./netlist.js";

export interface GuardOptions {
  /** Lets clock nets change. */
  touchClocks?: boolean;
  /** Disregards `set_dont_touch`. */
  ignoreDontTouch?: boolean;
}

export class Guard {
  /** The nets that keep their terminals, each with what it is. A stage may add to them. */
  readonly nets = new Map<number, string>();
  /** The cells whose pins stay on their nets. */
  readonly cells = new Set<number>();
  /** The cells that constraints name. They keep their jobs, or the constraints would come to mean something else. */
  readonly named = new Set<number>();
  private readonly barredCells: Set<string>;

  constructor(
    private readonly netlist: Netlist,
    engine: TimingEngine,
    constraints: Constraints,
    { touchClocks = false, ignoreDontTouch = false }: GuardOptions,
  ) {
    const { nets, floorplan } = netlist.layout;
    const { db, graph } = engine;
    nets.forEach((net, index) => {
      if (isSupply(net)) return;
      const { drivers } = graph.wires[index];
      const isClock = net.use === "clock" || drivers.some(carriesClock);
      const isShared = drivers.some(({ spec, port }) => spec?.threeState || (spec ?? port)?.direction === "inout");
      if (isClock && !touchClocks) this.nets.set(index, "a clock net");
      else if (isShared || drivers.length > 1) this.nets.set(index, "a net that several pins may drive");
      else if (net.use === "analog" || db.specialNets.named(net.name) !== undefined)
        this.nets.set(index, "a special net");
    });
    const { dontTouch, dontUse } = constraints;
    for (const name of ignoreDontTouch ? [] : dontTouch.nets)
      this.nets.set(db.nets.find(name) ?? -1, "a dont-touch net");
    for (const name of ignoreDontTouch ? [] : dontTouch.instances) this.addCell(this.cells, db.instances.find(name));
    // A signal pin that special wiring holds cannot be moved either.
    for (const { terminals } of floorplan.specialNets)
      for (const terminal of terminals) if (netlist.specOf(terminal)) this.cells.add(terminal.instance);
    for (const name of namedPins(constraints)) this.addCell(this.named, db.findTerminal(name)?.instance);
    for (const { instance } of constraints.disabledArcs)
      if (instance !== undefined) this.addCell(this.named, db.instances.find(instance));
    this.barredCells = new Set(dontUse);
  }

  mayUse(cell: string): boolean {
    return !this.barredCells.has(cell) && this.netlist.library.cells.has(cell);
  }

  /** Whether other cells may take over its job. */
  mayReplace(instance: number): boolean {
    const { netlist } = this;
    if (instance === PORT || this.cells.has(instance) || this.named.has(instance)) return false;
    const nets = netlist.netsOn([...netlist.inputsOf(instance), ...netlist.outputsOf(instance)]);
    return netlist.isCombinational(instance) && !nets.some((net) => this.nets.has(net));
  }

  private addCell(cells: Set<number>, instance: number | undefined): void {
    if (instance !== undefined && instance !== PORT) cells.add(instance);
  }
}

function namedPins({ pins, exceptions, clocks }: Constraints): string[] {
  return [
    ...pins.keys(),
    ...exceptions.flatMap(({ from, through, to }) => [from, ...through, to].flatMap((point) => point?.pins ?? [])),
    ...[...clocks.values()].flatMap(({ pins, shape }) => ("source" in shape ? [...pins, shape.source] : pins)),
  ];
}
