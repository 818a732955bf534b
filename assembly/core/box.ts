/** A rectangle of grid positions, borders included. */
@final
@unmanaged
export class Box {
  left: i32 = 0;
  bottom: i32 = 0;
  right: i32 = -1;
  top: i32 = -1;

  @inline
  set(left: i32, bottom: i32, right: i32, top: i32): void {
    this.left = left;
    this.bottom = bottom;
    this.right = right;
    this.top = top;
  }

  @inline
  copy(other: Box): void {
    this.set(other.left, other.bottom, other.right, other.top);
  }

  @inline
  clear(): void {
    this.set(i32.MAX_VALUE, i32.MAX_VALUE, -1, -1);
  }

  @inline
  include(x: i32, y: i32): void {
    this.set(min(this.left, x), min(this.bottom, y), max(this.right, x), max(this.top, y));
  }

  @inline
  growWithin(margin: i32, limit: Box): void {
    this.set(
      max(this.left - margin, limit.left),
      max(this.bottom - margin, limit.bottom),
      min(this.right + margin, limit.right),
      min(this.top + margin, limit.top),
    );
  }

  @inline
  get halfPerimeter(): i32 {
    return this.right - this.left + this.top - this.bottom;
  }

  @inline
  contains(x: i32, y: i32): bool {
    return x >= this.left && x <= this.right && y >= this.bottom && y <= this.top;
  }

  @inline
  distanceTo(x: i32, y: i32): i32 {
    return max(0, max(this.left - x, x - this.right)) + max(0, max(this.bottom - y, y - this.top));
  }

  @inline
  overlaps(other: Box): bool {
    return this.left <= other.right && other.left <= this.right && this.bottom <= other.top && other.bottom <= this.top;
  }
}
