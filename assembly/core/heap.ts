import { List } from "./list";

/** A binary min-heap of integers by real keys. To lower a key, push the item again and skip it when it is stale. */
@final
@unmanaged
export class Heap {
  private readonly keys: List<f64> = new List<f64>();
  private readonly items: List<i32> = new List<i32>();

  @inline
  get isEmpty(): bool {
    return this.keys.length === 0;
  }

  @inline
  get leastKey(): f64 {
    return this.keys[0];
  }

  clear(): void {
    this.keys.clear();
    this.items.clear();
  }

  push(key: f64, item: i32): void {
    const keys = this.keys;
    const items = this.items;
    let hole = keys.length;
    keys.push(key);
    items.push(item);
    for (; hole > 0 && keys[(hole - 1) >> 1] > key; hole = (hole - 1) >> 1) {
      keys[hole] = keys[(hole - 1) >> 1];
      items[hole] = items[(hole - 1) >> 1];
    }
    keys[hole] = key;
    items[hole] = item;
  }

  pop(): i32 {
    const keys = this.keys;
    const items = this.items;
    const least = items[0];
    const last = keys.length - 1;
    const key = keys[last];
    let hole = 0;
    for (let child = 1; child < last; child = 2 * hole + 1) {
      child += i32(keys[child + 1] < keys[child]);
      if (keys[child] >= key) break;
      keys[hole] = keys[child];
      items[hole] = items[child];
      hole = child;
    }
    keys[hole] = key;
    items[hole] = items[last];
    keys.pop();
    items.pop();
    return least;
  }
}
