// The checks at one endpoint: by when each arrival is needed, or until when it must stay away.
import { type Constraints, EARLY, edgeOf, LATE, laneOf, type MinMax, minMaxOf } from "../db/constraints.js";
import { deratesOf } from "../db/derates.js";
import { type Expression, evaluate } from "../db/expression.js";
import type { Edge } from "../db/library.js";
import { carriesClock, clockTime, sharedSpread } from "./arrivals.js";
import { type Check, type Gating, opposite } from "./cell-model.js";
import type { ClockEdge } from "./clocks.js";
import { isCut, isDisabled } from "./cones.js";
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
    private readonly warnings: string[],
  ) {}

  canEnd(pin: Pin): boolean {
    const { checks, gatings } = pin.model;
    if (checks.length > 0 || pin.rules?.outputDelays || (pin.port && !pin.isDriver)) return true;
    for (const { clock } of gatings) if (carriesClock((pin.gate as Gate).pins[clock])) return true;
    return this.tags.isLimitedAt("to", pin);
  }

  /** One for each arrival and each thing that it is checked against. Checks that are disabled count only if asked for. */
  pathEndsAt(pin: Pin, withDisabled = false): PathEnd[] {
    const pathEnds: PathEnd[] = [];
    for (const arrival of pin.arrivals) {
      const targets = this.targetsOf(pin, minMaxOf(arrival.lane), edgeOf(arrival.lane), withDisabled);
      for (const target of targets) {
        const pathEnd = this.checkArrival(arrival, target);
        if (pathEnd) pathEnds.push(target.name === "setup" && pin.model.latch ? this.borrow(pathEnd) : pathEnd);
      }
    }
    return pathEnds;
  }

  private targetsOf(pin: Pin, minMax: MinMax, edge: Edge, withDisabled: boolean): Target[] {
    const targets: Target[] = [];
    for (const check of pin.model.checks) {
      if (withDisabled || !isDisabled((pin.gate as Gate).pins[check.arc.from], pin))
        this.addLibraryTargets(pin, check, minMax, edge, targets);
    }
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
      const clock = capture && this.sources.generatedAt(output, capture, otherMinMax(minMax));
      targets.push({ name: "output", capture, clock, isOutside: true, latency, margin });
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
    if (clockPin.isBlocked || isFalse(arc.when, gate) || isFalse(arc.mode, gate)) return;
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

    let { latency, clock } = target;
    let gap: number;
    const limit = exception?.kind === "delay" ? exception : undefined;
    if (limit) {
      gap = limit.value;
      // A limit ends at the port, so the clock's way to a register outside earns it nothing.
      if (target.isOutside) [latency, clock] = [0, undefined];
      if (limit.ignoresLatency)
        latency = tag.startLatency ?? (arrival.origin && !tag.isClock ? clockTime(arrival.origin) : 0);
    } else if (capture && (relation || target.name === "output")) {
      if (tag.launch && !relation?.hasCommonPeriod) this.warnOfPeriods(tag.launch, capture);
      const periods = { start: (tag.launch ?? capture).clock.period, end: capture.clock.period };
      const setup = minMax === LATE ? exception : this.tags.ruling(tag, ending, LATE, "multicycle");
      // As in OpenSTA, an output's delay also binds paths from no clock. They start at time zero.
      gap = relation?.gaps[minMax] ?? capture.time + (minMax === LATE ? periods.end : 0);
      if (target.name === "gating hold" && tag.launch) gap = this.endOfPulse(tag.launch, capture);
      if (setup) gap += (setup.value - 1) * periods[setup.countedAt ?? "end"];
      if (minMax === EARLY && exception) gap -= exception.value * periods[exception.countedAt ?? "start"];
    } else return undefined;

    const uncertainty = limit?.ignoresLatency ? 0 : this.uncertaintyOf(arrival, target);
    const isFromPortToPort = target.isOutside && arrival.origin && this.sources.clocksAt(arrival.origin.pin).length > 0;
    const crprCredit =
      relation?.canShareRoute && !limit?.ignoresLatency && !isFromPortToPort ? crprCreditOf(arrival, clock) : 0;
    const sign = minMax === LATE ? 1 : -1;
    const required = ticks(gap) + latency + sign * (crprCredit - uncertainty - target.margin);
    const slack = sign * (required - arrival.time);
    const { name, margin } = target;
    return {
      name,
      capture,
      clock,
      latency,
      margin,
      arrival,
      limit,
      gap: ticks(gap),
      uncertainty,
      crprCredit,
      required,
      slack,
    };
  }

  /** That between the two clocks, or else the last that is set on the capturing clock's way. */
  private uncertaintyOf({ tag, lane }: Arrival, { capture, clock, isOutside }: Target): number {
    if (!capture) return 0;
    const between = tag.launch?.relationTo(capture, this.constraints);
    const own = (isOutside ? undefined : clock?.tag.network) ?? capture.clock.spec;
    return ticks(between?.uncertainty[minMaxOf(lane)] ?? own.uncertainty[minMaxOf(lane)] ?? 0);
  }

  private warnOfPeriods(...edges: ClockEdge[]): void {
    const [a, b] = edges.map(({ clock }) => clock.spec.name).sort();
    const warning = `clocks ${a} and ${b} have no common period, so paths between them get the least time that their edges ever leave; set_clock_groups can set them apart`;
    if (!this.warnings.includes(warning)) this.warnings.push(warning);
  }

  /** The enable must hold until the end of the last pulse that began before its launch. */
  private endOfPulse(launch: ClockEdge, closing: ClockEdge): number {
    const opening = closing.clock.edges[opposite(closing.edge)];
    // OpenSTA takes both edges from one cycle, so a pulse that begins as the clock falls ends a period too soon.
    const width = this.isStrict ? pulseWidth(opening, closing) : closing.time - opening.time;
    return launch.relationTo(opening, this.constraints).gaps[EARLY] + width;
  }

  /** A latch's data is due when it opens, and may borrow time until the check against its closing edge. */
  private borrow(closing: PathEnd): PathEnd {
    const { arrival, capture, limit } = closing;
    const { gate, model } = arrival.pin;
    if (!capture || !gate || !model.latch) return closing;
    const edge = capture.clock.edges[opposite(capture.edge)];
    const openings = clocksAt(gate.pins[model.latch.enable], laneOf(EARLY, model.latch.opening));
    const opening = openings.find(({ tag }) => tag.launch === edge);
    if (!opening) return closing;
    // A limit on delay stands for the opening edge. One that ignores the clocks leaves no time to borrow.
    const width = ticks(pulseWidth(edge, capture));
    const [gap, closesAt] = limit ? [closing.gap, closing.required + width] : [closing.gap - width, closing.required];
    const latency = limit?.ignoresLatency ? closing.latency : clockTime(opening);
    const target: Target = { name: "latch", capture: edge, clock: opening, latency, margin: 0 };
    const crprCredit = closing.crprCredit && crprCreditOf(arrival, opening);
    const uncertainty = limit?.ignoresLatency ? 0 : this.uncertaintyOf(arrival, target);
    const opensAt = gap + target.latency + crprCredit - uncertainty;
    const required = limit?.ignoresLatency ? opensAt : Math.max(opensAt, Math.min(arrival.time, closesAt));
    const borrowing =
      arrival.time > opensAt ? { opening, time: required - opensAt, passedAt: required - gap } : undefined;
    return { ...closing, ...target, gap, uncertainty, crprCredit, required, slack: required - arrival.time, borrowing };
  }
}

function otherMinMax(minMax: MinMax): MinMax {
  return minMax === LATE ? EARLY : LATE;
}

function clocksAt({ arrivals }: Pin, lane: number): Arrival[] {
  return arrivals.filter((arrival) => arrival.tag.isClock && arrival.lane === lane);
}

function isFalse(condition: Expression | undefined, gate: Gate): boolean {
  return condition !== undefined && evaluate(condition, levelsAt(gate)) === 0;
}

function pulseWidth(opening: ClockEdge, closing: ClockEdge): number {
  return closing.time - opening.time + (closing.time > opening.time ? 0 : opening.clock.period);
}

/** Clock reconvergence pessimism removal: the spread of the route that the launching and capturing clocks share. */
function crprCreditOf(arrival: Arrival, clock: Arrival | undefined): number {
  const launch = arrival.tag.isClock ? arrival : arrival.origin;
  return launch && clock ? sharedSpread(launch, clock) : 0;
}
