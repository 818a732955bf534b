import { RowWalk } from "./rows";
import { Trial } from "./trial";

/** Places this close together would part the same two cells. */
const COLUMN_STEP = 2;

/** Finds room for a cell that is not yet in the site map. */
@final
@unmanaged
export class Inserter {
  private readonly walk: RowWalk;

  constructor(private readonly trial: Trial) {
    this.walk = new RowWalk(trial.siteMap.rows);
  }

  /**
   * Puts the cell as near to a corner as it can at a price below `limit`, and less than `range` away.
   * Returns false if there is no such place.
   */
  insert(cell: i32, x: f32, y: f32, range: f32, maxPushes: i32, limit: f32): bool {
    const trial = this.trial;
    const siteMap = trial.siteMap;
    const walk = this.walk;
    let leastDistance = range;
    let bestRow = -1;
    let bestColumn = 0;
    walk.start(y);
    while (walk.next(leastDistance)) {
      for (
        let shift = 0;
        f32(shift) + walk.distance < leastDistance && shift < siteMap.rows.columns;
        shift += COLUMN_STEP
      ) {
        for (let way = shift > 0 ? -1 : 1; way <= 1; way += 2) {
          const column = i32(nearest(x)) + way * shift;
          trial.lift(cell);
          if (trial.squeeze(cell, walk.row, column, maxPushes)) {
            const distance = abs(f32(siteMap.columnOf[cell]) - x) + walk.distance;
            if (distance < leastDistance && trial.price() < limit) {
              leastDistance = distance;
              bestRow = walk.row;
              bestColumn = column;
            }
          }
          trial.undo();
        }
      }
    }
    if (bestRow < 0) return false;
    trial.lift(cell);
    trial.squeeze(cell, bestRow, bestColumn, maxPushes);
    return trial.settle(f32.POSITIVE_INFINITY);
  }
}
