import { allocate } from "arena";
import { Span } from "./span";

const HEADER_WORDS = 4;
const SLAB_BYTES: usize = 1 << 18;
/** Block sizes rise in four steps to each power of two, so at most a fifth of a block is wasted. */
const STEP_BITS = 2;

function sizeClass(length: i32): i32 {
  const last = length + HEADER_WORDS;
  const shift = 31 - clz(last) - STEP_BITS;
  return (shift << STEP_BITS) + (last >> shift);
}

function classBytes(sizeClass: i32): usize {
  const shift = (sizeClass >> STEP_BITS) - 1;
  return usize((sizeClass - (shift << STEP_BITS) + 1) << shift) * sizeof<u32>();
}

/** Recycles spans of words. Each thread has its own pool, and may release spans taken from another's. */
@final
@unmanaged
export class SpanPool {
  /** The head of a free list for each size; a free block starts with the address of the next. */
  private readonly free: Span<usize> = Span.of<usize>(32 << STEP_BITS);
  private slab: usize = 0;
  private slabLeft: usize = 0;

  /** The span's elements are not zeroed. */
  take(length: i32): Span<u32> {
    const size = sizeClass(length);
    let block = this.free[size];
    if (block) this.free[size] = load<usize>(block);
    else block = this.carve(classBytes(size));
    const span = changetype<Span<u32>>(block);
    span.length = length;
    return span;
  }

  release(span: Span<u32>): void {
    const size = sizeClass(span.length);
    store<usize>(changetype<usize>(span), this.free[size]);
    this.free[size] = changetype<usize>(span);
  }

  private carve(bytes: usize): usize {
    if (bytes > SLAB_BYTES >> 3) return allocate(bytes);
    if (bytes > this.slabLeft) {
      this.slab = allocate(SLAB_BYTES);
      this.slabLeft = SLAB_BYTES;
    }
    this.slabLeft -= bytes;
    this.slab += bytes;
    return this.slab - bytes;
  }
}
