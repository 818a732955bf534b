import { List } from "../../core/list";
import { Nets } from "../../route/global/nets";
import { planeOf, xOf, yOf } from "../../route/global/point";
import { OctilinearPolisher } from "../../steiner/octilinear";
import { SpanningTreeBuilder } from "../../steiner/spanning";
import { NO_ARC, Topology } from "../../steiner/topology";
import { Grid } from "./grid";
import { Hull } from "./metric";
import { Node } from "./node";

const TOLERANCE: f64 = 1e-9;

/** Octilinear Steiner trees of nets on the tiles, and bounds on their length. */
@final
@unmanaged
export class TreeBuilder {
  /** Two nodes for each edge of the last tree, parents first. */
  readonly ends: List<Node> = new List<Node>();
  private readonly tree: Topology = new Topology();
  private readonly spanning: SpanningTreeBuilder = new SpanningTreeBuilder();
  private readonly polisher: OctilinearPolisher = new OctilinearPolisher();
  private readonly arcs: List<i32> = new List<i32>();
  private readonly hull: Hull = new Hull();

  constructor(private readonly nets: Nets) {
    this.tree.isOctilinear = true;
  }

  /** A length, wire plus vias, that no route of a net can beat. */
  boundOf(net: i32): f64 {
    const nets = this.nets;
    const tree = this.tree;
    const hull = this.hull;
    hull.clear();
    for (let pin = nets.firstPin(net); pin < nets.endPin(net); pin++)
      hull.include(xOf(nets.pins[pin]), yOf(nets.pins[pin]), planeOf(nets.pins[pin]));
    nets.loadTerminals(net, tree);
    // The Steiner ratio of the plane is at least two thirds in any norm.
    const bySpanningTree = (2 * this.spanning.connect(tree)) / 3;
    return max(max(hull.halfPerimeter, f64(tree.terminals - 1)), bySpanningTree) + f64(hull.vias);
  }

  /** Splits a net into connections between two tiles of a grid with one layer. */
  split(net: i32, grid: Grid): void {
    const tree = this.tree;
    this.nets.loadTerminals(net, tree);
    this.spanning.connect(tree);
    if (tree.terminals > 2) this.polisher.polish(tree, TOLERANCE);
    for (let node = tree.terminals; node < tree.nodes; node++) this.snap(node);
    tree.orderArcs(this.arcs);
    this.ends.clear();
    for (let i = 0; i < this.arcs.length; i++) {
      const parent = this.nodeOf(tree.head[this.arcs[i] ^ 1], grid);
      const child = this.nodeOf(tree.head[this.arcs[i]], grid);
      if (parent === child) continue;
      this.ends.push(parent);
      this.ends.push(child);
    }
  }

  @inline
  private nodeOf(node: i32, grid: Grid): Node {
    return grid.node(i32(this.tree.x[node]), i32(this.tree.y[node]), 0);
  }

  /** Two diagonals may cross between tiles. A Steiner point there moves to the best of the tiles around it. */
  private snap(node: i32): void {
    const tree = this.tree;
    const x = tree.x[node];
    const y = tree.y[node];
    let best = 0;
    let least = Infinity;
    for (let corner = 0; corner < 4; corner++) {
      this.moveToCorner(node, x, y, corner);
      let length: f64 = 0;
      for (let arc = tree.firstArc[node]; arc !== NO_ARC; arc = tree.nextArc[arc])
        length += tree.distance(node, tree.head[arc]);
      if (length < least) best = corner;
      least = min(least, length);
    }
    this.moveToCorner(node, x, y, best);
  }

  private moveToCorner(node: i32, x: f64, y: f64, corner: i32): void {
    this.tree.x[node] = corner & 1 ? Math.ceil(x) : Math.floor(x);
    this.tree.y[node] = corner & 2 ? Math.ceil(y) : Math.floor(y);
  }
}
