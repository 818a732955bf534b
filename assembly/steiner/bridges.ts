// Mehlhorn, "A Faster Approximation Algorithm for the Steiner Problem in Graphs".
import { List } from "../core/list";
import { Marks } from "../core/marks";
import { Sorter } from "../core/sorter";
import { UnionFind } from "../core/union-find";
import { Forest, LONGEST_CLIMB, NO_EDGE } from "./forest";
import { Graph, NO_NODE } from "./graph";
import { ShortestPaths } from "./paths";

/** A bridge is a shortest way between two nodes of a forest, through the edge where their nearest ground meets. */
@final
@unmanaged
export class Bridges {
  private readonly graph: Graph;
  private readonly edges: List<i32> = new List<i32>();
  private readonly lengths: List<f64> = new List<f64>();
  private readonly sorter: Sorter = new Sorter();
  private readonly trees: UnionFind = new UnionFind();
  // The forest's way between the ends of a bridge: the climbs from both, then the nodes in order.
  private readonly way: List<i32> = new List<i32>();
  private readonly otherClimb: List<i32> = new List<i32>();
  private readonly climbed: Marks = new Marks();

  constructor(
    private readonly forest: Forest,
    private readonly paths: ShortestPaths,
  ) {
    this.graph = forest.graph;
  }

  /** Joins the trees by the shortest bridges. From bare pins, that gives their minimum spanning tree. */
  joinTrees(): void {
    const graph = this.graph;
    const forest = this.forest;
    const sources = this.paths.sources;
    this.trees.reset(graph.nodes);
    for (let node = 0; node < graph.nodes; node++) {
      if (forest.upEdges[node] !== NO_EDGE) this.trees.join(node, forest.parentOf(node));
    }
    this.list();
    const order = this.sorter.sort(this.lengths);
    for (let i = 0; i < order.length; i++) {
      const edge = this.edges[order[i]];
      if (this.trees.join(sources[graph.tails[edge]], sources[graph.tips[edge]])) this.lay(edge);
    }
  }

  /** Swaps in each bridge that is shorter than some stretch between junctions on the cycle that it closes. */
  shortenTree(tolerance: f64): void {
    this.list();
    for (let i = 0; i < this.edges.length; i++) this.trySwap(this.edges[i], this.lengths[i] + tolerance);
  }

  private trySwap(edge: i32, length: f64): void {
    const first = this.landing(this.graph.tails[edge]);
    const second = this.landing(this.graph.tips[edge]);
    if (first === NO_NODE || second === NO_NODE || this.forest.hasEdge(edge)) return;
    if (this.findWay(first, second) && this.cutLongestStretch(length)) this.lay(edge);
  }

  private list(): void {
    const graph = this.graph;
    const paths = this.paths;
    paths.fromForest(this.forest);
    this.edges.clear();
    this.lengths.clear();
    for (let edge = 0; edge < graph.edges; edge++) {
      if (paths.sources[graph.tails[edge]] === paths.sources[graph.tips[edge]] || this.forest.hasEdge(edge)) continue;
      this.edges.push(edge);
      this.lengths.push(paths.distances[graph.tails[edge]] + graph.lengths[edge] + paths.distances[graph.tips[edge]]);
    }
  }

  private lay(edge: i32): void {
    this.paths.layBack(this.forest, this.graph.tails[edge]);
    this.paths.layBack(this.forest, this.graph.tips[edge]);
    this.forest.link(edge);
  }

  /** Where the way back from a node meets the forest as it is now, if it still does. */
  private landing(node: i32): i32 {
    let next = node;
    while (!this.forest.has(next)) {
      if (this.paths.backEdges[next] === NO_EDGE) return NO_NODE;
      next = this.graph.across(this.paths.backEdges[next], next);
    }
    return next;
  }

  /** Climbs from both ends in turn, so that the cost follows the way's length and not the tree's depth. Gives up on a long way. */
  private findWay(first: i32, second: i32): bool {
    const way = this.way;
    const other = this.otherClimb;
    this.climbed.reset(this.graph.nodes);
    way.clear();
    other.clear();
    let meeting = NO_NODE;
    for (let a = first, b = second; meeting === NO_NODE; ) {
      if (way.length + other.length > 4 * LONGEST_CLIMB) return false;
      if (a !== NO_NODE) {
        meeting = this.climb(a, way);
        a = this.forest.parentOf(a);
      }
      if (b !== NO_NODE && meeting === NO_NODE) {
        meeting = this.climb(b, other);
        b = this.forest.parentOf(b);
      }
    }
    while (way[way.length - 1] !== meeting) way.pop();
    while (other.pop() !== meeting);
    while (other.length > 0) way.push(other.pop());
    return true;
  }

  @inline
  private climb(node: i32, climb: List<i32>): i32 {
    const wasThere = this.climbed.has(node);
    this.climbed[node] = 0;
    climb.push(node);
    return wasThere ? node : NO_NODE;
  }

  private cutLongestStretch(least: f64): bool {
    const way = this.way;
    let longest = least;
    let from = 0;
    let to = 0;
    let length: f64 = 0;
    for (let i = 1, start = 0; i < way.length; i++) {
      length += this.graph.lengths[this.edgeBefore(i)];
      if (i + 1 < way.length && !this.forest.isKey(way[i])) continue;
      if (length > longest) {
        longest = length;
        from = start;
        to = i;
      }
      start = i;
      length = 0;
    }
    for (let i = from + 1; i <= to; i++) this.forest.cut(this.edgeBefore(i));
    return to > from;
  }

  @inline
  private edgeBefore(index: i32): i32 {
    const node = this.way[index];
    const before = this.way[index - 1];
    return this.forest.upEdges[this.forest.parentOf(node) === before ? node : before];
  }
}
