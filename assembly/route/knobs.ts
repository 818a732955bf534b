export function knob(i: i32): i32 { return load<i32>(64 + 4 * i); }
export function setKnob(i: i32, v: i32): void { store<i32>(64 + 4 * i, v); }
