// The checks at one endpoint: by when each arrival is needed, or until when it must stay away.
import { type Constraints, EARLY, edgeOf, LATE, laneOf, type MinMax, minMaxOf } from "../db/constraints.js";
import { deratesOf } from "../db/derates.js";
import { evaluate } from "../db/expression.js";
import type { Edge } from "../db/library.js";
import { carriesClock, clockTime, sharedSpread } from "./arrivals.js";
import { type Check, type Gating, opposite } from "./cell-model.js";
import type { ClockEdge } from "./clocks.js";
import { isCut } from "./cones.js";
import { levelsAt } from "./delays.js";
import type { Kernel } from "./kernel.js";
import type { Arrival, Gate, PathEnd, Pin, Target } from "./pin.js";
import type { CheckName } from "./results.js";
import type { Sources } from "./sources.js";
import type { Tags } from "./tags.js";
import { nanoseconds, ticks } from "./ticks.js";

export class Checks {
  constructor(
    private readonly constraints: Constraints,
    private readonly tags: Tags,
    private readonly sources: Sources,
    private readonly kernel: Kernel,
    private readonly isStrict: boolean,
  ) {}

  canEnd(pin: Pin): boolean {
    const { checks, gatings } = pin.model;
    if (checks.length > 0 || pin.rules?.outputDelays || (pin.port && !pin.isDriver)) return true;
    for (const { clock } of gatings) if (carriesClock((pin.gate as Gate).pins[clock])) return true;
    return this.tags.isLimitedAt("to", pin);
  }

  /** One for each arrival and each thing that it is checked against. */
  pathEndsAt(pin: Pin): PathEnd[] {
    const pathEnds: PathEnd[] = [];
    for (const arrival of pin.arrivals) {
      const targets = this.targetsOf(pin, minMaxOf(arrival.lane), edgeOf(arrival.lane));
      for (const target of targets) {
        const pathEnd = this.checkArrival(arrival, target);
        if (pathEnd) pathEnds.push(target.name === "setup" && pin.model.latch ? this.borrow(pathEnd) : pathEnd);
      }
    }
    return pathEnds;
  }

  private targetsOf(pin: Pin, minMax: MinMax, edge: Edge): Target[] {
    const targets: Target[] = [];
    for (const check of pin.model.checks) this.addLibraryTargets(pin, check, minMax, edge, targets);
    for (const gating of pin.model.gatings) this.addGatingTargets(pin, gating, minMax, edge, targets);
    for (const output of pin.gate || !pin.isDriver ? (pin.rules?.outputDelays ?? []) : []) {
      const delay = output.delays[laneOf(minMax, edge)];
      if (delay === undefined) continue;
      const margin = ticks(minMax === LATE ? delay : -delay);
      const references = this.sources.referencesOf(output, otherMinMax(minMax));
      for (const clock of references)
        targets.push({ name: "output", capture: clock.tag.launch, clock, latency: clockTime(clock), margin });
      if (references.length > 0) continue;
      const capture = this.sources.edgeOf(output);
      const latency = capture ? this.sources.latencyOutside(output, capture, laneOf(otherMinMax(minMax), edge)) : 0;
      targets.push({ name: "output", capture, latency, margin });
    }
    if (
      targets.length === 0 &&
      this.tags.hasDelayLimits &&
      (pin.port ? !pin.isDriver : this.tags.isLimitedAt("to", pin))
    )
      targets.push({ name: "delay", capture: undefined, latency: 0, margin: 0 });
    return targets;
  }

  private addLibraryTargets(
    pin: Pin,
    { arc, clockEdge, margins }: Check,
    minMax: MinMax,
    edge: Edge,
    targets: Target[],
  ): void {
    const gate = pin.gate as Gate;
    const table = margins[edge];
    const name = arc.kind as CheckName;
    if (table === undefined || (name === "setup" || name === "recovery") !== (minMax === LATE)) return;
    const clockPin = gate.pins[arc.from];
    if (clockPin.isBlocked || isDisabled(gate, clockPin, pin) || (arc.when && evaluate(arc.when, levelsAt(gate)) === 0))
      return;
    const [lane, clockLane] = [laneOf(minMax, edge), laneOf(otherMinMax(minMax), clockEdge)];
    const clockSlew = nanoseconds((clockPin.idealSlews ?? clockPin.slews)[clockLane]);
    const margin = ticks(
      this.kernel.lookUp(table, clockSlew, nanoseconds(pin.slews[lane])) *
        deratesOf(this.constraints, gate.name, gate.model.cell.name).checks[lane],
    );
    const clocks = clocksAt(clockPin, clockLane);
    for (const clock of clocks)
      targets.push({ name, capture: clock.tag.launch, clock, latency: clockTime(clock), margin });
    if (clocks.length === 0 && this.tags.hasDelayLimits) targets.push({ name, capture: undefined, latency: 0, margin });
  }

  private addGatingTargets(pin: Pin, gating: Gating, minMax: MinMax, edge: Edge, targets: Target[]): void {
    const { pins, outputs } = pin.gate as Gate;
    const [clockPin, output] = [pins[gating.clock], outputs[gating.output]];
    if (
      carriesClock(pin) ||
      !output?.loads.length ||
      output.isBlocked ||
      isCut(pin, output) ||
      (pin.rules ?? clockPin.rules)?.skipsGatingCheck
    )
      return;
    const lane = laneOf(minMax, edge);
    for (const clock of clocksAt(
      clockPin,
      laneOf(otherMinMax(minMax), minMax === LATE ? gating.opening : opposite(gating.opening)),
    )) {
      const capture = clock.tag.launch as ClockEdge;
      const holders = [pin.rules, clockPin.rules, capture.clock.spec, this.constraints];
      const margin = ticks(holders.map((holder) => holder?.gatingMargin?.[lane]).find((set) => set !== undefined) ?? 0);
      targets.push({
        name: minMax === LATE ? "gating setup" : "gating hold",
        capture,
        clock,
        latency: clockTime(clock),
        margin,
      });
    }
  }

