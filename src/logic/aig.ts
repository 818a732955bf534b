// And-inverter graphs with structural hashing. A node comes after its fanins, and node 0 is false.
import { withRoom } from "../base/arrays.js";

/** Twice a node, plus 1 if inverted. */
export type Literal = number;
export const FALSE: Literal = 0;
export const TRUE: Literal = 1;

/** Whatever logic can be built in. */
export interface Builder {
  input(): Literal;
  and(a: Literal, b: Literal): Literal;
}

const INPUT = -1;
const FIRST_ROOM = 16;

export class Aig implements Builder {
  size = 1;
  readonly inputs: number[] = [];
  /** Two literals for each node. */
  fanins = new Int32Array(FIRST_ROOM).fill(INPUT);
  /** Open addressing, with 0 for a free slot. */
  private table = new Int32Array(FIRST_ROOM);

  isAnd(node: number): boolean {
    return this.fanins[2 * node] !== INPUT;
  }

  left(node: number): Literal {
    return this.fanins[2 * node];
  }

  right(node: number): Literal {
    return this.fanins[2 * node + 1];
  }

  input(): Literal {
    this.inputs.push(this.size);
    return 2 * this.append(INPUT, INPUT);
  }

  and(a: Literal, b: Literal): Literal {
    if (a > b) return this.and(b, a);
    if (a === FALSE || a === (b ^ 1)) return FALSE;
    if (a === TRUE || a === b) return b;
    if (2 * this.size > this.table.length) this.rehash();
    const slot = this.slotOf(a, b);
    this.table[slot] ||= this.append(a, b);
    return 2 * this.table[slot];
  }

  /** The nodes that the roots depend on, in order. */
  cone(roots: Iterable<Literal>): number[] {
    const found = new Set<number>();
    for (const root of roots) found.add(root >> 1);
    for (const node of found) if (this.isAnd(node)) found.add(this.left(node) >> 1).add(this.right(node) >> 1);
    return Array.from(Int32Array.from(found).sort());
  }

  /** Builds the roots' cones elsewhere, and returns what each of their literals has become. */
  copyTo(builder: Builder, roots: Iterable<Literal>, inputOf: (node: number) => Literal): (old: Literal) => Literal {
    const copies = new Int32Array(this.size);
    const copyOf = (literal: Literal): Literal => copies[literal >> 1] ^ (literal & 1);
    for (const node of this.cone(roots)) {
      if (this.isAnd(node)) copies[node] = builder.and(copyOf(this.left(node)), copyOf(this.right(node)));
      else if (node > 0) copies[node] = inputOf(node);
    }
    return copyOf;
  }

  private append(a: Literal, b: Literal): number {
    this.fanins = withRoom(this.fanins, 2 * this.size + 2);
    this.fanins[2 * this.size] = a;
    this.fanins[2 * this.size + 1] = b;
    return this.size++;
  }

  private slotOf(a: Literal, b: Literal): number {
    const { table } = this;
    for (let slot = mixIn(mixIn(0, a), b); ; slot++) {
      slot &= table.length - 1;
      const node = table[slot];
      if (node === 0 || (this.left(node) === a && this.right(node) === b)) return slot;
    }
  }

  private rehash(): void {
    this.table = new Int32Array(2 ** (34 - Math.clz32(this.size)));
    for (let node = 1; node < this.size; node++) {
      if (this.isAnd(node)) this.table[this.slotOf(this.left(node), this.right(node))] = node;
    }
  }
}

/** One step of a hash over words. */
export function mixIn(hash: number, word: number): number {
  const mixed = Math.imul(hash ^ word, 0x9e3779b1) + 0x7f4a7c15;
  return mixed ^ (mixed >>> 15);
}

export function or(builder: Builder, a: Literal, b: Literal): Literal {
  return builder.and(a ^ 1, b ^ 1) ^ 1;
}

export function mux(builder: Builder, select: Literal, ifTrue: Literal, ifFalse: Literal): Literal {
  return or(builder, builder.and(select, ifTrue), builder.and(select ^ 1, ifFalse));
}

/** Inversions go outside, so that all spellings of one exclusive or share their nodes. */
export function xor(builder: Builder, a: Literal, b: Literal): Literal {
  const [low, high] = [Math.min(a, b) & ~1, Math.max(a, b) & ~1];
  return mux(builder, low, high ^ 1, high) ^ ((a ^ b) & 1);
}
