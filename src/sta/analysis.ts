// Keeps the graph's delays, arrivals and checks up to date, doing only the work that a change calls for.
import { type Clock, type Constraints, LANES, LATE, minMaxOf } from "../db/constraints.js";
import { RISE } from "../db/library.js";
import {
  carriesClock,
  clockTime,
  keepingUnchanged,
  measureSpreads,
  Propagation,
  Survivors,
  sameArrivals,
} from "./arrivals.js";
import { Checks } from "./checks.js";
import { resolveClocks, type TimedClock } from "./clocks.js";
import { Cones, isLinkedBy, Loop } from "./cones.js";
import { DelayCalculator } from "./delays.js";
import type { Graph } from "./graph.js";
import type { Kernel } from "./kernel.js";
import { type Arrival, type Gate, NONE, type PathEnd, type Pin, sameNumbers } from "./pin.js";
import { Sources } from "./sources.js";
import { Tags } from "./tags.js";
import { ticks } from "./ticks.js";

/** Stale delays always mean stale arrivals. */
export const Stale = { arrivals: 1, delays: 3 } as const;

/** Time that is borrowed round a ring of latches may take many rounds to settle. */
const MAX_LATCH_ROUNDS = 1000;

export class Analysis {
  readonly cones: Cones;
  readonly sources: Sources;
  readonly checks: Checks;
  /** The pins with a path end. */
  readonly endpoints = new Set<Pin>();
  /** Counts the updates that did anything, for whoever keeps results. */
  version = 0;
  private readonly tags: Tags;
  private readonly calculator: DelayCalculator;
  private readonly propagation: Propagation;
  /** The stale pins, by level. */
  private readonly queue: Pin[][] = [];
  private lowestStale = Number.POSITIVE_INFINITY;
  private readonly survivors = new Survivors();
  private readonly staleEndpoints = new Set<Pin>();
  /** Latches' data pins, and those of them whose path ends are new. */
  private readonly latches = new Set<Pin>();
  private readonly touchedLatches = new Set<Pin>();

  constructor(
    readonly graph: Graph,
    readonly constraints: Constraints,
    kernel: Kernel,
    { strict, pinsNamed, warnings }: { strict: boolean; pinsNamed: (name: string) => Pin[]; warnings: string[] },
  ) {
    const reaching = (pin: string, generated: Clock): string[] =>
      clocksReaching(pinsNamed(pin), constraints, generated);
    const tags = new Tags(constraints.exceptions);
    this.tags = tags;
    this.cones = new Cones((pin) => clocksReaching([pin], constraints).length > 0);
    this.calculator = new DelayCalculator(graph, kernel);
    this.propagation = new Propagation(constraints, tags);
    this.sources = new Sources(resolveClocks(constraints, reaching, warnings), tags, this.propagation, pinsNamed);
    this.checks = new Checks(constraints, tags, this.sources, kernel, strict, warnings);
  }

  /** Levels must be right before any pin is marked, and stay so until the update. */
  markStale(pin: Pin, what: number): void {
    if (pin.stale === 0) {
      while (this.queue.length <= pin.level) this.queue.push([]);
      this.queue[pin.level].push(pin);
      if (pin.level < this.lowestStale) this.lowestStale = pin.level;
    }
    pin.stale |= what;
  }

  /** For a pin that has left the graph. */
  forget(pin: Pin): void {
    this.endpoints.delete(pin);
    this.latches.delete(pin);
    this.cones.openedLoops.delete(pin);
  }

  update(): void {
    this.version++;
    this.sweep();
    if (this.touchedLatches.size === 0) return;
    // A ring of latches could keep itself late, so what passes them is built up from nothing, as it is from scratch.
    const hasNewSlews = [...this.touchedLatches].some((pin) => !sameNumbers(pin.slews, pin.passedSlews));
    for (const pin of this.latches) {
      if (!hasNewSlews && pin.passing.length === 0) continue;
      this.pass(pin, hasNewSlews ? NONE : pin.slews, NONE);
      this.touchedLatches.add(pin);
    }
    for (let round = 0; round < MAX_LATCH_ROUNDS; round++) {
      this.sweep();
      if (this.touchedLatches.size === 0) return;
      for (const pin of this.touchedLatches) this.pass(pin, pin.slews, this.passingAt(pin));
      this.touchedLatches.clear();
    }
    this.sweep();
    // Borrowing has a limit, so only latches that never close can go on getting later.
    const ring = [...this.touchedLatches].filter(isAlwaysOpen);
    if (ring.length > 0) throw new Loop(ring.flatMap(({ gate }) => gate?.pins ?? []));
  }

  private sweep(): void {
    const { queue } = this;
    while (this.lowestStale < queue.length) {
      const pins = queue[this.lowestStale];
      if (pins.length > 0) queue[this.lowestStale] = [];
      this.lowestStale++;
      for (const pin of pins) this.visit(pin);
    }
    this.lowestStale = Number.POSITIVE_INFINITY;
    for (const pin of this.staleEndpoints) this.checkEndpoint(pin);
    this.staleEndpoints.clear();
  }

