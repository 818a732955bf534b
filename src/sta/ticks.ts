// Inside the timer, times are whole numbers of 10 fs. Sums are then exact in any order, and the ripple of a small
// change dies out after a few gates instead of running on in the last bits.

export const TICKS_PER_NANOSECOND = 100_000;

export function ticks(nanoseconds: number): number {
  return Math.floor(nanoseconds * TICKS_PER_NANOSECOND + 0.5);
}

export function nanoseconds(time: number): number {
  return time / TICKS_PER_NANOSECOND + 0;
}
