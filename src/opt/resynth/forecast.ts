// What a rewrite would gain, from the library's tables and the survey's weights, without touching the timer.
import { functionOf } from "../../db/cell-function.js";
import { LATE, laneOf } from "../../db/constraints.js";
import { type ByEdge, EDGES } from "../../db/library.js";
import { limitAt } from "../../sta/limits.js";
import type { Pin } from "../../sta/pin.js";
import { nanoseconds } from "../../sta/ticks.js";
import type { OptimiserContext } from "./context.js";
import { SLEW_EFFECT } from "./gate-types.js";
import type { Prices } from "./objective.js";
import { addedCells, addedSites, type Gate, NEW, type Rewrite, type Signal } from "./rewrite.js";
import { exp, later } from "./smooth.js";
import { nearestSink, Wiring } from "./wiring.js";

/** How the driver of an old signal behaves. */
interface Drive {
  /** Its net as it is. */
  wiring: Wiring;
  /** The time and the slew that each picofarad adds. */
  resistance: ByEdge<number>;
  blurring: ByEdge<number>;
  slewLimit: number;
  /** By how much the timer's times and slews exceed the tables' for the whole load, since wire shields some of it. */
  bias?: { time: number[]; slew: number[] };
}

/** A forecast keeps this far within the limits on slew and load. */
const LIMIT_SHARE = 0.95;
/** And it takes at most this share of the room for hold, since other rewrites on the path take theirs. */
const HOLD_SHARE = 0.6;
const NOISE = 1e-4;
const PROBE = 1.25;
/** Of a port's driver, whose tables are not looked at. */
const SLEW_PER_DELAY = 2;

export class Forecaster {
  private readonly drives = new Map<Signal, Drive>();
  private readonly delays = [0, 0, 0, 0];
  /** Of the rewrite in hand. */
  private wirings: Wiring[] = [];

  constructor(
    readonly context: OptimiserContext,
    readonly softness: number,
    readonly prices: Prices,
  ) {}

  /** By how much the objective should fall. Minus infinity if a limit or a hold check would suffer. */
  gain(rewrite: Rewrite): number {
    const { prices, softness } = this;
    let cost = this.priceOf(rewrite);
    for (const { output } of rewrite.removed)
      if (!rewrite.added.some((gate) => gate.output === output))
        cost -= prices.wire * this.driveOf(output).wiring.length;
    for (const wiring of this.retime(rewrite)) {
      const { signal, time, slew } = wiring;
      if (this.breaksLimit(wiring)) return -Infinity;
      cost += prices.wire * (wiring.length - (signal.net === NEW ? 0 : this.driveOf(signal).wiring.length));
      for (const sink of wiring.sinks) {
        const delay = wiring.delayTo(sink.at, sink) - sink.delay;
        const slewEffect = sink.pin.port ? 0 : SLEW_EFFECT;
        for (let edge = 0; edge < 2; edge++) {
          const blur = slew[edge] - sink.signal.slew[edge];
          const shift = time[edge] - sink.signal.time[edge] + delay + slewEffect * blur;
          if (-shift > HOLD_SHARE * sink.holdRoom + NOISE) return -Infinity;
          cost += sink.weight[edge] * softness * (exp(shift / softness) - 1) + (sink.drag * blur) / 2;
        }
      }
    }
    return -cost;
  }

  /** Of the cells and the area that it adds. */
  priceOf(rewrite: Rewrite): number {
    return this.prices.site * addedSites(rewrite) + this.prices.cell * addedCells(rewrite);
  }

  /** When the site's signal would come. */
  timeOf(rewrite: Rewrite): number {
    const { time } = this.retime(rewrite).find(({ signal }) => signal === rewrite.site) ?? rewrite.site;
    return Math.max(...time);
  }

  /** The time that each picofarad on a signal adds, as the next gate feels it. */
  resistanceOf(signal: Signal): number {
    const { resistance, blurring } = this.driveOf(signal);
    return (resistance[0] + resistance[1] + SLEW_EFFECT * (blurring[0] + blurring[1])) / 2;
  }

