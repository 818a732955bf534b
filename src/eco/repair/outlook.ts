// What is wrong with the design as it stands, and a forecast of what a move would do to it. It holds until the next change.
import { EARLY, edgeOf, LATE, type MinMax } from "../../db/constraints.js";
import type { Terminal } from "../../db/design.js";
import type { Edge } from "../../db/library.js";
import { keyOf } from "../../opt/netlist.js";
import { traceBack } from "../../sta/paths.js";
import type { Pin } from "../../sta/pin.js";
import type { Side } from "../../sta/results.js";
import { rankedPathEnds } from "../../sta/summary.js";
import { nanoseconds } from "../../sta/ticks.js";
import type { Rewiring } from "../rewiring.js";
import type { EcoState } from "../state.js";
import type { RepairGoal } from "../types.js";
import type { RepairEvaluator } from "./evaluator.js";
import { draftOf, type Move } from "./moves.js";
import { type Signal, Sketch } from "./sketch.js";

/** One net of a path. */
export interface Hop {
  net: number;
  driver: Terminal;
  load: Terminal;
  edge: Edge;
  /** Of the driver and the wire. */
  delay: number;
}

/** The worst path to an endpoint that fails. */
export interface FailingPath {
  endpoint: string;
  lack: number;
  hops: Hop[];
}

export interface Forecast {
  move: Move;
  draft: Rewiring;
  /** The signal nets of the design that it changes. */
  nets: number[];
  /** How much later signals leave the changed nets, by the keys of the pins at which they do. */
  shifts: Map<string, number>;
  /** By how much each goal's score should fall. */
  gains: Record<RepairGoal, number>;
  /** Whether an endpoint that passes is likely to fail. */
  isRisky: boolean;
  /** Of all the changed nets, and how much of that is new. */
  length: number;
  addedLength: number;
}

/** The failing paths through a pin. */
type Pressure = Map<string, { edge: Edge; lacks: number[] }>;

const MIN_MAX: Record<Side, MinMax> = { setup: LATE, hold: EARLY };
const MOST_PATHS = 400;
/** In place of infinity, so that slacks can be compared by subtraction. */
const UNCHECKED_SLACK = 1e6;
/** The delay that a gate gains with each unit of slew at its input. */
const SLEW_EFFECT = 0.25;
/** What a change counts for at a pin that fails, but is on no endpoint's worst path. */
const SIDE_PATH_SHARE = 0.3;

export class Outlook {
  readonly state: EcoState;
  readonly sketch: Sketch;
  readonly paths: Record<Side, FailingPath[]>;
  readonly broken: Map<number, number>;
  private readonly pressures: Record<Side, Pressure>;
  private readonly slacks = new Map<string, number>();

  constructor(private readonly evaluator: RepairEvaluator) {
    this.state = evaluator.state;
    this.sketch = new Sketch(this.state);
    this.paths = { setup: this.trace("setup"), hold: this.trace("hold") };
    this.pressures = { setup: pressureOf(this.paths.setup), hold: pressureOf(this.paths.hold) };
    this.broken = new Map(evaluator.brokenNets().map(({ net, excess }) => [net, excess]));
  }

  /** The setup slack beyond the margin. */
  slackAt(terminal: Terminal): number {
    const { graph, slacks } = this.state.engine;
    let slack = this.slacks.get(keyOf(terminal));
    if (slack !== undefined) return slack;
    slack = Math.min(UNCHECKED_SLACK, ...graph.pinsAt(terminal).map((pin) => nanoseconds(slacks.at(pin, LATE))));
    this.slacks.set(keyOf(terminal), slack - this.evaluator.margin);
    return slack - this.evaluator.margin;
  }

  isOnPath(terminal: Terminal, side: Side): boolean {
    return this.pressures[side].has(keyOf(terminal));
  }

