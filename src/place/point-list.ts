import type { Point } from "../base/geometry.js";

/** A point for each of many cells, with no object for any. */
export class PointList {
  readonly xs: Float64Array;
  readonly ys: Float64Array;

  constructor(readonly length: number) {
    this.xs = new Float64Array(length);
    this.ys = new Float64Array(length);
  }

  at(index: number): Point {
    return { x: this.xs[index], y: this.ys[index] };
  }

  set(index: number, { x, y }: Point): void {
    this.xs[index] = x;
    this.ys[index] = y;
  }
}
