import { Heap } from "../core/heap";
import { List } from "../core/list";
import { Marks } from "../core/marks";
import { randomFraction } from "../core/random";
import { Forest, NO_EDGE } from "./forest";
import { greater } from "./geometry";
import { Graph } from "./graph";
import { Limits } from "./limits";
import { RootedTree } from "./rooted";
import { Workbench } from "./workbench";

/** Enough to choose at random between equal paths. */
const TIE_NOISE: f64 = 1e-10;

/** How to choose where a subtree joins the tree again. All the terms count as lengths. */
@final
@unmanaged
export class GraftTerms {
  /** For each unit over a limit. */
  penalty: f64 = 1;
  /** For the delay that the subtree's load adds to the others. */
  burden: f64 = 0;
  /** Whether the wire may start from any node of the subtree, and not only from its top. */
  mayTurnOver: bool = false;
  /** What turning over is expected to add to the subtree's delay, as a share of the delay to the new top. */
  turnOverCost: f64 = 1;
  /** The most that chance adds to a choice. */
  jitter: f64 = 0;
}

/** Joins subtrees that were cut off to the source's tree again, where the length and the limits are best served. */
@final
@unmanaged
export class Regrafter {
  readonly limits: List<Limits> = new List<Limits>();
  readonly terms: GraftTerms = new GraftTerms();
  /** The source's tree, as of the last `evaluate`. */
  readonly main: RootedTree = new RootedTree();
  private readonly loose: RootedTree = new RootedTree();
  private readonly forest: Forest;
  private readonly graph: Graph;
  private readonly entries: Marks = new Marks();
  // The search: for each node reached, the loose entry that it came from, how far, and by which edge.
  private readonly origins: Marks = new Marks();
  private readonly distances: List<f64> = new List<f64>();
  private readonly backEdges: List<i32> = new List<i32>();
  private readonly heap: Heap = new Heap();

  constructor(private readonly bench: Workbench) {
    this.forest = bench.forest;
    this.graph = bench.graph;
  }

  /** Times the source's tree, and returns how far it is over its limits, as a length. */
  evaluate(): f64 {
    this.forest.flatten(this.forest.source, this.main);
    let excess: f64 = 0;
    for (let i = 0; i < this.limits.length; i++) excess += this.limits[i].weight * this.limits[i].excessOf(this.main);
    return excess;
  }

  /** Joins the subtree under a top to the source's tree. Returns false if other loose subtrees wall it in. */
  graft(top: i32): bool {
    const forest = this.forest;
    // An earlier cut or graft may have emptied the subtree, or taken its top into a new wire.
    if (!forest.has(top) || forest.upEdges[top] !== NO_EDGE) return true;
    const start = forest.trim(top);
    this.evaluate();
    forest.flatten(start, this.loose);
    for (let i = 0; i < this.limits.length; i++) this.limits[i].timeLoose(this.loose);
    this.entries.reset(this.graph.nodes);
    for (let i = 0; i < this.main.size; i++) this.entries[this.main.nodes[i]] = i;

    let edge = this.findLastEdge();
    if (edge === NO_EDGE) return false;
    let node = this.entries.has(this.graph.tails[edge]) ? this.graph.tips[edge] : this.graph.tails[edge];
    while (this.backEdges[node] !== NO_EDGE) {
      forest.hang(node, edge);
      edge = this.backEdges[node];
      node = this.graph.across(edge, node);
    }
    forest.raise(node);
    forest.hang(node, edge);
    return true;
  }

  /** Searches outward until no contact with the main tree can be cheaper, and returns the edge that makes the best. */
  private findLastEdge(): i32 {
    const graph = this.graph;
    const heap = this.heap;
    const noiseSeed = this.bench.random.bits();
    this.origins.reset(graph.nodes);
    this.distances.resize(graph.nodes);
    this.backEdges.resize(graph.nodes);
    heap.clear();
    for (let i = 0; i < (this.terms.mayTurnOver ? this.loose.size : 1); i++)
      this.reach(this.loose.nodes[i], i, 0, NO_EDGE);
    let best = NO_EDGE;
    let least = Infinity;
    while (!heap.isEmpty && heap.leastKey < least) {
      const distance = heap.leastKey;
      const node = heap.pop();
      if (distance > this.distances[node]) continue;
      for (let arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) {
        const head = graph.heads[arc];
        const edge = graph.edgeOf[arc];
        const chance = randomFraction(noiseSeed, edge);
        const further = distance + graph.lengths[edge] * (1 + TIE_NOISE * chance);
        if (this.entries.has(head)) {
          const cost = this.costOfContact(this.entries[head], this.origins[node], further) + this.terms.jitter * chance;
          if (cost >= least) continue;
          least = cost;
          best = edge;
        } else if (!this.forest.has(head) && (!this.origins.has(head) || further < this.distances[head])) {
          this.reach(head, this.origins[node], further, edge);
        }
      }
    }
    return best;
  }

  @inline
  private reach(node: i32, origin: i32, distance: f64, edge: i32): void {
    this.origins[node] = origin;
    this.distances[node] = distance;
    this.backEdges[node] = edge;
    this.heap.push(distance, node);
  }

  private costOfContact(entry: i32, origin: i32, length: f64): f64 {
    const terms = this.terms;
    let cost = length;
    for (let i = 0; i < this.limits.length; i++) {
      const limits = this.limits[i];
      const excess = limits.excessAfterJoining(entry, length) + terms.turnOverCost * limits.loose.delays[origin];
      cost += limits.weight * (terms.penalty * greater(0, excess) + terms.burden * limits.burden(entry, length));
    }
    return cost;
  }
}
