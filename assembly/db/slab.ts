import { allocate } from "arena";
import { List } from "../core/list";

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

/** Where blobs are kept. The arena frees nothing, so it also takes the storage that large lists outgrow. */
@final
@unmanaged
export class Slab {
  private next: usize = 0;
  private left: usize = 0;
  /** The address and the size of each such block that is still unused. */
  private readonly outgrown: List<usize> = new List<usize>();

  store(start: usize, length: i32): Blob {
    const address = this.carve((HEADER_BYTES + length + 3) & ~3);
    store<i32>(address, length);
    memory.copy(address + HEADER_BYTES, start, length);
    return changetype<Blob>(address);
  }

  /** Like the list's own `resize`. No pointer into the list may outlive this. */
  @inline
  resize<T>(list: List<T>, length: i32): void {
    const data = list.data;
    const bytes = usize(list.capacity) << alignof<T>();
    list.resize(length);
    if (list.data !== data) this.reuse(data, bytes);
  }

  reuse(address: usize, bytes: usize): void {
    if (bytes < SLAB_BYTES) return;
    this.outgrown.push(address);
    this.outgrown.push(bytes);
  }

  private carve(bytes: usize): usize {
    if (bytes > this.left) {
      if (bytes > SLAB_BYTES >> 4) return allocate(bytes);
      const isNew = this.outgrown.length === 0;
      this.left = isNew ? SLAB_BYTES : this.outgrown.pop();
      this.next = isNew ? allocate(SLAB_BYTES) : this.outgrown.pop();
    }
    this.left -= bytes;
    this.next += bytes;
    return this.next - bytes;
  }
}
