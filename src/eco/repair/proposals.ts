// The moves that might help one net.

import { centreOf, manhattan, type Point } from "../../base/geometry.js";
import { functionOf } from "../../db/cell-function.js";
import type { Terminal } from "../../db/design.js";
import type { Cell } from "../../db/library.js";
import { BUFFER, fastestFit, fitsOf, INVERTER, type Job, type Logic } from "../../opt/fits.js";
import { keyOf } from "../../opt/netlist.js";
import { nearest, type Spare } from "../pool.js";
import type { EcoState } from "../state.js";
import { pointsOf } from "../wire-estimates.js";
import { boxOf } from "../wire-rates.js";
import type { Move } from "./moves.js";
import type { Outlook } from "./outlook.js";
import { relativesOf, replaceableJob } from "./signals.js";
import type { Need, Stock } from "./stock.js";

const FASTEST = 3;
const NEAREST = 2;
const NEAREST_RELATIVES = 4;
const NEAREST_DELAYS = 8;
const MOST_SWAPS = 8;
const PEERS = 3;

export class Site {
  readonly state: EcoState;
  readonly driver: Terminal;
  /** The most critical first. */
  readonly loads: Terminal[];
  readonly at: Point;
  /** Undefined if the driver must stay. */
  readonly job: Job | undefined;

  /** Undefined for a net that cannot be worked on. */
  static of(outlook: Outlook, stock: Stock, net: number): Site | undefined {
    const { netlist, guard } = outlook.state;
    const isWhole = netlist.driverOf(net) && pointsOf(netlist, netlist.loadsOf(net)).length > 0;
    return isWhole && !guard.nets.has(net) ? new Site(outlook, stock, net) : undefined;
  }

  private constructor(
    readonly outlook: Outlook,
    readonly stock: Stock,
    readonly net: number,
  ) {
    this.state = outlook.state;
    const { netlist } = this.state;
    this.driver = netlist.driverOf(net) as Terminal;
    this.loads = netlist.loadsOf(net).sort((a, b) => outlook.slackAt(a) - outlook.slackAt(b));
    this.at = netlist.pointOf(this.driver) ?? pointsOf(netlist, this.loads)[0];
    this.job = replaceableJob(this.state, this.driver.instance);
  }

  /** All that may make the net faster or lighter. */
  speedUps(): Move[] {
    return [...this.swaps(), ...this.reconnections(), ...this.unloadings(), ...this.copies(), ...this.buffers()];
  }

  /** Buffers of every kind at hand, in front of the loads that are too early. */
  delays(): Move[] {
    const early = this.loads.filter((load) => this.outlook.isOnPath(load, "hold"));
    return unique([early, ...early.map((load) => [load])]).flatMap((loads) => {
      const at = this.centreOf(loads);
      const near = nearest(this.stock.able(BUFFER), at, 8 * NEAREST_DELAYS);
      const kinds = near.filter((spare, i) => near.findIndex(({ cell }) => cell === spare.cell) === i);
      const pair = nearest(this.stock.able(INVERTER), at, 2);
      const chains = [...kinds.slice(0, NEAREST_DELAYS).map((spare) => [spare]), ...(pair.length === 2 ? [pair] : [])];
      return chains.map((spares): Move => ({ kind: "buffer", loads, spares }));
    });
  }

  /** The driver's job, given to a spare. */
  sizing(spare: Spare): Extract<Move, { kind: "size" }> | undefined {
    const fit = this.job && fastestFit(this.stock.cellOf(spare), this.job, this.lateness(this.job));
    return fit && { kind: "size", gate: this.driver.instance, spare, fit };
  }

  /** The driver's job, given to a gate nearby that is stronger and has time to spare. */
  exchanges(peers: ReadonlyArray<{ instance: number; at: Point }>): Move[] {
    const { job, state, outlook } = this;
    if (!job) return [];
    const gate = this.driver.instance;
    const cell = state.netlist.cellOf(gate) as Cell;
    const others = nearest(peers, this.at, 8 * PEERS).flatMap(({ instance: other }): Move[] => {
      const otherJob = replaceableJob(state, other);
      if (!otherJob || outlook.slackAt(otherJob.output) <= outlook.slackAt(this.driver)) return [];
      const fit = fastestFit(state.netlist.cellOf(other) as Cell, job, this.lateness(job));
      const otherFit = fastestFit(cell, otherJob, this.lateness(otherJob));
      return fit && otherFit ? [{ kind: "exchange", gate, fit, other, otherFit }] : [];
    });
    return others.slice(0, PEERS);
  }

  /** The loads that a driver at some place might take over: by how critical they are, and by how near. */
  groupsFor(at: Point): Terminal[][] {
    const { loads, outlook } = this;
    const gap = (load: Terminal, to: Point): number => manhattan(this.state.netlist.pointOf(load) ?? this.at, to);
    const failing = loads.filter((load) => outlook.slackAt(load) < 0).length;
    const cuts = [1, 2, failing, Math.ceil(loads.length / 2)];
    const byPull = loads.toSorted((a, b) => gap(a, at) - gap(a, this.at) - (gap(b, at) - gap(b, this.at)));
    const nearer = byPull.filter((load) => gap(load, at) < gap(load, this.at));
    return unique([
      loads,
      ...cuts.flatMap((cut) => [loads.slice(cut), loads.slice(0, cut)]),
      nearer,
      nearer.filter((load) => load !== loads[0]),
      ...[1, 2, 3].map((quarters) => byPull.slice(0, Math.round((quarters * loads.length) / 4))),
    ]);
  }

