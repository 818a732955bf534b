/** The project's one source of randomness: 32 bits that depend only on the seed and the work item. */
export function randomBits(seed: u32, item: u32): u32 {
  return mix(mix(seed) + item * 0x9e3779b9);
}

/** A stream of draws for one work item. */
@final
@unmanaged
export class Random {
  private key: u32 = 0;
  private draws: u32 = 0;

  start(seed: u32): void {
    this.key = seed;
    this.draws = 0;
  }

  @inline
  bits(): u32 {
    return randomBits(this.key, this.draws++);
  }

  /** From 0 up to, but not including, 1. */
  fraction(): f64 {
    return f64(this.bits()) / 4294967296;
  }

  below(limit: i32): i32 {
    return i32((u64(this.bits()) * u64(limit)) >> 32);
  }
}

/** A fraction that depends only on the seed and the item. */
export function randomFraction(seed: u32, item: u32): f64 {
  return f64(mix(seed + item * 0x9e3779b9)) / 4294967296;
}

function mix(value: u32): u32 {
  let bits = (value ^ (value >> 16)) * 0x7feb352d;
  bits = (bits ^ (bits >> 15)) * 0x846ca68b;
  return bits ^ (bits >> 16);
}
