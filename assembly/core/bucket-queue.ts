import { List } from "./list";
import { Span } from "./span";

const WORD_BITS = 6;
const BUCKETS = 1 << (2 * WORD_BITS);
const NONE = -1;

/**
 * A priority queue for integer keys in a range known beforehand. Ties leave last in, first out, which
 * sends A* straight at its target. A range wider than the buckets is ordered only approximately.
 */
@final
@unmanaged
export class BucketQueue {
  /** Every item pushed since the reset, popped or not. */
  readonly items: List<u64> = new List<u64>();
  private readonly below: List<i32> = new List<i32>();
  private readonly tops: Span<i32> = Span.of<i32>(BUCKETS);
  /** A two-level bitmap of the buckets in use, so that neither popping nor resetting scans them. */
  private readonly usedBuckets: Span<u64> = Span.of<u64>(BUCKETS >> WORD_BITS);
  private usedWords: u64 = 0;
  private lowest: i32 = 0;
  private shift: i32 = 0;

  /** Empties the queue and readies it for keys from `lowest` up to, but not including, `limit`. */
  reset(lowest: i32, limit: i32): void {
    for (let words = this.usedWords; words; words &= words - 1) this.usedBuckets[i32(ctz(words))] = 0;
    this.usedWords = 0;
    this.items.clear();
    this.below.clear();
    this.lowest = lowest;
    this.shift = max(0, 32 - clz(limit - lowest) - 2 * WORD_BITS);
  }

  @inline
  push(key: i32, item: u64): void {
    const bucket = max(0, key - this.lowest) >> this.shift;
    const word = bucket >> WORD_BITS;
    const bit = u64(1) << u64(bucket & 63);
    const used = this.usedBuckets[word];
    this.below.push(select<i32>(this.tops[bucket], NONE, (used & bit) !== 0));
    this.tops[bucket] = this.items.length;
    this.items.push(item);
    this.usedBuckets[word] = used | bit;
    this.usedWords |= u64(1) << u64(word);
  }

  /** Whether an item with a key under `limit` may remain. */
  @inline
  hasBelow(limit: i32): bool {
    return this.usedWords !== 0 && this.lowest + (this.firstBucket() << this.shift) < limit;
  }

  @inline
  pop(): u64 {
    const bucket = this.firstBucket();
    const top = this.tops[bucket];
    const next = this.below[top];
    this.tops[bucket] = next;
    const word = bucket >> WORD_BITS;
    const used = this.usedBuckets[word] ^ (u64(next === NONE) << u64(bucket & 63));
    this.usedBuckets[word] = used;
    this.usedWords ^= u64(used === 0) << u64(word);
    return this.items[top];
  }

  @inline
  private firstBucket(): i32 {
    const word = i32(ctz(this.usedWords));
    return (word << WORD_BITS) | i32(ctz(this.usedBuckets[word]));
  }
}
