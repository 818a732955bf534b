import { List } from "../core/list";
import { Span } from "../core/span";
import { Column, newColumn } from "./column";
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
  /** Open addressing, at most three quarters full. A slot holds a hash above an id plus one, or zero. */
  private slots: Span<u64> = Span.of<u64>(FIRST_SLOTS);

  constructor(private readonly slab: Slab) {}

  @inline
  bytesOf(name: i32): Blob {
    return changetype<Blob>(this.blobs[name]);
  }

  find(start: usize, length: i32): i32 {
    return i32(this.slots[this.slotFor(start, length, hashOf(start, length))]) - 1;
  }

  intern(start: usize, length: i32): i32 {
    const hash = hashOf(start, length);
    const slot = this.slotFor(start, length, hash);
    if (this.slots[slot] !== 0) return i32(this.slots[slot]) - 1;
    const name = this.blobs.length;
    this.slab.resize(this.blobs, name + 1);
    this.blobs[name] = changetype<i32>(this.slab.store(start, length));
    this.slots[slot] = (u64(hash) << 32) | (name + 1);
    if (4 * name > 3 * this.slots.length) this.rehash();
    return name;
  }

  internList(bytes: List<u8>): i32 {
    return this.intern(bytes.length > 0 ? bytes.addressOf(0) : 0, bytes.length);
  }

  private slotFor(start: usize, length: i32, hash: i32): i32 {
    const slots = this.slots;
    const mask = slots.length - 1;
    let slot = hash & mask;
    for (let entry = slots[slot]; entry !== 0; entry = slots[slot]) {
      if (i32(entry >> 32) === hash && this.bytesOf(i32(entry) - 1).equals(start, length)) break;
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private rehash(): void {
    const old = this.slots;
    const slots = Span.of<u64>(2 * old.length);
    const mask = slots.length - 1;
    for (let i = 0; i < old.length; i++) {
      if (old[i] === 0) continue;
      let slot = i32(old[i] >> 32) & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = old[i];
    }
    this.slots = slots;
    this.slab.reuse(old.addressOf(0), usize(old.length) * 8);
  }
}
