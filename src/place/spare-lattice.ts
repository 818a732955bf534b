// Spares spread evenly over the core, with no regard to where the cells are. Before placement this is the UniSpare of
// Chang, Markov and Bertacco, "Reap What You Sow: Spare Cells for Post-Silicon Metal Fix"; after it, it is PostSpare.

import type { Point, Rect } from "../base/geometry.js";
import type { Placement } from "../db/design.js";
import type { Master } from "../db/technology.js";
import { type FreeSites, firstIndex } from "./free-sites.js";
import type { SpareType } from "./spare-types.js";

export interface PlacedSpare {
  master: Master;
  /** None if it found no room. */
  placement?: Placement;
  /** The part of the chip that it was meant for. */
  region: Rect;
}

/** Each type has a lattice of its own over `core`, and each spare takes the nearest of the `free` sites. */
export function spreadSpares(types: readonly SpareType[], core: FreeSites, free: FreeSites): PlacedSpare[] {
  const outlines = core.runs.map((run) => core.outlineOf(run));
  const spares = types.flatMap(({ master, count }) => lattice(outlines, count).map((tile) => ({ master, ...tile })));
  // The widest go first, while the gaps are largest.
  const placements = new Map(
    [...spares]
      .sort((a, b) => b.master.width - a.master.width)
      .map((spare) => {
        const { master, centre } = spare;
        return [spare, free.claim(master, { x: centre.x - master.width / 2, y: centre.y - master.height / 2 })];
      }),
  );
  return spares.map((spare) => ({ master: spare.master, region: spare.region, placement: placements.get(spare) }));
}

/** Cuts rectangles into bands, and bands into tiles that are about square and hold equal parts of their area. */
function lattice(rects: readonly Rect[], count: number): Array<{ centre: Point; region: Rect }> {
  const up = new Spread(rects.map(({ xlo, ylo, xhi, yhi }) => ({ from: ylo, to: yhi, weight: xhi - xlo })));
  const height = up.at(1) - up.at(0);
  const bands = Math.max(1, Math.min(count, Math.round(height / Math.sqrt(up.total / count))));
  return Array.from({ length: bands }, (_, band) => {
    const [first, end] = [band, band + 1].map((edge) => Math.round((edge * count) / bands));
    const [ylo, y, yhi] = [first, (first + end) / 2, end].map((tiles) => up.at(tiles / count));
    const inBand = rects.map((rect) => ({
      from: rect.xlo,
      to: rect.xhi,
      weight: Math.min(rect.yhi, yhi) - Math.max(rect.ylo, ylo),
    }));
    const across = new Spread(inBand.filter(({ weight }) => weight > 0));
    return Array.from({ length: end - first }, (_, tile) => {
      const [xlo, x, xhi] = [0, 0.5, 1].map((part) => across.at((tile + part) / (end - first)));
      return { centre: { x, y }, region: { xlo, ylo, xhi, yhi } };
    });
  }).flat();
}

/** How area is spread along an axis. */
class Spread {
  readonly total: number = 0;
  /** The area before each position at which its rate changes. */
  private readonly knots: Array<{ position: number; area: number }> = [];

  constructor(spans: ReadonlyArray<{ from: number; to: number; weight: number }>) {
    const changes = spans.flatMap(({ from, to, weight }) => [
      { position: from, weight },
      { position: to, weight: -weight },
    ]);
    let rate = 0;
    for (const { position, weight } of changes.sort((a, b) => a.position - b.position)) {
      this.total += rate * (position - (this.knots.at(-1)?.position ?? position));
      this.knots.push({ position, area: this.total });
      rate += weight;
    }
  }

  /** The position with a share of the area before it. */
  at(share: number): number {
    const { knots } = this;
    const area = share * this.total;
    const next = firstIndex(knots, (knot) => knot.area > area);
    if (next === knots.length) return knots[next - 1].position;
    const [low, high] = [knots[next - 1], knots[next]];
    return low.position + ((high.position - low.position) * (area - low.area)) / (high.area - low.area);
  }
}
