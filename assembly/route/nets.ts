import { Box } from "../core/box";
import { List } from "../core/list";
import { Span } from "../core/span";
import { Topology } from "../tree/topology";
import { Point, planeOf, pointAt, tileOf, xOf, yOf } from "./point";
import { Stack } from "./stack";

/** The problem's nets. A pin is a point with a layer where the plane would be, since planes differ between grids. */
@final
@unmanaged
export class Nets {
  private readonly pins: Span<Point>;
  /** Two numbers a net: where its pins start and end. */
  private readonly ranges: Span<i32>;

  /** The arguments are laid out as `Nets` in src/model/problem.ts. */
  constructor(
    firstPin: Span<i32>,
    fields: Span<u16>,
    readonly widths: Span<u16>,
  ) {
    const pins = Span.of<Point>(fields.length / 3);
    for (let pin = 0; pin < pins.length; pin++)
      pins[pin] = pointAt(fields[3 * pin], fields[3 * pin + 1], fields[3 * pin + 2]);
    const ranges = Span.of<i32>(2 * widths.length);
    for (let i = 0; i < ranges.length; i++) ranges[i] = firstPin[(i + 1) >> 1];
    this.pins = pins;
    this.ranges = ranges;
  }

  @inline
  get count(): i32 {
    return this.widths.length;
  }

  @inline
  firstPin(net: i32): i32 {
    return this.ranges[2 * net];
  }

  @inline
  endPin(net: i32): i32 {
    return this.ranges[2 * net + 1];
  }

  @inline
  pinOn(stack: Stack, pin: i32): Point {
    return tileOf(this.pins[pin]) + stack.pinPlanes[planeOf(this.pins[pin])];
  }

  /** Sorts a net's pins and drops repeats. */
  normalise(net: i32, scratch: List<Point>): void {
    scratch.clear();
    for (let pin = this.firstPin(net); pin < this.endPin(net); pin++) scratch.push(this.pins[pin]);
    scratch.sort();
    let end = this.firstPin(net);
    for (let i = 0; i < scratch.length; i++) {
      if (i === 0 || scratch[i] !== scratch[i - 1]) this.pins[end++] = scratch[i];
    }
    this.ranges[2 * net + 1] = end;
  }

  bound(net: i32, box: Box): void {
    box.clear();
    for (let pin = this.firstPin(net); pin < this.endPin(net); pin++)
      box.include(xOf(this.pins[pin]), yOf(this.pins[pin]));
  }

  /** Whether a pin of a normalised net is the first in its tile. */
  @inline
  opensTile(net: i32, pin: i32): bool {
    return pin === this.firstPin(net) || tileOf(this.pins[pin]) !== tileOf(this.pins[pin - 1]);
  }

  /** Makes each tile with pins of a normalised net a terminal of an empty tree, in the pins' order. */
  loadTerminals(net: i32, tree: Topology): void {
    tree.clear();
    for (let pin = this.firstPin(net); pin < this.endPin(net); pin++) {
      if (this.opensTile(net, pin)) tree.addTerminal(xOf(this.pins[pin]), yOf(this.pins[pin]));
    }
  }
}
