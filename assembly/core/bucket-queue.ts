import { List } from "./list";
import { Span } from "./span";

const WORD_BITS = 6;
const BUCKETS = 1 << (2 * WORD_BITS);
const NONE = -1;

/**
 * A priority queue for small integer keys that mostly rise. Ties leave last in, first out, which sends A*
 * straight at its target. Keys beyond the buckets' range wait in a list until the buckets are empty.
 */
@final
@unmanaged
export class BucketQueue {
  /** Every item pushed since the queue was cleared, popped or not. */
  readonly items: List<u64> = new List<u64>();
  /** Beside each item, the next in its bucket; or its key, while it is waiting. */
  private readonly links: List<i32> = new List<i32>();
  private readonly waiting: List<i32> = new List<i32>();
  private readonly tops: Span<i32> = Span.of<i32>(BUCKETS);
  /** A two-level bitmap of the buckets in use, so that neither popping nor clearing scans them. */
  private readonly usedBuckets: Span<u64> = Span.of<u64>(BUCKETS >> WORD_BITS);
  private usedWords: u64 = 0;
  /** The key of the first bucket. */
  private base: i32 = 0;

  clear(): void {
    for (let words = this.usedWords; words; words &= words - 1) this.usedBuckets[i32(ctz(words))] = 0;
    this.usedWords = 0;
    this.items.clear();
    this.links.clear();
    this.waiting.clear();
    this.base = 0;
  }

  @inline
  push(key: i32, item: u64): void {
    const index = this.items.length;
    this.items.push(item);
    this.links.push(key);
    if (key - this.base < BUCKETS) this.file(index, key);
    else this.waiting.push(index);
  }

  /** Whether an item with a key under `limit` remains. Ask before each `pop`. */
  @inline
  hasBelow(limit: i32): bool {
    if (this.usedWords === 0 && !this.refill()) return false;
    return this.base + this.firstBucket() < limit;
  }

  @inline
  pop(): u64 {
    const bucket = this.firstBucket();
    const top = this.tops[bucket];
    const next = this.links[top];
    this.tops[bucket] = next;
    const word = bucket >> WORD_BITS;
    const used = this.usedBuckets[word] ^ (u64(next === NONE) << u64(bucket & 63));
    this.usedBuckets[word] = used;
    this.usedWords ^= u64(used === 0) << u64(word);
    return this.items[top];
  }

  @inline
  private file(index: i32, key: i32): void {
    const bucket = max(0, key - this.base);
    const word = bucket >> WORD_BITS;
    const bit = u64(1) << u64(bucket & 63);
    const used = this.usedBuckets[word];
    this.links[index] = select<i32>(this.tops[bucket], NONE, (used & bit) !== 0);
    this.tops[bucket] = index;
    this.usedBuckets[word] = used | bit;
    this.usedWords |= u64(1) << u64(word);
  }

  @inline
  private firstBucket(): i32 {
    const word = i32(ctz(this.usedWords));
    return (word << WORD_BITS) | i32(ctz(this.usedBuckets[word]));
  }

  /** Moves the buckets up to the least key that waits. Returns false if none does. */
  private refill(): bool {
    const waiting = this.waiting;
    if (waiting.length === 0) return false;
    this.base = i32.MAX_VALUE;
    for (let i = 0; i < waiting.length; i++) this.base = min(this.base, this.links[waiting[i]]);
    let kept = 0;
    for (let i = 0; i < waiting.length; i++) {
      const key = this.links[waiting[i]];
      if (key - this.base < BUCKETS) this.file(waiting[i], key);
      else waiting[kept++] = waiting[i];
    }
    waiting.resize(kept);
    return true;
  }
}
