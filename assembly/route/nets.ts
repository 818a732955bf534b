import { Box } from "../core/box";
import { List } from "../core/list";
import { Span } from "../core/span";
import { Topology } from "../tree/topology";
import { Point, pointAt, tileOf, xOf, yOf } from "./point";
import { Stack } from "./stack";

/** The problem's nets, laid out as `Nets` in src/model/problem.ts. */
@final
@unmanaged
export class Nets {
  constructor(
    readonly firstPin: Span<i32>,
    private readonly pins: Span<u16>,
    readonly widths: Span<u16>,
  ) {}

  @inline
  get count(): i32 {
    return this.widths.length;
  }

  @inline
  pinOn(stack: Stack, pin: i32): Point {
    return pointAt(this.pins[3 * pin], this.pins[3 * pin + 1], stack.pinPlanes[this.pins[3 * pin + 2]]);
  }

  bound(net: i32, box: Box): void {
    box.clear();
    for (let pin = this.firstPin[net]; pin < this.firstPin[net + 1]; pin++) {
      box.include(this.pins[3 * pin], this.pins[3 * pin + 1]);
    }
  }

  /** Lists a net's pins in order, and makes each tile that they occupy a terminal of `tree`, in the same order. */
  loadTerminals(net: i32, stack: Stack, sorted: List<Point>, tree: Topology): void {
    sorted.clear();
    for (let pin = this.firstPin[net]; pin < this.firstPin[net + 1]; pin++) sorted.push(this.pinOn(stack, pin));
    sorted.sort();
    tree.clear();
    for (let i = 0; i < sorted.length; i++) {
      if (i === 0 || tileOf(sorted[i]) !== tileOf(sorted[i - 1])) tree.addTerminal(xOf(sorted[i]), yOf(sorted[i]));
    }
  }
}
