// Smooth stand-ins for `max` and `exp`, from basic arithmetic alone so that every engine agrees.

const LARGEST_EXPONENT = 40;
const SQUARINGS = 8;
/** Two times that are this many softnesses apart no longer affect each other. At a tie, the result is that of log-sum-exp. */
const REACH = 6 * Math.LN2;

/** Good to a part in a thousand for exponents up to 7. */
export function exp(exponent: number): number {
  const small = Math.max(-LARGEST_EXPONENT, Math.min(exponent, LARGEST_EXPONENT)) / (1 << SQUARINGS);
  let power = 1 + small * (1 + small / 2);
  for (let i = 0; i < SQUARINGS; i++) power *= power;
  return power;
}

/** The later of two times, and a little more if the other is close behind. One of them must be finite. */
export function later(a: number, b: number, softness: number): number {
  const reach = REACH * softness;
  const closeness = 1 - Math.abs(a - b) / reach;
  return Math.max(a, b) + (closeness > 0 ? (closeness * closeness * closeness * reach) / 6 : 0);
}
