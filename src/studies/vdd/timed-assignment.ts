import { type Assignment, arrivalAt, edgeDelay, type Graph, type Net } from "./graph.js";
import { MOST_SUPPLIES } from "./supplies.js";

/** A net, and how many of its connections go to each supply. */
interface Tally {
  net: Net;
  readers: Int32Array;
}

/** An assignment that always meets the limit, with its arrival and required times. */
export class TimedAssignment {
  readonly supplies: Assignment;
  private readonly arrivals: Float64Array;
  private readonly required: Float64Array;
  private readonly isStale: Uint8Array;
  /** By node: the nets that it drives, and those that it reads with its number of connections to each. */
  private readonly driven: Tally[][];
  private readonly read: Array<Array<{ tally: Tally; count: number }>>;

  constructor(
    private readonly graph: Graph,
    private readonly limit: number,
  ) {
    this.supplies = new Uint8Array(graph.length);
    this.arrivals = new Float64Array(graph.length);
    this.required = new Float64Array(graph.length);
    this.isStale = new Uint8Array(graph.length);
    this.driven = graph.map(({ nets }) => nets.map((net) => ({ net, readers: new Int32Array(MOST_SUPPLIES) })));
    this.read = graph.map(() => []);
    for (const tally of this.driven.flat()) {
      tally.readers[0] = tally.net.edges.length;
      for (const { to } of tally.net.edges) {
        const last = this.read[to].at(-1);
        if (last?.tally === tally) last.count++;
        else this.read[to].push({ tally, count: 1 });
      }
    }
  }

  /** Starts again from the highest supply, and takes each node as near to the one wanted as the limit allows. */
  approach(wanted: (node: number) => number): void {
    this.sweep("forward", () => 0);
    this.sweep("backward", (node) => {
      let supply = wanted(node);
      while (supply > 0 && !this.fits(node, supply)) supply--;
      return supply;
    });
    this.sweep("forward", (node) => this.supplies[node]);
  }

  /**
   * Gives each node in turn a supply that `fits`. The times ahead of a sweep depend only on nodes that it has not
   * reached, so no move needs retiming, as long as the directions alternate.
   */
  sweep(direction: "forward" | "backward", choose: (node: number) => number): void {
    const { length } = this.graph;
    for (let step = 0; step < length; step++) {
      const node = direction === "forward" ? step : length - 1 - step;
      const supply = choose(node);
      this.assign(node, supply);
      if (direction === "forward") this.arrivals[node] = this.arrivalOn(node, supply);
      else this.required[node] = this.requiredOn(node, supply);
    }
  }

  /** Outside a sweep. */
  move(moved: number, supply: number): void {
    const { graph, supplies, arrivals, required, isStale } = this;
    this.assign(moved, supply);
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

  fits(node: number, supply: number): boolean {
    return this.arrivalOn(node, supply) <= this.requiredOn(node, supply);
  }

  /** How much a move would add to the power, with the shifters that it brings or saves. */
  costOfMove(node: number, supply: number): number {
    const { power } = this.graph[node];
    const present = this.supplies[node];
    let cost = power[supply] - power[present];
    for (const { net, readers } of this.driven[node]) {
      for (let target = Math.min(present, supply); target < Math.max(present, supply); target++)
        if (readers[target] > 0) cost += Math.sign(supply - present) * net.shifter.power[target];
    }
    for (const { tally, count } of this.read[node]) {
      const { net, readers } = tally;
      const driver = this.supplies[net.driver];
      if (driver > present && readers[present] === count) cost -= net.shifter.power[present];
      if (driver > supply && readers[supply] === 0) cost += net.shifter.power[supply];
    }
    return cost;
  }

  private assign(node: number, supply: number): void {
    if (supply === this.supplies[node]) return;
    for (const { tally, count } of this.read[node]) {
      tally.readers[this.supplies[node]] -= count;
      tally.readers[supply] += count;
    }
    this.supplies[node] = supply;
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
}
