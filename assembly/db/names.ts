import { List } from "../core/list";
import { Span } from "../core/span";
import { Column, NONE, newColumn } from "./column";
import { Blob, Slab } from "./slab";

const FIRST_SLOTS = 256;
const GOLDEN_RATIO: u64 = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;

/** May read up to seven bytes past the end, which the arena always has. */
function hashOf(start: usize, length: i32): i32 {
  let hash = u64(length);
  for (let at = 0; at < length; at += 8) {
    const word = load<u64>(start + at) << (8 * max(0, at + 8 - length));
    hash = rotl<u64>((hash ^ word) * GOLDEN_RATIO, 29);
  }
  return i32((hash * GOLDEN_RATIO) >> 32);
}

/** Every name of a design, once, in UTF-8. Two names are equal if their ids are. */
@final
@unmanaged
export class Names {
  /** The address of each name's `Blob`. */
  readonly blobs: Column = newColumn();
  private readonly hashes: Column = newColumn();
  private readonly slab: Slab = new Slab();
  /** Open addressing, at most half full. A slot holds an id plus one, or zero. */
  private slots: Span<i32> = Span.of<i32>(FIRST_SLOTS);

  @inline
  bytesOf(name: i32): Blob {
    return changetype<Blob>(this.blobs[name]);
  }

  find(start: usize, length: i32): i32 {
    return this.slots[this.slotFor(start, length, hashOf(start, length))] - 1;
  }

  intern(start: usize, length: i32): i32 {
    const hash = hashOf(start, length);
    const slot = this.slotFor(start, length, hash);
    if (this.slots[slot] - 1 !== NONE) return this.slots[slot] - 1;
    this.blobs.push(changetype<i32>(this.slab.store(start, length)));
    this.hashes.push(hash);
    this.slots[slot] = this.blobs.length;
    if (2 * this.blobs.length > this.slots.length) this.rehash();
    return this.blobs.length - 1;
  }

  internList(bytes: List<u8>): i32 {
    return this.intern(bytes.length > 0 ? bytes.addressOf(0) : 0, bytes.length);
  }

  private slotFor(start: usize, length: i32, hash: i32): i32 {
    const slots = this.slots;
    const mask = slots.length - 1;
    let slot = hash & mask;
    for (let name = slots[slot] - 1; name !== NONE; name = slots[slot] - 1) {
      if (this.hashes[name] === hash && this.bytesOf(name).equals(start, length)) break;
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private rehash(): void {
    const slots = Span.of<i32>(2 * this.slots.length);
    const mask = slots.length - 1;
    for (let name = 0; name < this.hashes.length; name++) {
      let slot = this.hashes[name] & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = name + 1;
    }
    this.slots = slots;
  }
}