  forecast(move: Move): Forecast | undefined {
    const { state, sketch: base, evaluator } = this;
    const draft = draftOf(state, move);
    if (!draft) return undefined;
    const touched = draft.touchedNets().filter((net) => state.netlist.levelOf(net) === undefined);
    const nets = new Set(touched);
    if (move.kind === "swap") for (const net of draft.netsOn(draft.outputsOf(move.gate))) nets.add(net);
    // A sharper input may be all that a broken net needs.
    for (const { instance } of this.broken.size > 0 ? touched.flatMap((net) => draft.loadsOf(net)) : [])
      for (const net of draft.netsOn(draft.outputsOf(instance))) if (this.broken.has(net)) nets.add(net);
    const sketch = new Sketch(state, draft, base, nets, move.kind === "buffer");
    const inner = new Set([...nets].map((net) => sketch.wire(net).driver?.instance ?? -1));
    const gains = { limits: 0, setup: 0, hold: 0 };
    const known = touched.filter((net) => net < state.netlist.layout.nets.length);
    const forecast = { move, draft, nets: known, shifts: new Map(), gains, isRisky: false, length: 0, addedLength: 0 };
    for (const net of nets) {
      const { terminals, driver, length } = sketch.wire(net);
      forecast.length += length;
      forecast.addedLength += Math.max(0, length - base.wire(net).length);
      gains.limits += (this.broken.get(net) ?? 0) - evaluator.excessOf(net, sketch.usage(net));
      for (const load of terminals) {
        const isPassed = inner.has(load.instance) && draft.isCombinational(load.instance);
        const old = load === driver || isPassed || draft.isIdle(load.instance) ? undefined : state.netlist.netOn(load);
        if (old !== undefined && !state.rails.includes(old))
          this.weigh(forecast, load, base.atLoad(load, old), sketch.atLoad(load, net));
      }
    }
    return forecast;
  }

  private weigh(forecast: Forecast, load: Terminal, before: Signal, after: Signal): void {
    const { gains, shifts } = forecast;
    const key = keyOf(load);
    const [setup, hold] = [this.pressures.setup.get(key), this.pressures.hold.get(key)];
    const timesOf = ({ arrival, slew }: Signal): number[] =>
      arrival.map((time, edge) => time + SLEW_EFFECT * slew[edge]);
    const [old, now] = [timesOf(before), timesOf(after)];
    // The other edge can be no more critical than the one on the path, however late it comes.
    const latest = setup ? old[setup.edge] : Math.max(...old);
    const shift = Math.max(...now.map((time, edge) => time - Math.max(old[edge], latest)));
    shifts.set(key, shift);
    for (const lack of hold?.lacks ?? []) gains.hold += Math.min(shift, lack);
    for (const lack of setup?.lacks ?? []) gains.setup += Math.min(-shift, lack);
    if (setup) return;
    const slack = this.slackAt(load);
    if (slack < 0) gains.setup += SIDE_PATH_SHARE * Math.min(-shift, -slack);
    else if (shift > slack) {
      gains.setup -= shift - slack;
      forecast.isRisky = true;
    }
  }

  private trace(side: Side): FailingPath[] {
    const { engine } = this.state;
    if (this.evaluator.score[side] === 0) return [];
    const terminalOf = ({ wire, terminal }: Pin): Terminal => engine.design.nets[wire?.index ?? 0].terminals[terminal];
    const failing = rankedPathEnds(engine, MIN_MAX[side])
      .map(({ arrival }) => ({ arrival, lack: this.evaluator.lackAt(arrival.pin, MIN_MAX[side]) }))
      .filter(({ lack }) => lack > 0);
    return failing.slice(0, MOST_PATHS).map(({ arrival, lack }) => {
      const trail = traceBack(engine.analysis.sources, arrival);
      const hops = trail.flatMap(({ pin, lane, time }, i): Hop[] => {
        if (i === 0 || pin.isDriver || !pin.wire) return [];
        const delay = nanoseconds(time - trail[Math.max(0, i - 2)].time);
        const [driver, load] = [terminalOf(trail[i - 1].pin), terminalOf(pin)];
        return [{ net: pin.wire.index, driver, load, edge: edgeOf(lane), delay }];
      });
      return { endpoint: arrival.pin.name, lack, hops };
    });
  }
}

/** How much later a move makes a path. */
export function shiftOf({ hops }: FailingPath, { shifts }: Forecast): number {
  return hops.reduce((sum, { load }) => sum + (shifts.get(keyOf(load)) ?? 0), 0);
}

function pressureOf(paths: readonly FailingPath[]): Pressure {
  const pressure: Pressure = new Map();
  for (const { hops, lack } of paths) {
    for (const { load, edge } of hops) {
      const entry = pressure.get(keyOf(load)) ?? { edge, lacks: [] };
      entry.lacks.push(lack);
      pressure.set(keyOf(load), entry);
    }
  }
  return pressure;
}
