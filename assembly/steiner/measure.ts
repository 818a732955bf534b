import { List } from "../core/list";
import { Elmore } from "./elmore";
import { greater, nearestDirection } from "./geometry";
import { RootedTree } from "./rooted";
import { NO_ARC } from "./topology";
import { Workbench } from "./workbench";

/** Limits are met within rounding error. */
export const LIMIT_SLACK: f64 = 1 + 1e-9;

/** The figures of the workbench's tree, whose edges must be straight. */
@final
@unmanaged
export class Measures {
  /** The longest path from the source. */
  radius: f64 = 0;
  /** The most by which a path is longer than the shortest way to its pin. */
  stretch: f64 = 1;
  meetsLimits: bool = true;
  readonly delays: List<f64> = new List<f64>();
  private readonly timing: Elmore = new Elmore();
  private readonly distance: Elmore = new Elmore();
  private readonly flat: RootedTree = new RootedTree();
  private readonly arcs: List<i32> = new List<i32>();
  private readonly entryOf: List<i32> = new List<i32>();
  private readonly loads: List<f64> = new List<f64>();

  constructor(private readonly bench: Workbench) {
    this.timing.resistance = bench.settings.wireResistance;
    this.timing.capacitance = bench.settings.wireCapacitance;
    this.distance.flightTime = 1;
  }

  update(): void {
    const bench = this.bench;
    const net = bench.net;
    this.flatten();
    this.loads.assign(bench.tree.nodes, 0);
    for (let pin = 0; pin < net.size; pin++) this.loads[pin] = net.loads[pin];
    this.timing.evaluate(this.flat, this.loads, net.driverResistance);
    this.distance.evaluate(this.flat, this.loads, 0);
    this.delays.resize(net.size);
    this.radius = 0;
    this.stretch = 1;
    this.meetsLimits = true;
    for (let pin = 0; pin < net.size; pin++) {
      const path = this.distance.delays[this.entryOf[pin]];
      const direct = net.obstacles.count > 0 ? bench.directLengths[pin] : net.pins.distance(0, pin);
      this.delays[pin] = this.timing.delays[this.entryOf[pin]];
      this.radius = greater(this.radius, path);
      if (direct > 0) this.stretch = greater(this.stretch, path / direct);
      if (pin > 0 && this.delays[pin] > LIMIT_SLACK * net.delayLimits[pin]) this.meetsLimits = false;
    }
    if (this.stretch > LIMIT_SLACK * bench.settings.maxStretch) this.meetsLimits = false;
  }

  /** The points where wires of different directions meet. */
  countBends(): i32 {
    const tree = this.bench.tree;
    let bends = 0;
    for (let node = 0; node < tree.nodes; node++) {
      let directions = 0;
      for (let arc = tree.firstArc[node]; arc !== NO_ARC; arc = tree.nextArc[arc]) {
        const head = tree.head[arc];
        if (tree.distance(node, head) > 0)
          directions |= 1 << nearestDirection(tree.x[head] - tree.x[node], tree.y[head] - tree.y[node]);
      }
      bends += i32(popcnt(directions) > 1);
    }
    return bends;
  }

  private flatten(): void {
    const tree = this.bench.tree;
    tree.orderArcs(this.arcs);
    this.entryOf.assign(tree.nodes, 0);
    this.flat.start(0);
    for (let i = 0; i < this.arcs.length; i++) {
      const parent = tree.head[this.arcs[i] ^ 1];
      const node = tree.head[this.arcs[i]];
      this.entryOf[node] = i + 1;
      this.flat.add(node, this.entryOf[parent], tree.distance(parent, node));
    }
  }
}
