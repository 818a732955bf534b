import { List } from "./list";

const RUN = 8;

/** Orders indices by real keys. The sort is stable, so sorting by one key after another breaks ties. */
@final
@unmanaged
export class Sorter {
  readonly order: List<i32> = new List<i32>();
  private readonly spare: List<i32> = new List<i32>();

  /** Returns the indices of `keys`, least key first. */
  sort(keys: List<f64>): List<i32> {
    this.order.resize(keys.length);
    for (let i = 0; i < keys.length; i++) this.order[i] = i;
    return this.resort(keys);
  }

  /** Sorts again; the order so far breaks ties. */
  resort(keys: List<f64>): List<i32> {
    let from = this.order;
    let to = this.spare;
    const count = from.length;
    for (let i = 1; i < count; i++) {
      const item = from[i];
      let hole = i;
      for (; hole % RUN > 0 && keys[from[hole - 1]] > keys[item]; hole--) from[hole] = from[hole - 1];
      from[hole] = item;
    }
    to.resize(count);
    for (let run = RUN; run < count; run *= 2) {
      for (let start = 0; start < count; start += 2 * run) {
        merge(keys, from, to, start, min(start + run, count), min(start + 2 * run, count));
      }
      const merged = to;
      to = from;
      from = merged;
    }
    if (from !== this.order) this.order.copy(from);
    return this.order;
  }
}

function merge(keys: List<f64>, from: List<i32>, to: List<i32>, start: i32, middle: i32, end: i32): void {
  let left = start;
  let right = middle;
  let at = start;
  while (left < middle && right < end) {
    const takesRight = i32(keys[from[right]] < keys[from[left]]);
    to[at++] = from[select<i32>(right, left, takesRight)];
    right += takesRight;
    left += 1 - takesRight;
  }
  while (left < middle) to[at++] = from[left++];
  while (right < end) to[at++] = from[right++];
}
