import { List } from "../core/list";
import { lesser } from "./geometry";
import { OctantGraph } from "./octants";
import { Topology } from "./topology";

/** Up to here, Prim's quadratic scan is quicker than sweeping. */
const MOST_FOR_PRIM = 200;

/** Minimum spanning trees in either metric. */
@final
@unmanaged
export class SpanningTreeBuilder {
  // For Prim: the terminals outside the tree, each with its nearest inside.
  private readonly outside: List<i32> = new List<i32>();
  private readonly nearest: List<i32> = new List<i32>();
  private readonly gaps: List<f64> = new List<f64>();
  private readonly octants: OctantGraph = new OctantGraph();

  /** Connects all the nodes of a tree that has no edges yet, and returns its length. */
  connect(tree: Topology): f64 {
    return tree.nodes <= MOST_FOR_PRIM ? this.prim(tree) : this.kruskal(tree);
  }

  private prim(tree: Topology): f64 {
    const outside = this.outside;
    const nearest = this.nearest;
    const gaps = this.gaps;
    outside.resize(tree.nodes - 1);
    for (let i = 0; i < outside.length; i++) outside[i] = i + 1;
    nearest.assign(outside.length, 0);
    gaps.assign(outside.length, Infinity);
    let length: f64 = 0;
    for (let newest = 0; outside.length > 0; ) {
      let closest = 0;
      let least = Infinity;
      for (let i = 0; i < outside.length; i++) {
        const distance = tree.distance(newest, outside[i]);
        const gap = lesser(distance, gaps[i]);
        nearest[i] = select<i32>(newest, nearest[i], distance < gaps[i]);
        gaps[i] = gap;
        closest = select<i32>(i, closest, gap < least);
        least = lesser(gap, least);
      }
      newest = outside.takeOut(closest);
      length += gaps.takeOut(closest);
      tree.connect(nearest.takeOut(closest), newest);
    }
    return length;
  }

  private kruskal(tree: Topology): f64 {
    const graph = this.octants;
    graph.build(tree.x, tree.y, tree.nodes, tree.isOctilinear);
    const edges = graph.spanningEdges();
    let length: f64 = 0;
    for (let i = 0; i < edges.length; i++) {
      tree.connect(graph.tails[edges[i]], graph.tips[edges[i]]);
      length += graph.lengths[edges[i]];
    }
    return length;
  }
}
