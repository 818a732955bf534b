import { InputError } from "./errors.js";
import { netCount, netName, type RoutingProblem } from "./problem.js";

export const SEGMENT_FIELDS = 6;

/** The wires and vias of every net of a problem, in the problem's order. */
export interface Routes {
  /** Net n has the segments from `firstSegment[n]` up to `firstSegment[n + 1]`. */
  firstSegment: Int32Array;
  /** Six numbers a segment: x, y and layer index of one end, then of the other. The ends differ in one of the three. */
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

export function measureLength({ segments }: Routes): { wire: number; vias: number } {
  let wire = 0;
  let vias = 0;
  for (let at = 0; at < segments.length; at += SEGMENT_FIELDS) {
    wire += Math.abs(segments[at] - segments[at + 3]) + Math.abs(segments[at + 1] - segments[at + 4]);
    vias += Math.abs(segments[at + 2] - segments[at + 5]);
  }
  return { wire, vias };
}

/** Throws unless the routes are for this problem's nets, and every segment is straight and on its grid. */
export function checkRoutes(problem: RoutingProblem, routes: Routes): void {
  checkRouteCounts(problem, routes);
  const { firstSegment, segments } = routes;
  for (let net = 0, at = 0; net < netCount(problem); net++) {
    for (; at < firstSegment[net + 1] * SEGMENT_FIELDS; at += SEGMENT_FIELDS) {
      const fault = segmentFault(problem, segments, at);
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
  return changes > 1 ? "has a segment that is not straight" : undefined;
}
