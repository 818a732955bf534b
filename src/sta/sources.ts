// Where paths begin, and what the constraints do to them at a pin on their way.
import { edgeOf, LANES, laneOf, type MinMax, minMaxOf, type PortDelay } from "../db/constraints.js";
import { type Propagation, type Receiver, Survivors, timeBeforeLatency } from "./arrivals.js";
import { networkAtSource, networkPast } from "./clock-network.js";
import type { ClockEdge, TimedClock } from "./clocks.js";
import { type Arrival, NONE, type Pin } from "./pin.js";
import type { Tag } from "./tag.js";
import type { Tags } from "./tags.js";
import { ticks } from "./ticks.js";

export class Sources {
  private readonly clocksByPin = new Map<string, TimedClock[]>();
  /** Instances with a pin at which a clock is defined, so that no other pin's name need be built. */
  private readonly owners = new Set<string>();

  constructor(
    private readonly clocks: Map<string, TimedClock>,
    private readonly tags: Tags,
    private readonly propagation: Propagation,
    private readonly pinsNamed: (name: string) => Pin[],
  ) {
    for (const clock of clocks.values()) {
      for (const pin of clock.spec.pins) {
        this.clocksByPin.set(pin, [...(this.clocksByPin.get(pin) ?? []), clock]);
        if (pin.includes("/")) this.owners.add(pin.slice(0, pin.lastIndexOf("/")));
      }
    }
  }

  clocksAt(pin: Pin): TimedClock[] {
    if (pin.gate && !(this.owners.size > 0 && this.owners.has(pin.gate.name))) return NONE;
    return this.clocksByPin.get(pin.name) ?? NONE;
  }

  /** Offers every path that gets to a pin or starts there, or those from one pin of its fanin. */
  offer(pin: Pin, receiver: Receiver, only?: Pin): void {
    if (pin.isBlocked) return;
    const clocks = this.clocksAt(pin);
    const isWaypoint = this.tags.isWaypoint(pin);
    const ruled = pin.rules || isWaypoint ? this.underRules(pin, isWaypoint, receiver) : receiver;
    if (clocks.length === 0) this.propagation.intoPin(pin, ruled, only);
    else if (!only) for (const clock of clocks) this.startClock(pin, clock, ruled);
    if (!only && (pin.port || pin.rules || this.tags.hasDelayLimits)) this.startData(pin, clocks, ruled);
  }

  /** When the far end of a port delay sees its clock. */
  latencyOutside(
    { includesSourceLatency, includesNetworkLatency }: PortDelay,
    launch: ClockEdge,
    lane: number,
  ): number {
    const { clock } = launch;
    const { spec } = clock;
    const atSource = laneOf(minMaxOf(lane), launch.edge);
    const network = spec.isPropagated || includesNetworkLatency ? 0 : ticks(spec.latency[atSource] ?? 0);
    if (includesSourceLatency) return network;
    return network + clock.sourceLatencyAt(atSource, this.sourcePinOf(clock)?.rules?.sourceLatency);
  }

  /** A generated clock's edge at its source, whose way there a port's delay shares with the registers. */
  generatedAt({ includesSourceLatency }: PortDelay, edge: ClockEdge, minMax: MinMax): Arrival | undefined {
    if (!edge.clock.master || includesSourceLatency) return undefined;
    return this.sourcePinOf(edge.clock)?.arrivals.find(
      ({ tag, lane }) => tag.isClock && tag.launch === edge && minMaxOf(lane) === minMax,
    );
  }

  private sourcePinOf({ spec: { pins } }: TimedClock): Pin | undefined {
    return pins.length > 0 ? this.pinsNamed(pins[0])[0] : undefined;
  }

  /** The clocks at a port delay's reference pin. */
  referencesOf({ clock, clockEdge, referencePin }: PortDelay, minMax: MinMax): Arrival[] {
    const [pin] = referencePin === undefined ? NONE : this.pinsNamed(referencePin);
    const isMeant = ({ tag, lane }: Arrival): boolean =>
      tag.isClock &&
      lane === laneOf(minMax, clockEdge) &&
      (clock === undefined || tag.launch?.clock.spec.name === clock);
    return pin?.arrivals.filter(isMeant) ?? NONE;
  }

  edgeOf({ clock, clockEdge }: PortDelay): ClockEdge | undefined {
    return clock === undefined ? undefined : this.clocks.get(clock)?.edges[clockEdge];
  }

