// One look at the timed design. Going forward, each signal gets a time that is smoothed over all paths to it. Going
// back, each gets a weight: the derivative of the objective by that time.
import { edgeOf, LATE, laneOf, minMaxOf } from "../../db/constraints.js";
import { type ByEdge, EDGES } from "../../db/library.js";
import { carriesClock } from "../../sta/arrivals.js";
import { totalLoad } from "../../sta/delays.js";
import { BLOCKED, type Pin, type Wire } from "../../sta/pin.js";
import { nanoseconds } from "../../sta/ticks.js";
import type { OptimiserContext } from "./context.js";
import { SLEW_EFFECT } from "./gate-types.js";
import { type Arc, type Gate, Signal, type Sink, weightOf } from "./rewrite.js";
import { exp, later } from "./smooth.js";

/** The slew that a gate's output gains with each unit at its slowest input. */
const SLEW_PASSED = 0.25;
const LEAST_STEP = 1e-6;
const [LATE_RISE, LATE_FALL] = EDGES.map((edge) => laneOf(LATE, edge));

export class Survey {
  /** Each comes after its fanin. Clocks and constants are left out. */
  readonly signals: Signal[] = [];
  readonly sinks = new Map<Pin, Sink>();

  constructor(
    private readonly context: OptimiserContext,
    /** Paths that are within about this time of each other share the weight. */
    readonly softness: number,
    endpointWeights: ReadonlyMap<Pin, ByEdge<number>>,
    private readonly holdRooms: ReadonlyMap<Pin, number>,
  ) {
    const wires = context.engine.graph.wires.filter(
      ({ drivers: [driver] }) => driver && !driver.isBlocked && !carriesClock(driver),
    );
    for (const wire of wires.sort((a, b) => a.drivers[0].level - b.drivers[0].level)) this.add(wire);
    for (const [pin, weight] of endpointWeights) {
      const sink = this.sinks.get(pin);
      if (sink) sink.weight = weight;
    }
    for (let i = this.signals.length - 1; i >= 0; i--) this.weigh(this.signals[i]);
  }

  private add({ index, drivers: [driver], loads }: Wire): void {
    const { context } = this;
    const terminals = context.netlist.terminalsOf(index);
    const { instance } = terminals[driver.terminal];
    const places = terminals.map((terminal) => context.pointOf(terminal));
    // The timer leaves out the wire to a port that has no place.
    const anywhere = places.find(Boolean) ?? { x: 0, y: 0 };
    const signal = new Signal(index, driver, places[driver.terminal] ?? anywhere);
    for (const edge of EDGES) {
      signal.slew[edge] = nanoseconds(driver.slews[laneOf(LATE, edge)]);
      signal.load[edge] = totalLoad(driver, laneOf(LATE, edge));
    }
    for (const pin of loads) {
      const sink: Sink = {
        pin,
        terminal: terminals[pin.terminal],
        signal,
        gate: undefined,
        at: places[pin.terminal] ?? anywhere,
        isLoose: context.mayRewire(terminals[pin.terminal], index),
        capacitance: pin.spec?.leastCapacitance ?? [0, 0],
        delay: nanoseconds(Math.max(0, pin.delays[LATE_RISE] + pin.delays[LATE_FALL]) / 2 || 0),
        blur: nanoseconds(pin.slews[LATE_RISE] - driver.slews[LATE_RISE]),
        weight: [0, 0],
        drag: 0,
        holdRoom: this.holdRooms.get(pin) ?? Infinity,
      };
      signal.sinks.push(sink);
      this.sinks.set(pin, sink);
    }
    this.addArcs(signal, driver);
    signal.gate = this.gateOf(signal, instance);
    this.setTime(signal, driver);
    this.signals.push(signal);
  }

  /** Where conditions give an input several delays, the longest counts. */
  private addArcs(signal: Signal, { fanin, model, delays: given, gate }: Pin): void {
    if (gate?.model.cell.storage.length !== 0) return;
    for (let i = 0; i < fanin.length; i++) {
      const from = this.sinks.get(fanin[i]);
      if (!from) continue;
      const delays = [-Infinity, -Infinity, -Infinity, -Infinity];
      for (const { inEdge, outEdge, slot } of model.links[i].steps) {
        const [at, delay] = [2 * inEdge + outEdge, given[2 * slot + LATE]];
        if (delay !== BLOCKED) delays[at] = Math.max(delays[at], nanoseconds(delay));
      }
      signal.arcs.push({ from, delays });
    }
  }

  /** A gate with an input that is constant or open has fewer arcs than inputs, and is left as it is. */
  private gateOf(output: Signal, instance: number): Gate | undefined {
    const type = this.context.typeOf(instance);
    const { arcs, at } = output;
    if (!type || arcs.length !== type.inputs.length) return undefined;
    const inputs = type.inputs.map((pin) => (arcs.find(({ from }) => from.pin.spec === pin) as Arc).from.signal);
    const gate = { instance, type, at, inputs, output };
    for (const { from } of arcs) from.gate = gate;
    return gate;
  }

  private setTime(signal: Signal, { arrivals }: Pin): void {
    const { arcs, time } = signal;
    for (const edge of EDGES) {
      let latest = -Infinity;
      for (const arc of arcs) {
        for (const cause of EDGES) {
          const arrival = timeAlong(arc, cause, edge);
          if (arrival > -Infinity) latest = later(latest, arrival, this.softness);
        }
      }
      if (latest === -Infinity) {
        for (const { lane, time } of arrivals)
          if (minMaxOf(lane) === LATE && edgeOf(lane) === edge) latest = Math.max(latest, nanoseconds(time));
      }
      time[edge] = latest > -Infinity ? latest : 0;
    }
    signal.depth = Math.max(time[0], time[1]);
    for (const { from } of arcs) signal.depth = Math.max(signal.depth, from.signal.depth + LEAST_STEP);
  }

  private weigh(signal: Signal): void {
    const { sinks, arcs, time, weight } = signal;
    for (const sink of sinks) for (const edge of EDGES) weight[edge] += sink.weight[edge];
    for (const edge of EDGES) {
      const share = (arc: Arc, cause: number): number => {
        const arrival = timeAlong(arc, cause, edge);
        return arrival > -Infinity ? exp((arrival - time[edge]) / this.softness) : 0;
      };
      let whole = 0;
      for (const arc of arcs) whole += share(arc, 0) + share(arc, 1);
      if (whole === 0) continue;
      for (const arc of arcs)
        for (const cause of EDGES) arc.from.weight[cause] += (weight[edge] * share(arc, cause)) / whole;
    }
    const slowness = ({ from: { signal } }: Arc): number => (signal.slew[0] + signal.slew[1]) ** 2 + LEAST_STEP;
    const allSlowness = arcs.reduce((sum, arc) => sum + slowness(arc), 0);
    for (const arc of arcs)
      arc.from.drag += (weightOf(signal) * SLEW_EFFECT * SLEW_PASSED * slowness(arc)) / allSlowness;
  }
}

/** When an edge at an arc's input makes one at its output. Minus infinity if it cannot. */
function timeAlong({ from, delays }: Arc, cause: number, edge: number): number {
  return from.signal.time[cause] + from.delay + delays[2 * cause + edge];
}
