/** A rectangle in database units. It may have no area. */
@unmanaged
export class Rect {
  xlo: i32 = 0;
  ylo: i32 = 0;
  xhi: i32 = 0;
  yhi: i32 = 0;

  @inline
  set(xlo: i32, ylo: i32, xhi: i32, yhi: i32): Rect {
    this.xlo = xlo;
    this.ylo = ylo;
    this.xhi = xhi;
    this.yhi = yhi;
    return this;
  }

  @inline
  setGrown(other: Rect, margin: i32): Rect {
    return this.set(other.xlo - margin, other.ylo - margin, other.xhi + margin, other.yhi + margin);
  }

  @inline
  setShifted(other: Rect, x: i32, y: i32): Rect {
    return this.set(other.xlo + x, other.ylo + y, other.xhi + x, other.yhi + y);
  }

  /** Along each axis, what the two have in common, or else the gap between them. */
  setBetween(a: Rect, b: Rect): Rect {
    const left = max(a.xlo, b.xlo);
    const right = min(a.xhi, b.xhi);
    const bottom = max(a.ylo, b.ylo);
    const top = min(a.yhi, b.yhi);
    return this.set(min(left, right), min(bottom, top), max(left, right), max(bottom, top));
  }

  @inline
  get width(): i32 {
    return this.xhi - this.xlo;
  }

  @inline
  get height(): i32 {
    return this.yhi - this.ylo;
  }

  @inline
  get shortSide(): i32 {
    return min(this.width, this.height);
  }

  /** Where the two overlap along x, this is minus the length that they share. */
  @inline
  gapX(other: Rect): i32 {
    return max(this.xlo, other.xlo) - min(this.xhi, other.xhi);
  }

  @inline
  gapY(other: Rect): i32 {
    return max(this.ylo, other.ylo) - min(this.yhi, other.yhi);
  }

  /** If only at a corner. */
  @inline
  meets(other: Rect): bool {
    return this.gapX(other) <= 0 && this.gapY(other) <= 0;
  }

  /** Along an edge at least, so that current flows. */
  @inline
  touches(other: Rect): bool {
    return this.meets(other) && this.gapX(other) + this.gapY(other) < 0;
  }

  @inline
  overlaps(other: Rect): bool {
    return this.gapX(other) < 0 && this.gapY(other) < 0;
  }

  @inline
  contains(other: Rect): bool {
    return this.xlo <= other.xlo && this.ylo <= other.ylo && this.xhi >= other.xhi && this.yhi >= other.yhi;
  }
}

/** Whether a diagonal with these sides is shorter than `length`. */
export function isShorter(dx: i32, dy: i32, length: i32): bool {
  return i64(dx) * dx + i64(dy) * dy < i64(length) * length;
}
