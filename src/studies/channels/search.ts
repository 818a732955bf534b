import type { Point } from "../../base/polygon.js";

export interface Link {
  from: number;
  to: number;
  /** At least the rectilinear distance between its ends. */
  length: number;
}

export interface Network {
  points: readonly Point[];
  links: readonly Link[];
}

/** The links of a net's tree. */
export type Tree = readonly number[];

export const distance = (a: Point, b: Point): number => Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]);

/** Grows trees on any network, a terminal at a time, each by the cheapest path from the tree so far. */
export class TreeSearch {
  /** Vertex v has the exits from `firstExit[v]` up to `firstExit[v + 1]`. */
  private readonly firstExit: Int32Array;
  private readonly exitLinks: Int32Array;
  private readonly exitEnds: Int32Array;
  private readonly xs: Float64Array;
  private readonly ys: Float64Array;
  private readonly costs: Float64Array;
  private readonly arrivals: Int32Array;
  /** The search that last reached each vertex; negative once it has gone on from there. */
  private readonly stamps: Int32Array;
  private stamp = 0;
  private readonly queue = new Queue();

  constructor(private readonly network: Network) {
    const { points, links } = network;
    const exits = points.map((): number[] => []);
    for (const [index, { from, to }] of links.entries()) for (const end of [from, to]) exits[end].push(index);
    this.firstExit = new Int32Array(points.length + 1);
    for (const [vertex, { length }] of exits.entries()) this.firstExit[vertex + 1] = this.firstExit[vertex] + length;
    this.exitLinks = Int32Array.from(exits.flat());
    this.exitEnds = Int32Array.from(exits.flatMap((own, vertex) => own.map((link) => this.otherEnd(link, vertex))));
    this.xs = Float64Array.from(points, ([x]) => x);
    this.ys = Float64Array.from(points, ([, y]) => y);
    this.costs = new Float64Array(points.length);
    this.arrivals = new Int32Array(points.length);
    this.stamps = new Int32Array(points.length);
  }

  /**
   * Starts at the terminal with the index `first`, and takes the others in Prim's order. No link may cost less than its
   * length. Returns nothing if some terminal cannot be reached.
   */
  grow(terminals: readonly number[], costOf: (link: number) => number, first = 0): Tree | undefined {
    const { points } = this.network;
    const reached = new Set([terminals[first % terminals.length]]);
    const waiting = terminals.map((vertex) => ({ vertex, gap: Infinity }));
    const tree: number[] = [];
    for (let [newest] = reached; waiting.length > 0; ) {
      let nearest = 0;
      for (const [i, other] of waiting.entries()) {
        other.gap = Math.min(other.gap, distance(points[other.vertex], points[newest]));
        if (other.gap < waiting[nearest].gap) nearest = i;
      }
      newest = waiting.splice(nearest, 1)[0].vertex;
      if (!reached.has(newest) && !this.search(reached, newest, costOf)) return undefined;
      for (let vertex = newest; !reached.has(vertex); vertex = this.otherEnd(this.arrivals[vertex], vertex)) {
        reached.add(vertex);
        tree.push(this.arrivals[vertex]);
      }
    }
    return tree;
  }

  private otherEnd(link: number, end: number): number {
    const { from, to } = this.network.links[link];
    return from + to - end;
  }

  /** A*, which leaves the way back in `arrivals`. */
  private search(sources: Iterable<number>, target: number, costOf: (link: number) => number): boolean {
    const { firstExit, exitLinks, exitEnds, xs, ys, costs, arrivals, stamps, queue } = this;
    const stamp = ++this.stamp;
    const reach = (vertex: number, cost: number): void => {
      stamps[vertex] = stamp;
      costs[vertex] = cost;
      queue.push(cost + Math.abs(xs[vertex] - xs[target]) + Math.abs(ys[vertex] - ys[target]), vertex);
    };
    queue.size = 0;
    for (const source of sources) reach(source, 0);
    while (queue.size > 0) {
      const vertex = queue.pop();
      if (vertex === target) return true;
      if (stamps[vertex] === -stamp) continue;
      stamps[vertex] = -stamp;
      for (let exit = firstExit[vertex]; exit < firstExit[vertex + 1]; exit++) {
        const next = exitEnds[exit];
        if (stamps[next] === -stamp) continue;
        const cost = costs[vertex] + costOf(exitLinks[exit]);
        if (cost >= (stamps[next] === stamp ? costs[next] : Infinity)) continue;
        arrivals[next] = exitLinks[exit];
        reach(next, cost);
      }
    }
    return false;
  }
}

/** A binary min-heap. */
class Queue {
  size = 0;
  private readonly keys: number[] = [];
  private readonly items: number[] = [];

  push(key: number, item: number): void {
    let hole = this.size++;
    for (; hole > 0 && this.keys[(hole - 1) >> 1] > key; hole = (hole - 1) >> 1) this.move((hole - 1) >> 1, hole);
    this.keys[hole] = key;
    this.items[hole] = item;
  }

  pop(): number {
    const { keys } = this;
    const least = this.items[0];
    const last = --this.size;
    let hole = 0;
    for (let child = 1; child < last; child = 2 * hole + 1) {
      if (keys[child + 1] < keys[child]) child++;
      if (keys[child] >= keys[last]) break;
      this.move(child, hole);
      hole = child;
    }
    this.move(last, hole);
    return least;
  }

  private move(from: number, to: number): void {
    this.keys[to] = this.keys[from];
    this.items[to] = this.items[from];
  }
}
