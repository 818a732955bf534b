// The objective is from Boese, Kahng, McCoy and Robins, "Near-Optimal Critical Sink Routing Tree Constructions".
import { median } from "../../steiner/geometry";
import { NO_ARC, Topology } from "../../steiner/topology";
import { WeightedDelay } from "./delay";
import { Nets } from "./nets";

const MOST_SWEEPS = 4;
/** A sweep takes time quadratic in the terminals. */
const MOST_TERMINALS = 1000;
/** In tiles. A move must gain more than rounding could. */
const LEAST_GAIN: f64 = 0.01;

/**
 * Trades a tree's length against the weighted delay from node 0 to its sinks. It cuts off one subtree after another,
 * and joins it again at the point where length plus delay is least.
 */
@final
@unmanaged
export class ShallowTreeBuilder {
  private readonly delay: WeightedDelay = new WeightedDelay();
  private tree: Topology = changetype<Topology>(0);
  private nets: Nets = changetype<Nets>(0);
  private net: i32 = 0;

  improve(tree: Topology, nets: Nets, net: i32): void {
    if (tree.terminals < 3 || tree.terminals > MOST_TERMINALS) return;
    this.tree = tree;
    this.nets = nets;
    this.net = net;
    for (let sweep = 0, hasMoved = true; hasMoved && sweep < MOST_SWEEPS; sweep++) {
      hasMoved = false;
      for (let node = 1, nodes = tree.nodes; node < nodes; node++) {
        if (tree.firstArc[node] !== NO_ARC && this.rejoin(node)) hasMoved = true;
      }
      this.centreSteinerPoints();
    }
  }

  /** Returns whether the subtree under a node found a better place. */
  private rejoin(top: i32): bool {
    const tree = this.tree;
    const rooted = this.delay.tree;
    this.evaluateWithout(NO_ARC);
    let entry = 1;
    while (rooted.nodes[entry] !== top) entry++;
    const parent = rooted.nodes[rooted.parents[entry]];
    const load = this.delay.loadBelow(entry);
    const weight = this.delay.weightBelow(entry);
    this.evaluateWithout(top);

    let least = Infinity;
    let present = Infinity;
    let best = 0;
    for (entry = 0; entry < rooted.size; entry++) {
      const cost = this.costAt(entry, this.nearestX(entry, top), this.nearestY(entry, top), top, load, weight);
      if (cost < least) {
        least = cost;
        best = entry;
      }
      if (rooted.nodes[entry] === parent)
        present = this.costAt(entry, tree.x[parent], tree.y[parent], top, load, weight);
    }
    if (least > present - LEAST_GAIN) return false;
    this.disconnect(top, parent);
    tree.connect(top, this.split(best, this.nearestX(best, top), this.nearestY(best, top)));
    tree.tidy();
    return true;
  }

  private costAt(entry: i32, x: f64, y: f64, top: i32, load: f64, weight: f64): f64 {
    const length = this.distanceTo(top, x, y);
    return length + this.delay.ofBranch(entry, this.distanceTo(this.startOf(entry), x, y), length, load, weight);
  }

  /** Times the tree from its source, short of a node and all below it. */
  private evaluateWithout(skipped: i32): void {
    const tree = this.tree;
    const nets = this.nets;
    const rooted = this.delay.tree;
    rooted.start(0);
    for (let entry = 0; entry < rooted.size; entry++) {
      const node = rooted.nodes[entry];
      for (let arc = tree.firstArc[node]; arc !== NO_ARC; arc = tree.nextArc[arc]) {
        const next = tree.head[arc];
        if (next !== skipped && next !== this.startOf(entry)) rooted.add(next, entry, tree.distance(node, next));
      }
    }
    this.delay.start(nets.timing, this.net, tree.nodes);
    for (let pin = nets.firstPin(this.net), terminal = -1; pin < nets.endPin(this.net); pin++) {
      terminal += i32(nets.opensTile(this.net, pin));
      this.delay.addPin(pin, terminal);
    }
    this.delay.evaluate();
  }

  /** The node at a point of the wire into an entry, made if there is none. */
  private split(entry: i32, x: f64, y: f64): i32 {
    const start = this.startOf(entry);
    const end = this.delay.tree.nodes[entry];
    if (this.distanceTo(start, x, y) === 0) return start;
    if (this.distanceTo(end, x, y) === 0) return end;
    this.disconnect(start, end);
    this.tree.connectThrough(start, x, y, end);
    return this.tree.nodes - 1;
  }

  /** The median of its three neighbours shortens the tree, and lengthens no path. */
  private centreSteinerPoints(): void {
    const tree = this.tree;
    for (let node = tree.terminals; node < tree.nodes; node++) {
      if (tree.degree(node) !== 3) continue;
      const arc = tree.firstArc[node];
      const a = tree.head[arc];
      const b = tree.head[tree.nextArc[arc]];
      const c = tree.head[tree.nextArc[tree.nextArc[arc]]];
      tree.x[node] = median(tree.x[a], tree.x[b], tree.x[c]);
      tree.y[node] = median(tree.y[a], tree.y[b], tree.y[c]);
    }
  }

  private disconnect(a: i32, b: i32): void {
    let arc = this.tree.firstArc[a];
    while (this.tree.head[arc] !== b) arc = this.tree.nextArc[arc];
    this.tree.disconnect(arc);
  }

  @inline
  private startOf(entry: i32): i32 {
    return this.delay.tree.nodes[this.delay.tree.parents[entry]];
  }

  @inline
  private nearestX(entry: i32, node: i32): f64 {
    return median(this.tree.x[this.startOf(entry)], this.tree.x[this.delay.tree.nodes[entry]], this.tree.x[node]);
  }

  @inline
  private nearestY(entry: i32, node: i32): f64 {
    return median(this.tree.y[this.startOf(entry)], this.tree.y[this.delay.tree.nodes[entry]], this.tree.y[node]);
  }

  @inline
  private distanceTo(node: i32, x: f64, y: f64): f64 {
    return abs(this.tree.x[node] - x) + abs(this.tree.y[node] - y);
  }
}
