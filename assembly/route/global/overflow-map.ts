import { Box } from "../../core/box";
import { SummedArea } from "../../core/summed-area";
import { CELL_BYTES } from "./cell";
import { Grid } from "./grid";

/** A survey of a grid's overflow that tells in constant time whether a box holds any. */
@final
@unmanaged
export class OverflowMap {
  total: i64 = 0;
  worst: i32 = 0;
  private readonly counts: SummedArea<i32>;

  constructor(width: i32, height: i32) {
    this.counts = new SummedArea<i32>(width, height);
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
        this.counts.set(x, y, inRow);
      }
    }
    this.total = total;
    this.worst = worst;
  }

  @inline
  touches(box: Box): bool {
    return this.counts.over(box) > 0;
  }
}