  /** Returns the nets that a rewrite touches and does not do away with. */
  private retime(rewrite: Rewrite): Wiring[] {
    const { added, removed, moved, site } = rewrite;
    this.wirings = [];
    for (const gate of added) this.open(rewrite, gate.output, gate);
    for (const { type, at, inputs } of added) {
      for (let i = 0; i < inputs.length; i++)
        this.open(rewrite, inputs[i]).addPin(at, type.inputs[i].leastCapacitance, type.inputs[i].fanoutLoad);
    }
    for (const { inputs } of removed)
      for (const input of inputs) if (!input.gate || !removed.includes(input.gate)) this.open(rewrite, input);
    if (moved) {
      if (!site.gate || !removed.includes(site.gate)) this.open(rewrite, site);
      const wiring = this.open(rewrite, moved.to);
      for (const sink of moved.sinks) wiring.addSink(sink);
    }
    for (const wiring of this.wirings) {
      const drive = wiring.signal.net === NEW ? undefined : this.driveOf(wiring.signal);
      wiring.measure().addWire(drive?.wiring);
      if (drive && !wiring.gate) this.reload(wiring, drive);
    }
    for (let i = 0; i < added.length; i++) {
      this.timeGate(added[i], this.wirings[i], this.wirings);
      this.correct(this.wirings[i]);
    }
    return this.wirings;
  }

  private open({ removed, moved, site }: Rewrite, signal: Signal, gate?: Gate): Wiring {
    for (const wiring of this.wirings) if (wiring.signal === signal) return wiring;
    const wiring = new Wiring(signal, gate, this.context.wireRc);
    const leaving = signal === site ? moved?.sinks : undefined;
    for (const sink of signal.sinks)
      if (!(sink.gate && removed.includes(sink.gate)) && !leaving?.includes(sink)) wiring.addSink(sink);
    this.wirings.push(wiring);
    return wiring;
  }

  private reload({ signal, time, slew, load }: Wiring, { resistance, blurring }: Drive): void {
    for (let edge = 0; edge < 2; edge++) {
      const added = load[edge] - signal.load[edge];
      time[edge] = signal.time[edge] + resistance[edge] * added;
      slew[edge] = Math.max(signal.slew[edge] + blurring[edge] * added, signal.slew[edge] / 4);
    }
  }

  /** Inputs that are not among `changed` are as surveyed. */
  private timeGate(
    { type, at, inputs }: Gate,
    output: Pick<Wiring, "time" | "slew" | "load">,
    changed: Wiring[],
  ): void {
    const { lookUp } = this.context.engine.kernel;
    const { time, slew, load } = output;
    const { delays } = this;
    time[0] = time[1] = -Infinity;
    for (let i = 0; i < inputs.length; i++) {
      const wiring = changed.find(({ signal }) => signal === inputs[i]);
      const input = wiring ?? inputs[i];
      const like = nearestSink(inputs[i], at);
      const wireDelay = wiring ? wiring.delayTo(at, like) : (like?.delay ?? 0);
      delays.fill(-Infinity);
      for (const step of type.steps[i]) {
        const { inEdge, outEdge } = step;
        const [inSlew, arc] = [input.slew[inEdge] + (like?.blur ?? 0), 2 * inEdge + outEdge];
        delays[arc] = Math.max(delays[arc], lookUp(step.delays, inSlew, load[outEdge]));
        slew[outEdge] = Math.max(slew[outEdge], lookUp(step.slews, inSlew, load[outEdge]));
      }
      for (let arc = 0; arc < 4; arc++) {
        if (delays[arc] > -Infinity)
          time[arc & 1] = later(time[arc & 1], input.time[arc >> 1] + wireDelay + delays[arc], this.softness);
      }
    }
  }

