// Truth tables of six variables in one word.

export const TABLE_VARIABLES = 6;
export const ALL: u64 = ~u64(0);

/** Each as its low half and its high half. */
const VARIABLES = memory.data<u32>(
  [
    0xaaaaaaaa, 0xaaaaaaaa, 0xcccccccc, 0xcccccccc, 0xf0f0f0f0, 0xf0f0f0f0, 0xff00ff00, 0xff00ff00, 0xffff0000,
    0xffff0000, 0, 0xffffffff,
  ],
  8,
);

export function variable(index: i32): u64 {
  return load<u64>(VARIABLES + 8 * index);
}

export function bit(index: i32): u64 {
  return u64(1) << u64(index);
}

export function lowest(set: u64): i32 {
  return i32(ctz(set));
}

export function choose(condition: u64, ifTrue: u64, ifFalse: u64): u64 {
  return (condition & ifTrue) | (~condition & ifFalse);
}

export function invertIf(table: u64, isInverted: i32): u64 {
  return table ^ u64(-i64(isInverted));
}

/** The function with one variable held at a level. */
export function cofactor(table: u64, index: i32, level: bool): u64 {
  const half = level ? (table & variable(index)) >> bit(index) : table & ~variable(index);
  return half | (half << bit(index));
}

/** The function with the variables in `signs` inverted. */
export function withSigns(table: u64, signs: i32): u64 {
  let result = table;
  for (let rest = signs; rest; rest &= rest - 1) {
    const index = ctz(rest);
    result = choose(variable(index), result << bit(index), result >> bit(index));
  }
  return result;
}

/** Renames a variable to a later one, which the function does not read. */
export function moveVariable(table: u64, from: i32, to: i32): u64 {
  return choose(variable(to), cofactor(table, from, true), cofactor(table, from, false));
}
