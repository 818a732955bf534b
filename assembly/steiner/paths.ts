import { Heap } from "../core/heap";
import { List } from "../core/list";
import { Forest, NO_EDGE } from "./forest";
import { Graph, NO_NODE } from "./graph";

/** Dijkstra's algorithm from many sources over a whole graph, which also gives each node its nearest source. */
@final
@unmanaged
export class ShortestPaths {
  readonly distances: List<f64> = new List<f64>();
  /** The first edge on the way back. */
  readonly backEdges: List<i32> = new List<i32>();
  readonly sources: List<i32> = new List<i32>();
  private readonly heap: Heap = new Heap();

  constructor(private readonly graph: Graph) {}

  fromNode(source: i32): void {
    this.reset();
    this.addSource(source);
    this.expand(source);
    this.run();
  }

  fromForest(forest: Forest): void {
    this.reset();
    for (let node = 0; node < this.graph.nodes; node++) if (forest.has(node)) this.addSource(node);
    for (let node = 0; node < this.graph.nodes; node++) if (forest.has(node)) this.expand(node);
    this.run();
  }

  /** Adds the way back from a node to a forest, as far as the first node that it has. */
  layBack(forest: Forest, node: i32): void {
    for (let next = node, isLaid = forest.has(node); !isLaid; ) {
      const parent = this.graph.across(this.backEdges[next], next);
      isLaid = forest.has(parent);
      forest.hang(next, this.backEdges[next]);
      next = parent;
    }
  }

  /** Makes a forest the tree of shortest paths from the source to the pins. */
  layFromSource(forest: Forest): void {
    forest.clear();
    this.fromNode(forest.source);
    forest.restore(this.backEdges);
    forest.trimAll();
  }

  private reset(): void {
    this.distances.assign(this.graph.nodes, Infinity);
    this.backEdges.assign(this.graph.nodes, NO_EDGE);
    this.sources.assign(this.graph.nodes, NO_NODE);
  }

  @inline
  private addSource(node: i32): void {
    this.distances[node] = 0;
    this.sources[node] = node;
  }

  private run(): void {
    const heap = this.heap;
    while (!heap.isEmpty) {
      const distance = heap.leastKey;
      const node = heap.pop();
      if (distance === this.distances[node]) this.expand(node);
    }
  }

  private expand(node: i32): void {
    const graph = this.graph;
    for (let arc = graph.firstArc[node]; arc < graph.firstArc[node + 1]; arc++) {
      const head = graph.heads[arc];
      const distance = this.distances[node] + graph.lengths[graph.edgeOf[arc]];
      if (distance >= this.distances[head]) continue;
      this.distances[head] = distance;
      this.backEdges[head] = graph.edgeOf[arc];
      this.sources[head] = this.sources[node];
      this.heap.push(distance, head);
    }
  }
}
