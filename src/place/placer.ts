import { InputError } from "../base/errors.js";
import type { Point } from "../base/geometry.js";
import type { Layout, Placement } from "../db/design.js";
import { masterOf } from "../db/layout.js";
import type { Master } from "../db/technology.js";
import { Core } from "./core.js";
import { refine } from "./detail.js";
import type { PlacementEngine } from "./engine.js";
import { FreeSites } from "./free-sites.js";
import { placeGlobally } from "./global.js";
import { LegalPlacement } from "./legal-placement.js";
import { isUnplaced, placePorts } from "./ports.js";
import { isMacro } from "./prepare.js";
import { instanceCentres } from "./spare-distance.js";
import { insertSpares } from "./spare-insertion.js";
import { type PlacedSpare, spreadSpares } from "./spare-lattice.js";
import type { SpareType } from "./spare-types.js";

const BAND_ROWS = 4;

/** Takes a layout through the stages of placement. Cells that have a place when it starts keep it. */
export class Placer {
  /** In the order of their types. */
  spares: PlacedSpare[] = [];
  overflow = 0;
  /** What is left for the cells that are still open. */
  private readonly free: FreeSites;
  private open: number[];
  private readonly spareAreas = new Map<number, number>();

  constructor(
    private readonly engine: PlacementEngine,
    public layout: Layout,
    private readonly types: readonly SpareType[],
    private readonly density: number,
  ) {
    this.free = new FreeSites(layout, layout.instances);
    this.open = layout.instances.flatMap(({ placement }, index) => (placement ? [] : [index]));
  }

  async run(): Promise<void> {
    const { engine, free, types } = this;
    const method = engine.settings.spareMethod;
    if (method === "aware") this.reserveForSpares();
    await this.settleMacrosAndPorts();
    const core = new FreeSites(this.layout, this.layout.instances);
    if (method === "uniform") this.spares = spreadSpares(types, core, free);
    const centres = await this.roughCentres();
    this.fix(centres, (master) => free.rowsFor(master) > 1);
    if (this.open.length > 0) await this.placeInRows(centres, method === "aware" ? types : []);
    if (this.spares.length === 0 && types.length > 0) {
      this.spares = spreadSpares(types, core, new FreeSites(this.layout, this.layout.instances));
    }
  }

  /** Each cell asks for an equal part of the area of its type's spares. */
  private reserveForSpares(): void {
    const { free } = this;
    for (const { master, count, served } of this.types) {
      const area = (count * free.sitesFor(master) * free.rowHeight) / free.siteWidth;
      for (const cell of served) this.spareAreas.set(cell, area / served.length);
    }
  }

  /** A first global placement shows where they belong. */
  private async settleMacrosAndPorts(): Promise<void> {
    const isLarge = (master: Master): boolean => isMacro(master, this.free);
    if (!this.layout.ports.some(isUnplaced) && !this.open.some((cell) => isLarge(this.masterOf(cell)))) return;
    const centres = await this.roughCentres();
    this.fix(centres, isLarge);
    const rough = this.open.map(
      (cell): Placement => ({ ...this.cornerAt(cell, centres), orientation: "N", status: "placed" }),
    );
    this.layout = { ...this.layout, ports: placePorts(this.withPlacements(this.open, rough)).ports };
  }

  /** Of the open cells, by instance. */
  private async roughCentres(): Promise<Point[]> {
    const { engine, layout, density, open: cells } = this;
    const byInstance: Point[] = new Array(layout.instances.length);
    if (cells.length === 0) return byInstance;
    const spareAreas = cells.map((cell) => this.spareAreas.get(cell) ?? 0);
    const problem = { layout, core: new Core(layout, this.free), cells, spareAreas, density };
    const centres = await engine.timed("global", () => placeGlobally(engine, problem));
    for (const [i, cell] of cells.entries()) byInstance[cell] = centres[i];
    return byInstance;
  }

  /** Gives some of the open cells the nearest free sites for good, the largest first. */
  private fix(centres: readonly Point[], isChosen: (master: Master) => boolean): void {
    const areaOf = (cell: number): number => this.masterOf(cell).width * this.masterOf(cell).height;
    const cells = this.open.filter((cell) => isChosen(this.masterOf(cell))).sort((a, b) => areaOf(b) - areaOf(a));
    const placements = cells.map(
      (cell) => this.free.claim(this.masterOf(cell), this.cornerAt(cell, centres)) ?? this.refuse(cell),
    );
    this.layout = this.withPlacements(cells, placements);
    this.open = this.open.filter((cell) => !isChosen(this.masterOf(cell)));
  }

  private async placeInRows(centres: readonly Point[], types: readonly SpareType[]): Promise<void> {
    const { engine, layout, free, open: cells } = this;
    // Neighbours on the chip become neighbours in memory, which on a large chip saves much waiting for it.
    const bandOf = (cell: number): number => Math.floor(centres[cell].y / (BAND_ROWS * free.rowHeight));
    cells.sort((a, b) => bandOf(a) - bandOf(b) || centres[a].x - centres[b].x || a - b);
    const spares = types.flatMap(({ master, count }) => new Array<Master>(count).fill(master));
    const problem = {
      layout,
      core: new Core(layout, free),
      cells,
      centres: cells.map((cell) => centres[cell]),
      spares,
    };
    const legal = await engine.timed("legalise", () => new LegalPlacement(engine, problem));

    // Until the spares come, the cells must leave their share of the room.
    const sitesOf = (masters: Master[]): number => masters.reduce((sum, master) => sum + free.sitesFor(master), 0);
    const cellSites = sitesOf(cells.map((cell) => this.masterOf(cell)));
    legal.limitDensity((this.density * cellSites) / (cellSites + sitesOf(spares)));
    await engine.timed("detailed", () => refine(legal));
    this.layout = this.withPlacements(cells, legal.placements());
    if (spares.length > 0) await engine.timed("spares", () => this.insertSpares(legal, spares));
    this.overflow = legal.overflow;
  }

  private async insertSpares(legal: LegalPlacement, spares: readonly Master[]): Promise<void> {
    const first = this.open.length;
    let next = first;
    const demands = this.types.map(({ master, count, served }) => ({
      cells: instanceCentres(this.layout, served),
      spares: Array.from({ length: count }, () => next++),
      width: master.width,
    }));
    legal.limitDensity(this.density);
    const failed = new Map((await insertSpares(legal, demands)).map(({ spare, region }) => [spare, region]));
    const placements = legal.placements();
    this.layout = this.withPlacements(this.open, placements);
    this.spares = spares.map((master, i) => ({
      master,
      placement: placements[first + i],
      region: failed.get(first + i) ?? this.layout.floorplan.die,
    }));
  }

  private masterOf(cell: number): Master {
    return masterOf(this.layout, this.layout.instances[cell]);
  }

  private cornerAt(cell: number, centres: readonly Point[]): Point {
    const { width, height } = this.masterOf(cell);
    return { x: centres[cell].x - width / 2, y: centres[cell].y - height / 2 };
  }

  private withPlacements(cells: readonly number[], placements: ReadonlyArray<Placement | undefined>): Layout {
    const instances = [...this.layout.instances];
    for (const [i, cell] of cells.entries()) instances[cell] = { ...instances[cell], placement: placements[i] };
    return { ...this.layout, instances };
  }

  private refuse(cell: number): never {
    const { name, line } = this.layout.instances[cell];
    const size = `${this.free.sitesFor(this.masterOf(cell))} sites by ${this.free.rowsFor(this.masterOf(cell))} rows`;
    throw new InputError(`no free space of ${size} is left for the cell ${name}`, { source: this.layout.source, line });
  }
}
