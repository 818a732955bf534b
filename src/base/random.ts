/** The generator of assembly/core/random.ts, as a stream. Integer arithmetic only, so every engine agrees. */
export class Random {
  private readonly key: number;
  private item = 0;

  constructor(seed: number) {
    this.key = mix(seed);
  }

  /** From 0 up to, but not including, 1. */
  fraction(): number {
    return mix(this.key + Math.imul(this.item++, 0x9e3779b9)) / 2 ** 32;
  }

  below(limit: number): number {
    return Math.floor(this.fraction() * limit);
  }

  /** Bell-shaped around 0, with a standard deviation of 1. */
  bell(): number {
    return 2 * (this.fraction() + this.fraction() + this.fraction()) - 3;
  }
}

function mix(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  bits = Math.imul(bits ^ (bits >>> 15), 0x846ca68b);
  return (bits ^ (bits >>> 16)) >>> 0;
}
