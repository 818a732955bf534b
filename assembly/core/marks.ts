import { List } from "./list";

export const UNMARKED = -1;

/** A number for some of many items, all forgotten in constant time. */
@final
@unmanaged
export class Marks {
  /** The round in the high half, the number in the low half. */
  private readonly entries: List<u64> = new List<u64>();
  private round: u64 = 0;

  /** Forgets every mark, and makes room for the items below `size`. */
  reset(size: i32): void {
    while (this.entries.length < size) this.entries.push(0);
    this.round++;
  }

  @inline
  @operator("[]")
  get(item: i32): i32 {
    const entry = this.entries[item];
    return select<i32>(i32(entry), UNMARKED, entry >> 32 === this.round);
  }

  @inline
  @operator("[]=")
  set(item: i32, value: i32): void {
    this.entries[item] = (this.round << 32) | u64(u32(value));
  }

  @inline
  has(item: i32): bool {
    return this[item] !== UNMARKED;
  }
}
