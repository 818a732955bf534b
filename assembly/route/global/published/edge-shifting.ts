// Pan and Chu, "FastRoute: A Step to Integrate Global Routing into Placement".
import { NO_ARC, Topology } from "../../../steiner/topology";
import { HORIZONTAL, Point, pointAt, VERTICAL } from "../point";
import { ShapeSearch } from "./shapes";

export function pointOf(tree: Topology, node: i32): Point {
  return pointAt(i32(tree.x[node]), i32(tree.y[node]), 0);
}

/** Slides each straight edge between two Steiner points to its cheapest place among those that keep the tree's length. */
@final
@unmanaged
export class EdgeShifter {
  private low: f64 = 0;
  private high: f64 = 0;

  constructor(
    private readonly tree: Topology,
    private readonly shapes: ShapeSearch,
  ) {}

  shiftEdges(): void {
    const tree = this.tree;
    for (let node = tree.terminals; node < tree.nodes; node++) {
      for (let arc = tree.firstArc[node]; arc !== NO_ARC; arc = tree.nextArc[arc]) {
        const other = tree.head[arc];
        if (other < node || tree.degree(node) !== 3 || tree.degree(other) !== 3) continue;
        if (tree.y[node] === tree.y[other]) this.shift(node, other, VERTICAL);
        else if (tree.x[node] === tree.x[other]) this.shift(node, other, HORIZONTAL);
      }
    }
  }

  private shift(first: i32, second: i32, axis: i32): void {
    const places = axis === HORIZONTAL ? this.tree.x : this.tree.y;
    this.low = 0;
    this.high = Infinity;
    this.narrowTo(first, second, axis);
    this.narrowTo(second, first, axis);
    let best = places[first];
    let least = this.costAround(first) + this.costAround(second) - this.costBetween(first, second);
    for (let place = this.low; place <= this.high; place++) {
      places[first] = place;
      places[second] = place;
      const cost = this.costAround(first) + this.costAround(second) - this.costBetween(first, second);
      if (cost >= least) continue;
      least = cost;
      best = place;
    }
    places[first] = best;
    places[second] = best;
  }

  /** A Steiner point may go anywhere between its two other neighbours. */
  private narrowTo(node: i32, partner: i32, axis: i32): void {
    const tree = this.tree;
    const places = axis === HORIZONTAL ? tree.x : tree.y;
    let low: f64 = Infinity;
    let high: f64 = 0;
    for (let arc = tree.firstArc[node]; arc !== NO_ARC; arc = tree.nextArc[arc]) {
      if (tree.head[arc] === partner) continue;
      low = min(low, places[tree.head[arc]]);
      high = max(high, places[tree.head[arc]]);
    }
    this.low = max(this.low, low);
    this.high = min(this.high, high);
  }

  private costAround(node: i32): i64 {
    let cost: i64 = 0;
    for (let arc = this.tree.firstArc[node]; arc !== NO_ARC; arc = this.tree.nextArc[arc])
      cost += this.costBetween(node, this.tree.head[arc]);
    return cost;
  }

  private costBetween(from: i32, to: i32): i32 {
    this.shapes.aim(pointOf(this.tree, from), pointOf(this.tree, to));
    this.shapes.tryL(HORIZONTAL);
    this.shapes.tryL(VERTICAL);
    return this.shapes.cost;
  }
}
