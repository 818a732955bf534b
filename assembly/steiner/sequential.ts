// The sequential heuristic of Kahng, Lienig, Markov and Hu, "VLSI Physical Design: From Graph Partitioning to Timing Closure".
import { List } from "../core/list";
import { median } from "./geometry";
import { Workbench } from "./workbench";

/**
 * Grows a tree from the closest pair of pins. The newest edge stays an open box until the next pin joins it, and only
 * then becomes the L that passes the joint. A pin that is nearer to older wire joins that instead.
 */
@final
@unmanaged
export class SequentialTree {
  private readonly outside: List<i32> = new List<i32>();
  // For each pin outside, the nearest point of the wire laid so far, and a node on the same straight wire.
  private readonly gaps: List<f64> = new List<f64>();
  private readonly contactX: List<f64> = new List<f64>();
  private readonly contactY: List<f64> = new List<f64>();
  private readonly anchors: List<i32> = new List<i32>();

  constructor(private readonly bench: Workbench) {}

  build(): void {
    const tree = this.bench.tree;
    const size = tree.terminals;
    this.gaps.assign(size, Infinity);
    this.contactX.resize(size);
    this.contactY.resize(size);
    this.anchors.resize(size);
    let start = 0;
    let end = size - 1;
    for (let a = 0; a < size; a++) {
      for (let b = a + 1; b < size; b++) {
        if (tree.distance(a, b) >= tree.distance(start, end)) continue;
        start = a;
        end = b;
      }
    }
    this.outside.clear();
    for (let pin = 0; pin < size; pin++) if (pin !== start && pin !== end) this.outside.push(pin);
    while (this.outside.length > 0) {
      const pin = this.takeNearest(start, end);
      const joint = tree.addNode(
        median(tree.x[pin], tree.x[start], tree.x[end]),
        median(tree.y[pin], tree.y[start], tree.y[end]),
      );
      const joinsBox = tree.distance(pin, joint) <= this.gaps[pin];
      this.lay(start, joint);
      this.lay(joint, end);
      start = joinsBox ? joint : this.tapWire(pin);
      end = pin;
    }
    this.lay(start, end);
    this.bench.mergeOverlaps();
  }

  private takeNearest(start: i32, end: i32): i32 {
    let nearest = 0;
    let least = Infinity;
    for (let i = 0; i < this.outside.length; i++) {
      const gap = min(this.gaps[this.outside[i]], this.distanceToBox(this.outside[i], start, end));
      if (gap >= least) continue;
      least = gap;
      nearest = i;
    }
    return this.outside.takeOut(nearest);
  }

  /** The link to the anchor lies on wire that is there already, and is merged with it at the end. */
  private tapWire(pin: i32): i32 {
    const tree = this.bench.tree;
    const tap = tree.addNode(this.contactX[pin], this.contactY[pin]);
    tree.connect(this.anchors[pin], tap);
    return tap;
  }

  private lay(start: i32, end: i32): void {
    const tree = this.bench.tree;
    if (start === end) return;
    tree.connectThrough(start, tree.x[end], tree.y[start], end);
    this.noteWire(start, tree.nodes - 1);
    this.noteWire(tree.nodes - 1, end);
  }

  private noteWire(start: i32, end: i32): void {
    const tree = this.bench.tree;
    for (let i = 0; i < this.outside.length; i++) {
      const pin = this.outside[i];
      const gap = this.distanceToBox(pin, start, end);
      if (gap >= this.gaps[pin]) continue;
      this.gaps[pin] = gap;
      this.contactX[pin] = median(tree.x[pin], tree.x[start], tree.x[end]);
      this.contactY[pin] = median(tree.y[pin], tree.y[start], tree.y[end]);
      this.anchors[pin] = start;
    }
  }

  private distanceToBox(pin: i32, a: i32, b: i32): f64 {
    const x = this.bench.tree.x;
    const y = this.bench.tree.y;
    return abs(x[pin] - median(x[pin], x[a], x[b])) + abs(y[pin] - median(y[pin], y[a], y[b]));
  }
}
