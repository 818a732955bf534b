// A line runs in one of four directions: 0 horizontal, 1 rising diagonal, 2 vertical, 3 falling diagonal.
// Its offset tells it from its parallels, and a position tells its points apart.

export const DIRECTIONS = 4;
/** Differences below this share of the largest coordinate are rounding error. */
export const RELATIVE_TOLERANCE: f64 = 1.0 / f64(u64(1) << 46);

/** Quicker than `min`, which must look out for NaN. */
export function lesser(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}

export function greater(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

export function median(a: f64, b: f64, c: f64): f64 {
  return greater(lesser(a, b), lesser(greater(a, b), c));
}

export function metricDistance(dx: f64, dy: f64, isOctilinear: bool): f64 {
  if (!isOctilinear) return abs(dx) + abs(dy);
  return greater(abs(dx), abs(dy)) + (Math.SQRT2 - 1) * lesser(abs(dx), abs(dy));
}

export function offsetOf(direction: i32, x: f64, y: f64): f64 {
  return direction === 0 ? y : direction === 1 ? y - x : direction === 2 ? x : x + y;
}

export function positionOf(direction: i32, x: f64, y: f64): f64 {
  return direction < 2 ? x : y;
}

export function xAt(direction: i32, offset: f64, position: f64): f64 {
  return direction < 2 ? position : direction === 2 ? offset : offset - position;
}

export function yAt(direction: i32, offset: f64, position: f64): f64 {
  return direction === 0 ? offset : direction === 1 ? offset + position : position;
}

// Where two lines cross, the first of a lower direction. A line along an axis gives its coordinate exactly.

export function xOfCrossing(first: i32, firstOffset: f64, second: i32, secondOffset: f64): f64 {
  if (first === 2 || second === 2) return first === 2 ? firstOffset : secondOffset;
  const y = yOfCrossing(first, firstOffset, second, secondOffset);
  return second === 1 ? y - secondOffset : secondOffset - y;
}

export function yOfCrossing(first: i32, firstOffset: f64, second: i32, secondOffset: f64): f64 {
  if (first === 0) return firstOffset;
  if (first === 2) return secondOffset - firstOffset;
  return second === 2 ? firstOffset + secondOffset : (firstOffset + secondOffset) / 2;
}

/** The direction of a step, or -1 if it has none of the four. */
export function directionOfStep(dx: f64, dy: f64, tolerance: f64): i32 {
  const direction = nearestDirection(dx, dy);
  return abs(offsetOf(direction, dx, dy)) <= tolerance ? direction : -1;
}

export function nearestDirection(dx: f64, dy: f64): i32 {
  if (2 * abs(dy) <= abs(dx)) return 0;
  if (2 * abs(dx) <= abs(dy)) return 2;
  return dx > 0 === dy > 0 ? 1 : 3;
}
