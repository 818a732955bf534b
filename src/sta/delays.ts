// The level, slews and delays at one pin, from those of its fanin.
import { edgeOf, LANES, LATE, laneOf, minMaxOf } from "../db/constraints.js";
import { evaluate, exactSenseOf, type Logic, senseOf } from "../db/expression.js";
import { type Cell, EDGES, type Thresholds } from "../db/library.js";
import type { Link, Step } from "./cell-model.js";
import { isCut } from "./cones.js";
import type { Graph } from "./graph.js";
import type { Kernel } from "./kernel.js";
import { BLOCKED, type Gate, NONE, type Pin, sameNumbers } from "./pin.js";
import { convertedSlew, swingOf, thresholdDelay } from "./thresholds.js";
import { TICKS_PER_NANOSECOND, ticks } from "./ticks.js";

const UNSET = -1;
/** A wire whose time constant is under this share of the slew is timed by formula. */
const SLOW_WIRE = 0.04;
/** A ramp that lasts this many Elmore delays is delayed halfway between what a step and an endless ramp would be. */
const HALFWAY_RAMP = 2.6;

/** A step through one pole, in units of its time constant. */
interface StepResponse {
  delay: number;
  slew: number;
  /** The length of a ramp whose slew is 1. */
  swing: number;
}

export class DelayCalculator {
  private readonly stepResponses = new Map<Thresholds, StepResponse[]>();
  private readonly portThresholds: Thresholds | undefined;

  constructor(
    private readonly graph: Graph,
    private readonly kernel: Kernel,
  ) {
    this.portThresholds = graph.library.cells.values().next().value?.thresholds;
  }

  /** Returns whether the pin's level or slews have changed, and with them the delays after it. */
  update(pin: Pin): boolean {
    const { value, slews, source } = pin;
    pin.source = NONE;
    pin.value = pin.rules?.level ?? (pin.isDriver ? outputValue(pin) : inputValue(pin));
    pin.slews = [UNSET, UNSET, UNSET, UNSET];
    if (!pin.isDriver) this.timeWire(pin);
    else if (pin.gate) this.timeGate(pin, pin.gate);
    else this.timePort(pin);
    for (let lane = 0; lane < LANES; lane++) if (pin.slews[lane] === UNSET) pin.slews[lane] = 0;
    return value !== pin.value || !sameNumbers(slews, pin.slews) || !sameNumbers(source, pin.source);
  }

  private timeGate(pin: Pin, gate: Gate): void {
    const { links, latchLinks, stepCount } = pin.model;
    pin.delays = new Array<number>(2 * stepCount).fill(BLOCKED);
    if (pin.isBlocked) return;
    const hasConstants = gate.pins.some(isConstant);
    for (let lane = 0; lane < LANES; lane++) {
      this.setLoad(pin, lane, gate.model.cell.thresholds);
      for (let i = 0; i < links.length; i++) this.timeLink(pin, gate, links[i], lane, hasConstants);
      for (let i = 0; i < latchLinks.length; i++) this.timeLink(pin, gate, latchLinks[i], lane, hasConstants);
    }
  }

  private timeLink(pin: Pin, gate: Gate, link: Link, lane: number, hasConstants: boolean): void {
    const { kernel } = this;
    const from = gate.pins[link.from];
    if (from.isBlocked || isCut(from, pin)) return;
    const slews = from.model.latch ? from.passedSlews : from.slews;
    if (slews === NONE) return;
    const minMax = minMaxOf(lane);
    for (let i = 0; i < link.steps.length; i++) {
      const step = link.steps[i];
      if (step.outEdge !== edgeOf(lane) || (hasConstants && isShutOut(gate, link, step))) continue;
      const slew = ((step.arc.kind === "launch" && from.idealSlews) || slews)[laneOf(minMax, step.inEdge)];
      pin.delays[2 * step.slot + minMax] = ticks(
        kernel.gateDelay(step.delays, step.slews, slew / TICKS_PER_NANOSECOND),
      );
      this.keepSource(pin, lane, mergeSlew(pin, lane, ticks(kernel.lastSlew())));
    }
  }

  /** Far down a slow wire, the whole waveform matters, and not only its slew. */
  private keepSource(pin: Pin, lane: number, isWorst: boolean): void {
    const { kernel } = this;
    const wireTime = pin.load[3 * lane + 1] * pin.load[3 * lane + 2];
    if (pin.source === NONE && !(wireTime > SLOW_WIRE * kernel.lastSlew())) return;
    if (pin.source === NONE) pin.source = new Array<number>(3 * LANES).fill(0);
    const { source } = pin;
    if (kernel.lastDrive() === 0) source[3 * lane + 2] = 1;
    else if (isWorst || source[3 * lane] === 0) {
      source[3 * lane] = kernel.lastDrive();
      source[3 * lane + 1] = kernel.lastDuration();
    }
  }