  /** So that a gate in its own place gains nothing. A shorter wire shields less. */
  private correct({ signal, time, slew, length }: Wiring): void {
    if (!signal.gate) return;
    const drive = this.driveOf(signal);
    if (!drive.bias) {
      const plain: Pick<Wiring, "time" | "slew" | "load"> = { time: [0, 0], slew: [0, 0], load: signal.load };
      this.timeGate(signal.gate, plain, []);
      drive.bias = {
        time: EDGES.map((edge) => signal.time[edge] - plain.time[edge]),
        slew: EDGES.map((edge) => signal.slew[edge] - plain.slew[edge]),
      };
    }
    const share = length < drive.wiring.length ? length / drive.wiring.length : 1;
    for (let edge = 0; edge < 2; edge++) {
      time[edge] += share * drive.bias.time[edge];
      slew[edge] += share * drive.bias.slew[edge];
    }
  }

  /** What is past a limit already may stay so, but get no worse. */
  private breaksLimit({ signal, gate, slew, load, fanout }: Wiring): boolean {
    const { limits } = this.context.engine.analysis.constraints;
    const drive = signal.net === NEW ? undefined : this.driveOf(signal);
    const spec = gate?.type.output ?? signal.driver?.spec;
    const slewLimit = Math.min(drive?.slewLimit ?? limits.slew ?? Infinity, spec?.maxSlew || Infinity);
    const loadLimit = Math.min(limits.capacitance ?? Infinity, spec?.maxCapacitance || Infinity);
    const fanoutLimit = Math.min(limits.fanout ?? Infinity, spec?.maxFanout || Infinity);
    const isWeaker = (spec?.maxCapacitance ?? 0) < (signal.driver?.spec?.maxCapacitance ?? 0);
    return (
      worst(slew) > Math.max(LIMIT_SHARE * slewLimit, worst(signal.slew)) ||
      worst(load) > Math.max(LIMIT_SHARE * loadLimit, isWeaker ? 0 : worst(signal.load)) ||
      fanout > Math.max(fanoutLimit, drive?.wiring.fanout ?? 0)
    );
  }

  private driveOf(signal: Signal): Drive {
    let drive = this.drives.get(signal);
    if (drive) return drive;
    const { constraints } = this.context.engine.analysis;
    const driver = signal.driver as Pin;
    const wiring = new Wiring(signal, undefined, this.context.wireRc);
    let slewLimit = limitAt(driver, "slew", constraints);
    for (const sink of signal.sinks) {
      wiring.addSink(sink);
      slewLimit = Math.min(slewLimit, limitAt(sink.pin, "slew", constraints));
    }
    drive = { wiring: wiring.measure(), resistance: [0, 0], blurring: [0, 0], slewLimit };
    if (driver.gate) this.probeGate(driver, signal, drive);
    else this.probePort(driver, drive);
    this.drives.set(signal, drive);
    return drive;
  }

  private probeGate({ model, fanin }: Pin, { load }: Signal, { resistance, blurring }: Drive): void {
    const { lookUp } = this.context.engine.kernel;
    model.links.forEach(({ steps }, i) => {
      for (const { inEdge, outEdge, delays, slews } of steps) {
        const slew = nanoseconds(fanin[i].slews[laneOf(LATE, inEdge)]);
        const [light, heavy] = [load[outEdge] / PROBE, load[outEdge] * PROBE];
        const slope = (table: number): number =>
          (lookUp(table, slew, heavy) - lookUp(table, slew, light)) / (heavy - light) || 0;
        resistance[outEdge] = Math.max(resistance[outEdge], slope(delays));
        blurring[outEdge] = Math.max(blurring[outEdge], slope(slews));
      }
    });
  }

  private probePort({ rules }: Pin, { resistance, blurring }: Drive): void {
    for (const edge of EDGES) {
      const lane = laneOf(LATE, edge);
      const cell = this.context.netlist.library.cells.get(rules?.drivers?.[lane]?.cell ?? "");
      resistance[edge] = cell ? functionOf(cell).driveResistance : (rules?.driveResistance?.[lane] ?? 0);
      blurring[edge] = SLEW_PER_DELAY * resistance[edge];
    }
  }
}

function worst([rise, fall]: ByEdge<number>): number {
  return Math.max(rise, fall);
}
