// Zhou, Shenoy and Nicholls, "Efficient Minimum Spanning Tree Construction without Delaunay Triangulation".
import { List } from "../core/list";
import { Sorter } from "../core/sorter";
import { UnionFind } from "../core/union-find";
import { metricDistance } from "./geometry";

const NONE = -1;

/** Joins each point to its nearest neighbour in each of the four upper octants. These edges hold a minimum spanning tree. */
@final
@unmanaged
export class OctantGraph {
  readonly tails: List<i32> = new List<i32>();
  readonly tips: List<i32> = new List<i32>();
  readonly lengths: List<f64> = new List<f64>();
  private readonly sorter: Sorter = new Sorter();
  private readonly parts: UnionFind = new UnionFind();
  private readonly taken: List<i32> = new List<i32>();
  // The points, mirrored so that the octant in hand is 0 <= du <= dv.
  private readonly u: List<f64> = new List<f64>();
  private readonly v: List<f64> = new List<f64>();
  private readonly keys: List<f64> = new List<f64>();
  private readonly ranks: List<i32> = new List<i32>();
  /** A Fenwick tree over the ranks, of the swept point that is nearest to any point behind it. */
  private readonly nearest: List<i32> = new List<i32>();

  build(x: List<f64>, y: List<f64>, count: i32, isOctilinear: bool): void {
    this.tails.clear();
    this.tips.clear();
    this.lengths.clear();
    this.u.resize(count);
    this.v.resize(count);
    for (let octant = 0; octant < 4; octant++) {
      for (let i = 0; i < count; i++) {
        const mirrored = octant & 2 ? -x[i] : x[i];
        this.u[i] = octant & 1 ? y[i] : mirrored;
        this.v[i] = octant & 1 ? mirrored : y[i];
      }
      this.rankDiagonals(count);
      this.sweep(count, isOctilinear ? Math.SQRT2 - 1 : 1);
    }
    for (let edge = 0; edge < this.tails.length; edge++) {
      this.lengths.push(
        metricDistance(
          x[this.tails[edge]] - x[this.tips[edge]],
          y[this.tails[edge]] - y[this.tips[edge]],
          isOctilinear,
        ),
      );
    }
  }

  /** The edges of a minimum spanning tree, shortest first, by Kruskal's algorithm. */
  spanningEdges(): List<i32> {
    const order = this.sorter.sort(this.lengths);
    this.parts.reset(this.u.length);
    this.taken.clear();
    for (let i = 0; i < order.length; i++) {
      if (this.parts.join(this.tails[order[i]], this.tips[order[i]])) this.taken.push(order[i]);
    }
    return this.taken;
  }

  private rankDiagonals(count: i32): void {
    const keys = this.keys;
    keys.resize(count);
    this.ranks.resize(count);
    for (let i = 0; i < count; i++) keys[i] = this.u[i] - this.v[i];
    const order = this.sorter.sort(keys);
    for (let i = 0, rank = 0; i < count; i++) {
      if (i === 0 || keys[order[i]] > keys[order[i - 1]]) rank++;
      this.ranks[order[i]] = rank;
    }
  }

  private sweep(count: i32, weightOfU: f64): void {
    const keys = this.keys;
    const nearest = this.nearest;
    for (let i = 0; i < count; i++) keys[i] = this.v[i] + weightOfU * this.u[i];
    nearest.assign(count + 1, NONE);
    this.sorter.sort(this.v);
    const order = this.sorter.resort(this.u);
    for (let i = count - 1; i >= 0; i--) {
      const point = order[i];
      let best = NONE;
      for (let at = this.ranks[point]; at > 0; at &= at - 1) {
        if (nearest[at] !== NONE && (best === NONE || keys[nearest[at]] < keys[best])) best = nearest[at];
      }
      if (best !== NONE) {
        this.tails.push(point);
        this.tips.push(best);
      }
      for (let at = this.ranks[point]; at <= count; at += at & -at) {
        if (nearest[at] === NONE || keys[point] <= keys[nearest[at]]) nearest[at] = point;
      }
    }
  }
}
