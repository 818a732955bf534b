// From supplies that may be fractions, or may miss the limit by a hair, to an assignment that meets it.
import { type Assignment, arrivalAt, edgeDelay, type Graph, powerOf, shifterPower } from "./graph.js";

/** How far towards a lower supply a level must be to be rounded down to it. */
const THRESHOLDS = [0.999, 0.9, 0.75, 0.6, 0.45, 0.3];

/** The best of several roundings. */
export function round(graph: Graph, limit: number, levels: ArrayLike<number>): Assignment {
  const candidates = THRESHOLDS.map((threshold) => roundAt(graph, limit, levels, threshold));
  const powers = candidates.map((supplies) => powerOf(graph, supplies));
  return candidates[powers.indexOf(Math.min(...powers))];
}

/** Whole levels that meet the limit are kept, or bettered. */
export function roundAt(graph: Graph, limit: number, levels: ArrayLike<number>, threshold = 0.5): Assignment {
  const state = new TimedAssignment(graph, limit);
  state.approach((node) => Math.floor(levels[node] + 1 - threshold));
  // What the relaxation nearly took goes first, and then what saves most.
  const worth = graph.map(({ power }, node) => (levels[node] - state.supplies[node] + 0.01) * power[0]);
  const order = graph.map((_, node) => node).sort((a, b) => worth[b] - worth[a] || b - a);
  while (order.filter((node) => state.improve(node)).length > 0);
  return state.supplies;
}

/** An assignment that always meets the limit, with its arrival and required times. It starts on the highest supply. */
class TimedAssignment {
  readonly supplies: Assignment;
  private readonly arrivals: Float64Array;
  private readonly required: Float64Array;
  private readonly isStale: Uint8Array;

  constructor(
    private readonly graph: Graph,
    private readonly limit: number,
  ) {
    this.supplies = new Uint8Array(graph.length);
    this.arrivals = new Float64Array(graph.length);
    this.required = new Float64Array(graph.length);
    this.isStale = new Uint8Array(graph.length);
  }

  /** From the outputs back, so that no node is kept up by a shifter that its readers will not need. */
  approach(wanted: (node: number) => number): void {
    const { graph, supplies } = this;
    for (let node = 0; node < graph.length; node++) this.arrivals[node] = this.arrivalOn(node, 0);
    for (let node = graph.length - 1; node >= 0; node--) {
      let supply = wanted(node);
      while (supply > 0 && !this.fits(node, supply)) supply--;
      supplies[node] = supply;
      this.required[node] = this.requiredOn(node, supply);
    }
    for (let node = 0; node < graph.length; node++) this.arrivals[node] = this.arrivalOn(node, supplies[node]);
  }

  /** Moves a node to a supply that saves power, or to a lower one that costs none, if it has the slack. */
  improve(node: number): boolean {
    const present = this.supplies[node];
    const before = this.powerOn(node, present);
    for (let supply = this.graph[node].power.length - 1; supply >= 0; supply--) {
      if (supply === present || !this.fits(node, supply)) continue;
      const after = this.powerOn(node, supply);
      if (supply > present ? after > before : after >= before * (1 - 1e-9)) continue;
      this.supplies[node] = supply;
      this.retime(node);
      return true;
    }
    return false;
  }

  private fits(node: number, supply: number): boolean {
    return this.arrivalOn(node, supply) <= this.requiredOn(node, supply);
  }

  private arrivalOn(node: number, supply: number): number {
    return arrivalAt(this.graph[node], supply, this.supplies, this.arrivals);
  }

  private requiredOn(node: number, supply: number): number {
    const { isEnd, fanout } = this.graph[node];
    let time = isEnd ? this.limit : Infinity;
    for (const edge of fanout)
      time = Math.min(time, this.required[edge.to] - edgeDelay(edge, supply, this.supplies[edge.to]));
    return time;
  }

  /** Of the node, and of the shifters on all the nets that it touches. */
  private powerOn(node: number, supply: number): number {
    const { graph, supplies } = this;
    const { power, nets, fanin } = graph[node];
    const present = supplies[node];
    supplies[node] = supply;
    let total = power[supply];
    for (const net of new Set([...nets, ...fanin.map((edge) => edge.net)])) total += shifterPower(net, supplies);
    supplies[node] = present;
    return total;
  }

  private retime(moved: number): void {
    const { graph, supplies, arrivals, required, isStale } = this;
    for (let node = moved; node >= 0; node = isStale.indexOf(1, node)) {
      const time = this.arrivalOn(node, supplies[node]);
      if (node === moved || time !== arrivals[node]) for (const { to } of graph[node].fanout) isStale[to] = 1;
      arrivals[node] = time;
      isStale[node] = 0;
    }
    for (let node = moved; node >= 0; node = isStale.lastIndexOf(1, node)) {
      const time = this.requiredOn(node, supplies[node]);
      if (node === moved || time !== required[node]) for (const { from } of graph[node].fanin) isStale[from] = 1;
      required[node] = time;
      isStale[node] = 0;
    }
  }
}
