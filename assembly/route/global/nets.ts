import { Box } from "../../core/box";
import { List } from "../../core/list";
import { Span } from "../../core/span";
import { Topology } from "../../steiner/topology";
import { Point, planeOf, pointAt, tileOf, xOf, yOf } from "./point";
import { Stack } from "./stack";
import { Timing } from "./timing";

/** The problem's nets. A pin is a point with a layer where the plane would be, since planes differ between grids. */
@final
@unmanaged
export class Nets {
  readonly pins: Span<Point>;
  /** Two numbers a net: where its pins start and end. */
  private readonly ranges: Span<i32>;

  constructor(
    pinCount: i32,
    readonly rules: Span<u16>,
    readonly timing: Timing,
  ) {
    this.pins = Span.of<Point>(pinCount);
    this.ranges = Span.of<i32>(2 * rules.length);
  }

  /** The arguments are laid out as `Nets` in src/route/global/problem.ts. */
  load(firstPin: Span<i32>, fields: Span<u16>): void {
    for (let pin = 0; pin < this.pins.length; pin++)
      this.pins[pin] = pointAt(fields[3 * pin], fields[3 * pin + 1], fields[3 * pin + 2]);
    for (let net = 0; net < this.count; net++) this.setRange(net, firstPin[net], firstPin[net + 1]);
  }

  @inline
  setRange(net: i32, firstPin: i32, endPin: i32): void {
    this.ranges[2 * net] = firstPin;
    this.ranges[2 * net + 1] = endPin;
  }

  @inline
  get count(): i32 {
    return this.rules.length;
  }

  /** A critical net's pins come normalised, but for the order of their tiles: the driver's is first. */
  @inline
  isCritical(net: i32): bool {
    return this.timing.driverResistances.length > 0 && this.timing.driverResistances[net] > 0;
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
    if (this.isCritical(net)) return;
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
