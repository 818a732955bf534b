// A signal's net as a rewrite would leave it, in a model of wires that takes no tree to evaluate. Only the model's
// differences are used, on top of what the timer has found.
import { manhattan, type Point } from "../../base/geometry.js";
import type { ByEdge } from "../../db/library.js";
import type { WireRc } from "../../db/parasitics.js";
import type { Gate, Signal, Sink } from "./rewrite.js";

/** A tree over many pins is this long, times the root of their count and their box's area, besides the box's half-perimeter. */
const DETOURS = 0.42;
/** The share of a net's load that lies behind the wire to a typical sink. */
const LOAD_BEHIND = 0.55;

export class Wiring {
  /** The old pins that are on it. */
  readonly sinks: Sink[] = [];
  readonly time: ByEdge<number> = [0, 0];
  readonly slew: ByEdge<number> = [0, 0];
  readonly load: ByEdge<number> = [0, 0];
  fanout = 0;
  length = 0;
  private count = 0;
  private xlo = Infinity;
  private xhi = -Infinity;
  private ylo = Infinity;
  private yhi = -Infinity;

  constructor(
    readonly signal: Signal,
    /** The new gate that drives it, if any does. */
    readonly gate: Gate | undefined,
    /** For each database unit. */
    private readonly rc: WireRc,
  ) {
    this.reach(this.source);
  }

  get source(): Point {
    return (this.gate ?? this.signal).at;
  }

  addSink(sink: Sink): void {
    this.sinks.push(sink);
    this.addPin(sink.at, sink.capacitance, sink.pin.spec?.fanoutLoad ?? 0);
  }

  addPin(at: Point, capacitance: ByEdge<number>, fanout: number): void {
    this.reach(at);
    this.load[0] += capacitance[0];
    this.load[1] += capacitance[1];
    this.fanout += fanout;
  }

  /** Once it has all its pins, finds its length. */
  measure(): this {
    const [width, height] = [this.xhi - this.xlo, this.yhi - this.ylo];
    this.length = width + height + DETOURS * Math.sqrt(Math.max(0, this.count - 3) * width * height);
    return this;
  }

  /** Adds the wire to the pins' load. `old` is the signal's net as it is, with only its pins' load. */
  addWire(old: Wiring | undefined): void {
    const { load, length, signal } = this;
    const [oldLength, oldWire] = [old?.length ?? 0, signal.driver?.wire?.capacitance ?? 0];
    const added = length < oldLength ? oldWire * (length / oldLength - 1) : this.rc.capacitance * (length - oldLength);
    load[0] += signal.load[0] - (old?.load[0] ?? 0) + added;
    load[1] += signal.load[1] - (old?.load[1] ?? 0) + added;
  }

  /** From the driver to a point. `like` is an old pin there or nearby, on which the model is corrected. */
  delayTo(at: Point, like: Sink | undefined): number {
    const span = manhattan(this.source, at) * this.load[0];
    const oldSpan = like ? manhattan(like.signal.at, like.at) * like.signal.load[0] : 0;
    return Math.max(0, (like?.delay ?? 0) + LOAD_BEHIND * this.rc.resistance * (span - oldSpan));
  }

  private reach({ x, y }: Point): void {
    this.count++;
    if (x < this.xlo) this.xlo = x;
    if (x > this.xhi) this.xhi = x;
    if (y < this.ylo) this.ylo = y;
    if (y > this.yhi) this.yhi = y;
  }
}

export function nearestSink({ sinks }: Signal, at: Point): Sink | undefined {
  let nearest: Sink | undefined;
  let least = Infinity;
  for (const sink of sinks) {
    const distance = manhattan(sink.at, at);
    if (distance >= least) continue;
    nearest = sink;
    least = distance;
  }
  return nearest;
}
