import { allocate } from "arena";

const SLAB_BYTES: usize = 1 << 16;
const HEADER_BYTES: usize = 4;

/** Bytes after their count, back to back with others. They never change or move, so an address stands for them. */
@final
@unmanaged
export class Blob {
  readonly length: i32;

  @inline
  get start(): usize {
    return changetype<usize>(this) + HEADER_BYTES;
  }

  @inline
  byte(index: i32): i32 {
    assert(u32(index) < u32(this.length));
    return load<u8>(this.start + index);
  }

  equals(start: usize, length: i32): bool {
    if (length !== this.length) return false;
    let at = 0;
    for (; at + 8 <= length; at += 8) if (load<u64>(this.start + at) !== load<u64>(start + at)) return false;
    for (; at < length; at++) if (load<u8>(this.start + at) !== load<u8>(start + at)) return false;
    return true;
  }
}

@final
@unmanaged
export class Slab {
  private next: usize = 0;
  private left: usize = 0;

  store(start: usize, length: i32): Blob {
    const address = this.carve((HEADER_BYTES + length + 3) & ~3);
    store<i32>(address, length);
    memory.copy(address + HEADER_BYTES, start, length);
    return changetype<Blob>(address);
  }

  private carve(bytes: usize): usize {
    if (bytes > SLAB_BYTES >> 4) return allocate(bytes);
    if (bytes > this.left) {
      this.next = allocate(SLAB_BYTES);
      this.left = SLAB_BYTES;
    }
    this.left -= bytes;
    this.next += bytes;
    return this.next - bytes;
  }
}
