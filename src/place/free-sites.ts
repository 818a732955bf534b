import { InputError } from "../base/errors.js";
import { type Area, isSideways, type Orientation, type Point, type Rect, rectanglesOf } from "../base/geometry.js";
import type { Placement, Row } from "../db/design.js";
import type { WorkingLayout } from "./working-layout.js";

/** Free sites side by side in one row. */
export interface SiteRun extends Point {
  sites: number;
  /** N or FN for an upright row, and FS or S for one that is upside down. */
  orientation: Orientation;
}

export interface Size {
  width: number;
  height: number;
}

/** The runs at one height, from left to right. */
export interface SiteLine {
  y: number;
  runs: SiteRun[];
}

/** Lengths that LEF gives in finer units than the DEF's may be off by rounding. */
const SLACK = 1e-6;

export function isUpright(orientation: Orientation): boolean {
  return orientation === "N" || orientation === "FN";
}

/** The sites of a layout's rows that are inside the die, and under no cell and no hard placement blockage. */
export class FreeSites {
  readonly siteWidth: number;
  readonly rowHeight: number;
  /** From the bottom up. */
  readonly lines: SiteLine[] = [];
  /** Rows of another height or pitch than most have, such as those for pads or double-height cells. */
  readonly otherRows: Row[];
  /** The runs before anything took sites. A cell must not lie across two that abut. */
  private readonly rows: SiteRun[];

  /** Only placed cells that are occupants take sites: leave out those that are to move or go. */
  constructor(layout: WorkingLayout, isOccupant: (instance: number) => boolean = () => true) {
    const { floorplan } = layout;
    const { rows, width, height } = commonestRows(layout);
    const used = new Set(rows);
    this.siteWidth = width;
    this.rowHeight = height;
    this.otherRows = floorplan.rows.filter((row) => !used.has(row));
    const runs = rows.flatMap(({ x, y, countX, countY, stepY, orientation }) =>
      Array.from({ length: countY }, (_, i) => ({ x, y: y + i * stepY, sites: countX, orientation })),
    );
    for (const run of runs.sort((a, b) => a.y - b.y || a.x - b.x)) this.add(run);
    this.rows = this.runs;
    for (const rect of outside(floorplan.die)) this.take(rect);
    for (const blockage of floorplan.blockages) {
      if (blockage.kind !== "placement" || blockage.isSoft || (blockage.maxDensity ?? 0) > 0) continue;
      for (const rect of blockage.areas.flatMap(rectanglesOf)) this.take(rect);
    }
    const { instances } = layout.db;
    for (let instance = 0; instance < instances.count; instance++) {
      if (!instances.isPlaced(instance) || !isOccupant(instance)) continue;
      // Bumps and the like lie above the cells.
      if (!layout.masterOf(instance).kind.startsWith("COVER")) this.take(layout.outlineOf(instance));
    }
  }

  get runs(): SiteRun[] {
    return this.lines.flatMap(({ runs }) => runs);
  }

  get count(): number {
    return this.runs.reduce((sum, { sites }) => sum + sites, 0);
  }

  sitesFor({ width }: Size): number {
    return Math.max(1, Math.ceil(width / this.siteWidth - SLACK));
  }

  rowsFor({ height }: Size): number {
    return Math.max(1, Math.ceil(height / this.rowHeight - SLACK));
  }

  isOneRowHigh({ height }: Size): boolean {
    return Math.round(height) === Math.round(this.rowHeight);
  }

  outlineOf({ x, y, sites }: SiteRun): Rect {
    return { xlo: x, ylo: y, xhi: x + sites * this.siteWidth, yhi: y + this.rowHeight };
  }

  /** Takes every site that a rectangle overlaps. */
  take(rect: Rect): void {
    const { xlo, ylo, xhi, yhi } = rect;
    const { lines, siteWidth } = this;
    for (let line = this.firstLineAbove(ylo - this.rowHeight + SLACK); lines[line]?.y < yhi - SLACK; line++) {
      const { runs } = lines[line];
      const [first, end] = this.rangeOver(lines[line], rect);
      const rests = runs.slice(first, end).flatMap((run) => {
        const before = Math.floor((xlo - run.x) / siteWidth + SLACK);
        const upTo = Math.ceil((xhi - run.x) / siteWidth - SLACK);
        return [
          { ...run, sites: before },
          { ...run, x: run.x + upTo * siteWidth, sites: run.sites - upTo },
        ];
      });
      runs.splice(first, end - first, ...rests.filter(({ sites }) => sites > 0));
    }
  }

  /**
   * Takes the free sites for a cell whose lower left corner is nearest to a point, facing as their row does. A cell
   * that is an even number of rows high starts on an upright row, so that its supply rails meet those of the rows.
   */
  claim(size: Size, corner: Point): Placement | undefined {
    const { lines } = this;
    let best: { placement: Placement; distance: number } | undefined;
    let above = this.firstLineAbove(corner.y);
    for (let below = above - 1; below >= 0 || above < lines.length; ) {
      const goesDown = above === lines.length || (below >= 0 && corner.y - lines[below].y <= lines[above].y - corner.y);
      const line = lines[goesDown ? below-- : above++];
      const rise = Math.abs(line.y - corner.y);
      if (best && rise >= best.distance) break;
      for (const { x, y, sites, orientation } of this.runsFor(size, line)) {
        const site = Math.max(0, Math.min(Math.round((corner.x - x) / this.siteWidth), sites - this.sitesFor(size)));
        const distance = rise + Math.abs(x + site * this.siteWidth - corner.x);
        if (best && distance >= best.distance) continue;
        best = { placement: { x: x + site * this.siteWidth, y, orientation, status: "placed" }, distance };
      }
    }
    if (!best) return undefined;
    const { x, y } = best.placement;
    this.take({ xlo: x, ylo: y, xhi: x + size.width, yhi: y + size.height });
    return best.placement;
  }

