// Tells the router which sinks matter, from the slacks of one routing after another.
import { LATE } from "../../../db/constraints.js";
import { type Cell, EDGES, type Table } from "../../../db/library.js";
import { carriesClock } from "../../../sta/arrivals.js";
import type { TimingEngine } from "../../../sta/engine.js";
import type { Pin, Wire } from "../../../sta/pin.js";
import { rankedPathEnds } from "../../../sta/summary.js";
import type { NetCriticality } from "../layout/net-weights.js";

/** An endpoint counts if it fails, or is within this share of the worst path's delay of failing or of being the worst. */
const WINDOW = 0.1;
/** An input that is earlier than a gate's latest by this share of that delay counts an eighth as much. */
const NEAR_TIE = 0.02;
/** How much of its criticality a sink keeps once it has been helped, so that it is not given up again. */
const MEMORY = 0.8;
/** Below this, a net is better left to the searches that shorten it. */
const LEAST_CRITICALITY = 0.005;

export class Criticality {
  readonly nets = new Map<string, NetCriticality>();
  private readonly resistances = new Map<Cell, number>();

  constructor(private readonly engine: TimingEngine) {}

  /** Takes in the slacks as they are now. */
  update(): void {
    const { engine, nets } = this;
    const flows = this.traceFlows();
    for (const wire of engine.graph.wires) {
      const { name, terminals } = engine.design.nets[wire.index];
      const earlier = nets.get(name)?.criticalities;
      const criticalities = terminals.map((_, terminal) => MEMORY * (earlier?.[terminal] ?? 0));
      for (const load of wire.loads) {
        criticalities[load.terminal] = Math.max(criticalities[load.terminal], Math.min(1, flows.get(load) ?? 0));
      }
      const isCritical = criticalities.some((criticality) => criticality >= LEAST_CRITICALITY);
      if (isCritical && wire.drivers.length > 0) nets.set(name, this.criticalityOf(wire, criticalities));
      else nets.delete(name);
    }
  }

  /**
   * How much each pin's delay matters. The worst endpoint has 1 and the others less, and this flows back along their
   * latest paths, as multipliers do in Lagrangian relaxation. It stops at clocks, where speed is as likely to harm.
   */
  private traceFlows(): Map<Pin, number> {
    const { graph, slacks } = this.engine;
    const flows = new Map<Pin, number>();
    const pathEnds = rankedPathEnds(this.engine, LATE);
    if (pathEnds.length === 0) return flows;
    const [worst] = pathEnds;
    const pathDelay = Math.abs(worst.arrival.time) + 1;
    const window = Math.max(-worst.slack, 0) + WINDOW * pathDelay;
    for (const { arrival, slack } of pathEnds) {
      const nearness = 1 - (slack - worst.slack) / window;
      if (nearness > 0 && !carriesClock(arrival.pin)) flows.set(arrival.pin, nearness * nearness);
    }
    for (const pin of graph.allPins().sort((a, b) => b.level - a.level)) {
      const flow = flows.get(pin);
      if (!flow) continue;
      const inputs = pin.fanin.filter((input) => !carriesClock(input) && slacks.at(input, LATE) < Infinity);
      const shares = inputs.map((input) => {
        const tie = 1 / (1 + Math.max(0, slacks.at(input, LATE) - slacks.at(pin, LATE)) / (NEAR_TIE * pathDelay));
        return tie * tie * tie;
      });
      const whole = shares.reduce((sum, share) => sum + share, 0);
      for (const [i, input] of inputs.entries()) flows.set(input, (flows.get(input) ?? 0) + (flow * shares[i]) / whole);
    }
    return flows;
  }

  private criticalityOf({ drivers: [driver], loads: sinks }: Wire, criticalities: number[]): NetCriticality {
    const loads = criticalities.map(() => 0);
    for (const { terminal, spec, rules } of sinks) {
      loads[terminal] = Math.max(0, ...(spec?.capacitance ?? rules?.pinLoad ?? []).map((load) => load ?? 0));
    }
    return { driver: driver.terminal, driverResistance: this.resistanceOf(driver), criticalities, loads };
  }

  private resistanceOf({ gate, rules }: Pin): number {
    const drivingCell = rules?.drivers?.find(Boolean)?.cell;
    const cell = gate?.model.cell ?? (drivingCell && this.engine.graph.library.cells.get(drivingCell));
    if (!cell) return rules?.driveResistance?.find(Boolean) ?? 0;
    if (!this.resistances.has(cell)) this.resistances.set(cell, driveResistance(cell));
    return this.resistances.get(cell) as number;
  }
}

/** How fast a cell's delay grows with its load, on average over its arcs. */
function driveResistance({ arcs, pins }: Cell): number {
  const tables = arcs
    .filter(({ to }) => pins[to].direction !== "input")
    .flatMap(({ delay }) => EDGES.flatMap((edge) => delay[edge] ?? []));
  return tables.reduce((sum, table) => sum + slopeOf(table) / tables.length, 0);
}

function slopeOf({ columns, values }: Table): number {
  const last = columns.length - 1;
  return last > 0 ? Math.max(0, (values[last] - values[0]) / (columns[last] - columns[0])) : 0;
}
