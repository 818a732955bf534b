// How arrivals move along the graph's edges, and which of them are worth keeping.
import { type Constraints, type Derates, edgeOf, LANES, LATE, laneOf, minMaxOf } from "../db/constraints.js";
import { deratesOf } from "../db/derates.js";
import type { Link } from "./cell-model.js";
import { Arrival, BLOCKED, type Gate, NONE, type Pin } from "./pin.js";
import type { Tag } from "./tag.js";
import type { Tags } from "./tags.js";
import { ticks } from "./ticks.js";

/** Takes each way in which a path can get to a pin. `from` is undefined where it starts there. */
export interface Receiver {
  receive(from: Arrival | undefined, tag: Tag, lane: number, time: number, origin: Arrival | undefined): void;
}

/** Keeps the arrivals at a pin that could still turn out to be the worst at some endpoint. */
export class Survivors implements Receiver {
  private readonly kept: Arrival[] = [];
  private count = 0;
  private pin!: Pin;

  startAt(pin: Pin): this {
    this.pin = pin;
    this.count = 0;
    return this;
  }

  list(): Arrival[] {
    return this.count > 0 ? this.kept.slice(0, this.count) : NONE;
  }

  /**
   * A path gets back the pessimism of the clock route that it shares with its endpoint, at most its origin's spread.
   * So it hides a path from another register only if it is worse by that much.
   */
  receive(_from: Arrival | undefined, tag: Tag, lane: number, time: number, origin: Arrival | undefined): void {
    const { kept } = this;
    const isLate = minMaxOf(lane) === LATE;
    let place = -1;
    for (let i = 0; i < this.count; i++) {
      const other = kept[i];
      if (other.lane !== lane || other.tag !== tag) continue;
      const lead = isLate ? time - other.time : other.time - time;
      const isRival = other.origin !== origin && !tag.isClock;
      if (place < 0 && lead + (isRival && other.origin ? other.origin.spread : 0) <= 0) return;
      if (lead < (isRival && origin ? origin.spread : 0)) continue;
      if (place < 0) place = i;
      else kept[i--] = kept[--this.count];
    }
    kept[place < 0 ? this.count++ : place] = new Arrival(this.pin, tag, lane, time, origin);
  }
}

export class Propagation {
  constructor(
    private readonly constraints: Constraints,
    private readonly tags: Tags,
  ) {}

  /** Offers all that gets to a pin from its fanin, or from one pin of that. */
  intoPin(pin: Pin, receiver: Receiver, only?: Pin): void {
    const { fanin, gate, model } = pin;
    for (let i = 0; i < fanin.length; i++) {
      if (only && fanin[i] !== only) continue;
      if (pin.isDriver) this.alongLink(fanin[i], pin, model.links[i], receiver);
      else this.alongWire(fanin[i], pin, i, receiver);
    }
    if (!pin.isDriver || only || model.latchLinks.length === 0) return;
    for (const link of model.latchLinks) this.throughLatch((gate as Gate).pins[link.from], pin, link, receiver);
  }

  /** The time of an arrival from a register if its way since then counts as a clock's, and is derated as one. */
  asClockTime(arrival: Arrival): number {
    const { pin, tag, lane, time, origin } = arrival;
    if (tag.isClock || !origin) return time;
    const source = sourceOf(arrival, (receiver) => this.intoPin(pin, receiver));
    if (!source || source.pin.passing.includes(source)) return time;
    const { clock, data } = this.deratesAt(pin)[pin.isDriver ? "cells" : "wires"];
    const delay = time - (source.tag.isClock ? clockTime(source) : source.time);
    return this.asClockTime(source) + derated(delay, clock[lane] / data[lane]);
  }

  /** What the cell or the resistance that drives an input port adds. It is due to the net, and is derated as a wire. */
  drivingDelay({ gate, isDriver, delays }: Pin, lane: number, kind: "clock" | "data"): number {
    return isDriver && !gate ? derated(delays[lane], this.constraints.derates.wires[kind][lane]) : 0;
  }

  private deratesAt({ gate }: Pin): Derates {
    return gate ? deratesOf(this.constraints, gate.name, gate.model.cell.name) : this.constraints.derates;
  }

  private alongWire(driver: Pin, { delays }: Pin, index: number, receiver: Receiver): void {
    const { clock, data } = this.constraints.derates.wires;
    const { arrivals } = driver;
    for (let i = 0; i < arrivals.length; i++) {
      const from = arrivals[i];
      const { tag, lane } = from;
      const delay = delays[LANES * index + lane];
      if (delay === BLOCKED) continue;
      const time = from.time + derated(delay, (tag.isClock ? clock : data)[lane]);
      receiver.receive(from, tag, lane, time, tag.isClock ? from : from.origin);
    }
  }

  private alongLink(input: Pin, output: Pin, { steps }: Link, receiver: Receiver): void {
    const { clock, data } = this.deratesAt(output).cells;
    const arrivals = steps[0]?.arc.kind === "launch" && !carriesClock(input) ? unclockedEdges(input) : input.arrivals;
    for (let i = 0; i < arrivals.length; i++) {
      const from = arrivals[i];
      const minMax = minMaxOf(from.lane);
      for (let j = 0; j < steps.length; j++) {
        const { inEdge, outEdge, slot, arc } = steps[j];
        const delay = output.delays[2 * slot + minMax];
        if (inEdge !== edgeOf(from.lane) || delay === BLOCKED) continue;
        const lane = laneOf(minMax, outEdge);
        let { tag, time } = from;
        if (arc.kind === "launch") {
          if (!tag.isClock) continue;
          time = clockTime(from);
          tag = this.launched(from);
        } else if (tag.isClock && arc.kind !== "combinational") tag = this.asData(tag);
        time += derated(delay, (tag.isClock ? clock : data)[lane]);
        receiver.receive(from, tag, lane, time, from.tag.isClock && from.tag.launch ? from : from.origin);
      }
    }
  }

