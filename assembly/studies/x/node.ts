// The graph has a node for each tile of each layer. A step is a node's address with a direction in its lowest bits.

export type Step = u32;

// A course is the line that an edge runs along. The first four mirror `Course` in src/route/global/routes.ts.
export const HORIZONTAL = 0;
export const VERTICAL = 1;
export const RISING = 2;
export const FALLING = 3;
export const VIA = 4;

// A direction is twice its course, plus one if it runs backward. Forward is east, north, north-east, north-west and up.
export const DIRECTIONS = 10;
export const UP = 2 * VIA;
const DIRECTION_MASK: u32 = 15;

// Node flags. The lowest ten say in which directions the open net leaves the node.
export const LINKS = (1 << DIRECTIONS) - 1;
export const PIN = 1 << DIRECTIONS;
export const VISITED = PIN << 1;
export const TARGET = PIN << 2;

export const UNREACHED = 1 << 30;
export const NODE_BYTES = 128;
const HEADER_BYTES = 32;
export const EDGE_BYTES = 24;

/** A wire edge. Capacities and demands are in the problem's units. */
@final
@unmanaged
export class Edge {
  /** Its capacity while the edges around it are empty. */
  bound: i32;
  demand: i32;
  /** The share of `bound` that the edges around it take, out of WHOLE. */
  drawn: i32;
  /** What is left of `bound`, less `demand`: negative when the edge overflows. */
  room: i32;
  /** What the narrowest wire takes. */
  pitch: i32;
  /** What a wire pays here beyond its length. Follows from `room`, `historyCost` and the cost parameters. */
  congestionCost: u16;
  /** The Lagrange multiplier of its capacity. */
  historyCost: u16;

  @inline
  shifted(bytes: i32): Edge {
    return changetype<Edge>(changetype<usize>(this) + usize(bytes));
  }
}

/** A point of the grid, followed in memory by the four wire edges that leave it forward. */
@final
@unmanaged
export class Node {
  x: u16;
  y: u16;
  layer: u8;
  /** Scratch: the direction that leads back along the search. */
  retreat: u8;
  /** Scratch: zero unless the node belongs to a net that is open for editing. */
  flags: u16;
  /** Scratch: the cost at which a search got here. */
  reach: i32;
  /** Scratch: a bit for each course whose edge has been tried. */
  tried: i32;
  /** Scratch: a number that an algorithm gives the node. */
  label: i32;

  @inline
  edge(course: i32): Edge {
    assert(course < VIA);
    return changetype<Edge>(changetype<usize>(this) + usize(HEADER_BYTES + course * EDGE_BYTES));
  }

  @inline
  shifted(bytes: i32): Node {
    return changetype<Node>(changetype<usize>(this) + usize(bytes));
  }

  @inline
  step(direction: i32): Step {
    return changetype<Step>(this) | u32(direction);
  }

  @inline
  has(flags: i32): bool {
    return (i32(this.flags) & flags) !== 0;
  }

  @inline
  set(flags: i32): void {
    this.flags |= u16(flags);
  }

  @inline
  unset(flags: i32): void {
    this.flags &= u16(~flags);
  }

  @inline
  get links(): i32 {
    return i32(this.flags) & LINKS;
  }

  /** The links that do not lead back the way that a walk in this direction came. */
  @inline
  linksBeyond(direction: i32): i32 {
    return this.links & ~(1 << opposite(direction));
  }
}

export function startOf(step: Step): Node {
  return changetype<Node>(step & ~DIRECTION_MASK);
}

export function directionOf(step: Step): i32 {
  return i32(step & DIRECTION_MASK);
}

export function courseOf(step: Step): i32 {
  return directionOf(step) >> 1;
}

export function opposite(direction: i32): i32 {
  return direction ^ 1;
}

/** The direction of a move by one tile, given by its signs. */
export function directionToward(dx: i32, dy: i32): i32 {
  if (dy === 0) return 2 * HORIZONTAL + i32(dx < 0);
  const course = dx === 0 ? VERTICAL : dx > 0 === dy > 0 ? RISING : FALLING;
  return 2 * course + i32(dy < 0);
}
