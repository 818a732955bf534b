export type Point = readonly [x: number, y: number];

/** A rectangle as [xlo, ylo, xhi, yhi], or the corners of a simple polygon. */
export type Obstacle = readonly [number, number, number, number] | readonly Point[];

export function cornersOf(obstacle: Obstacle): readonly Point[] {
  if (typeof obstacle[0] !== "number") return obstacle as readonly Point[];
  const [left, bottom, right, top] = obstacle as readonly number[];
  return [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
}

/** Positive if the three turn left, and zero if they are in line. */
function turn([ax, ay]: Point, [bx, by]: Point, [cx, cy]: Point): number {
  return Math.sign((bx - ax) * (cy - ay) - (by - ay) * (cx - ax));
}

function liesOn(point: Point, a: Point, b: Point): boolean {
  return turn(a, b, point) === 0 && (a[0] - point[0]) * (b[0] - point[0]) + (a[1] - point[1]) * (b[1] - point[1]) <= 0;
}

/** Drops each corner that repeats the one before, as a closing corner does. */
export function withoutRepeats(corners: readonly Point[]): Point[] {
  return corners.filter(
    ([x, y], i) => x !== corners[(i + 1) % corners.length][0] || y !== corners[(i + 1) % corners.length][1],
  );
}

/** The first two sides that cross, touch or fold back on each other, counted from 1. */
export function findSelfContact(corners: readonly Point[]): [number, number] | undefined {
  const count = corners.length;
  for (let i = 0; i < count; i++) {
    const [a, b] = [corners[i], corners[(i + 1) % count]];
    for (let j = i + 1; j < count; j++) {
      const c = corners[j];
      const d = corners[(j + 1) % count];
      const crosses = turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;
      const touchesAfter = j > i + 1 && (liesOn(b, c, d) || liesOn(c, a, b));
      const touchesBefore = (i > 0 || j < count - 1) && (liesOn(a, c, d) || liesOn(d, a, b));
      if (crosses || touchesAfter || touchesBefore) return [i + 1, j + 1];
    }
  }
  return undefined;
}

/** Whether a point is inside an obstacle, and not on its border. */
export function encloses(obstacle: Obstacle, point: Point): boolean {
  const corners = cornersOf(obstacle);
  let isInside = false;
  for (const [i, a] of corners.entries()) {
    const b = corners[(i + 1) % corners.length];
    if (liesOn(point, a, b)) return false;
    if (a[1] > point[1] !== b[1] > point[1] && turn(a, b, point) > 0 === b[1] > a[1]) isInside = !isInside;
  }
  return isInside;
}

/** [xlo, ylo, xhi, yhi]. */
export function boundsOf(points: Iterable<Point>): [number, number, number, number] {
  const bounds: [number, number, number, number] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    bounds[0] = Math.min(bounds[0], x);
    bounds[1] = Math.min(bounds[1], y);
    bounds[2] = Math.max(bounds[2], x);
    bounds[3] = Math.max(bounds[3], y);
  }
  return bounds;
}
