import { List } from "../../core/list";
import { Grid } from "./grid";
import { directionToward, Node, Step } from "./node";

/** The ways to join two tiles with few bends. */
export enum Shape {
  DiagonalFirst,
  /** Only between tiles that no straight wire joins. */
  DiagonalLast,
  /** Only between tiles that one does: a tent beside a row or column, and an L beside a diagonal. */
  OneSide,
  OtherSide,
}
export const SHORTEST_SHAPES = 2;
export const SHAPES = 4;

function signOf(value: i32): i32 {
  return i32(value > 0) - i32(value < 0);
}

/** Whether one straight wire joins two nodes. */
export function areInLine(a: Node, b: Node): bool {
  const dx = abs(i32(a.x) - i32(b.x));
  const dy = abs(i32(a.y) - i32(b.y));
  return dx === 0 || dy === 0 || dx === dy;
}

/** Spells out shapes as steps, on a grid with one layer. */
@final
@unmanaged
export class ShapeTracer {
  readonly path: List<Step> = new List<Step>();
  private x: i32 = 0;
  private y: i32 = 0;

  constructor(private readonly grid: Grid) {}

  /** Returns false if the two have no such shape on the chip. */
  trace(from: Node, to: Node, shape: Shape): bool {
    const dx = i32(to.x) - i32(from.x);
    const dy = i32(to.y) - i32(from.y);
    const slant = min(abs(dx), abs(dy));
    if (shape !== Shape.DiagonalFirst && areInLine(from, to) === (shape === Shape.DiagonalLast)) return false;
    this.path.clear();
    this.x = from.x;
    this.y = from.y;
    if (shape === Shape.DiagonalFirst) this.run(slant * signOf(dx), slant * signOf(dy));
    else if (shape === Shape.DiagonalLast) this.run(dx - slant * signOf(dx), dy - slant * signOf(dy));
    else if (slant > 0) this.run(shape === Shape.OneSide ? dx : 0, shape === Shape.OneSide ? 0 : dy);
    else if (!this.climbTent(dx, dy, shape === Shape.OneSide ? 1 : -1)) return false;
    this.run(i32(to.x) - this.x, i32(to.y) - this.y);
    return true;
  }

  /** Over an odd distance, the tent has a flat top of one step. */
  private climbTent(dx: i32, dy: i32, side: i32): bool {
    const height = side * (abs(dx + dy) >> 1);
    const toTopX = dx === 0 ? height : dx / 2;
    const toTopY = dy === 0 ? height : dy / 2;
    if (height === 0 || !this.grid.chip.contains(this.x + toTopX, this.y + toTopY)) return false;
    this.run(toTopX, toTopY);
    this.run(dx % 2, dy % 2);
    return true;
  }

  private run(dx: i32, dy: i32): void {
    const direction = directionToward(dx, dy);
    for (let left = max(abs(dx), abs(dy)); left > 0; left--) {
      this.path.push(this.grid.node(this.x, this.y, 0).step(direction));
      this.x += signOf(dx);
      this.y += signOf(dy);
    }
  }
}