  /** Gives back the sites that a cell of one row has claimed. */
  release(size: Size, { x, y }: Point): void {
    const { runs } = this.lines[this.firstLineAbove(y) - 1];
    const row = this.rows[firstIndex(this.rows, (run) => run.y > y || (run.y === y && run.x > x)) - 1];
    const { xlo, xhi } = this.outlineOf(row);
    const freed = { x, y, sites: this.sitesFor(size), orientation: row.orientation };
    let first = firstIndex(runs, (run) => run.x > x);
    let end = first;
    if (this.outlineOf(freed).xhi < xhi && runs[end]?.x === this.outlineOf(freed).xhi) freed.sites += runs[end++].sites;
    if (x > xlo && first > 0 && this.outlineOf(runs[first - 1]).xhi === x) {
      freed.x = runs[--first].x;
      freed.sites += runs[first].sites;
    }
    runs.splice(first, end - first, freed);
  }

  /** The parts of a line's runs that are wide enough for a cell, and have free sites above them up to its height. */
  private runsFor(size: Size, line: SiteLine): SiteRun[] {
    const [sites, rows] = [this.sitesFor(size), this.rowsFor(size)];
    let runs = line.runs.filter((run) => run.sites >= sites);
    for (let row = 1; row < rows && runs.length > 0; row++) {
      const y = line.y + row * this.rowHeight;
      const upper = this.lines[this.firstLineAbove(y - SLACK)];
      if (!upper || upper.y > y + SLACK) return [];
      const mustBeUpright = rows % 2 === 0 && row === 1 && upper.runs.some((over) => isUpright(over.orientation));
      runs = runs
        .filter((run) => !mustBeUpright || isUpright(run.orientation))
        .flatMap((run) =>
          upper.runs.slice(...this.rangeOver(upper, this.outlineOf(run))).map((over) => this.below(over, run)),
        )
        .filter((run) => run.sites >= sites);
    }
    return runs;
  }

  /** The first of a line's runs that share some x with a rectangle, and the one after the last. */
  private rangeOver({ runs }: SiteLine, { xlo, xhi }: Rect): [first: number, end: number] {
    return [
      firstIndex(runs, (run) => run.x + run.sites * this.siteWidth > xlo + SLACK),
      firstIndex(runs, (run) => run.x >= xhi - SLACK),
    ];
  }

  /** The part of a run that lies under another. */
  private below(over: SiteRun, run: SiteRun): SiteRun {
    const first = Math.max(0, Math.ceil((over.x - run.x) / this.siteWidth - SLACK));
    const end = Math.min(run.sites, Math.floor((over.x - run.x) / this.siteWidth + over.sites + SLACK));
    return { ...run, x: run.x + first * this.siteWidth, sites: end - first };
  }

  private add(run: SiteRun): void {
    // Where rows overlap, only one may have the sites.
    this.take(this.outlineOf(run));
    if (this.lines.at(-1)?.y !== run.y) this.lines.push({ y: run.y, runs: [] });
    const { runs } = this.lines[this.lines.length - 1];
    runs.splice(
      firstIndex(runs, ({ x }) => x > run.x),
      0,
      run,
    );
  }

  private firstLineAbove(y: number): number {
    return firstIndex(this.lines, (line) => line.y > y);
  }
}

/** Of a test that, once true, stays true. */
export function firstIndex<T>(items: ArrayLike<T>, test: (item: T) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(items[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The rows of the pitch and height that have the most sites. */
function commonestRows({ floorplan, technology, source }: WorkingLayout): Size & { rows: Row[] } {
  const kinds = new Map<string, Size & { rows: Row[]; sites: number }>();
  for (const row of floorplan.rows) {
    const site = technology.sites.get(row.site);
    if (!site) throw new InputError(`no LEF defines the site ${row.site} of the row ${row.name}`, { source });
    if (isSideways(row.orientation) || row.countX * row.countY === 0) continue;
    const size = { width: row.countX > 1 && row.stepX > 0 ? row.stepX : site.width, height: site.height };
    const key = `${size.width} ${size.height}`;
    const kind = kinds.get(key) ?? { ...size, rows: [], sites: 0 };
    kinds.set(key, kind);
    kind.rows.push(row);
    kind.sites += row.countX * row.countY;
  }
  const [commonest] = [...kinds.values()].sort((a, b) => b.sites - a.sites || a.height - b.height);
  if (commonest) return commonest;
  throw new InputError("cells need rows to stand in, and the floorplan has 0 horizontal rows", { source });
}

/** Rectangles that cover all but the die. There are none if the DEF gives no die. */
function outside(die: Area): Rect[] {
  const inside = rectanglesOf(die).filter(({ xlo, ylo, xhi, yhi }) => xlo < xhi && ylo < yhi);
  if (inside.length === 0) return [];
  const levels = [-Infinity, ...new Set(inside.flatMap(({ ylo, yhi }) => [ylo, yhi])), Infinity].sort((a, b) => a - b);
  return levels.slice(1).flatMap((yhi, i) => {
    const ylo = levels[i];
    const band = inside.filter((rect) => rect.ylo <= ylo && rect.yhi >= yhi).sort((a, b) => a.xlo - b.xlo);
    const starts = [-Infinity, ...band.map(({ xhi }) => xhi)];
    return starts
      .map((xlo, gap) => ({ xlo, ylo, xhi: band[gap]?.xlo ?? Infinity, yhi }))
      .filter(({ xlo, xhi }) => xlo < xhi);
  });
}
