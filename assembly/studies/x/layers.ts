import { List } from "../../core/list";
import { planeOf } from "../../route/global/point";
import { NetEditor } from "./editor";
import { WIRE_COST } from "./metric";
import { directionOf, Node, Step, startOf, UP } from "./node";
import { Routes } from "./routes";

const NONE = -1;

/** A tile of a planar route, with the wire that leads to it from its parent. */
@final
@unmanaged
class Joint {
  place: Node = changetype<Node>(0);
  wire: Step;
  firstChild: i32;
  nextSibling: i32;
  // The layers of the pins here; an empty range if there are none.
  lowestPin: i32;
  highestPin: i32;
  /** The layer chosen for the wire. */
  layer: i32;
}

/**
 * Lifts a net's planar route onto the layers at the least cost of vias and congestion, by dynamic programming from the
 * leaves. A tile's via stack is counted once, however many wires and pins it joins.
 */
@final
@unmanaged
export class LayerAssigner {
  /** A pool: the first `count` are this net's, parents before children. */
  private readonly joints: List<Joint> = new List<Joint>();
  private count: i32 = 0;
  private readonly layers: i32;
  /** For each joint and layer, the cost of its wire on that layer with all that lies beyond. */
  private readonly costs: List<f64> = new List<f64>();
  /** Beside each cost, the via stack that achieves it: its lowest layer x `layers` + its highest. */
  private readonly stacks: List<i32> = new List<i32>();

  constructor(
    private readonly planar: Routes,
    private readonly editor: NetEditor,
  ) {
    this.layers = editor.grid.layers;
  }

  assign(net: i32): void {
    this.editor.openEmpty(net);
    this.loadTree(net);
    this.costs.assign(this.count * this.layers, Infinity);
    this.stacks.resize(this.count * this.layers);
    for (let index = this.count - 1; index >= 0; index--) {
      this.evaluateStacks(index);
      if (index > 0) this.evaluateWire(index);
    }
    this.joints[0].layer = this.joints[0].lowestPin;
    for (let index = 0; index < this.count; index++) this.lay(index);
    this.editor.close();
  }

  private loadTree(net: i32): void {
    const planar = this.planar;
    const route = planar.routeOf(net);
    this.count = 0;
    this.addJoint(planar.rootOf(net));
    for (let i = 0; i < route.length; i++) {
      const parent = this.joints[startOf(route[i]).label];
      const child = this.addJoint(planar.grid.endOf(route[i]));
      child.wire = route[i];
      child.nextSibling = parent.firstChild;
      parent.firstChild = child.place.label;
    }
    for (let pin = planar.nets.firstPin(net); pin < planar.nets.endPin(net); pin++) {
      const point = planar.nets.pins[pin];
      const joint = this.joints[planar.grid.nodeOfPin(point).label];
      joint.lowestPin = min(joint.lowestPin, planeOf(point));
      joint.highestPin = max(joint.highestPin, planeOf(point));
    }
  }

  private addJoint(place: Node): Joint {
    if (this.count === this.joints.length) this.joints.push(new Joint());
    const joint = this.joints[this.count];
    place.label = this.count++;
    joint.place = place;
    joint.firstChild = NONE;
    joint.lowestPin = this.layers - 1;
    joint.highestPin = 0;
    return joint;
  }

  /** Tries every via stack that reaches the joint's pins. */
  private evaluateStacks(index: i32): void {
    const joint = this.joints[index];
    const row = index * this.layers;
    for (let lowest = 0; lowest <= joint.lowestPin; lowest++) {
      for (let highest = max(lowest, joint.highestPin); highest < this.layers; highest++) {
        let cost = f64((highest - lowest) * WIRE_COST);
        for (let child = joint.firstChild; child !== NONE; child = this.joints[child].nextSibling)
          cost += this.costs[child * this.layers + this.cheapestLayer(child, lowest, highest)];
        for (let layer = lowest; layer <= highest; layer++) {
          if (cost >= this.costs[row + layer]) continue;
          this.costs[row + layer] = cost;
          this.stacks[row + layer] = lowest * this.layers + highest;
        }
      }
    }
  }

  private evaluateWire(index: i32): void {
    const wire = this.joints[index].wire;
    for (let layer = 0; layer < this.layers; layer++) {
      const isOpen = this.editor.grid.allows(layer, directionOf(wire));
      this.costs[index * this.layers + layer] += isOpen ? f64(this.editor.costOf(this.lifted(wire, layer))) : Infinity;
    }
  }

  /** Lays a joint's wire and via stack, and chooses the layers of its children. */
  private lay(index: i32): void {
    const joint = this.joints[index];
    const stack = this.stacks[index * this.layers + joint.layer];
    const lowest = stack / this.layers;
    const highest = stack % this.layers;
    if (index > 0) this.editor.add(this.lifted(joint.wire, joint.layer));
    for (let layer = lowest; layer < highest; layer++) this.editor.add(this.lifted(joint.place.step(UP), layer));
    for (let child = joint.firstChild; child !== NONE; child = this.joints[child].nextSibling)
      this.joints[child].layer = this.cheapestLayer(child, lowest, highest);
  }

  @inline
  private lifted(step: Step, layer: i32): Step {
    return this.editor.grid.node(startOf(step).x, startOf(step).y, layer).step(directionOf(step));
  }

  @inline
  private cheapestLayer(index: i32, lowest: i32, highest: i32): i32 {
    const row = index * this.layers;
    let best = lowest;
    for (let layer = lowest + 1; layer <= highest; layer++)
      if (this.costs[row + layer] < this.costs[row + best]) best = layer;
    return best;
  }
}
