// Quick timing of the few nets that a draft changes: table look-ups on lumped loads, and Elmore delays. Each driver is
// corrected by what this model gets wrong on the design as it stands, so only differences are left to guess.

import { functionOf } from "../../db/cell-function.js";
import { edgeOf, LATE, type Limits, laneOf, minMaxOf } from "../../db/constraints.js";
import type { Terminal } from "../../db/design.js";
import { type ByEdge, EDGES } from "../../db/library.js";
import { NO_NODE } from "../../db/parasitics.js";
import { isSameTerminal, type Netlist } from "../../opt/netlist.js";
import { limitAt, worstLoad } from "../../sta/limits.js";
import type { Pin } from "../../sta/pin.js";
import { nanoseconds } from "../../sta/ticks.js";
import { isPort } from "../rewiring.js";
import type { EcoState } from "../state.js";
import type { Usage } from "./evaluator.js";

export interface Signal {
  arrival: ByEdge<number>;
  slew: ByEdge<number>;
}

export interface SketchedWire {
  terminals: readonly Terminal[];
  driver: Terminal | undefined;
  /** Of the wire and the pins. */
  load: number;
  length: number;
  /** By terminal. */
  delays: number[];
}

/** The arrival of a signal that nothing times. It is finite, so that differences stay numbers. */
const NEVER = -1000;
/** The slew that a wire adds, in Elmore delays. */
const WIRE_SLEW = 1.4;

export class Sketch {
  private readonly wires = new Map<number, SketchedWire>();
  private readonly signals = new Map<number, Signal>();
  private readonly errors = new Map<number, Signal & { load: number }>();

  /** With no `base`, it is of the design as it stands. Otherwise only the nets in `changed` differ from that. */
  constructor(
    private readonly state: EcoState,
    private readonly netlist: Netlist = state.netlist,
    private readonly base?: Sketch,
    private readonly changed?: ReadonlySet<number>,
    /** Whether new drivers come after old ones, and not in their place. */
    private readonly isBuffering = false,
  ) {}

  wire(net: number): SketchedWire {
    const known = this.wires.get(net);
    if (known) return known;
    const { netlist } = this;
    const terminals = netlist.terminalsOf(net);
    const { network, length } = this.state.wires.estimate(netlist, net);
    const { capacitances: below, ends, resistances, terminalNodes } = network;
    let load = below.reduce((sum, capacitance) => sum + capacitance, 0);
    terminals.forEach((terminal, index) => {
      const capacitance = this.capacitanceAt(terminal);
      load += capacitance;
      if (terminalNodes[index] !== NO_NODE) below[terminalNodes[index]] += capacitance;
    });
    for (let edge = resistances.length - 1; edge >= 0; edge--) below[ends[2 * edge]] += below[ends[2 * edge + 1]];
    const delays = below.map(() => 0);
    resistances.forEach((resistance, edge) => {
      delays[ends[2 * edge + 1]] = delays[ends[2 * edge]] + resistance * below[ends[2 * edge + 1]];
    });
    const driver = netlist.driverOf(net);
    const wire = { terminals, driver, load, length, delays: terminalNodes.map((node) => delays[node] ?? 0) };
    this.wires.set(net, wire);
    return wire;
  }

  atLoad(terminal: Terminal, net: number): Signal {
    if (this.base && !this.changed?.has(net)) return this.base.atLoad(terminal, net);
    const { terminals, delays } = this.wire(net);
    const delay = delays[terminals.findIndex((each) => isSameTerminal(each, terminal))];
    const { arrival, slew } = this.atDriver(net);
    const added = (WIRE_SLEW * delay) ** 2;
    return {
      arrival: [arrival[0] + delay, arrival[1] + delay],
      slew: [Math.sqrt(slew[0] * slew[0] + added), Math.sqrt(slew[1] * slew[1] + added)],
    };
  }

  /** Of a net that the draft changes. */
  usage(net: number): Usage {
    const { terminals, driver, load } = this.wire(net);
    const usage = { slew: 0, capacitance: 0, fanout: 0 };
    if (!driver) return usage;
    for (const terminal of terminals) {
      const slew = cautiousSlew(Math.max(...this.atDriver(net).slew), Math.max(...this.atLoad(terminal, net).slew));
      usage.slew = Math.max(usage.slew, slew / this.limit(terminal, "slew"));
      if (terminal !== driver) usage.fanout += this.netlist.specOf(terminal)?.fanoutLoad ?? 0;
    }
    usage.capacitance = (load + this.errorFor(net).load) / this.limit(driver, "capacitance");
    usage.fanout /= this.limit(driver, "fanout");
    return usage;
  }

  limit(terminal: Terminal, kind: keyof Limits): number {
    const { engine, constraints } = this.state;
    // A cell that is yet to be made of tiles has no vertices.
    const isMade = isPort(terminal) || engine.graph.gates[terminal.instance]?.model.indices.has(terminal.pin);
    const pin = isMade ? engine.graph.pinsAt(terminal)[0] : undefined;
    return limitAt(pin ?? ({ spec: this.netlist.specOf(terminal), arrivals: [] } as unknown as Pin), kind, constraints);
  }

