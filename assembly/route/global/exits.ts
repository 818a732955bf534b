import { CELL_BYTES, UNREACHED } from "./cell";
import { Grid } from "./grid";
import { HORIZONTAL } from "./point";

/** No search pays this much. */
export const NO_WAY = UNREACHED >> 2;

/** The four ways out of a point on one plane, a SIMD lane for each direction. */
@final
@unmanaged
export class Exits {
  readonly steps: v128;
  readonly strides: v128;
  /** What an exit costs whatever the cells' congestion costs: a via, or a wire on a plane that is barred. */
  fixedCosts: v128;
  // Of the planes that the exits lead to.
  readonly heights: v128;
  readonly isHorizontal: v128;
  readonly cheapestVias: v128;

  constructor(grid: Grid, level: i32) {
    const stack = grid.stack;
    const plane = stack.planes[level];
    const upper = min(level + 1, stack.planes.length - 1);
    const lower = max(level - 1, 0);
    const above = stack.planes[upper];
    const below = stack.planes[lower];
    const stride = grid.stride(plane.axis);
    const turn = stack.cheapestVia(level);
    this.steps = i32x4(plane.step, -plane.step, upper - level, lower - level);
    this.strides = i32x4(stride, -stride, CELL_BYTES, -CELL_BYTES);
    this.fixedCosts = i32x4(
      0,
      0,
      upper > level ? above.height - plane.height : NO_WAY,
      lower < level ? plane.height - below.height : NO_WAY,
    );
    this.heights = i32x4(plane.height, plane.height, above.height, below.height);
    this.isHorizontal = i32x4.eq(i32x4(plane.axis, plane.axis, above.axis, below.axis), i32x4.splat(HORIZONTAL));
    this.cheapestVias = i32x4(turn, turn, stack.cheapestVia(upper), stack.cheapestVia(lower));
  }

  barWires(isBarred: bool): void {
    const cost = isBarred ? NO_WAY : 0;
    this.fixedCosts = i32x4.replace_lane(i32x4.replace_lane(this.fixedCosts, 0, cost), 1, cost);
  }
}
