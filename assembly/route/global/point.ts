// A point is a tile on a plane, packed as y, x and plane so that sorting groups tiles and rows.
// An edge is its lower point and the direction in which a route walks it.

export type Point = u32;
export type Edge = u32;

export const PLANE_BITS = 6;
export const AXIS_BITS = 12;
export const MAX_PLANES = 1 << PLANE_BITS;
export const X_STEP: Point = 1 << PLANE_BITS;
export const Y_STEP: Point = X_STEP << AXIS_BITS;

export const HORIZONTAL = 0;
export const VERTICAL = 1;

// Directions. The lowest bit reverses one, so 3 is down.
export const FORWARD = 0;
export const BACKWARD = 1;
export const UP = 2;

export function pointAt(x: i32, y: i32, plane: i32): Point {
  return u32(y) * Y_STEP + u32(x) * X_STEP + u32(plane);
}

export function xOf(point: Point): i32 {
  return i32(point >> PLANE_BITS) & ((1 << AXIS_BITS) - 1);
}

export function yOf(point: Point): i32 {
  return i32(point >> (PLANE_BITS + AXIS_BITS));
}

export function coordinateOf(point: Point, axis: i32): i32 {
  return axis === HORIZONTAL ? xOf(point) : yOf(point);
}

export function planeOf(point: Point): i32 {
  return i32(point) & (MAX_PLANES - 1);
}

export function distance(a: Point, b: Point): i32 {
  return abs(xOf(a) - xOf(b)) + abs(yOf(a) - yOf(b));
}

/** The same tile on plane 0. */
export function tileOf(point: Point): Point {
  return point & ~u32(MAX_PLANES - 1);
}

export function opposite(direction: i32): i32 {
  return direction ^ 1;
}

export function edgeAt(lower: Point, direction: i32): Edge {
  return (lower << 2) | u32(direction);
}

export function lowerEnd(edge: Edge): Point {
  return edge >> 2;
}

export function directionOf(edge: Edge): i32 {
  return i32(edge) & 3;
}

export function isVia(edge: Edge): bool {
  return (edge & UP) !== 0;
}

export function reversed(edge: Edge): Edge {
  return edge ^ 1;
}

export function isReversed(edge: Edge): bool {
  return (edge & 1) !== 0;
}
