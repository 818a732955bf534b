import { List } from "../core/list";

export const NO_ARC = -1;

/**
 * An undirected tree over points in the plane. The first `terminals` nodes are given; the rest are Steiner points.
 * An edge is a pair of arcs, `arc` and `arc ^ 1`.
 */
@final
@unmanaged
export class Topology {
  readonly x: List<i32> = new List<i32>();
  readonly y: List<i32> = new List<i32>();
  terminals: i32 = 0;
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

  addTerminal(x: i32, y: i32): void {
    assert(this.terminals === this.nodes);
    this.terminals = this.addNode(x, y) + 1;
  }

  addNode(x: i32, y: i32): i32 {
    this.x.push(x);
    this.y.push(y);
    this.firstArc.push(NO_ARC);
    return this.nodes - 1;
  }

  @inline
  distance(a: i32, b: i32): i32 {
    return abs(this.x[a] - this.x[b]) + abs(this.y[a] - this.y[b]);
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
