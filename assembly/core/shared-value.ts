import { allocate } from "arena";

/** An integer that threads read and write at the same time. It starts at zero, on a cache line of its own. */
@final
@unmanaged
export class SharedValue<T> {
  static create<T>(): SharedValue<T> {
    return changetype<SharedValue<T>>(allocate(sizeof<T>()));
  }

  @inline
  get address(): usize {
    return changetype<usize>(this);
  }

  @inline
  get value(): T {
    return atomic.load<T>(this.address);
  }

  /** Returns the value from before. */
  @inline
  exchange(value: T): T {
    return atomic.xchg<T>(this.address, value);
  }

  /** Returns the value from before. */
  @inline
  add(amount: T): T {
    return atomic.add<T>(this.address, amount);
  }
}
