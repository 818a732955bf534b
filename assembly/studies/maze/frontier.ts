import { BucketQueue } from "../../core/bucket-queue";
import { Span } from "../../core/span";
import { Grid, NO_CELL } from "./grid";
import { Trail } from "./trail";

/** The state of a best-first search: the least label of each cell so far, and the cells still to expand. */
@final
@unmanaged
export class Frontier {
  readonly trail: Trail;
  /** Meaningful only for cells of the trail. */
  readonly labels: Span<i32>;
  private readonly queue: BucketQueue = new BucketQueue();

  constructor(grid: Grid) {
    this.trail = new Trail(grid);
    this.labels = Span.of<i32>(grid.size);
  }

  clear(): void {
    this.trail.clear();
    this.queue.clear();
  }

  @inline
  improves(cell: i32, label: i32): bool {
    return !this.trail.has(cell) || label < this.labels[cell];
  }

  @inline
  add(cell: i32, direction: i32, label: i32, key: i32): void {
    this.trail.enter(cell, direction);
    this.labels[cell] = label;
    this.queue.push(key, (u64(label) << 32) | u64(cell));
  }

  /** The cell with the least key, or NO_CELL if none is under the limit. */
  take(limit: i32 = i32.MAX_VALUE): i32 {
    while (this.queue.hasBelow(limit)) {
      const item = this.queue.pop();
      const isCurrent = this.labels[i32(item)] === i32(item >> 32);
      if (isCurrent) return i32(item);
    }
    return NO_CELL;
  }
}