  /** A driving cell adds only the part of its delay that is due to the load. */
  private timePort(pin: Pin): void {
    const { kernel, graph } = this;
    const { drivers, driveResistance, inputSlew } = pin.rules ?? {};
    pin.delays = [0, 0, 0, 0];
    for (let lane = 0; lane < LANES; lane++) {
      const driver = drivers?.[lane];
      if (!driver) {
        const delay = (driveResistance?.[lane] ?? 0) * totalLoad(pin, lane);
        pin.delays[lane] = ticks(delay);
        pin.slews[lane] = ticks(delay || (inputSlew?.[lane] ?? 0));
        continue;
      }
      const cell = graph.library.cells.get(driver.cell) as Cell;
      const fits = (index: number, name?: string): boolean => name === undefined || cell.pins[index].name === name;
      const links = graph.modelOf(cell).pins.flatMap((output, index) => (fits(index, driver.to) ? output.links : []));
      const steps = links.find(({ from }) => fits(from, driver.from))?.steps ?? [];
      this.setLoad(pin, lane, cell.thresholds);
      for (const { inEdge, delays, slews } of steps.filter(({ outEdge }) => outEdge === edgeOf(lane))) {
        const slew = driver.inputSlews[inEdge];
        pin.delays[lane] = ticks(kernel.gateDelay(delays, slews, slew) - kernel.lookUp(delays, slew, 0));
        mergeSlew(pin, lane, ticks(kernel.lastSlew()));
      }
    }
  }

  private timeWire(pin: Pin): void {
    const { fanin, elmoreDelays } = pin;
    pin.delays = new Array<number>(LANES * fanin.length);
    for (let i = 0; i < fanin.length; i++) {
      const driver = fanin[i];
      const isOpen = isCut(driver, pin) || driver.isBlocked;
      const responses = this.responsesOf(driver);
      for (let lane = 0; lane < LANES; lane++) {
        const at = LANES * i + lane;
        pin.delays[at] = BLOCKED;
        if (isOpen) continue;
        const elmore = elmoreDelays.length > 0 ? elmoreDelays[at] * TICKS_PER_NANOSECOND : 0;
        const slew = driver.slews[lane];
        if (elmore === 0 || !responses) {
          pin.delays[at] = this.arrive(driver, pin, lane, slew);
          continue;
        }
        if (driver.gate && driver.source !== NONE && driver.source[3 * lane] + driver.source[3 * lane + 2] > 0) {
          pin.delays[at] = this.timeSlowWire(driver, driver.gate, pin, lane, elmoreDelays[at]);
          continue;
        }
        const step = responses[edgeOf(lane)];
        const stepSlew = elmore * step.slew;
        // Nothing is known of the waveform at a port with no driving cell, so the wire there is taken to see a step.
        const isStep = !driver.gate && !driver.rules?.drivers?.[lane];
        const ramp = isStep ? 0 : (slew * step.swing) / (HALFWAY_RAMP * elmore);
        const delay = Math.round(elmore * (1 - (1 - step.delay) / (1 + ramp * ramp * ramp)));
        const farSlew = Math.round(isStep ? slew + stepSlew : Math.sqrt(slew * slew + stepSlew * stepSlew));
        pin.delays[at] = delay + this.arrive(driver, pin, lane, farSlew);
      }
    }
  }

  /** Where no source could be fitted to an arc, the wire adds its Elmore delay and leaves the slew as it is. */
  private timeSlowWire(driver: Pin, gate: Gate, load: Pin, lane: number, elmore: number): number {
    const [drive, duration, hasLumpedArc] = driver.source.slice(3 * lane);
    const lumpedShift = hasLumpedArc ? this.arrive(driver, load, lane, driver.slews[lane]) : 0;
    if (drive === 0) return ticks(elmore) + lumpedShift;
    this.setLoad(driver, lane, gate.model.cell.thresholds);
    const delay = this.kernel.wireDelay(drive, duration, elmore);
    const shift = this.arrive(driver, load, lane, Math.max(driver.slews[lane], ticks(this.kernel.lastSlew())));
    return shift + ticks(hasLumpedArc && minMaxOf(lane) === LATE ? Math.max(delay, elmore) : delay);
  }

  /** Gives a load a slew in the terms of its own library. Returns the delay between the two libraries' thresholds. */
  private arrive(driver: Pin, load: Pin, lane: number, slew: number): number {
    const from = this.thresholdsAt(driver, lane);
    const to = this.thresholdsAt(load, lane);
    const isAlike = from === to || !from || !to;
    mergeSlew(load, lane, isAlike ? slew : convertedSlew(slew, from, to, edgeOf(lane)));
    return isAlike ? 0 : thresholdDelay(slew, from, to, edgeOf(lane));
  }