  capacitanceAt(terminal: Terminal): number {
    if (!isPort(terminal)) return Math.max(...(this.netlist.specOf(terminal)?.capacitance ?? [0]));
    const { pinLoad, wireLoad } = this.state.constraints.pins.get(terminal.pin) ?? {};
    return (pinLoad?.[laneOf(LATE, 0)] ?? 0) + (wireLoad?.[laneOf(LATE, 0)] ?? 0);
  }

  private atDriver(net: number): Signal {
    let signal = this.signals.get(net);
    if (signal) return signal;
    // This also ends the search where a register feeds itself.
    signal = timed(this.state.engine.graph.wires[net]?.drivers[0]);
    this.signals.set(net, signal);
    if (!this.base) return signal;
    signal = combined(this.response(net), this.errorFor(net), 1);
    this.signals.set(net, signal);
    return signal;
  }

  /** A gate that stands in for another is taken to be as far off. A buffer has only the load's error to inherit. */
  private errorFor(net: number): Signal & { load: number } {
    const { base, state } = this;
    const { terminals, driver } = this.wire(net);
    const isAtWork = (terminal?: Terminal): terminal is Terminal =>
      terminal !== undefined && !state.pool.idle.has(terminal.instance) && state.netlist.netOn(terminal) !== undefined;
    const witness = isAtWork(driver) ? driver : terminals.find(isAtWork);
    const old = witness && (state.netlist.netOn(witness) as number);
    const isKnown = base && old !== undefined && !state.rails.includes(old);
    const error = isKnown ? base.error(old) : undefined;
    const isOwn = error && (witness === driver || !this.isBuffering);
    return isOwn ? error : { arrival: [0, 0], slew: [0, 0], load: error?.load ?? 0 };
  }

  private error(net: number): Signal & { load: number } {
    let error = this.errors.get(net);
    if (error) return error;
    const [driver] = this.state.engine.graph.wires[net].drivers;
    const load = driver ? worstLoad(driver) - this.wire(net).load : 0;
    error = { ...combined(this.atDriver(net), this.response(net), -1), load };
    this.errors.set(net, error);
    return error;
  }

  private response(net: number): Signal {
    const { netlist, state } = this;
    const { graph, kernel } = state.engine;
    const { driver, load } = this.wire(net);
    const cell = driver && netlist.cellOf(driver.instance);
    if (!driver || !cell) {
      const delay = driver ? portResistance(state, driver.pin) * load : 0;
      return { arrival: [delay, delay], slew: [delay, delay] };
    }
    const { pins, indices } = graph.modelOf(cell);
    const signal: Signal = { arrival: [NEVER, NEVER], slew: [0, 0] };
    for (const { from, steps } of pins[indices.get(driver.pin) as number].links) {
      const input = { instance: driver.instance, pin: cell.pins[from].name };
      const source = netlist.netOn(input);
      if (source === undefined || state.rails.includes(source)) continue;
      if (graph.wires[source]?.drivers[0]?.value !== undefined) continue;
      const { arrival, slew } = this.atLoad(input, source);
      for (const { inEdge, outEdge, delays, slews } of steps) {
        const time = arrival[inEdge] + kernel.lookUp(delays, slew[inEdge], load);
        signal.arrival[outEdge] = Math.max(signal.arrival[outEdge], time);
        signal.slew[outEdge] = Math.max(signal.slew[outEdge], kernel.lookUp(slews, slew[inEdge], load));
      }
    }
    return signal;
  }
}

function portResistance({ constraints, netlist }: EcoState, port: string): number {
  const { drivers, driveResistance } = constraints.pins.get(port) ?? {};
  const cell = netlist.library.cells.get(drivers?.[laneOf(LATE, 0)]?.cell ?? "");
  return cell ? functionOf(cell).driveResistance : (driveResistance?.[laneOf(LATE, 0)] ?? 0);
}

function timed(pin: Pin | undefined): Signal {
  const signal: Signal = { arrival: [NEVER, NEVER], slew: [0, 0] };
  if (!pin) return signal;
  for (const { lane, time } of pin.arrivals)
    if (minMaxOf(lane) === LATE)
      signal.arrival[edgeOf(lane)] = Math.max(signal.arrival[edgeOf(lane)], nanoseconds(time));
  for (const edge of EDGES) signal.slew[edge] = nanoseconds((pin.idealSlews ?? pin.slews)[laneOf(LATE, edge)] ?? 0);
  return signal;
}

function combined(a: Signal, b: Signal, sign: 1 | -1): Signal {
  const sum = (key: keyof Signal): ByEdge<number> => [a[key][0] + sign * b[key][0], a[key][1] + sign * b[key][1]];
  return { arrival: sum("arrival"), slew: sum("slew") };
}

/** Behind much resistance a driver's edge has a long tail, so a wire may add this many times the slew of a clean ramp. */
const TAIL_CAUTION = 2.6;

/** At worst, the wire's own slew adds to the driver's in full. */
function cautiousSlew(atDriver: number, atLoad: number): number {
  const added = Math.max(0, atLoad - atDriver);
  return atDriver + Math.min(TAIL_CAUTION * added, Math.sqrt(added * (atLoad + atDriver)));
}
