import { List } from "../core/list";
import { metricDistance } from "./geometry";

export const NO_ARC = -1;

/**
 * An undirected tree over points in the plane. The first `terminals` nodes are given; the rest are Steiner points.
 * An edge is a pair of arcs, `arc` and `arc ^ 1`, and stands for any shortest wire between its ends.
 */
@final
@unmanaged
export class Topology {
  readonly x: List<f64> = new List<f64>();
  readonly y: List<f64> = new List<f64>();
  terminals: i32 = 0;
  isOctilinear: bool = false;
  readonly firstArc: List<i32> = new List<i32>();
  readonly nextArc: List<i32> = new List<i32>();
  readonly head: List<i32> = new List<i32>();

  @inline
  get nodes(): i32 {
    return this.x.length;
  }

  clear(): void {
    this.terminals = 0;
    this.x.clear();
    this.y.clear();
    this.firstArc.clear();
    this.nextArc.clear();
    this.head.clear();
  }

  /** Becomes the terminals of another tree, with no edges. */
  startFrom(other: Topology): void {
    this.clear();
    this.isOctilinear = other.isOctilinear;
    for (let node = 0; node < other.terminals; node++) this.addTerminal(other.x[node], other.y[node]);
  }

  addTerminal(x: f64, y: f64): void {
    assert(this.terminals === this.nodes);
    this.terminals = this.addNode(x, y) + 1;
  }

  addNode(x: f64, y: f64): i32 {
    this.x.push(x);
    this.y.push(y);
    this.firstArc.push(NO_ARC);
    return this.nodes - 1;
  }

  @inline
  distance(a: i32, b: i32): f64 {
    return metricDistance(this.x[a] - this.x[b], this.y[a] - this.y[b], this.isOctilinear);
  }

  length(): f64 {
    let length: f64 = 0;
    for (let node = 0; node < this.nodes; node++) {
      for (let arc = this.firstArc[node]; arc !== NO_ARC; arc = this.nextArc[arc]) {
        if (arc & 1) length += this.distance(node, this.head[arc]);
      }
    }
    return length;
  }

  /** Lists an arc for each edge, leading away from node 0, parents before children. */
  orderArcs(arcs: List<i32>): void {
    arcs.clear();
    for (let arc = this.firstArc[0]; arc !== NO_ARC; arc = this.nextArc[arc]) arcs.push(arc);
    for (let i = 0; i < arcs.length; i++) {
      for (let arc = this.firstArc[this.head[arcs[i]]]; arc !== NO_ARC; arc = this.nextArc[arc]) {
        if (arc !== (arcs[i] ^ 1)) arcs.push(arc);
      }
    }
  }

  /** Removes the Steiner points that do not branch. No edge gets longer than the two that it replaces. */
  tidy(): void {
    for (let node = this.nodes - 1; node >= this.terminals; node--) {
      const first = this.firstArc[node];
      if (first === NO_ARC || this.degree(node) > 2) continue;
      const second = this.nextArc[first];
      this.disconnect(first);
      if (second === NO_ARC) continue;
      this.disconnect(second);
      this.connect(this.head[first], this.head[second]);
    }
  }

  /** Connects two nodes by way of a new one. */
  connectThrough(a: i32, x: f64, y: f64, b: i32): void {
    const corner = this.addNode(x, y);
    this.connect(a, corner);
    this.connect(corner, b);
  }

  degree(node: i32): i32 {
    let degree = 0;
    for (let arc = this.firstArc[node]; arc !== NO_ARC; arc = this.nextArc[arc]) degree++;
    return degree;
  }

  connect(a: i32, b: i32): void {
    this.addArc(a, b);
    this.addArc(b, a);
  }

  disconnect(arc: i32): void {
    this.removeArc(arc);
    this.removeArc(arc ^ 1);
  }

  @inline
  private addArc(from: i32, to: i32): void {
    this.nextArc.push(this.firstArc[from]);
    this.firstArc[from] = this.head.length;
    this.head.push(to);
  }

  private removeArc(arc: i32): void {
    const from = this.head[arc ^ 1];
    let before = this.firstArc[from];
    if (before === arc) {
      this.firstArc[from] = this.nextArc[arc];
      return;
    }
    while (this.nextArc[before] !== arc) before = this.nextArc[before];
    this.nextArc[before] = this.nextArc[arc];
  }
}
