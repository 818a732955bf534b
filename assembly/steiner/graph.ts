import { List } from "../core/list";
import { metricDistance } from "./geometry";

export const NO_NODE = -1;

/** An undirected graph with lengths. Add the edges, then `index` them. */
@final
@unmanaged
export class Graph {
  nodes: i32 = 0;
  /** Where the nodes are, if the graph lies in the plane. */
  readonly x: List<f64> = new List<f64>();
  readonly y: List<f64> = new List<f64>();
  /** The node of each pin. Pins that coincide share one. */
  readonly pinNodes: List<i32> = new List<i32>();
  readonly tails: List<i32> = new List<i32>();
  readonly tips: List<i32> = new List<i32>();
  readonly lengths: List<f64> = new List<f64>();
  // A node's arcs run from its `firstArc` up to the next node's.
  readonly firstArc: List<i32> = new List<i32>();
  readonly heads: List<i32> = new List<i32>();
  readonly edgeOf: List<i32> = new List<i32>();

  @inline
  get edges(): i32 {
    return this.tails.length;
  }

  clear(): void {
    this.nodes = 0;
    this.x.clear();
    this.y.clear();
    this.pinNodes.clear();
    this.tails.clear();
    this.tips.clear();
    this.lengths.clear();
  }

  @inline
  addEdge(from: i32, to: i32, length: f64): void {
    this.tails.push(from);
    this.tips.push(to);
    this.lengths.push(length);
  }

  @inline
  across(edge: i32, node: i32): i32 {
    return this.tails[edge] ^ this.tips[edge] ^ node;
  }

  /** In the plane, whatever the edges. */
  @inline
  distance(a: i32, b: i32, isOctilinear: bool): f64 {
    return metricDistance(this.x[a] - this.x[b], this.y[a] - this.y[b], isOctilinear);
  }

  index(): void {
    const first = this.firstArc;
    first.assign(this.nodes + 1, 0);
    for (let edge = 0; edge < this.edges; edge++) {
      first[this.tails[edge]]++;
      first[this.tips[edge]]++;
    }
    for (let node = 1; node <= this.nodes; node++) first[node] += first[node - 1];
    this.heads.resize(2 * this.edges);
    this.edgeOf.resize(2 * this.edges);
    for (let edge = 0; edge < this.edges; edge++) {
      this.addArc(this.tails[edge], this.tips[edge], edge);
      this.addArc(this.tips[edge], this.tails[edge], edge);
    }
  }

  @inline
  private addArc(tail: i32, head: i32, edge: i32): void {
    const arc = this.firstArc[tail] - 1;
    this.firstArc[tail] = arc;
    this.heads[arc] = head;
    this.edgeOf[arc] = edge;
  }
}
