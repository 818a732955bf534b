import { InputError } from "../base/errors.js";
import type { Point } from "../base/geometry.js";
import type { Placement } from "../db/design.js";
import type { Master } from "../db/technology.js";
import type { Core } from "./core.js";
import type { Kernel, PlacementEngine } from "./engine.js";
import { firstIndex, isUpright, type SiteLine, type SiteRun, type Size } from "./free-sites.js";
import { uploadNetlist, uploadPoints } from "./netlist.js";
import type { PointList } from "./point-list.js";
import type { PlaceIteration } from "./results.js";
import type { WorkingLayout } from "./working-layout.js";

/** Mirrors assembly/place/detail/site-map.ts. */
const VACANT = -1;
const FREEDOM = { moves: 1, movesAndMirrors: 2 };
/** Cells in one call, between which other code may have a turn. */
const SLICE = 1000;

export interface LegalisationProblem {
  layout: WorkingLayout;
  core: Core;
  /** The instances to place. Each is one row high. */
  cells: readonly number[];
  /** Where each wants to be, by instance. */
  centres: PointList;
  /** Spares to come. In the site map, they are numbered after the cells. */
  spares: readonly Master[];
}

/** A legal placement in the kernels. Making one legalises the cells. */
export class LegalPlacement {
  readonly core: Core;
  private readonly masters: Master[];
  private readonly lines: SiteLine[];
  private readonly restLength: number;
  private readonly cellSites: number;

  constructor(
    readonly engine: PlacementEngine,
    { layout, core, cells, centres, spares }: LegalisationProblem,
  ) {
    const { kernel, spans } = engine;
    const { sites } = core;
    this.core = core;
    this.lines = sites.lines.filter(({ runs }) => runs.length > 0);
    this.masters = [...cells.map((cell) => layout.masterOf(cell)), ...spares];
    const sizeOf = ({ width, height }: Master): Size => ({
      width: width / sites.siteWidth,
      height: height / sites.siteWidth,
    });
    const widths = Int32Array.from(this.masters, (master) => sites.sitesFor(master));
    const movers = { cells, masters: this.masters, sizeOf, isCentred: () => false };
    const { netlist, restLength } = uploadNetlist(engine, layout, core, movers);
    this.restLength = restLength;
    this.cellSites = widths.subarray(0, cells.length).reduce((sum, width) => sum + width, 0);
    const stranded = kernel.legalise(
      netlist,
      this.uploadRows(),
      spans.upload(widths),
      spans.upload(
        Uint8Array.from(this.masters, ({ symmetry }) =>
          symmetry.includes("Y") ? FREEDOM.movesAndMirrors : FREEDOM.moves,
        ),
      ),
      uploadPoints(spans, cells.length, (cell) => this.cornerAt(cell, centres.at(cells[cell]))),
    );
    if (stranded === VACANT) return;
    const { name, line } = layout.db.instances.namedOf(cells[stranded]);
    const fullness = `the cells need ${this.cellSites} of the ${sites.count} free sites`;
    const problem = `no row has ${widths[stranded]} free sites side by side left for the cell ${name}; ${fullness}`;
    throw new InputError(problem, { source: layout.source, line });
  }

  /** From here on, moves pay for taking a neighbourhood above this density. */
  limitDensity(density: number): void {
    const { kernel, spans, settings } = this.engine;
    kernel.startRefining(spans.upload(this.core.room(density).rects), settings.seed);
  }

  /** `temperature` is in row heights. */
  async sweep(name: keyof Kernel["Sweep"] & string, tries = 0, temperature = 0): Promise<void> {
    const { kernel } = this.engine;
    kernel.startSweep();
    while (kernel.continueSweep(kernel.Sweep[name], SLICE, tries, temperature * this.core.rowHeight))
      await this.engine.yieldControl();
  }

  /** Puts a spare as near to a centre as `range` on the chip allows, if that costs less than `maxCost` row heights of wire. */
  insert(spare: number, centre: Point, range: number, maxPushes: number, maxCost: number): boolean {
    const { x, y } = this.cornerAt(spare, centre);
    const { sites, rowHeight } = this.core;
    return this.engine.kernel.insert(spare, x, y, range / sites.siteWidth, maxPushes, maxCost * rowHeight);
  }

  get overflow(): number {
    return this.engine.kernel.crowdedSites() / Math.max(1, this.cellSites);
  }

  record(stage: PlaceIteration["stage"], done: number): void {
    const hpwl = (this.engine.kernel.legalWirelength() + this.restLength) * this.core.microns;
    this.engine.record({ stage, hpwl, overflow: this.overflow }, done);
  }

  /** Gives those of the cells and then the spares, as they are now. A spare that is not in the site map has none. */
  placements(): (cell: number) => Placement | undefined {
    const { kernel, spans } = this.engine;
    const columns = spans.download(Int32Array, kernel.cellColumns());
    const mirrors = spans.download(Uint8Array, kernel.cellMirrors());
    const rows = spans.download(Int32Array, kernel.cellRows());
    return (cell) => {
      if (rows[cell] === VACANT) return undefined;
      const { runs } = this.lines[rows[cell]];
      const run = runs[firstIndex(runs, (other) => this.columnOf(other) > columns[cell]) - 1];
      const x = run.x + (columns[cell] - this.columnOf(run)) * this.core.sites.siteWidth;
      const orientation = isUpright(run.orientation) ? (mirrors[cell] ? "FN" : "N") : mirrors[cell] ? "S" : "FS";
      return { x, y: run.y, orientation, status: "placed" };
    };
  }

  private cornerAt(cell: number, { x, y }: Point): Point {
    const { width, height } = this.masters[cell];
    return this.core.toKernel({ x: x - width / 2, y: y - height / 2 });
  }

  /** A row that is off the common grid by part of a site keeps that offset, which the kernels need not know. */
  private columnOf(run: SiteRun): number {
    return Math.floor(this.core.toKernel(run).x + 1e-6);
  }

  private uploadRows(): number {
    const { kernel, spans } = this.engine;
    const { lines, core } = this;
    const runs = lines.flatMap((line) => line.runs);
    const firstSegment = new Int32Array(lines.length + 1);
    for (const [row, line] of lines.entries()) firstSegment[row + 1] = firstSegment[row] + line.runs.length;
    return kernel.createRows(
      Math.ceil(core.width),
      core.rowHeight,
      spans.upload(Float32Array.from(lines, (line) => core.toKernel(line.runs[0]).y)),
      spans.upload(Float32Array.from(lines, (line) => (isUpright(line.runs[0].orientation) ? 1 : -1))),
      spans.upload(firstSegment),
      spans.upload(Int32Array.from(runs, (run) => this.columnOf(run))),
      spans.upload(Int32Array.from(runs, (run) => this.columnOf(run) + run.sites)),
    );
  }
}
