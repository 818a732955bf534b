import { List } from "./list";

const RUN = 8;

/** Orders indices by real keys. The sort is stable, so sorting by one key after another breaks ties. */
@final
@unmanaged
export class Sorter {
  // The keys travel with their indices, so that merging reads memory in order.
  private order: List<i32> = new List<i32>();
  private keys: List<f64> = new List<f64>();
  private nextOrder: List<i32> = new List<i32>();
  private nextKeys: List<f64> = new List<f64>();

  /** Returns the indices of `keys`, least key first. The list is good until the next sort. */
  sort(keys: List<f64>): List<i32> {
    this.order.resize(keys.length);
    for (let i = 0; i < keys.length; i++) this.order[i] = i;
    return this.resort(keys);
  }

  /** Sorts again; the order so far breaks ties. */
  resort(keys: List<f64>): List<i32> {
    const count = this.order.length;
    this.keys.resize(count);
    for (let i = 0; i < count; i++) this.insertInRun(i, keys[this.order[i]]);
    this.nextOrder.resize(count);
    this.nextKeys.resize(count);
    for (let run = RUN; run < count; run *= 2) {
      for (let start = 0; start < count; start += 2 * run)
        this.merge(start, min(start + run, count), min(start + 2 * run, count));
      const mergedOrder = this.nextOrder;
      const mergedKeys = this.nextKeys;
      this.nextOrder = this.order;
      this.nextKeys = this.keys;
      this.order = mergedOrder;
      this.keys = mergedKeys;
    }
    return this.order;
  }

  @inline
  private insertInRun(index: i32, key: f64): void {
    const item = this.order[index];
    let hole = index;
    for (; hole % RUN > 0 && this.keys[hole - 1] > key; hole--) {
      this.keys[hole] = this.keys[hole - 1];
      this.order[hole] = this.order[hole - 1];
    }
    this.keys[hole] = key;
    this.order[hole] = item;
  }

  private merge(start: i32, middle: i32, end: i32): void {
    const keys = this.keys;
    let left = start;
    let right = middle;
    for (let at = start; at < end; at++) {
      const takesRight = left < middle && right < end ? i32(keys[right] < keys[left]) : i32(left === middle);
      const taken = select<i32>(right, left, takesRight);
      this.nextKeys[at] = keys[taken];
      this.nextOrder[at] = this.order[taken];
      right += takesRight;
      left += 1 - takesRight;
    }
  }
}
