// Kahng and Robins, "A New Class of Steiner Tree Heuristics with Good Performance: The Iterated 1-Steiner Approach".
import { List } from "../core/list";
import { greater, lesser } from "./geometry";
import { SpanningTreeBuilder } from "./spanning";
import { Workbench } from "./workbench";

/** Adds the point of the Hanan grid that shortens the spanning tree the most, again and again. */
@final
@unmanaged
export class IteratedOneSteiner {
  private readonly spanning: SpanningTreeBuilder = new SpanningTreeBuilder();
  // The Steiner points so far.
  private readonly x: List<f64> = new List<f64>();
  private readonly y: List<f64> = new List<f64>();
  private readonly arcs: List<i32> = new List<i32>();
  /** For each node, the longest edge on its best way to the candidate. */
  private readonly longest: List<f64> = new List<f64>();

  constructor(private readonly bench: Workbench) {}

  build(): void {
    this.x.clear();
    this.y.clear();
    do {
      do this.span();
      while (this.dropIdlePoints());
      this.bench.convergence.push(this.bench.tree.length());
    } while (this.addBestPoint());
  }

  private span(): void {
    const tree = this.bench.tree;
    tree.startFrom(this.bench.net.pins);
    for (let i = 0; i < this.x.length; i++) tree.addNode(this.x[i], this.y[i]);
    this.spanning.connect(tree);
  }

  private dropIdlePoints(): bool {
    const tree = this.bench.tree;
    const count = this.x.length;
    for (let i = count - 1; i >= 0; i--) {
      if (tree.degree(tree.terminals + i) > 2) continue;
      this.x.takeOut(i);
      this.y.takeOut(i);
    }
    return this.x.length < count;
  }

  private addBestPoint(): bool {
    const tree = this.bench.tree;
    tree.orderArcs(this.arcs);
    let most = 8 * this.bench.net.tolerance * tree.nodes;
    let bestColumn = -1;
    let bestRow = -1;
    for (let column = 0; column < tree.terminals; column++) {
      for (let row = 0; row < tree.terminals; row++) {
        const gain = this.gainOf(tree.x[column], tree.y[row]);
        if (gain <= most) continue;
        most = gain;
        bestColumn = column;
        bestRow = row;
      }
    }
    if (bestColumn < 0) return false;
    this.x.push(tree.x[bestColumn]);
    this.y.push(tree.y[bestRow]);
    return true;
  }

  /** Joins the point to every node, then from the leaves up drops the longest edge of each cycle. */
  private gainOf(x: f64, y: f64): f64 {
    const tree = this.bench.tree;
    const longest = this.longest;
    longest.resize(tree.nodes);
    let gain: f64 = 0;
    for (let node = 0; node < tree.nodes; node++) {
      longest[node] = abs(tree.x[node] - x) + abs(tree.y[node] - y);
      gain -= longest[node];
    }
    for (let i = this.arcs.length - 1; i >= 0; i--) {
      const parent = tree.head[this.arcs[i] ^ 1];
      const child = tree.head[this.arcs[i]];
      const throughChild = greater(longest[child], tree.distance(parent, child));
      gain += greater(throughChild, longest[parent]);
      longest[parent] = lesser(throughChild, longest[parent]);
    }
    return gain;
  }
}
