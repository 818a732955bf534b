import { Box } from "./box";
import { List } from "./list";
import { SharedValue } from "./shared-value";
import { Span } from "./span";

export const NO_REGION = -1;
const CLAIMED = -1;

/**
 * Hands out regions of the chip to threads. A region is held back until every earlier region that overlaps
 * it is finished, so work that stays inside its region gives the result of one thread going through them in order.
 */
@final
@unmanaged
export class RegionQueue {
  /** The regions of the current batch, in order. Change them only while `isDone`. */
  readonly batch: List<i32> = new List<i32>();
  /** For each place in the batch, the unfinished earlier regions that overlap it. */
  private readonly blockers: Span<i32>;
  private published: i32 = 0;
  private readonly unfinished: SharedValue<i32> = SharedValue.create<i32>();
  private readonly lock: SharedValue<i32> = SharedValue.create<i32>();
  /** Changes whenever there may be something new to claim. Idle threads sleep on it. */
  readonly signal: SharedValue<i32> = SharedValue.create<i32>();

  constructor(readonly regions: List<Box>) {
    this.blockers = Span.of<i32>(regions.length);
  }

  get isDone(): bool {
    return this.unfinished.value === 0;
  }

  publish(): void {
    this.acquire();
    const count = this.batch.length;
    for (let later = 0; later < count; later++) {
      let blockers = 0;
      for (let earlier = 0; earlier < later; earlier++) blockers += i32(this.overlap(earlier, later));
      this.blockers[later] = blockers;
    }
    this.published = count;
    this.unfinished.add(count);
    this.releaseAndWake();
  }

  /** Returns a place in the batch whose region is now the caller's alone, or NO_REGION. */
  claim(): i32 {
    this.acquire();
    let place = 0;
    while (place < this.published && this.blockers[place] !== 0) place++;
    if (place < this.published) this.blockers[place] = CLAIMED;
    else place = NO_REGION;
    this.release();
    return place;
  }

  finish(place: i32): void {
    this.acquire();
    for (let later = place + 1; later < this.published; later++) {
      this.blockers[later] -= i32(this.overlap(place, later));
    }
    this.unfinished.add(-1);
    this.releaseAndWake();
  }

  @inline
  private overlap(first: i32, second: i32): bool {
    return this.regions[this.batch[first]].overlaps(this.regions[this.batch[second]]);
  }

  /** Spins, because a page's main thread may not sleep and the lock is held only briefly. */
  private acquire(): void {
    while (this.lock.exchange(1));
  }

  private release(): void {
    this.lock.exchange(0);
  }

  private releaseAndWake(): void {
    this.release();
    this.signal.add(1);
    atomic.notify(this.signal.address, i32.MAX_VALUE);
  }
}
