// Ho, Vijayan and Wong, "New Algorithms for the Rectilinear Steiner Tree Problem".
import { List } from "../core/list";
import { Sorter } from "../core/sorter";
import { greater, lesser } from "./geometry";
import { NO_ARC, Topology } from "./topology";
import { Workbench } from "./workbench";

/**
 * Draws each edge of a spanning tree as one of its two Ls so that they overlap the most. In a separable spanning
 * tree only edges with a common end can overlap, so dynamic programming finds the optimum.
 */
@final
@unmanaged
export class OverlapTree {
  private readonly spanning: Topology = new Topology();
  private readonly nearest: List<i32> = new List<i32>();
  private readonly arcs: List<i32> = new List<i32>();
  // For each node and each L of the edge to its parent: the most overlap below, and the children's Ls that give it.
  private readonly overlaps: List<f64> = new List<f64>();
  private readonly childShapes: List<i32> = new List<i32>();
  private readonly shapes: List<i32> = new List<i32>();
  private readonly children: List<i32> = new List<i32>();
  // The legs of the Ls at one node, along one axis.
  private readonly legOffsets: List<f64> = new List<f64>();
  private readonly legStarts: List<f64> = new List<f64>();
  private readonly legEnds: List<f64> = new List<f64>();
  private readonly sorter: Sorter = new Sorter();

  constructor(private readonly bench: Workbench) {}

  build(): void {
    const spanning = this.spanning;
    const tree = this.bench.tree;
    this.spanSeparably();
    spanning.orderArcs(this.arcs);
    this.overlaps.assign(2 * spanning.nodes, 0);
    this.childShapes.assign(2 * spanning.nodes, 0);
    this.shapes.assign(spanning.nodes, 0);
    for (let i = this.arcs.length - 1; i >= 0; i--) this.solve(spanning.head[this.arcs[i]], this.arcs[i] ^ 1);
    this.solve(0, NO_ARC);
    this.handDown(0, NO_ARC);
    for (let i = 0; i < this.arcs.length; i++) {
      const parent = spanning.head[this.arcs[i] ^ 1];
      const node = spanning.head[this.arcs[i]];
      const isFlatFirst = this.shapes[node] === 0;
      tree.connectThrough(parent, tree.x[isFlatFirst ? node : parent], tree.y[isFlatFirst ? parent : node], node);
      this.handDown(node, this.arcs[i] ^ 1);
    }
    this.bench.mergeOverlaps();
  }

  /** Prim's algorithm with the paper's tie-break, which keeps the boxes of edges without a common end apart. */
  private spanSeparably(): void {
    const tree = this.spanning;
    const nearest = this.nearest;
    tree.startFrom(this.bench.net.pins);
    nearest.assign(tree.nodes, 0);
    nearest[0] = -1;
    for (let newest = 0, left = tree.nodes - 1; left > 0; left--) {
      let next = -1;
      for (let node = 0; node < tree.nodes; node++) {
        if (nearest[node] < 0) continue;
        if (this.isBetter(node, newest, node, nearest[node])) nearest[node] = newest;
        if (next < 0 || this.isBetter(node, nearest[node], next, nearest[next])) next = node;
      }
      // A repeated pin needs no wire, and must not add to its twin's degree.
      if (tree.distance(next, nearest[next]) > 0) {
        tree.connect(next, nearest[next]);
        newest = next;
      }
      nearest[next] = -1;
    }
  }

  private isBetter(a: i32, b: i32, c: i32, d: i32): bool {
    const tree = this.spanning;
    if (tree.distance(a, b) !== tree.distance(c, d)) return tree.distance(a, b) < tree.distance(c, d);
    const rise = abs(tree.y[a] - tree.y[b]) - abs(tree.y[c] - tree.y[d]);
    return rise !== 0 ? rise > 0 : greater(tree.x[a], tree.x[b]) > greater(tree.x[c], tree.x[d]);
  }

  private listChildren(node: i32, upArc: i32): void {
    const tree = this.spanning;
    this.children.clear();
    for (let arc = tree.firstArc[node]; arc !== NO_ARC; arc = tree.nextArc[arc]) {
      if (arc !== upArc) this.children.push(tree.head[arc]);
    }
  }

  private solve(node: i32, upArc: i32): void {
    this.listChildren(node, upArc);
    const parent = upArc === NO_ARC ? node : this.spanning.head[upArc];
    for (let own = 0; own < 2; own++) {
      this.overlaps[2 * node + own] = -1;
      for (let shapes = 0; shapes < 1 << this.children.length; shapes++) {
        let overlap = this.overlapAlong(0, node, parent, own, shapes) + this.overlapAlong(1, node, parent, own, shapes);
        for (let i = 0; i < this.children.length; i++)
          overlap += this.overlaps[2 * this.children[i] + ((shapes >> i) & 1)];
        if (overlap <= this.overlaps[2 * node + own]) continue;
        this.overlaps[2 * node + own] = overlap;
        this.childShapes[2 * node + own] = shapes;
      }
    }
  }

  private handDown(node: i32, upArc: i32): void {
    this.listChildren(node, upArc);
    const shapes = this.childShapes[2 * node + this.shapes[node]];
    for (let i = 0; i < this.children.length; i++) this.shapes[this.children[i]] = (shapes >> i) & 1;
  }

  private overlapAlong(axis: i32, node: i32, parent: i32, own: i32, shapes: i32): f64 {
    this.legOffsets.clear();
    this.legStarts.clear();
    this.legEnds.clear();
    this.addLeg(axis, parent, node, own);
    for (let i = 0; i < this.children.length; i++) this.addLeg(axis, node, this.children[i], (shapes >> i) & 1);
    this.sorter.sort(this.legStarts);
    const order = this.sorter.resort(this.legOffsets);
    let overlap: f64 = 0;
    let covered = -Infinity;
    for (let i = 0; i < order.length; i++) {
      if (i > 0 && this.legOffsets[order[i]] !== this.legOffsets[order[i - 1]]) covered = -Infinity;
      overlap += greater(0, lesser(covered, this.legEnds[order[i]]) - this.legStarts[order[i]]);
      covered = greater(covered, this.legEnds[order[i]]);
    }
    return overlap;
  }

  /** Shape 0 leaves the parent horizontally, and shape 1 vertically. */
  private addLeg(axis: i32, parent: i32, child: i32, shape: i32): void {
    const along = axis === 0 ? this.spanning.x : this.spanning.y;
    const across = axis === 0 ? this.spanning.y : this.spanning.x;
    this.legOffsets.push(across[shape === axis ? parent : child]);
    this.legStarts.push(lesser(along[parent], along[child]));
    this.legEnds.push(greater(along[parent], along[child]));
  }
}
