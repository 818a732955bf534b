import { allocate } from "arena";

/** The elements start here, aligned for SIMD. Mirrored in src/runtime/kernel.ts. */
const HEADER_BYTES: usize = 16;

/** A zeroed array of fixed length, bounds-checked in the debug build. */
@final
@unmanaged
export class Span<T> {
  length: i32;

  static of<T>(length: i32): Span<T> {
    return changetype<Span<T>>(allocateSpan(length, sizeof<T>()));
  }

  @inline
  addressOf(index: i32): usize {
    return this.offsetOf(index) + HEADER_BYTES;
  }

  @inline
  @operator("[]")
  get(index: i32): T {
    return load<T>(this.offsetOf(index), HEADER_BYTES);
  }

  @inline
  @operator("[]=")
  set(index: i32, value: T): void {
    store<T>(this.offsetOf(index), value, HEADER_BYTES);
  }

  fill(value: T): void {
    for (let i = 0, length = this.length; i < length; i++) this[i] = value;
  }

  @inline
  private offsetOf(index: i32): usize {
    assert(u32(index) < u32(this.length));
    return changetype<usize>(this) + (usize(index) << alignof<T>());
  }
}

export function allocateSpan(length: i32, elementBytes: usize): usize {
  const span = allocate(u64(HEADER_BYTES) + u64(length) * u64(elementBytes));
  store<i32>(span, length);
  return span;
}
