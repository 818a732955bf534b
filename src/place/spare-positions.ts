// Where spares should be, so that the mean distance from cells to the nearest is least: the p-median problem.
import type { Point } from "../base/geometry.js";
import { manhattan } from "../base/geometry.js";
import { Milp, type Term } from "../runtime/milp.js";
import { medianOf } from "./medians.js";

/** Some cells that count as one point. */
export interface Demand extends Point {
  weight: number;
}

/** The programme grows with the square of its points, so a leaf's cells are gathered into this many. */
const MAX_DEMANDS = 12;
const MAX_NODES = 50;

/** For the cells of one leaf of the slicing tree. */
export async function leafPositions(cells: readonly Point[], spares: number): Promise<Point[]> {
  if (spares === 0) return [];
  if (spares === 1) return [medianOf(cells)];
  return bestMedians(gathered(cells, Math.max(MAX_DEMANDS, spares)), spares);
}

/**
 * Chooses which points get a spare, by a mixed-integer programme. It has the paper's variable for each cell and
 * spare, but a spare stands on one of the points. That does away with the paper's large constant, and leaves a
 * relaxation that is nearly always whole.
 */
export async function bestMedians(demands: readonly Demand[], spares: number): Promise<Point[]> {
  if (demands.length <= spares) return Array.from({ length: spares }, (_, i) => demands[i % demands.length]);
  const milp = new Milp();
  const hasSpare = demands.map(() => milp.binary());
  milp.require(
    hasSpare.map((chosen): Term => [chosen, 1]),
    { least: spares, most: spares },
  );
  for (const demand of demands) {
    const turnsTo = demands.map((place) => milp.real(demand.weight * manhattan(demand, place)));
    milp.require(
      turnsTo.map((share): Term => [share, 1]),
      { least: 1, most: 1 },
    );
    for (const [place, share] of turnsTo.entries())
      milp.require(
        [
          [share, 1],
          [hasSpare[place], -1],
        ],
        { most: 0 },
      );
  }
  const solution = await milp.solve({ maxNodes: MAX_NODES, presolve: false });
  if (!("values" in solution)) return demands.slice(0, spares);
  return demands.filter((_, place) => solution.values[hasSpare[place]] === 1);
}

/** Cuts cells into groups of about one size, each time across their longer side. */
function gathered(cells: readonly Point[], groups: number): Demand[] {
  if (cells.length <= groups) return cells.map(({ x, y }) => ({ x, y, weight: 1 }));
  if (groups === 1) return [{ ...medianOf(cells), weight: cells.length }];
  const [byX, byY] = (["x", "y"] as const).map((axis) => [...cells].sort((a, b) => a[axis] - b[axis]));
  const last = cells.length - 1;
  const sorted = byX[last].x - byX[0].x >= byY[last].y - byY[0].y ? byX : byY;
  const half = groups >> 1;
  const cut = Math.round((cells.length * half) / groups);
  return [...gathered(sorted.slice(0, cut), half), ...gathered(sorted.slice(cut), groups - half)];
}
