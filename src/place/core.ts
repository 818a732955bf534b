import { InputError } from "../base/errors.js";
import { boundingRect, type Point, type Rect, rectanglesOf } from "../base/geometry.js";
import type { FreeSites, SiteRun } from "./free-sites.js";
import type { WorkingLayout } from "./working-layout.js";

/** Some 20 cm. Much further out, the kernels' numbers could not tell one site from the next. */
const MAX_SIDE = 2 ** 20;

interface Limit extends Rect {
  density: number;
}

/** Free sites as the kernels see them: lengths are in site widths, from the lower left corner of their bounds. */
export class Core {
  readonly origin: Point;
  readonly width: number;
  readonly height: number;
  readonly rowHeight: number;
  /** Micrometres in a site width. */
  readonly microns: number;
  private readonly limits: Limit[];

  constructor(
    layout: WorkingLayout,
    readonly sites: FreeSites,
  ) {
    const { xlo, ylo, xhi, yhi } = boundingRect(sites.runs.map((run) => sites.outlineOf(run)));
    this.origin = { x: xlo, y: ylo };
    this.width = (xhi - xlo) / sites.siteWidth;
    this.height = (yhi - ylo) / sites.siteWidth;
    if (Math.max(this.width, this.height) > MAX_SIDE)
      throw new InputError(`the rows span more than the limit of ${MAX_SIDE} site widths`, { source: layout.source });
    this.rowHeight = sites.rowHeight / sites.siteWidth;
    this.microns = sites.siteWidth / layout.technology.unitsPerMicron;
    this.limits = layout.floorplan.blockages.flatMap((blockage) => {
      if (blockage.kind !== "placement") return [];
      // A soft blockage is for buffers that come later, so this first placement keeps out of it if it can.
      const density = blockage.isSoft ? 0 : blockage.maxDensity;
      return density === undefined ? [] : blockage.areas.flatMap(rectanglesOf).map((rect) => ({ ...rect, density }));
    });
  }

  toKernel({ x, y }: Point): Point {
    return { x: (x - this.origin.x) / this.sites.siteWidth, y: (y - this.origin.y) / this.sites.siteWidth };
  }

  toChip({ x, y }: Point): Point {
    return { x: this.origin.x + x * this.sites.siteWidth, y: this.origin.y + y * this.sites.siteWidth };
  }

  /** Rectangles of free sites and the density allowed in each, as assembly/place/bins.ts reads them, and what they hold. */
  room(density: number): { rects: Float32Array; area: number } {
    const fields: number[] = [];
    let area = 0;
    for (const piece of this.sites.runs.flatMap((run) => this.pieces(run, density))) {
      const low = this.toKernel({ x: piece.xlo, y: piece.ylo });
      const high = this.toKernel({ x: piece.xhi, y: piece.yhi });
      fields.push(low.x, low.y, high.x, high.y, piece.density);
      area += (high.x - low.x) * (high.y - low.y) * piece.density;
    }
    return { rects: Float32Array.from(fields), area };
  }

  /** A run, cut where partial blockages begin and end. */
  private pieces(run: SiteRun, density: number): Limit[] {
    const whole = this.sites.outlineOf(run);
    const limits = this.limits.filter(({ ylo, yhi }) => ylo < whole.yhi && whole.ylo < yhi);
    const inner = limits.flatMap(({ xlo, xhi }) => [xlo, xhi]).filter((x) => whole.xlo < x && x < whole.xhi);
    const cuts = [whole.xlo, ...new Set(inner), whole.xhi].sort((a, b) => a - b);
    return cuts.slice(1).map((xhi, i) => {
      const over = limits.filter((limit) => limit.xlo <= cuts[i] && xhi <= limit.xhi);
      return { ...whole, xlo: cuts[i], xhi, density: Math.min(density, ...over.map((limit) => limit.density)) };
    });
  }
}
