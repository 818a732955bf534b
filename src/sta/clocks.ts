// Clocks with their waveforms worked out, and the time that each pair of their edges leaves.

import { InputError, locate } from "../base/errors.js";
import type { Clock, ClockEdges, Constraints, Generation, MinMax, Values, Waveform } from "../db/constraints.js";
import { type ByEdge, EDGES, type Edge, FALL, RISE } from "../db/library.js";
import { nanoseconds, ticks } from "./ticks.js";

/** Periods with no common multiple within this many cycles are taken to meet at every phase that they can. */
const MAX_CYCLES = 1000;
/** Edges nearer than this share of a period coincide. */
const COINCIDENT = 1e-6;

export class TimedClock {
  readonly edges: ByEdge<ClockEdge>;
  readonly period: number;
  /** By lane: when it reaches its pins. For a clock with a propagated master, the timer finds that out. */
  sourceLatency: number[];

  constructor(
    readonly spec: Clock,
    { period, edges }: Waveform,
    /** Of a generated clock, with the master's edge that makes each of its own. */
    readonly master?: { clock: TimedClock; causes: ByEdge<Edge>; isDivided: boolean },
  ) {
    this.period = period;
    this.edges = [new ClockEdge(this, RISE, edges[RISE]), new ClockEdge(this, FALL, edges[FALL])];
    this.sourceLatency = spec.sourceLatency.map((latency) => ticks(latency ?? 0));
  }

  /** `onPin` is what is set on the pin at which it is defined. */
  sourceLatencyAt(lane: number, onPin: Values | undefined): number {
    const given = onPin?.[lane];
    return given === undefined ? this.sourceLatency[lane] : ticks(given);
  }
}

export class ClockEdge {
  private readonly relations = new Map<ClockEdge, Relation>();

  constructor(
    readonly clock: TimedClock,
    readonly edge: Edge,
    readonly time: number,
  ) {}

  relationTo(capture: ClockEdge, constraints: Constraints): Relation {
    let relation = this.relations.get(capture);
    if (!relation) {
      relation = relate(this, capture, constraints);
      this.relations.set(capture, relation);
    }
    return relation;
  }

  isAmong({ clocks, edge = this.edge }: ClockEdges): boolean {
    return edge === this.edge && clocks.includes(this.clock.spec.name);
  }
}

/** Between a launching and a capturing edge, in nanoseconds. */
export interface Relation {
  /** For min and max: from the launch to the closest capture that is not after it, and to the closest that is. */
  gaps: [hold: number, setup: number];
  hasCommonPeriod: boolean;
  /** Undefined where the capturing clock's own counts. */
  uncertainty: [hold: number | undefined, setup: number | undefined];
  isExcluded: boolean;
  /** Whether their paths through the clock network can be one and the same. */
  canShareRoute: boolean;
}

/** Undefined if the clocks have none. */
function gapsInCommonPeriod(launch: ClockEdge, capture: ClockEdge): Relation["gaps"] | undefined {
  const [from, to] = [launch.clock, capture.clock];
  const gaps: Relation["gaps"] = [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY];
  // Stepping by the slower clock needs the fewest cycles.
  const [slow, fast] = from.period >= to.period ? [from, to] : [to, from];
  for (let cycle = 0; cycle <= MAX_CYCLES; cycle++) {
    const phase = (cycle * slow.period) / fast.period;
    if (cycle > 0 && Math.abs(phase - Math.round(phase)) < COINCIDENT * phase) return gaps;
    const offset = (capture.time - launch.time) / fast.period + (slow === from ? -phase : phase);
    const before = offset - Math.ceil(offset - COINCIDENT * (1 + phase));
    gaps[0] = Math.max(gaps[0], before * fast.period);
    gaps[1] = Math.min(gaps[1], (before + 1) * fast.period);
  }
  return undefined;
}

/** Sooner or later, the edges are apart by every multiple of the periods' greatest common divisor. */
function closestGaps(launch: ClockEdge, capture: ClockEdge): Relation["gaps"] {
  let [step, rest] = [launch, capture].map(({ clock }) => Math.max(ticks(clock.period), 1));
  while (rest > 0) [step, rest] = [rest, step % rest];
  const setup = ((ticks(capture.time - launch.time) % step) + step) % step || step;
  return [nanoseconds(setup - step), nanoseconds(setup)];
}