  private throughLatch(input: Pin, output: Pin, { steps }: Link, receiver: Receiver): void {
    for (const from of input.passing) {
      for (const { inEdge, outEdge, slot } of steps) {
        const lane = laneOf(minMaxOf(from.lane), outEdge);
        const delay = output.delays[2 * slot + minMaxOf(lane)];
        if (inEdge !== edgeOf(from.lane) || delay === BLOCKED) continue;
        const time = from.time + derated(delay, this.deratesAt(output).cells.data[lane]);
        receiver.receive(from, from.tag, lane, time, from.origin);
      }
    }
  }

  /** The tag of the data that a clock's arrival sets off. */
  launched({ tag, pin, lane }: Arrival): Tag {
    const started = this.tags.start(tag.launch, pin, edgeOf(lane));
    return this.tags.isWaypoint(pin) ? this.tags.past(started, pin, edgeOf(lane)) : started;
  }

  asData(tag: Tag): Tag {
    return this.tags.changed(tag, { isClock: false, network: undefined });
  }
}

const NO_CLOCK: Tag = { launch: undefined, isClock: true, network: undefined, progress: NONE };

/** A register that no clock reaches still starts paths, which an output's delay or a limit on delay may bind. */
function unclockedEdges(pin: Pin): Arrival[] {
  return Array.from({ length: LANES }, (_, lane) => new Arrival(pin, NO_CLOCK, lane, 0, undefined));
}

export function carriesClock({ arrivals }: Pin): boolean {
  for (let i = 0; i < arrivals.length; i++) if (arrivals[i].tag.isClock) return true;
  return false;
}

/** The arrival one pin earlier, among all that are offered. Arrivals do not remember their way. */
export function sourceOf(arrival: Arrival, offer: (receiver: Receiver) => void): Arrival | undefined {
  let source: Arrival | undefined;
  offer({
    receive(from, tag, lane, time, origin) {
      if (tag === arrival.tag && lane === arrival.lane && time === arrival.time && origin === arrival.origin)
        source ??= from;
    },
  });
  return source;
}

function derated(delay: number, factor: number): number {
  return factor === 1 ? delay : Math.floor(delay * factor + 0.5);
}

/** When a register sees a clock's edge. The gates on an ideal clock's way take no time. */
export function clockTime(arrival: Arrival): number {
  return timeBeforeLatency(arrival) + ticks(idealLatencyOf(arrival) ?? 0);
}

/** Undefined where the clock is propagated. */
function idealLatencyOf({ tag: { launch, network }, lane }: Arrival): number | undefined {
  return launch && network?.idealLatency[laneOf(minMaxOf(lane), launch.edge)];
}

/** The same without an ideal clock's network latency. */
export function timeBeforeLatency(arrival: Arrival): number {
  const { launch, network } = arrival.tag;
  if (!launch || idealLatencyOf(arrival) === undefined) return arrival.time;
  return launch.clock.sourceLatencyAt(laneOf(minMaxOf(arrival.lane), launch.edge), network?.sourceLatency);
}

/** Sets the spread of each clock arrival in a list. An ideal clock has none: no part of its way is known to be shared. */
export function measureSpreads(arrivals: readonly Arrival[]): void {
  for (const arrival of arrivals)
    if (arrival.tag.isClock && idealLatencyOf(arrival) === undefined) arrival.spread = spreadAmong(arrivals, arrival);
}

function spreadAmong(arrivals: readonly Arrival[], { tag, lane, time }: Arrival): number {
  let spread = 0;
  for (const other of arrivals) {
    const isTwin = other.tag.isClock && other.tag.launch === tag.launch && (other.lane ^ lane) === 2;
    if (isTwin) spread = Math.max(spread, Math.abs(other.time - time));
  }
  return spread;
}

function isSame(a: Arrival, b: Arrival): boolean {
  return a.time === b.time && a.tag === b.tag && a.lane === b.lane && a.origin === b.origin && a.spread === b.spread;
}

export function sameArrivals(a: readonly Arrival[], b: readonly Arrival[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!isSame(a[i], b[i])) return false;
  return true;
}

/** Later arrivals know their origins by identity, so one that has not changed must stay the same object. */
export function keepingUnchanged(fresh: readonly Arrival[], old: readonly Arrival[]): Arrival[] {
  return fresh.map((arrival) => old.find((kept) => isSame(kept, arrival)) ?? arrival);
}

/** The pessimism in timing the shared part of two clock routes as both early and late. */
export function sharedSpread(launch: Arrival, capture: Arrival): number {
  if (capture.spread === 0 || launch.spread === 0) return 0;
  // A clock may be propagated only from a later pin on, and then the gates before that count too.
  const spreadAt = (arrival: Arrival): number => arrival.spread || spreadAmong(arrival.pin.arrivals, arrival);
  for (let a: Arrival | undefined = launch; a; a = a.origin) {
    for (let b: Arrival | undefined = capture; b && a.tag.isClock; b = b.origin)
      if (a.pin === b.pin && b.tag.isClock) return Math.min(spreadAt(a), spreadAt(b));
  }
  return 0;
}
