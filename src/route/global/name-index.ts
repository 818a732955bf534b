import type { Nets } from "./problem.js";

type Names = Pick<Nets, "nameBytes" | "firstNameByte">;

export const NOT_FOUND = -1;

/** Finds nets by the bytes of their names. A Map would need a string for each of millions. */
export class NameIndex {
  /** Open addressing. A slot holds a net's index plus one, or zero. */
  private readonly slots: Int32Array;

  /** `names` may be filled in later, each net before it is added. */
  constructor(
    private readonly names: Names,
    capacity: number,
  ) {
    this.slots = new Int32Array(2 ** (33 - Math.clz32(capacity)));
  }

  /** Returns false if another net has the same name. */
  add(net: number): boolean {
    const { nameBytes, firstNameByte } = this.names;
    const slot = this.slotFor(nameBytes, firstNameByte[net], firstNameByte[net + 1]);
    if (this.slots[slot] !== 0) return false;
    this.slots[slot] = net + 1;
    return true;
  }

  find(bytes: Uint8Array, start: number, end: number): number {
    return this.slots[this.slotFor(bytes, start, end)] - 1;
  }

  private slotFor(bytes: Uint8Array, start: number, end: number): number {
    let hash = 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
    const mask = this.slots.length - 1;
    let slot = (hash ^ (hash >>> 15)) & mask;
    while (this.slots[slot] !== 0 && !this.isNamed(this.slots[slot] - 1, bytes, start, end)) slot = (slot + 1) & mask;
    return slot;
  }

  private isNamed(net: number, bytes: Uint8Array, start: number, end: number): boolean {
    const { nameBytes, firstNameByte } = this.names;
    const offset = firstNameByte[net] - start;
    if (firstNameByte[net + 1] !== end + offset) return false;
    let at = end - 1;
    while (at >= start && nameBytes[at + offset] === bytes[at]) at--;
    return at < start;
  }
}