function relate(launch: ClockEdge, capture: ClockEdge, constraints: Constraints): Relation {
  const [from, to] = [launch.clock, capture.clock];
  const gaps = gapsInCommonPeriod(launch, capture);
  const between = constraints.uncertainties.filter((rule) => launch.isAmong(rule.from) && capture.isAmong(rule.to));
  const uncertainty = (minMax: MinMax): number | undefined =>
    between.reduce<number | undefined>((kept, { value }) => value[minMax] ?? kept, undefined);
  const isExcluded = constraints.clockGroups.some((groups) => {
    const [a, b] = [from, to].map(({ spec }) => groups.findIndex((group) => group.includes(spec.name)));
    return a !== b && (groups.length === 1 || (a >= 0 && b >= 0));
  });
  const sharesPin = from.spec.pins.some((pin) => to.spec.pins.includes(pin));
  const canShareRoute = from === to || sharesPin || (from.master ?? to.master) !== undefined;
  return {
    gaps: gaps ?? closestGaps(launch, capture),
    hasCommonPeriod: gaps !== undefined,
    uncertainty: [uncertainty(0), uncertainty(1)],
    isExcluded,
    canShareRoute,
  };
}

/** `clocksReaching` gives the names of the clocks that get to a pin through gates alone. */
export function resolveClocks(
  { clocks }: Constraints,
  clocksReaching: (pin: string, generated: Clock) => string[],
  warnings: string[],
): Map<string, TimedClock> {
  const resolved = new Map<string, TimedClock>();
  const resolve = (spec: Clock, descendants: Clock[]): TimedClock => {
    const { name, shape, place } = spec;
    let clock = resolved.get(name);
    if (clock) return clock;
    if ("period" in shape) clock = new TimedClock(spec, shape);
    else {
      const candidates = shape.master === undefined ? clocksReaching(shape.source, spec) : [shape.master];
      const master = clocks.get(candidates[0]);
      if (!master) throw new InputError(`no clock reaches ${shape.source}, the source of ${name}`, place);
      if (descendants.includes(spec)) throw new InputError(`clock ${name} is generated from itself`, place);
      if (candidates.length > 1)
        warnings.push(
          locate(`${candidates.join(", ")} all reach the source of ${name}; the first is its master`, place),
        );
      clock = generate(spec, shape, resolve(master, [...descendants, spec]));
    }
    resolved.set(name, clock);
    return clock;
  };
  for (const spec of clocks.values()) resolve(spec, []);
  return resolved;
}

function generate(spec: Clock, generation: Generation, master: TimedClock): TimedClock {
  const { divideBy = 1, multiplyBy = 1, dutyCycle, shifts = [], isInverted } = generation;
  const masterEdges = generation.masterEdges ?? (divideBy % 2 ? undefined : [1, divideBy + 1, 2 * divideBy + 1]);
  const scale = divideBy / multiplyBy;
  let [rise, fall] = EDGES.map((edge) => master.edges[edge].time * scale);
  let period = master.period * scale;
  let causes: ByEdge<Edge> = [RISE, FALL];
  if (masterEdges) {
    const times = masterEdges.map(
      (count, i) => master.edges[(count - 1) % 2].time + ((count - 1) >> 1) * master.period + (shifts[i] ?? 0),
    );
    [rise, fall, period] = [times[0], times[1], times[2] - times[0]];
    causes = [((masterEdges[0] - 1) % 2) as Edge, ((masterEdges[1] - 1) % 2) as Edge];
  }
  if (dutyCycle !== undefined) fall = rise + dutyCycle * period;
  if (!(rise < fall && fall < rise + period))
    throw new InputError(`the edges of clock ${spec.name} are out of order`, spec.place);
  const edges: ByEdge<number> = isInverted ? [fall, rise + period] : [rise, fall];
  if (isInverted) causes.reverse();
  return new TimedClock(spec, { period, edges }, { clock: master, causes, isDivided: period > master.period });
}
