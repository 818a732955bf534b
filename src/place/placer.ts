import { InputError } from "../base/errors.js";
import type { Point } from "../base/geometry.js";
import type { Placement } from "../db/design.js";
import type { Master } from "../db/technology.js";
import { Core } from "./core.js";
import { refine } from "./detail.js";
import type { PlacementEngine } from "./engine.js";
import { FreeSites } from "./free-sites.js";
import { placeGlobally } from "./global.js";
import { LegalPlacement } from "./legal-placement.js";
import { PointList } from "./point-list.js";
import { isUnplaced, placePorts } from "./ports.js";
import { isMacro } from "./prepare.js";
import { insertSpares } from "./spare-insertion.js";
import { type PlacedSpare, spreadSpares } from "./spare-lattice.js";
import type { SpareType } from "./spare-types.js";
import type { WorkingLayout } from "./working-layout.js";

const BAND_ROWS = 4;

/** Takes a layout through the stages of placement. Cells that have a place when it starts keep it. */
export class Placer {
  /** In the order of their types. */
  spares: PlacedSpare[] = [];
  overflow = 0;
  /** What is left for the cells that are still open. */
  private readonly free: FreeSites;
  private open: number[];
  /** By instance. */
  private readonly spareAreas: Float64Array;

  constructor(
    private readonly engine: PlacementEngine,
    private readonly layout: WorkingLayout,
    private readonly types: readonly SpareType[],
    private readonly density: number,
  ) {
    this.free = new FreeSites(layout);
    const { instances } = layout.db;
    this.open = layout.instancesWhere((instance) => !instances.isPlaced(instance));
    this.spareAreas = new Float64Array(instances.count);
  }

  async run(): Promise<void> {
    const { engine, free, types } = this;
    const method = engine.settings.spareMethod;
    if (method === "aware") this.reserveForSpares();
    await this.settleMacrosAndPorts();
    const core = new FreeSites(this.layout);
    if (method === "uniform") this.spares = spreadSpares(types, core, free);
    const centres = await this.roughCentres();
    this.fix(centres, (master) => free.rowsFor(master) > 1);
    if (this.open.length > 0) await this.placeInRows(centres, method === "aware" ? types : []);
    if (this.spares.length === 0 && types.length > 0) {
      this.spares = spreadSpares(types, core, new FreeSites(this.layout));
    }
  }

  /** Each cell asks for an equal part of the area of its type's spares. */
  private reserveForSpares(): void {
    const { free } = this;
    for (const { master, count, served } of this.types) {
      const area = (count * free.sitesFor(master) * free.rowHeight) / free.siteWidth;
      for (const cell of served) this.spareAreas[cell] = area / served.length;
    }
  }

  /** A first global placement shows where they belong. */
  private async settleMacrosAndPorts(): Promise<void> {
    const isLarge = (master: Master): boolean => isMacro(master, this.free);
    if (!this.layout.db.ports.some(isUnplaced) && !this.open.some((cell) => isLarge(this.masterOf(cell)))) return;
    const centres = await this.roughCentres();
    this.fix(centres, isLarge);
    const { layout, open } = this;
    for (const cell of open)
      layout.place(cell, { ...this.cornerAt(cell, centres), orientation: "N", status: "placed" });
    placePorts(layout);
    for (const cell of open) layout.place(cell, undefined);
  }

  /** Of the open cells, by instance. */
  private async roughCentres(): Promise<PointList> {
    const { engine, layout, density, open: cells } = this;
    if (cells.length === 0) return new PointList(0);
    const spareAreas = cells.map((cell) => this.spareAreas[cell]);
    const problem = { layout, core: new Core(layout, this.free), cells, spareAreas, density };
    return engine.timed("global", () => placeGlobally(engine, problem));
  }

  /** Gives some of the open cells the nearest free sites for good, the largest first. */
  private fix(centres: PointList, isChosen: (master: Master) => boolean): void {
    const areaOf = (cell: number): number => this.masterOf(cell).width * this.masterOf(cell).height;
    const cells = this.open.filter((cell) => isChosen(this.masterOf(cell))).sort((a, b) => areaOf(b) - areaOf(a));
    for (const cell of cells)
      this.layout.place(cell, this.free.claim(this.masterOf(cell), this.cornerAt(cell, centres)) ?? this.refuse(cell));
    this.open = this.open.filter((cell) => !isChosen(this.masterOf(cell)));
  }

  private async placeInRows(centres: PointList, types: readonly SpareType[]): Promise<void> {
    const { engine, layout, free, open: cells } = this;
    // Neighbours on the chip become neighbours in memory, which on a large chip saves much waiting for it.
    const bandOf = (cell: number): number => Math.floor(centres.ys[cell] / (BAND_ROWS * free.rowHeight));
    cells.sort((a, b) => bandOf(a) - bandOf(b) || centres.xs[a] - centres.xs[b] || a - b);
    const spares = types.flatMap(({ master, count }) => new Array<Master>(count).fill(master));
    const problem = { layout, core: new Core(layout, free), cells, centres, spares };
    const legal = await engine.timed("legalise", () => new LegalPlacement(engine, problem));

    // Until the spares come, the cells must leave their share of the room.
    const sitesOf = (masters: Master[]): number => masters.reduce((sum, master) => sum + free.sitesFor(master), 0);
    const cellSites = sitesOf(cells.map((cell) => this.masterOf(cell)));
    legal.limitDensity((this.density * cellSites) / (cellSites + sitesOf(spares)));
    await engine.timed("detailed", () => refine(legal));
    this.placeOpenCells(legal.placements());
    if (spares.length > 0) await engine.timed("spares", () => this.insertSpares(legal, spares));
    this.overflow = legal.overflow;
  }

  private async insertSpares(legal: LegalPlacement, spares: readonly Master[]): Promise<void> {
    const first = this.open.length;
    let next = first;
    const demands = this.types.map(({ master, count, served }) => ({
      centres: () => this.layout.centresOf(served),
      spares: Array.from({ length: count }, () => next++),
      width: master.width,
    }));
    legal.limitDensity(this.density);
    const failed = new Map((await insertSpares(legal, demands)).map(({ spare, region }) => [spare, region]));
    const placementOf = legal.placements();
    this.placeOpenCells(placementOf);
    this.spares = spares.map((master, i) => ({
      master,
      placement: placementOf(first + i),
      region: failed.get(first + i) ?? this.layout.floorplan.die,
    }));
  }

  private masterOf(cell: number): Master {
    return this.layout.masterOf(cell);
  }

  private cornerAt(cell: number, centres: PointList): Point {
    const { width, height } = this.masterOf(cell);
    return { x: centres.xs[cell] - width / 2, y: centres.ys[cell] - height / 2 };
  }

  private placeOpenCells(placementOf: (index: number) => Placement | undefined): void {
    for (const [i, cell] of this.open.entries()) this.layout.place(cell, placementOf(i));
  }

  private refuse(cell: number): never {
    const { name, line } = this.layout.db.instances.namedOf(cell);
    const size = `${this.free.sitesFor(this.masterOf(cell))} sites by ${this.free.rowsFor(this.masterOf(cell))} rows`;
    throw new InputError(`no free space of ${size} is left for the cell ${name}`, { source: this.layout.source, line });
  }
}
