// What it costs to wire a patch to the design round it. One spare is the unit, of length and of time too.

import { centreOf, manhattan, type Point } from "../../base/geometry.js";
import { functionOf } from "../../db/cell-function.js";
import { LATE, minMaxOf } from "../../db/constraints.js";
import type { Terminal } from "../../db/design.js";
import type { Cell } from "../../db/library.js";
import type { Literal } from "../../logic/aig.js";
import { least } from "../../opt/fits.js";
import type { Netlist } from "../../opt/netlist.js";
import { nanoseconds } from "../../sta/ticks.js";
import type { EcoState } from "../state.js";
import { pointsOf } from "../wire-estimates.js";
import type { Tap } from "./patch.js";

/** A spare is worth a wire as long as this many rows are high, or this share of a gate's delay on a late path. */
const ROWS_PER_SPARE = 20;
const GATE_DELAYS_PER_SPARE = 0.5;

export interface Connection {
  net: number;
  /** Of the wire, and of what its load does to the paths that are on the net already. */
  cost: number;
  arrival: number;
}

interface Source {
  net: number;
  points: Point[];
  resistance: number;
  arrival: number;
  slack: number;
}

export class Surroundings {
  /** In database units, and in nanoseconds. */
  readonly lengthUnit: number;
  readonly timeUnit: number;
  private readonly sources = new Map<Literal, Source[]>();

  /** `netlist` is the state's, or a draft that has the patch's registers. */
  constructor(
    private readonly state: EcoState,
    readonly netlist: Netlist,
    taps: readonly Tap[],
  ) {
    const { layout, library } = netlist;
    const gates = [...new Set(layout.instances.map(({ cell }) => cell))].filter(
      (name) => (library.cells.get(name)?.arcs.length ?? 0) > 0,
    );
    const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1] || 1;
    this.lengthUnit = ROWS_PER_SPARE * median(gates.map((name) => layout.technology.masters.get(name)?.height ?? 0));
    this.timeUnit =
      GATE_DELAYS_PER_SPARE * median(gates.map((name) => functionOf(library.cells.get(name) as Cell).ownDelay));
    const open = taps.filter(({ net }) => !state.guard.nets.has(net));
    const openNodes = new Set(open.map(({ literal }) => literal >> 1));
    for (const tap of [...open, ...taps.filter(({ literal }) => !openNodes.has(literal >> 1))]) this.add(tap);
  }

  add({ literal, net }: Tap): void {
    const { netlist } = this;
    const driver = netlist.driverOf(net);
    const resistance = (driver && netlist.functionOf(driver.instance)?.driveResistance) ?? 0;
    const source = { net, points: pointsOf(netlist, netlist.terminalsOf(net)), resistance, ...this.timingAt(driver) };
    this.sources.set(literal, [...(this.sources.get(literal) ?? []), source]);
  }

  has(literal: Literal): boolean {
    return literal <= 1 || this.sources.has(literal);
  }

  /** The point nearest to `near` at which a literal or its inverse is to be had. */
  pointOf(literal: Literal, near: Point): Point | undefined {
    const points = [literal, literal ^ 1]
      .flatMap((each) => this.sources.get(each) ?? [])
      .flatMap(({ points }) => points);
    return least(points, (point) => manhattan(point, near));
  }

  /** The best net from which to take a literal to a pin. A constant is on the rails. */
  connect(literal: Literal, at: Point, pinCapacitance: number, due = Infinity): Connection {
    if (literal <= 1) return { net: this.state.rails[literal], cost: 0, arrival: 0 };
    const connections = (this.sources.get(literal) as Source[]).map(({ net, points, resistance, arrival, slack }) => {
      const from = least(points, (point) => manhattan(point, at)) ?? at;
      const delay = (resistance * (pinCapacitance + this.state.wires.rates.capacitance(from, at))) / this.timeUnit;
      const harm = Math.max(0, delay - Math.max(0, slack));
      return { net, cost: manhattan(from, at) / this.lengthUnit + harm, arrival: arrival + delay };
    });
    return least(connections, ({ cost, arrival }) => cost + Math.max(0, arrival - due)) as Connection;
  }

  /** When some pins need their signal. */
  dueAt(terminals: readonly Terminal[]): number {
    const timings = terminals.map((terminal) => this.timingAt(terminal));
    return timings.reduce((due, { arrival, slack }) => Math.min(due, arrival + slack), Infinity);
  }

  /** The middle of some pins, or of the die if none is placed. */
  centreOf(terminals: readonly Terminal[]): Point {
    const points = pointsOf(this.netlist, terminals);
    return points.length > 0 ? meanOf(points) : centreOf(this.netlist.layout.floorplan.die);
  }

  private timingAt(terminal: Terminal | undefined): { arrival: number; slack: number } {
    const { graph, slacks } = this.state.engine;
    const isTimed = terminal && this.state.netlist.netOn(terminal) !== undefined;
    const [pin] = isTimed ? graph.pinsAt(terminal) : [];
    const times = pin?.arrivals.filter(({ lane }) => minMaxOf(lane) === LATE).map(({ time }) => time) ?? [];
    if (times.length === 0) return { arrival: 0, slack: Infinity };
    const [arrival, slack] = [Math.max(...times), slacks.at(pin, LATE)].map(
      (ticks) => nanoseconds(ticks) / this.timeUnit,
    );
    return { arrival, slack };
  }
}

export function meanOf(points: readonly Point[]): Point {
  const mean = (axis: "x" | "y"): number => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return { x: mean("x"), y: mean("y") };
}
