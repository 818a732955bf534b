// Optimal Steiner trees in a graph, by Dreyfus and Wagner's recurrence with the pruning of Hougardy, Silvanus
// and Vygen, "Dijkstra Meets Steiner: A Fast Exact Goal-Oriented Steiner Tree Algorithm".
import { Heap } from "../core/heap";
import { List } from "../core/list";
import { lesser } from "./geometry";
import { Graph } from "./graph";

/** The step of a label that is a terminal by itself. Other steps are an edge, or the negative of one side of a split. */
const START = i32.MIN_VALUE;
/** Keeps ties alive in spite of rounding. */
const SLACK: f64 = 1 + 1e-12;

/** Time grows as 3^terminals and memory as 2^terminals, both times the nodes. */
@final
@unmanaged
export class GraphSolver {
  /** The edges of the last tree. */
  readonly edges: List<i32> = new List<i32>();
  // A label for each subset of the terminals and each node: the cheapest tree that joins them, and its last step.
  private readonly costs: List<f64> = new List<f64>();
  private readonly steps: List<i32> = new List<i32>();
  /** The nodes with a label, for one subset after another. */
  private readonly labelled: List<i32> = new List<i32>();
  private readonly firstLabelled: List<i32> = new List<i32>();
  private readonly touched: List<i32> = new List<i32>();
  private readonly heap: Heap = new Heap();

  /** The terminals are the graph's first nodes, and must be connected. The last of them is the root. */
  solve(graph: Graph, terminals: i32): void {
    const subsets = 1 << (terminals - 1);
    while (this.costs.length < subsets * graph.nodes) this.costs.push(Infinity);
    this.steps.resize(this.costs.length);
    this.labelled.clear();
    this.firstLabelled.assign(2, 0);
    for (let subset = 1; subset < subsets; subset++) {
      this.touched.clear();
      if (popcnt(subset) === 1) this.offer(subset * graph.nodes, ctz(subset), 0, START);
      const rest = subset & (subset - 1);
      for (let part = rest; part; part = (part - 1) & rest) this.merge(graph.nodes, subset, part);
      this.grow(graph, subset, terminals);
      this.firstLabelled.push(this.labelled.length);
    }
    this.edges.clear();
    if (terminals > 1) this.trace(graph, subsets - 1, terminals - 1);
    for (let subset = 1; subset < subsets; subset++) {
      for (let i = this.firstLabelled[subset]; i < this.firstLabelled[subset + 1]; i++) {
        this.costs[subset * graph.nodes + this.labelled[i]] = Infinity;
      }
    }
  }

  @inline
  private offer(row: i32, node: i32, cost: f64, step: i32): void {
    if (this.costs[row + node] === Infinity) this.touched.push(node);
    this.costs[row + node] = cost;
    this.steps[row + node] = step;
  }

  @inline
  private labelCount(subset: i32): i32 {
    return this.firstLabelled[subset + 1] - this.firstLabelled[subset];
  }

  @inline
  private merge(nodes: i32, subset: i32, part: i32): void {
    const fewer = this.labelCount(part) < this.labelCount(subset ^ part) ? part : subset ^ part;
    for (let i = this.firstLabelled[fewer]; i < this.firstLabelled[fewer + 1]; i++) {
      const node = this.labelled[i];
      const cost = this.costs[part * nodes + node] + this.costs[(subset ^ part) * nodes + node];
      if (cost < this.costs[subset * nodes + node]) this.offer(subset * nodes, node, cost, -part);
    }
  }

  /** A subtree that costs more than joining its terminals to some other terminal is part of no best tree. */
  private grow(graph: Graph, subset: i32, terminals: i32): void {
    const row = subset * graph.nodes;
    const costs = this.costs;
    const heap = this.heap;
    let bound = Infinity;
    for (let terminal = 0; terminal < terminals; terminal++) {
      if (!((subset >> terminal) & 1)) bound = lesser(bound, SLACK * costs[row + terminal]);
    }
    heap.clear();
    for (let i = 0; i < this.touched.length; i++) {
      if (costs[row + this.touched[i]] <= bound) heap.push(costs[row + this.touched[i]], this.touched[i]);
    }
    while (!heap.isEmpty && heap.leastKey <= bound) {
      const cost = heap.leastKey;
      const node = heap.pop();
      if (cost > costs[row + node]) continue;
      for (let arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) {
        const head = graph.heads[arc];
        const further = cost + graph.lengths[graph.edgeOf[arc]];
        if (further >= costs[row + head] || further > bound) continue;
        this.offer(row, head, further, graph.edgeOf[arc]);
        heap.push(further, head);
        if (head < terminals && !((subset >> head) & 1)) bound = lesser(bound, SLACK * further);
      }
    }
    for (let i = 0; i < this.touched.length; i++) {
      if (costs[row + this.touched[i]] <= bound) this.labelled.push(this.touched[i]);
      else costs[row + this.touched[i]] = Infinity;
    }
  }

  private trace(graph: Graph, subset: i32, end: i32): void {
    let node = end;
    let step = this.steps[subset * graph.nodes + node];
    assert(this.costs[subset * graph.nodes + node] < Infinity);
    for (; step >= 0; step = this.steps[subset * graph.nodes + node]) {
      this.edges.push(step);
      node = graph.across(step, node);
    }
    if (step === START) return;
    this.trace(graph, -step, node);
    this.trace(graph, subset ^ -step, node);
  }
}
