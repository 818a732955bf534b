import { Box } from "../core/box";
import { Span } from "../core/span";
import { CELL_BYTES } from "./cell";
import { Grid } from "./grid";

/** A survey of a grid's overflow that tells in constant time whether a box holds any. */
@final
@unmanaged
export class OverflowMap {
  total: i64 = 0;
  worst: i32 = 0;
  /** A summed-area table of the overflowing edges, with a leading row and column of zeros. */
  private readonly counts: Span<i32>;

  constructor(
    private readonly width: i32,
    height: i32,
  ) {
    this.counts = Span.of<i32>((width + 1) * (height + 1));
  }

  survey(grid: Grid): void {
    let total: i64 = 0;
    let worst = 0;
    let cell = grid.cell(0);
    for (let y = 0; y < grid.height; y++) {
      let inRow = 0;
      for (let x = 0; x < grid.width; x++) {
        for (let planes = grid.planes.length; planes > 0; planes--, cell = cell.shifted(CELL_BYTES)) {
          if (cell.room >= 0) continue;
          total -= cell.room;
          worst = max(worst, -cell.room);
          inRow++;
        }
        this.counts[(y + 1) * (this.width + 1) + x + 1] = this.before(x + 1, y) + inRow;
      }
    }
    this.total = total;
    this.worst = worst;
  }

  @inline
  touches(box: Box): bool {
    const upToTop = this.before(box.right + 1, box.top + 1) - this.before(box.left, box.top + 1);
    return upToTop > this.before(box.right + 1, box.bottom) - this.before(box.left, box.bottom);
  }

  @inline
  private before(x: i32, y: i32): i32 {
    return this.counts[y * (this.width + 1) + x];
  }
}