  private startClock(pin: Pin, clock: TimedClock, receiver: Receiver): void {
    const { spec } = clock;
    const network = networkAtSource(spec, pin.rules);
    // The way from a propagated master is real, even if the generated clock's own network is still ideal.
    const causes = clock.master?.clock.spec.isPropagated ? this.causesOf(pin, clock) : [];
    if (causes.length > 0)
      clock.sourceLatency = causes.map((cause, lane) => {
        const given = spec.sourceLatency[lane];
        return given === undefined && cause ? this.propagation.asClockTime(cause) : ticks(given ?? 0);
      });
    for (let lane = 0; lane < LANES; lane++) {
      const launch = clock.edges[edgeOf(lane)];
      const tag = this.tags.changed(this.tags.start(launch, pin, launch.edge), { isClock: true, network });
      const time =
        clock.sourceLatencyAt(lane, network.sourceLatency) + this.propagation.drivingDelay(pin, lane, "clock");
      const isTraced = (network.sourceLatency?.[lane] ?? spec.sourceLatency[lane]) === undefined;
      receiver.receive(undefined, tag, lane, time, isTraced ? causes[lane] : undefined);
    }
  }

  /** By lane: the arrival of the master's edge that makes a generated clock's, through a register if it divides. */
  private causesOf(pin: Pin, { master }: TimedClock): Array<Arrival | undefined> {
    const incoming = new Survivors().startAt(pin);
    this.propagation.intoPin(pin, incoming);
    return Array.from({ length: LANES }, (_, lane) => {
      const launch = master?.clock.edges[master.causes[edgeOf(lane)]];
      const fitting = incoming.list().filter((each) => each.lane === lane && each.tag.launch === launch && each.origin);
      const direct = fitting.filter(({ tag }) => tag.isClock);
      const sign = minMaxOf(lane) ? -1 : 1;
      return (direct.length > 0 && !master?.isDivided ? direct : fitting).sort((a, b) => sign * (a.time - b.time))[0];
    });
  }

  private startData(pin: Pin, clocks: TimedClock[], receiver: Receiver): void {
    const given = pin.gate || pin.isDriver ? (pin.rules?.inputDelays ?? NONE) : NONE;
    const start = (
      launch: ClockEdge | undefined,
      lane: number,
      latency: number,
      delay: number,
      origin?: Arrival,
    ): void => {
      const tag = this.tags.withStartLatency(this.tags.start(launch, pin, edgeOf(lane)), latency);
      receiver.receive(
        undefined,
        tag,
        lane,
        latency + ticks(delay) + this.propagation.drivingDelay(pin, lane, "data"),
        origin,
      );
    };
    for (const input of given) {
      const launch = this.edgeOf(input);
      if (launch && clocks.includes(launch.clock)) continue;
      input.delays.forEach((delay, lane) => {
        if (delay === undefined) return;
        const references = this.referencesOf(input, minMaxOf(lane));
        // As in OpenSTA, an input takes only the source latency from an ideal clock at its reference pin.
        for (const reference of references) start(reference.tag.launch, lane, timeBeforeLatency(reference), delay);
        if (references.length > 0) return;
        const latency = launch ? this.latencyOutside(input, launch, lane) : 0;
        start(launch, lane, latency, delay, launch && this.generatedAt(input, launch, minMaxOf(lane)));
      });
    }
    if (given.length > 0 || clocks.length > 0) return;
    // A limit from a register's input is on the paths that its clock starts.
    const canStart = pin.isDriver || pin.gate?.model.cell.storage.length === 0;
    if (canStart && (!pin.gate || this.tags.isLimitedAt("from", pin)))
      for (let lane = 0; lane < LANES; lane++) start(undefined, lane, 0, 0);
  }

  private underRules(pin: Pin, isWaypoint: boolean, receiver: Receiver): Receiver {
    const { onlyEdge, stopsClocks = [] } = pin.rules ?? {};
    const clockPast = (tag: Tag): Tag => {
      const name = tag.launch?.clock.spec.name as string;
      if (stopsClocks === "all" || stopsClocks.includes(name)) return this.propagation.asData(tag);
      const network = tag.network && pin.rules ? networkPast(tag.network, pin.rules) : tag.network;
      return network === tag.network ? tag : this.tags.changed(tag, { network });
    };
    return {
      receive: (from, tag, lane, time, origin): void => {
        if ((onlyEdge ?? edgeOf(lane)) !== edgeOf(lane)) return;
        const ruled = tag.isClock ? clockPast(tag) : tag;
        receiver.receive(from, isWaypoint ? this.tags.past(ruled, pin, edgeOf(lane)) : ruled, lane, time, origin);
      },
    };
  }
}
