import { allocate } from "arena";

const FIRST_CAPACITY = 64;
const INSERTION_SORT_LIMIT = 24;

/** A growable array for scratch work. Keep one and clear it: outgrown storage is not reclaimed. */
@final
@unmanaged
export class List<T> {
  length: i32 = 0;
  capacity: i32 = 0;
  data: usize = 0;

  @inline
  addressOf(index: i32): usize {
    assert(u32(index) < u32(this.length));
    return this.data + (usize(index) << alignof<T>());
  }

  @inline
  @operator("[]")
  get(index: i32): T {
    return load<T>(this.addressOf(index));
  }

  @inline
  @operator("[]=")
  set(index: i32, value: T): void {
    store<T>(this.addressOf(index), value);
  }

  @inline
  push(value: T): void {
    const index = this.length;
    this.resize(index + 1);
    this[index] = value;
  }

  @inline
  pop(): T {
    const value = this[this.length - 1];
    this.length--;
    return value;
  }

  @inline
  clear(): void {
    this.length = 0;
  }

  /** New elements hold whatever was there before. */
  @inline
  resize(length: i32): void {
    if (length > this.capacity) this.grow(length);
    this.length = length;
  }

  /** Makes the list `length` copies of a value. */
  assign(length: i32, value: T): void {
    this.resize(length);
    for (let i = 0; i < length; i++) this[i] = value;
  }

  copy(other: List<T>): void {
    this.resize(other.length);
    memory.copy(this.data, other.data, usize(other.length) << alignof<T>());
  }

  /** Removes an element by moving the last into its place. */
  takeOut(index: i32): T {
    const value = this[index];
    this[index] = this[this.length - 1];
    this.length--;
    return value;
  }

  /** Ascending and in place. */
  sort(): void {
    if (this.length <= INSERTION_SORT_LIMIT) this.insertionSort();
    else this.heapSort();
  }

  private grow(length: i32): void {
    this.capacity = max(max(length, this.capacity * 2), FIRST_CAPACITY);
    const data = allocate(u64(this.capacity) << alignof<T>());
    memory.copy(data, this.data, usize(this.length) << alignof<T>());
    this.data = data;
  }

  private insertionSort(): void {
    for (let i = 1; i < this.length; i++) {
      const value = this[i];
      let hole = i;
      for (; hole > 0 && this[hole - 1] > value; hole--) this[hole] = this[hole - 1];
      this[hole] = value;
    }
  }

  private heapSort(): void {
    for (let i = this.length >> 1; i >= 0; i--) this.siftDown(this[i], i, this.length);
    for (let end = this.length - 1; end > 0; end--) {
      const displaced = this[end];
      this[end] = this[0];
      this.siftDown(displaced, 0, end);
    }
  }

  private siftDown(value: T, start: i32, end: i32): void {
    let hole = start;
    for (let child = 2 * hole + 1; child < end; child = 2 * hole + 1) {
      if (child + 1 < end && this[child + 1] > this[child]) child++;
      if (this[child] <= value) break;
      this[hole] = this[child];
      hole = child;
    }
    this[hole] = value;
  }
}
