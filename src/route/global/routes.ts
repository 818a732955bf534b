import { InputError } from "../../base/errors.js";
import { type Axis, HORIZONTAL, netCount, netName, type RoutingProblem, VERTICAL } from "./problem.js";

export const SEGMENT_FIELDS = 6;

export const RISING = 2;
export const FALLING = 3;
/** The line that a wire runs along: an axis or, in the X architecture, a diagonal. */
export type Course = Axis | typeof RISING | typeof FALLING;
export const COURSES = [HORIZONTAL, VERTICAL, RISING, FALLING] as const;
/** For each course, how x and y change in one step forward. */
export const FORWARD = [
  [1, 0],
  [0, 1],
  [1, 1],
  [-1, 1],
] as const;

export function courseOf(dx: number, dy: number): Course {
  return dy === 0 ? HORIZONTAL : dx === 0 ? VERTICAL : dx === dy ? RISING : FALLING;
}

/** How much a tile's number, y x width + x, grows in one step forward. */
export function strideOf(course: Course, width: number): number {
  return FORWARD[course][1] * width + FORWARD[course][0];
}

/** The wires and vias of every net of a problem, in the problem's order. */
export interface Routes {
  /** Net n has the segments from `firstSegment[n]` up to `firstSegment[n + 1]`. */
  firstSegment: Int32Array;
  /**
   * Six numbers a segment: x, y and layer index of one end, then of the other. The ends differ in one of the three
   * or, in the X architecture, by as much in x as in y.
   */
  segments: Uint16Array;
  /** From `readRoutes`: entries of the file that fit no net or no place on the grid, and were left out. */
  rejected?: Faults;
}

/** A count of faults, with the first few in words. */
export interface Faults {
  count: number;
  first: string[];
}

const FAULTS_DESCRIBED = 20;

export function addFault(faults: Faults, describe: () => string): void {
  if (faults.count++ < FAULTS_DESCRIBED) faults.first.push(describe());
}

export function measureLength({ segments }: Routes): { wire: number; vias: number; diagonalSteps: number } {
  let straightSteps = 0;
  let diagonalSteps = 0;
  let vias = 0;
  for (let at = 0; at < segments.length; at += SEGMENT_FIELDS) {
    const dx = Math.abs(segments[at] - segments[at + 3]);
    const dy = Math.abs(segments[at + 1] - segments[at + 4]);
    straightSteps += Math.abs(dx - dy);
    diagonalSteps += Math.min(dx, dy);
    vias += Math.abs(segments[at + 2] - segments[at + 5]);
  }
  return { wire: straightSteps + diagonalSteps * Math.SQRT2, vias, diagonalSteps };
}

/** Throws unless the routes are for this problem's nets, and every segment is straight and on its grid. */
export function checkRoutes(problem: RoutingProblem, routes: Routes, allowsDiagonals = false): void {
  checkRouteCounts(problem, routes);
  const { firstSegment, segments } = routes;
  for (let net = 0, at = 0; net < netCount(problem); net++) {
    for (; at < firstSegment[net + 1] * SEGMENT_FIELDS; at += SEGMENT_FIELDS) {
      const fault = segmentFault(problem, segments, at, allowsDiagonals);
      if (fault) throw new InputError(`net ${netName(problem, net)} ${fault}`);
    }
  }
}

export function checkRouteCounts(problem: RoutingProblem, routes: Routes): void {
  const count = netCount(problem);
  const starts = routes?.firstSegment;
  let fits =
    starts?.length === count + 1 && starts[0] === 0 && starts[count] * SEGMENT_FIELDS === routes.segments.length;
  for (let net = 0; fits && net < count; net++) fits = starts[net] <= starts[net + 1];
  if (!fits) throw new InputError(`expected routes for this problem's ${count} nets`);
}

/** What is wrong with the segment that starts at `fields[at]`, as the end of a sentence about its net. */
export function segmentFault(
  { width, height, layers }: RoutingProblem,
  fields: ArrayLike<number>,
  at: number,
  allowsDiagonals: boolean,
): string | undefined {
  let changes = 0;
  for (let i = 0; i < SEGMENT_FIELDS / 2; i++) {
    const from = fields[at + i];
    const to = fields[at + i + SEGMENT_FIELDS / 2];
    const size = i === 0 ? width : i === 1 ? height : layers.length;
    if (Math.min(from, to) < 0 || Math.max(from, to) >= size) return "has a segment off the grid";
    if (from !== to) changes++;
  }
  if (changes === 0) return "has a segment of no length";
  if (changes === 1) return undefined;
  if (!allowsDiagonals) return "has a segment that is not straight";
  const isDiagonal =
    changes === 2 && Math.abs(fields[at] - fields[at + 3]) === Math.abs(fields[at + 1] - fields[at + 4]);
  return isDiagonal ? undefined : "has a segment that is neither straight nor at 45 degrees";
}