  private checkArrival(arrival: Arrival, target: Target): PathEnd | undefined {
    const { tag, lane, pin } = arrival;
    const { capture } = target;
    const minMax = minMaxOf(lane);
    const ending = { pin, edge: edgeOf(lane), capture };
    const exception = this.tags.ruling(tag, ending, minMax);
    const relation = capture && tag.launch?.relationTo(capture, this.constraints);
    if (exception?.kind === "false" || relation?.isExcluded) return undefined;

    let { latency } = target;
    let gap: number;
    if (exception?.kind === "delay") {
      gap = exception.value;
      if (exception.ignoresLatency) latency = arrival.origin && !tag.isClock ? clockTime(arrival.origin) : 0;
    } else if (capture && (relation || target.name === "output")) {
      const periods = { start: (tag.launch ?? capture).clock.period, end: capture.clock.period };
      const setup = minMax === LATE ? exception : this.tags.ruling(tag, ending, LATE, "multicycle");
      // As in OpenSTA, an output's delay also binds paths from no clock. They start at time zero.
      gap = relation?.gaps[minMax] ?? capture.time + (minMax === LATE ? periods.end : 0);
      if (target.name === "gating hold" && tag.launch) gap = this.endOfPulse(tag.launch, capture);
      if (setup) gap += (setup.value - 1) * periods[setup.countedAt ?? "end"];
      if (minMax === EARLY && exception) gap -= exception.value * periods[exception.countedAt ?? "start"];
    } else return undefined;

    const uncertainty = ticks(relation?.uncertainty[minMax] ?? capture?.clock.spec.uncertainty[minMax] ?? 0);
    const crprCredit = relation?.canShareRoute && !exception?.ignoresLatency ? crprCreditOf(arrival, target) : 0;
    const sign = minMax === LATE ? 1 : -1;
    const required = ticks(gap) + latency + sign * (crprCredit - uncertainty - target.margin);
    const slack = sign * (required - arrival.time);
    const { name, clock, margin } = target;
    return {
      name,
      capture,
      clock,
      latency,
      margin,
      arrival,
      gap: ticks(gap),
      uncertainty,
      crprCredit,
      required,
      slack,
    };
  }

  /** The enable must hold until the end of the last pulse that began before its launch. */
  private endOfPulse(launch: ClockEdge, closing: ClockEdge): number {
    const opening = closing.clock.edges[opposite(closing.edge)];
    // OpenSTA 2.0.17 takes both edges from one cycle, which ends a low pulse a period too soon.
    const width = this.isStrict ? pulseWidth(opening, closing) : closing.time - opening.time;
    return launch.relationTo(opening, this.constraints).gaps[EARLY] + width;
  }

  /** A latch's data is due when it opens, and may borrow time until the check against its closing edge. */
  private borrow(closing: PathEnd): PathEnd {
    const { arrival, capture } = closing;
    const { gate, model } = arrival.pin;
    if (!capture || !gate || !model.latch) return closing;
    const edge = capture.clock.edges[opposite(capture.edge)];
    const openings = clocksAt(gate.pins[model.latch.enable], laneOf(EARLY, model.latch.opening));
    const opening = openings.find(({ tag }) => tag.launch === edge);
    if (!opening) return closing;
    const gap = closing.gap - ticks(pulseWidth(edge, capture));
    const target: Target = { name: "latch", capture: edge, clock: opening, latency: clockTime(opening), margin: 0 };
    const crprCredit = closing.crprCredit && crprCreditOf(arrival, target);
    const opensAt = gap + target.latency + crprCredit - closing.uncertainty;
    const required = Math.max(opensAt, Math.min(arrival.time, closing.required));
    const borrowing =
      arrival.time > opensAt ? { opening, time: required - opensAt, passedAt: required - gap - crprCredit } : undefined;
    return { ...closing, ...target, gap, crprCredit, required, slack: required - arrival.time, borrowing };
  }
}

function otherMinMax(minMax: MinMax): MinMax {
  return minMax === LATE ? EARLY : LATE;
}

function clocksAt({ arrivals }: Pin, lane: number): Arrival[] {
  return arrivals.filter((arrival) => arrival.tag.isClock && arrival.lane === lane);
}

function isDisabled({ disabledArcs }: Gate, from: Pin, to: Pin): boolean {
  return disabledArcs.some((arc) => arc.from === from.spec?.name && arc.to === to.spec?.name);
}

function pulseWidth(opening: ClockEdge, closing: ClockEdge): number {
  return closing.time - opening.time + (closing.time > opening.time ? 0 : opening.clock.period);
}

/** Clock reconvergence pessimism removal: the spread of the route that the launching and capturing clocks share. */
function crprCreditOf(arrival: Arrival, { clock }: Target): number {
  const launch = arrival.tag.isClock ? arrival : arrival.origin;
  return launch && clock ? sharedSpread(launch, clock) : 0;
}
