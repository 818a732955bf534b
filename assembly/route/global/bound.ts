import { Box } from "../../core/box";
import { List } from "../../core/list";
import { SpanningTreeBuilder } from "../../steiner/spanning";
import { Topology } from "../../steiner/topology";
import { Nets } from "./nets";
import { HORIZONTAL, planeOf, xOf, yOf } from "./point";
import { Stack } from "./stack";

/** A length, wire plus vias, that no route of a net can beat while it keeps to the directions that have capacity. */
@final
@unmanaged
export class LengthBound {
  /** The part of the last bound that is wire. */
  wire: i32 = 0;
  private readonly spanning: SpanningTreeBuilder = new SpanningTreeBuilder();
  private readonly tree: Topology = new Topology();
  private readonly box: Box = new Box();
  private readonly tracks: List<i32> = new List<i32>();

  constructor(
    private readonly nets: Nets,
    private readonly stack: Stack,
  ) {}

  of(net: i32): i32 {
    this.nets.loadTerminals(net, this.tree);
    this.nets.bound(net, this.box);
    this.wire = this.leastWire();
    return this.wire + this.leastVias(net);
  }

  private leastWire(): i32 {
    const tiles = this.tree.terminals;
    if (tiles <= 3) return this.box.halfPerimeter;
    // Hwang, "On Steiner Minimal Trees with Rectilinear Distance": at least two thirds of the spanning tree.
    const steinerRatioBound = (2 * i32(this.spanning.connect(this.tree)) + 2) / 3;
    return max(max(this.box.halfPerimeter, tiles - 1), steinerRatioBound);
  }

  private leastVias(net: i32): i32 {
    const planes = this.stack.planes;
    const nets = this.nets;
    let pinPlanes: u64 = 0;
    for (let pin = nets.firstPin(net); pin < nets.endPin(net); pin++) {
      pinPlanes |= u64(1) << u64(planeOf(nets.pinOn(this.stack, pin)));
    }
    let vias = planes[63 - i32(clz(pinPlanes))].layer - planes[i32(ctz(pinPlanes))].layer;
    for (let left = pinPlanes; left; left &= left - 1) vias = max(vias, this.viasToLeave(net, i32(ctz(left))));
    return vias;
  }

  /** On a one-way layer, each row or column with pins needs a via of its own to reach the others. */
  private viasToLeave(net: i32, level: i32): i32 {
    const planes = this.stack.planes;
    const plane = planes[level];
    if (level + 1 < planes.length && planes[level + 1].layer === plane.layer) return 0;
    const isHorizontal = plane.axis === HORIZONTAL;
    if (isHorizontal ? this.box.top === this.box.bottom : this.box.left === this.box.right) return 0;
    const tracks = this.tracks;
    tracks.clear();
    for (let pin = this.nets.firstPin(net); pin < this.nets.endPin(net); pin++) {
      const point = this.nets.pinOn(this.stack, pin);
      if (planeOf(point) === level) tracks.push(isHorizontal ? yOf(point) : xOf(point));
    }
    tracks.sort();
    let distinct = 1;
    for (let i = 1; i < tracks.length; i++) distinct += i32(tracks[i] !== tracks[i - 1]);
    return distinct;
  }
}