  centreOf(loads: readonly Terminal[]): Point {
    const points = pointsOf(this.state.netlist, loads);
    return points.length > 0 ? centreOf(boxOf(points)) : this.at;
  }

  private lateness({ inputs }: Job): number[] {
    return inputs.map((input) => -this.outlook.slackAt(input));
  }

  private swaps(): Move[] {
    const gate = this.driver.instance;
    const fits = this.job ? fitsOf(this.state.netlist.cellOf(gate) as Cell, this.job) : [];
    return fits.slice(0, MOST_SWAPS).map((fit) => ({ kind: "swap", gate, fit }));
  }

  private unloadings(): Move[] {
    const dead = this.loads.filter(({ instance }) => this.state.pool.idle.has(instance));
    return dead.map(({ instance }) => ({ kind: "unload", gate: instance }));
  }

  /** To another branch of the same signal, directly or through an inverter. Its loads may come here too. */
  private reconnections(): Move[] {
    const { netlist } = this.state;
    const middle = this.centreOf(this.loads);
    const parents = netlist.netsOn(this.job?.inputs ?? []);
    const branches = relativesOf(this.state, this.net).flatMap(({ net, isInverted }) => {
      const [reach] = nearest(
        pointsOf(netlist, netlist.terminalsOf(net)).map((at) => ({ at })),
        middle,
        1,
      );
      const source = netlist.driverOf(net);
      return reach && source ? [{ net, isInverted, source, at: reach.at }] : [];
    });
    const near = (isInverted: boolean, count: number): typeof branches =>
      nearest(
        branches.filter((branch) => branch.isInverted === isInverted),
        middle,
        count,
      );
    const alike = new Set(near(false, NEAREST_RELATIVES));
    for (const branch of branches) if (!branch.isInverted && parents.includes(branch.net)) alike.add(branch);
    const direct = [...alike].flatMap(({ source, at }) =>
      this.groupsFor(at).map((loads): Move => ({ kind: "reconnect", loads, source })),
    );
    // Where the driver is an inverter itself, its clones do this.
    const inverses = near(true, 1).filter(({ net }) => !parents.includes(net));
    const inverted = inverses.flatMap(({ source, at }) =>
      this.stock
        .fastest(INVERTER, this.need([at], source), NEAREST)
        .flatMap((spare) =>
          this.groupsFor(spare.at).map((loads): Move => ({ kind: "buffer", loads, source, spares: [spare] })),
        ),
    );
    return [...direct, ...inverted];
  }

  private copies(): Move[] {
    const { job, state } = this;
    if (!job) return [];
    const input = job.inputs.toSorted((a, b) => this.outlook.slackAt(a) - this.outlook.slackAt(b))[0];
    const feeder = state.netlist.netOn(input) as number;
    const sources = pointsOf(state.netlist, state.netlist.terminalsOf(feeder));
    return this.choose(job, this.need(sources, state.netlist.driverOf(feeder))).flatMap((spare) => {
      const size = this.sizing(spare);
      if (!size) return [];
      const groups = this.groupsFor(spare.at).slice(1);
      return [size, ...groups.map((loads): Move => ({ ...size, kind: "clone", loads }))];
    });
  }

  private buffers(): Move[] {
    const need = this.need([this.at], this.driver);
    const [first] = nearest(this.stock.able(INVERTER), this.at, 1);
    const seconds = first ? this.stock.fastest(INVERTER, { ...need, sources: [first.at] }, NEAREST) : [];
    const second = seconds.find((spare) => this.state.pool.has(first, spare));
    const chains = [...this.choose(BUFFER, need).map((spare) => [spare]), ...(second ? [[first, second]] : [])];
    return chains.flatMap((spares) =>
      this.groupsFor(spares[spares.length - 1].at).map((loads): Move => ({ kind: "buffer", loads, spares })),
    );
  }

  /** The fastest for the whole load and for a light one, and the nearest to the loads. */
  private choose(logic: Logic, need: Need): Spare[] {
    const { stock } = this;
    const light = stock.fastest(logic, { ...need, load: need.load / 4 }, NEAREST);
    const near = nearest(stock.able(logic), this.centreOf(this.loads), 1);
    return [...new Set([...stock.fastest(logic, need, FASTEST), ...light, ...near])];
  }

  private need(sources: Point[], feeder: Terminal | undefined): Need {
    const { netlist } = this.state;
    const cell = feeder && netlist.cellOf(feeder.instance);
    const resistance = cell ? functionOf(cell).driveResistance : 0;
    return { sources, sinks: pointsOf(netlist, this.loads), resistance, load: this.outlook.sketch.wire(this.net).load };
  }
}

/** Without the empty groups, and each of the others once. */
export function unique(groups: readonly Terminal[][]): Terminal[][] {
  const byKey = new Map(groups.map((group) => [group.map(keyOf).sort().join(), group]));
  return [...byKey.values()].filter(({ length }) => length > 0);
}
