import type { Rect } from "../../../base/geometry.js";
import { type Axis, HORIZONTAL } from "../problem.js";
import type { TileBox } from "../results.js";

/** The gcells along one axis. The last takes what is left over, as detailed routers expect. */
export class Ruler {
  readonly count: number;

  constructor(
    readonly low: number,
    readonly high: number,
    readonly size: number,
  ) {
    this.count = Math.max(1, Math.floor((high - low) / size));
  }

  /** The nearest gcell, for a position beyond the die. */
  cellAt(position: number): number {
    return Math.max(0, Math.min(this.count - 1, Math.floor((position - this.low) / this.size)));
  }

  start(cell: number): number {
    return this.low + cell * this.size;
  }

  end(cell: number): number {
    return cell === this.count - 1 ? this.high : this.start(cell + 1);
  }

  centre(cell: number): number {
    return (this.start(cell) + this.end(cell)) / 2;
  }

  /** The last gcell whose centre is not past a position, or -1. */
  centreBefore(position: number): number {
    const cell = this.cellAt(position);
    return this.centre(cell) <= position ? cell : cell - 1;
  }
}

/** A gcell's tile is its number: y x columns + x. */
export class Gcells {
  readonly x: Ruler;
  readonly y: Ruler;
  readonly count: number;

  constructor(
    readonly bounds: Rect,
    readonly size: number,
  ) {
    this.x = new Ruler(bounds.xlo, bounds.xhi, size);
    this.y = new Ruler(bounds.ylo, bounds.yhi, size);
    this.count = this.x.count * this.y.count;
  }

  along(axis: Axis): Ruler {
    return axis === HORIZONTAL ? this.x : this.y;
  }

  across(axis: Axis): Ruler {
    return axis === HORIZONTAL ? this.y : this.x;
  }

  /** From a tile to the next along an axis. */
  step(axis: Axis): number {
    return axis === HORIZONTAL ? 1 : this.x.count;
  }

  tileAt(x: number, y: number): number {
    return y * this.x.count + x;
  }

  columnOf(tile: number): number {
    return tile % this.x.count;
  }

  rowOf(tile: number): number {
    return Math.floor(tile / this.x.count);
  }

  rectOf({ left, bottom, right, top }: TileBox): Rect {
    return { xlo: this.x.start(left), ylo: this.y.start(bottom), xhi: this.x.end(right), yhi: this.y.end(top) };
  }

  boxOf({ xlo, ylo, xhi, yhi }: Rect): TileBox {
    return { left: this.x.cellAt(xlo), bottom: this.y.cellAt(ylo), right: this.x.cellAt(xhi), top: this.y.cellAt(yhi) };
  }

  /** Visits each gcell that shares some area with a rectangle, with what they share. */
  forEachPart(rect: Rect, visit: (x: number, y: number, part: Rect) => void): void {
    const { left, bottom, right, top } = this.boxOf(rect);
    for (let y = bottom; y <= top; y++) {
      const ylo = Math.max(rect.ylo, this.y.start(y));
      const yhi = Math.min(rect.yhi, this.y.end(y));
      for (let x = left; x <= right && ylo < yhi; x++) {
        const xlo = Math.max(rect.xlo, this.x.start(x));
        const xhi = Math.min(rect.xhi, this.x.end(x));
        if (xlo < xhi) visit(x, y, { xlo, ylo, xhi, yhi });
      }
    }
  }
}

export function areaOf({ xlo, ylo, xhi, yhi }: Rect): number {
  return (xhi - xlo) * (yhi - ylo);
}

export function extentAlong({ xlo, ylo, xhi, yhi }: Rect, axis: Axis): [low: number, high: number] {
  return axis === HORIZONTAL ? [xlo, xhi] : [ylo, yhi];
}

export function extentAcross({ xlo, ylo, xhi, yhi }: Rect, axis: Axis): [low: number, high: number] {
  return axis === HORIZONTAL ? [ylo, yhi] : [xlo, xhi];
}