  /** A port has those of the first library, or of its driving cell. */
  private thresholdsAt({ gate, isDriver, rules }: Pin, lane: number): Thresholds | undefined {
    if (gate) return gate.model.cell.thresholds;
    const driver = isDriver ? rules?.drivers?.[lane] : undefined;
    return driver ? this.graph.library.cells.get(driver.cell)?.thresholds : this.portThresholds;
  }

  private responsesOf(driver: Pin): StepResponse[] | undefined {
    const thresholds = driver.gate?.model.cell.thresholds ?? this.portThresholds;
    if (!thresholds) return undefined;
    let responses = this.stepResponses.get(thresholds);
    if (!responses) {
      const { output, slewLower, slewUpper, slewDerate } = thresholds;
      const timeTo = (level: number): number => -this.kernel.log(1 - Math.min(level, 0.99));
      responses = EDGES.map((edge) => ({
        delay: timeTo(output[edge]),
        slew: (timeTo(slewUpper[edge]) - timeTo(slewLower[edge])) / slewDerate,
        swing: swingOf(thresholds, edge),
      }));
      this.stepResponses.set(thresholds, responses);
    }
    return responses;
  }

  private setLoad({ load }: Pin, lane: number, { slewLower, output, slewUpper, slewDerate }: Thresholds): void {
    const edge = edgeOf(lane);
    this.kernel.setThresholds(slewLower[edge], output[edge], slewUpper[edge], slewDerate);
    if (load === NONE) this.kernel.setLoad(0, 0, 0);
    else this.kernel.setLoad(load[3 * lane], load[3 * lane + 1], load[3 * lane + 2]);
  }
}

/** All the capacitance that a driver sees. */
export function totalLoad({ load }: Pin, lane: number): number {
  return load === NONE ? 0 : load[3 * lane] + load[3 * lane + 2];
}

/** Returns whether the slew is the worst so far. */
function mergeSlew({ slews }: Pin, lane: number, computed: number): boolean {
  const slew = Math.max(computed, 0);
  const isWorst = slews[lane] === UNSET || (minMaxOf(lane) === LATE ? slew > slews[lane] : slew < slews[lane]);
  if (isWorst) slews[lane] = slew;
  return isWorst;
}

function isConstant({ value, isDriver }: Pin): boolean {
  return value !== undefined && !isDriver;
}

/** The levels at a gate's inputs, by name. */
export function levelsAt({ pins, model }: Gate): (signal: string) => Logic {
  return (signal) => {
    const pin = pins[model.indices.get(signal) ?? -1];
    return pin && !pin.isDriver ? pin.value : undefined;
  };
}

function outputValue({ gate, spec, fanin, loopInputs }: Pin): Logic {
  if (!gate || !spec?.function || (fanin.length > 0 && !gate.pins.some(isConstant))) return undefined;
  const known = levelsAt(gate);
  // A level that came round a loop could hold itself up after its cause has gone.
  const levels: typeof known = (signal) =>
    loopInputs.some((input) => input.spec?.name === signal) ? undefined : known(signal);
  return spec.threeState && evaluate(spec.threeState, levels) !== 0 ? undefined : evaluate(spec.function, levels);
}

function inputValue({ wire, fanin }: Pin): Logic {
  if (wire?.constant !== undefined || fanin.length === 0) return wire?.constant;
  const { value } = fanin[0];
  return value !== undefined && fanin.every((driver) => driver.value === value) ? value : undefined;
}

/** Whether constants at the other inputs keep a step from happening. */
function isShutOut(gate: Gate, link: Link, { arc, inEdge, outEdge }: Step): boolean {
  const levels = levelsAt(gate);
  if (arc.mode && evaluate(arc.mode, levels) === 0) return true;
  const holds = ({ arc: { when } }: Step): boolean => when !== undefined && evaluate(when, levels) === 1;
  if (arc.when ? evaluate(arc.when, levels) === 0 : link.steps.some(holds)) return true;
  const { pins, storage } = gate.model.cell;
  const { function: logic, threeState } = pins[arc.to];
  if (arc.kind !== "combinational" || !logic || storage.length > 0) return false;
  if (threeState && evaluate(threeState, levels) === 1) return true;
  const { name } = pins[arc.from];
  if (!senseOf(logic, name)) return false;
  const sense = exactSenseOf(logic, name, levels);
  return !sense || sense === (inEdge === outEdge ? "negative" : "positive");
}
