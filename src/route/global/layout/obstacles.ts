import { type Area, onLayer, type Rect, rectanglesOf } from "../../../base/geometry.js";
import type { LayoutDatabase } from "../../../db/database.js";
import { type IndexedShape, SpatialIndex } from "../../../db/spatial-index.js";
import { FixedMetal } from "./fixed-metal.js";
import type { Resources } from "./resources.js";

const GCELLS_PER_BIN = 2;
/** A slanted side becomes a stair with this many steps to a gcell. */
const STEPS_PER_GCELL = 8;
const MOST_STEPS = 256;

/** The fixed metal round a pin. That of standard cells is left out, since they are drawn so that pins can be reached. */
export class Obstacles {
  private readonly index: SpatialIndex;

  constructor(
    db: LayoutDatabase,
    private readonly resources: Resources,
  ) {
    const { size } = resources.gcells;
    const fixed = new FixedMetal(db, () => false);
    this.index = SpatialIndex.of(db, {
      key: `obstacles for gcells of ${size}`,
      binSize: GCELLS_PER_BIN * size,
      forEachShape: (owner, visit) =>
        fixed.forEachOf(owner, ({ shape, net }) => {
          if (resources.levelOf(shape.layer) === undefined) return;
          for (const rect of fineRectangles(shape, size)) visit(onLayer(shape.layer, rect), net);
        }),
    });
  }

  /** Whether the metal of another net covers all of a rectangle, and `margin` more on every side. */
  covers(level: number, rect: Rect, net: string, margin = 0): boolean {
    return this.near(level, rect).some((other) => holds(other, rect, margin) && other.label !== net);
  }

  /** Whether the metal of another net covers any of a rectangle. */
  meets(level: number, rect: Rect, net: string): boolean {
    const { xlo, ylo, xhi, yhi } = rect;
    return this.near(level, rect).some(
      (other) => other.xlo < xhi && xlo < other.xhi && other.ylo < yhi && ylo < other.yhi && other.label !== net,
    );
  }

  private near(level: number, rect: Rect): IndexedShape[] {
    return this.index.search(this.resources.metals[level].name, rect);
  }
}

function holds(outer: Rect, inner: Rect, margin = 0): boolean {
  const holdsX = outer.xlo <= inner.xlo - margin && inner.xhi + margin <= outer.xhi;
  return holdsX && outer.ylo <= inner.ylo - margin && inner.yhi + margin <= outer.yhi;
}

/** Rectangles that cover an area, and follow its slanted sides closely. */
export function fineRectangles(area: Area, gcellSize: number): Rect[] {
  if (!area.polygon) return [area];
  const polygon = area.polygon.flatMap((from, i, corners) => {
    const to = corners[(i + 1) % corners.length];
    const slant = Math.min(Math.abs(to.x - from.x), Math.abs(to.y - from.y));
    const steps = Math.min(MOST_STEPS, 1 + Math.floor((slant * STEPS_PER_GCELL) / gcellSize));
    return Array.from({ length: steps }, (_, step) => ({
      x: from.x + Math.round(((to.x - from.x) * step) / steps),
      y: from.y + Math.round(((to.y - from.y) * step) / steps),
    }));
  });
  return rectanglesOf({ ...area, polygon });
}