  private visit(pin: Pin): void {
    const { value, gate, stale } = pin;
    pin.stale = 0;
    let changes = stale === Stale.delays && this.calculator.update(pin) ? Stale.delays : 0;
    const wasClock = carriesClock(pin);
    const clocks = this.sources.clocksAt(pin);
    const latencies = clocks.length > 0 ? latenciesOf(clocks) : NONE;
    changes |= this.updateArrivals(pin);
    if (clocks.length > 0 && !sameNumbers(latencies, latenciesOf(clocks))) this.retimePorts();
    // The checks at a cell's other pins depend on its clocks and its constants.
    const isConstantNew = value !== pin.value;
    if (gate && (wasClock || isConstantNew || carriesClock(pin)))
      for (const other of gate.pins) this.markEndpointStale(other);
    if (changes === 0) return;
    if (pin.rules?.isReference || clocks.some(({ master }) => master)) this.retimePorts();

    for (let i = 0; i < pin.feeds.length; i++) this.markStale(pin.feeds[i], changes);
    for (let i = 0; i < pin.loads.length; i++) this.markStale(pin.loads[i], changes);
    if (gate && isConstantNew && !pin.isDriver) this.markOutputs(gate);
    this.markEndpointStale(pin);
  }

  /** Returns what that leaves stale downstream. */
  private updateArrivals(pin: Pin): number {
    const survivors = this.survivors.startAt(pin);
    this.sources.offer(pin, survivors);
    const arrivals = survivors.list();
    const isClock = arrivals.some(isClockArrival);
    if (isClock) measureSpreads(arrivals);
    if (sameArrivals(pin.arrivals, arrivals)) return 0;
    const { idealSlews } = pin;
    pin.arrivals = isClock ? keepingUnchanged(arrivals, pin.arrivals) : arrivals;
    pin.idealSlews = isClock ? idealSlewsOf(arrivals) : undefined;
    return sameNumbers(idealSlews, pin.idealSlews) ? Stale.arrivals : Stale.delays;
  }

  private markOutputs({ outputs }: Gate): void {
    for (const output of outputs) if (output) this.markStale(output, Stale.delays);
  }

  private markEndpointStale(pin: Pin): void {
    if (pin.pathEnds !== NONE || this.checks.canEnd(pin)) this.staleEndpoints.add(pin);
  }

  /** Port delays count from the source of their clock or from a reference pin, which has moved. */
  private retimePorts(): void {
    for (const pins of this.graph.ports.values()) {
      for (const pin of pins) {
        if (pin.rules?.inputDelays) this.markStale(pin, Stale.arrivals);
        this.markEndpointStale(pin);
      }
    }
  }

  private checkEndpoint(pin: Pin): void {
    const worst: Array<PathEnd | undefined> = [undefined, undefined];
    for (const pathEnd of this.checks.pathEndsAt(pin)) {
      const minMax = minMaxOf(pathEnd.arrival.lane);
      const kept = worst[minMax];
      if (!kept || (pathEnd.slack - kept.slack || kept.required - pathEnd.required) < 0) worst[minMax] = pathEnd;
    }
    pin.pathEnds = worst.some(Boolean) ? worst : NONE;
    if (pin.pathEnds === NONE) this.endpoints.delete(pin);
    else this.endpoints.add(pin);
    if (pin.model.latch) this.touchedLatches.add(pin);
  }

  /** What finds a latch open goes on as if its opening edge had launched it, even if its check is disabled. */
  private passingAt(pin: Pin): Arrival[] {
    if (isAlwaysOpen(pin)) return pin.arrivals;
    const passing = this.survivors.startAt(pin);
    for (const { arrival, borrowing } of this.checks.pathEndsAt(pin, true)) {
      if (!borrowing) continue;
      passing.receive(
        arrival,
        this.tags.withStartLatency(this.propagation.launched(borrowing.opening), clockTime(borrowing.opening)),
        arrival.lane,
        borrowing.passedAt,
        undefined,
      );
    }
    return passing.list();
  }

  private pass(pin: Pin, slews: number[], passing: Arrival[]): void {
    if (sameNumbers(pin.passedSlews, slews) && sameArrivals(pin.passing, passing)) return;
    pin.passedSlews = slews;
    pin.passing = passing;
    this.latches.add(pin);
    this.markOutputs(pin.gate as Gate);
  }
}

function isAlwaysOpen({ gate, model: { latch } }: Pin): boolean {
  return latch !== undefined && gate?.pins[latch.enable].value === (latch.opening === RISE ? 1 : 0);
}

function isClockArrival({ tag }: Arrival): boolean {
  return tag.isClock;
}

function latenciesOf(clocks: readonly TimedClock[]): number[] {
  return clocks.flatMap(({ sourceLatency }) => sourceLatency);
}

/** Undefined unless an ideal clock is among the arrivals. */
function idealSlewsOf(arrivals: readonly Arrival[]): number[] | undefined {
  const specs = arrivals.flatMap(({ tag }) => (tag.network?.hasIdealSlew && tag.launch ? [tag.launch.clock.spec] : []));
  if (specs.length === 0) return undefined;
  return Array.from({ length: LANES }, (_, lane) =>
    (minMaxOf(lane) === LATE ? Math.max : Math.min)(...specs.map(({ slew }) => ticks(slew[lane] ?? 0))),
  );
}

/** Searches back through gates alone, as far as the pins at which clocks are defined. */
function clocksReaching(pins: Pin[], { clocks }: Constraints, except?: Clock): string[] {
  const others = [...clocks.values()].filter((clock) => clock !== except);
  const found = new Set<Clock>();
  const seen = new Set(pins);
  for (const pin of seen) {
    const defined = others.filter((clock) => clock.pins.includes(pin.name));
    for (const clock of defined) found.add(clock);
    if (defined.length > 0) continue;
    for (const from of pin.fanin) if (!pin.isDriver || isLinkedBy("combinational", from, pin)) seen.add(from);
  }
  return others.filter((clock) => found.has(clock)).map(({ name }) => name);
}
