// What one multiplexer module can compute: (S0 or S1) ? (SB ? B1 : B0) : (SA ? A1 : A0).
import { List } from "../../core/list";
import { Span } from "../../core/span";
import { ALL, bit, choose, variable, withSigns } from "./tables";

/** The pins, in the order of a program's digits. Mirrors src/studies/fpga/target.ts. */
export const A0 = 0;
export const A1 = 1;
export const SA = 2;
export const B0 = 3;
export const B1 = 4;
export const SB = 5;
export const S0 = 6;
export const S1 = 7;
export const PINS = 8;
/** A digit ties its pin to 0, to 1, or from here on to an input. */
export const FIRST_INPUT = 2;
/** Wider functions are too many to list, and rewiring finds them. */
export const LISTED_INPUTS = 5;

const SLOT_BITS = 18;

export function digitOf(program: u64, pin: i32): i32 {
  return i32(program >> u64(4 * pin)) & 15;
}

export function onPin(pin: i32, digits: u64): u64 {
  return digits << u64(4 * pin);
}

function tableOf(digit: i32): u64 {
  return digit >= FIRST_INPUT ? variable(digit - FIRST_INPUT) : digit ? ALL : 0;
}

function tableOfHalf(half: u64): u64 {
  return choose(tableOf(digitOf(half, SA)), tableOf(digitOf(half, A1)), tableOf(digitOf(half, A0)));
}

@final
@unmanaged
export class MuxFunctions {
  /** Open addressing. A slot has a table in its high half and a program in its low half, so 0 is also the constant 0. */
  private readonly slots: Span<u64> = Span.of<u64>(1 << SLOT_BITS);

  /** Narrow ones first, so that no program reads an input past those of its function. */
  listAll(): void {
    const halves = new List<u64>();
    const tables = new List<u64>();
    for (let digits = FIRST_INPUT; digits <= FIRST_INPUT + LISTED_INPUTS; digits++) {
      for (let i = 0; i < digits * digits * digits; i++) {
        const half = onPin(A0, i % digits) | onPin(A1, (i / digits) % digits) | onPin(SA, i / digits / digits);
        const table = tableOfHalf(half);
        let known = 0;
        while (known < tables.length && tables[known] !== table) known++;
        if (known < tables.length) continue;
        halves.push(half);
        tables.push(table);
      }
      for (let s1 = 0; s1 < digits; s1++) {
        for (let s0 = 0; s0 < digits; s0++) if (s0 > s1 || s1 === 0) this.listPairs(s0, s1, halves, tables);
      }
    }
  }

  programOf(table: u64): u64 {
    return u64(u32(this.slots[this.slotOf(table)]));
  }

  /** Bit `signs` says that a module computes the function from inputs so inverted, and bit 32 + `signs` its inverse. */
  signings(table: u64, arity: i32): u64 {
    let found: u64 = 0;
    for (let signs = 0; signs < 1 << arity; signs++) {
      const signed = withSigns(table, signs);
      if (this.has(signed)) found |= bit(signs);
      if (this.has(~signed)) found |= bit(32 + signs);
    }
    return found;
  }

  private listPairs(s0: i32, s1: i32, halves: List<u64>, tables: List<u64>): void {
    const selects = onPin(S0, s0) | onPin(S1, s1);
    const isHigh = tableOf(s0) | tableOf(s1);
    for (let b = 0; b < halves.length; b++) {
      for (let a = 0; a < halves.length; a++) {
        const table = choose(isHigh, tables[b], tables[a]);
        if (!this.has(table))
          this.slots[this.slotOf(table)] = (table << 32) | selects | onPin(B0, halves[b]) | halves[a];
      }
    }
  }

  @inline
  private has(table: u64): bool {
    return table === 0 || this.slots[this.slotOf(table)] !== 0;
  }

  private slotOf(table: u64): i32 {
    let slot = i32((u32(table) * 0x9e3779b1) >> (32 - SLOT_BITS));
    while (this.slots[slot] !== 0 && u32(this.slots[slot] >> 32) !== u32(table))
      slot = (slot + 1) & (this.slots.length - 1);
    return slot;
  }
}
