import { forEachWire } from "../../route/global/congestion.js";
import type { RoutingProblem } from "../../route/global/problem.js";
import { COURSES, FALLING, RISING, type Routes } from "../../route/global/routes.js";

/** Beside a bit for each course that leaves a tile, one for each that arrives. */
const ARRIVING = COURSES.length;

/**
 * Counts, seen from above, the places where two nets cross: both run straight through a tile along different
 * courses, or they take the two diagonals of one square.
 */
export function countCrossovers(problem: RoutingProblem, routes: Routes): number {
  const tiles = problem.width * problem.height;
  /** For each tile and course, the nets so far that run straight through, and those that leave. */
  const [through, leaving] = [new Int32Array(tiles * COURSES.length), new Int32Array(tiles * COURSES.length)];
  const links = new Uint8Array(tiles);
  const touched: number[] = [];
  let crossovers = 0;
  let openNet = 0;

  const link = (tile: number, bit: number): void => {
    if (links[tile] === 0) touched.push(tile);
    links[tile] |= 1 << bit;
  };
  const crossedAt = (tile: number): number => {
    const at = tile * COURSES.length;
    const straight = links[tile] & (links[tile] >> ARRIVING);
    const all = through[at] + through[at + 1] + through[at + 2] + through[at + 3];
    let count = 0;
    for (const course of COURSES) if (straight & (1 << course)) count += all - through[at + course];
    if (links[tile] & (1 << RISING)) count += leaving[at + COURSES.length + FALLING];
    if (links[tile] & (1 << FALLING)) count += leaving[at - COURSES.length + RISING];
    return count;
  };
  const closeNet = (): void => {
    for (const tile of touched) crossovers += crossedAt(tile);
    for (const tile of touched) {
      for (const course of COURSES) {
        leaving[tile * COURSES.length + course] += (links[tile] >> course) & 1;
        through[tile * COURSES.length + course] += (links[tile] >> course) & (links[tile] >> (ARRIVING + course)) & 1;
      }
      links[tile] = 0;
    }
    touched.length = 0;
  };

  forEachWire(problem, routes, (net, _layer, course, first, end, step) => {
    if (net !== openNet) closeNet();
    openNet = net;
    for (let tile = first; tile < end; tile += step) {
      link(tile, course);
      link(tile + step, ARRIVING + course);
    }
  });
  closeNet();
  return crossovers;
}
