import { Box } from "./box";
import { Span } from "./span";

/** Sums a quantity over any box of a grid in constant time. */
@final
@unmanaged
export class SummedArea<T extends number> {
  /** With a leading row and column of zeros. */
  private readonly sums: Span<T>;

  constructor(
    private readonly width: i32,
    height: i32,
  ) {
    this.sums = Span.of<T>((width + 1) * (height + 1));
  }

  /** Fill it from the bottom row up. `inRow` is the sum over the row from its start through `x`. */
  @inline
  set(x: i32, y: i32, inRow: T): void {
    this.sums[(y + 1) * (this.width + 1) + x + 1] = (this.before(x + 1, y) + inRow) as T;
  }

  @inline
  over(box: Box): T {
    const upToTop = this.before(box.right + 1, box.top + 1) - this.before(box.left, box.top + 1);
    return (upToTop - this.before(box.right + 1, box.bottom) + this.before(box.left, box.bottom)) as T;
  }

  @inline
  private before(x: i32, y: i32): T {
    return this.sums[y * (this.width + 1) + x];
  }
}
