import { List } from "../../core/list";
import { Span } from "../../core/span";
import { Crowding } from "./crowding";
import { NetBoxes } from "./net-boxes";
import { NO_SEGMENT } from "./rows";
import { SiteMap, VACANT } from "./site-map";

/** The length of wire, in row heights, that is as bad as one site above the density limit. */
const CROWDING_PRICE: f32 = 0.5;
/** How far cells are pushed at most, in sites for each cell that may be pushed. */
const REACH_PER_PUSH = 12;

/** A change to the site map that can be priced, and then kept or undone. Every move of detailed placement is one. */
@final
@unmanaged
export class Trial {
  readonly nets: NetBoxes;
  readonly crowding: Crowding;
  /** The cells that were lifted, and where each was. */
  private readonly lifted: List<i32> = new List<i32>();
  private readonly isLifted: Span<u8>;
  private readonly formerRows: Span<i32>;
  private readonly formerColumns: Span<i32>;
  private readonly wasMirrored: Span<u8>;
  private readonly pushed: List<i32> = new List<i32>();
  private isPriced: bool = false;

  constructor(
    readonly siteMap: SiteMap,
    room: Span<f32>,
  ) {
    this.nets = new NetBoxes(siteMap);
    this.crowding = new Crowding(siteMap, room);
    this.isLifted = Span.of<u8>(siteMap.widths.length);
    this.formerRows = Span.of<i32>(siteMap.widths.length);
    this.formerColumns = Span.of<i32>(siteMap.widths.length);
    this.wasMirrored = Span.of<u8>(siteMap.widths.length);
  }

  /** Takes a cell out of the site map. It must be put back somewhere before the trial is priced. */
  lift(cell: i32): void {
    const siteMap = this.siteMap;
    if (!this.isLifted[cell]) {
      this.isLifted[cell] = 1;
      this.lifted.push(cell);
      this.formerRows[cell] = siteMap.rowOf[cell];
      this.formerColumns[cell] = siteMap.columnOf[cell];
      this.wasMirrored[cell] = siteMap.isMirrored[cell];
    }
    siteMap.remove(cell);
  }

  /** Puts a lifted cell at or beside a place, pushing up to `maxPushes` cells each way. Returns false if it cannot. */
  squeeze(cell: i32, row: i32, column: i32, maxPushes: i32): bool {
    const siteMap = this.siteMap;
    const width = siteMap.widths[cell];
    let seam = column + (width >> 1);
    const segment = siteMap.rows.segmentAt(row, seam);
    if (segment === NO_SEGMENT) return false;
    const owner = siteMap.ownerAt(row, seam);
    if (owner !== VACANT) {
      seam = 2 * seam < siteMap.columnOf[owner] + siteMap.endOf(owner) ? siteMap.columnOf[owner] : siteMap.endOf(owner);
    }
    const reach = width + maxPushes * REACH_PER_PUSH;
    const left = this.freeSites(
      row,
      seam - 1,
      max(siteMap.rows.starts[segment], seam - reach) - 1,
      -1,
      width,
      maxPushes,
    );
    const right = this.freeSites(row, seam, min(siteMap.rows.ends[segment], seam + reach), 1, width, maxPushes);
    if (left + right < width) return false;
    const start = seam - min(max(seam - column, width - right), left);
    this.push(row, seam - 1, start - 1, -1);
    this.push(row, seam, start + width, 1);
    siteMap.put(cell, row, start);
    return true;
  }

  /** The change in wirelength, plus the price of any more crowding. Ask once for each trial. */
  price(): f32 {
    const siteMap = this.siteMap;
    let crowded: f32 = 0;
    for (let i = 0; i < this.lifted.length; i++) {
      const cell = this.lifted[i];
      this.nets.follow(cell);
      crowded += this.crowding.count(cell, this.formerRows[cell], this.formerColumns[cell], -1);
      crowded += this.crowding.count(cell, siteMap.rowOf[cell], siteMap.columnOf[cell], 1);
    }
    this.isPriced = true;
    return this.nets.change() + CROWDING_PRICE * siteMap.rows.height * crowded;
  }

  /** Keeps the change if its price is below a limit, and undoes it otherwise. */
  settle(limit: f32): bool {
    const isKept = this.price() < limit;
    if (isKept) this.end(true);
    else this.undo();
    return isKept;
  }

  undo(): void {
    const siteMap = this.siteMap;
    for (let i = 0; i < this.lifted.length; i++) {
      const cell = this.lifted[i];
      if (this.isPriced) {
        this.crowding.count(cell, siteMap.rowOf[cell], siteMap.columnOf[cell], -1);
        this.crowding.count(cell, this.formerRows[cell], this.formerColumns[cell], 1);
      }
      siteMap.remove(cell);
    }
    for (let i = 0; i < this.lifted.length; i++) {
      const cell = this.lifted[i];
      if (this.formerRows[cell] === VACANT) continue;
      siteMap.isMirrored[cell] = this.wasMirrored[cell];
      siteMap.put(cell, this.formerRows[cell], this.formerColumns[cell]);
      if (this.isPriced) this.nets.restore(cell);
    }
    this.end(false);
  }

  private end(isKept: bool): void {
    this.nets.endTrial(isKept);
    while (this.lifted.length > 0) this.isLifted[this.lifted.pop()] = 0;
    this.isPriced = false;
  }

  /** How many sites, up to `wanted`, pushing could clear from a column on. `way` is 1 or -1. */
  @inline
  private freeSites(row: i32, from: i32, stop: i32, way: i32, wanted: i32, maxPushes: i32): i32 {
    const siteMap = this.siteMap;
    let free = 0;
    for (let column = from, pushes = 0; free < wanted && (stop - column) * way > 0; ) {
      const owner = siteMap.ownerAt(row, column);
      if (owner !== VACANT && (pushes++ === maxPushes || !siteMap.isLoose(owner))) break;
      free += i32(owner === VACANT);
      column += owner === VACANT ? way : way * siteMap.widths[owner];
    }
    return free;
  }

  /** Clears the sites from one column up to `stop`, which is the first that the pushed cells may take. */
  @inline
  private push(row: i32, from: i32, stop: i32, way: i32): void {
    const siteMap = this.siteMap;
    let edge = stop;
    for (let column = from; (edge - column) * way > 0; column += way) {
      const owner = siteMap.ownerAt(row, column);
      if (owner === VACANT) continue;
      this.lift(owner);
      this.pushed.push(owner);
      edge += way * siteMap.widths[owner];
    }
    while (this.pushed.length > 0) {
      const cell = this.pushed.pop();
      edge -= way * siteMap.widths[cell];
      siteMap.put(cell, row, way > 0 ? edge : edge + 1 - siteMap.widths[cell]);
    }
  }
}
