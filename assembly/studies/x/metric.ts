// Octilinear length is a weighted sum of how far a wire goes along x, y, x + y and x - y.
import { Node, RISING, VIA } from "./node";

const AXIS_WEIGHT = 24;
const SLANT_WEIGHT = 17;

/** What a tile of wire, or a via, costs when nothing is in the way. Mirrored in src/studies/x/engine.ts. */
export const WIRE_COST = AXIS_WEIGHT + 2 * SLANT_WEIGHT;
/** 82 / 58 is the square root of 2, to three parts in ten thousand. */
const DIAGONAL_COST = 2 * AXIS_WEIGHT + 2 * SLANT_WEIGHT;

export function isDiagonal(course: i32): bool {
  return course >= RISING && course < VIA;
}

export function bareCost(course: i32): i32 {
  return select<i32>(DIAGONAL_COST, WIRE_COST, isDiagonal(course));
}

function projections(x: i32, y: i32): v128 {
  return i32x4(x, y, x + y, x - y);
}

function weigh(extents: v128): i32 {
  const straight = i32x4.extract_lane(extents, 0) + i32x4.extract_lane(extents, 1);
  return AXIS_WEIGHT * straight + SLANT_WEIGHT * (i32x4.extract_lane(extents, 2) + i32x4.extract_lane(extents, 3));
}

/** The cost of bare wire between two nodes of a layer. */
export function costBetween(a: Node, b: Node): i32 {
  return weigh(i32x4.abs(projections(i32(a.x) - i32(b.x), i32(a.y) - i32(b.y))));
}

/** The smallest octagon around some points, with their range of layers. */
@final
@unmanaged
export class Hull {
  private least: v128;
  private most: v128;
  private lowest: i32 = 0;
  private highest: i32 = 0;

  clear(): void {
    this.least = i32x4.splat(i32.MAX_VALUE);
    this.most = i32x4.splat(i32.MIN_VALUE);
    this.lowest = i32.MAX_VALUE;
    this.highest = 0;
  }

  @inline
  include(x: i32, y: i32, layer: i32): void {
    this.least = i32x4.min_s(this.least, projections(x, y));
    this.most = i32x4.max_s(this.most, projections(x, y));
    this.lowest = min(this.lowest, layer);
    this.highest = max(this.highest, layer);
  }

  /** No path from a node to one of the points costs less. */
  @inline
  costFrom(node: Node): i32 {
    const place = projections(node.x, node.y);
    const outside = i32x4.max_s(i32x4.sub(this.least, place), i32x4.sub(place, this.most));
    const climb = max(0, max(this.lowest - i32(node.layer), i32(node.layer) - this.highest));
    return weigh(i32x4.max_s(outside, i32x4.splat(0))) + climb * WIRE_COST;
  }

  /** In tiles. No octilinear tree that joins the points is shorter. */
  get halfPerimeter(): f64 {
    const extents = i32x4.sub(this.most, this.least);
    const straight = f64(i32x4.extract_lane(extents, 0) + i32x4.extract_lane(extents, 1));
    const slanted = f64(i32x4.extract_lane(extents, 2) + i32x4.extract_lane(extents, 3)) / 2;
    return 2 * slanted - straight + Math.SQRT2 * (straight - slanted);
  }

  get vias(): i32 {
    return this.highest - this.lowest;
  }
}
