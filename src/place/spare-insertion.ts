// Multilevel spare insertion: shares go down a slicing tree, and spares that find no room in a leaf come back up.
import type { Point, Rect } from "../base/geometry.js";
import { polish } from "./detail.js";
import type { LegalPlacement } from "./legal-placement.js";
import { relaxed } from "./medians.js";
import { leavesOf, type Slice, slice } from "./slicing-tree.js";
import { leafPositions } from "./spare-positions.js";

/** One type of spare. */
export interface SpareDemand {
  /** The centres of the cells that ask for it, which are made only when its turn comes. */
  centres(): Point[];
  /** The spares' numbers in the site map. */
  spares: number[];
  width: number;
}

/** A spare that is still to be inserted. */
export interface Errand {
  spare: number;
  target: Point;
  /** Of its leaf. */
  region: Rect;
}

const LEAF_SPARES = 4;
const LLOYD_ROUNDS = 12;
/** How many cells a spare may push each way, how many row heights of wire that may cost, and how far it may stray. */
const GENTLE = { maxPushes: 10, maxCost: 6, maxRows: 16 };
const AT_ANY_COST = { maxPushes: 1000, maxCost: Infinity };

/** Returns the spares that found no room anywhere. */
export async function insertSpares(legal: LegalPlacement, demands: readonly SpareDemand[]): Promise<Errand[]> {
  const { engine, core } = legal;
  const far = core.toChip({ x: core.width, y: core.height });
  const whole = { xlo: core.origin.x, ylo: core.origin.y, xhi: far.x, yhi: far.y };
  const failed: Errand[] = [];
  // The widest go first, while the gaps are largest.
  for (const [done, demand] of [...demands].sort((a, b) => b.width - a.width).entries()) {
    const tree = slice(whole, demand.centres(), demand.spares.length, LEAF_SPARES);
    const errands = await plan(legal, tree, demand.spares);
    const left = await insertUpwards(legal, tree, errands);
    // Once one finds no room on the whole chip, neither will the rest.
    const stuck = left.findIndex(
      ({ spare, target }) => !legal.insert(spare, target, Infinity, AT_ANY_COST.maxPushes, AT_ANY_COST.maxCost),
    );
    if (stuck >= 0) failed.push(...left.slice(stuck));
    legal.record("spares", done / demands.length);
  }
  for (const { spares } of demands) for (const spare of spares) engine.kernel.pin(spare);
  await polish(legal);
  legal.record("spares", 1);
  return failed;
}

async function plan({ engine }: LegalPlacement, tree: Slice, spares: readonly number[]): Promise<Map<Slice, Errand[]>> {
  const leaves = leavesOf(tree);
  const positions: Point[] = [];
  for (const leaf of leaves) {
    positions.push(...(await leafPositions(leaf.cells, leaf.spares)));
    await engine.yieldControl();
  }
  const targets = relaxed(positions, tree.cells, LLOYD_ROUNDS);
  let next = 0;
  const errandIn = ({ region }: Slice): Errand => ({ spare: spares[next], target: targets[next++], region });
  return new Map(leaves.map((leaf) => [leaf, Array.from({ length: leaf.spares }, () => errandIn(leaf))]));
}

/** Returns the errands of a subtree that are still open. The larger a region, the farther its spares may stray. */
async function insertUpwards(legal: LegalPlacement, tree: Slice, errands: Map<Slice, Errand[]>): Promise<Errand[]> {
  let open = errands.get(tree) ?? [];
  for (const half of tree.halves ?? []) open = open.concat(await insertUpwards(legal, half, errands));
  const rangeIn = ({ region: { xlo, ylo, xhi, yhi } }: Slice): number =>
    Math.min((xhi - xlo + yhi - ylo) / 4, GENTLE.maxRows * legal.core.sites.rowHeight);
  if (tree.halves && rangeIn(tree) === rangeIn(tree.halves[0])) return open;
  await legal.engine.yieldControl();
  return open.filter(
    ({ spare, target }) => !legal.insert(spare, target, rangeIn(tree), GENTLE.maxPushes, GENTLE.maxCost),
  );
}
