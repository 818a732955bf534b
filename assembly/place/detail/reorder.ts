import { Span } from "../../core/span";
import { LEAST_GAIN } from "./relocate";
import { SiteMap, VACANT } from "./site-map";
import { Trial } from "./trial";

const WINDOW = 3;
/** The other orders of a window, as a place in it for each hexadecimal digit. */
const ORDERS: StaticArray<i32> = [0x021, 0x102, 0x120, 0x201, 0x210];

/** Tries every order of three neighbours in a row. The gaps between them stay as they are. */
@final
@unmanaged
export class Reorderer {
  private readonly siteMap: SiteMap;
  private readonly cells: Span<i32> = Span.of<i32>(WINDOW);
  /** The free sites before each. */
  private readonly gaps: Span<i32> = Span.of<i32>(WINDOW);

  constructor(private readonly trial: Trial) {
    this.siteMap = trial.siteMap;
  }

  reorderFrom(first: i32): void {
    if (!this.gather(first)) return;
    const siteMap = this.siteMap;
    const row = siteMap.rowOf[first];
    const start = siteMap.columnOf[first];
    for (let order = 0; order < ORDERS.length; order++) {
      for (let i = 0; i < WINDOW; i++) this.trial.lift(this.cells[i]);
      for (let i = 0, column = start; i < WINDOW; i++) {
        const cell = this.cells[(unchecked(ORDERS[order]) >> (4 * (WINDOW - 1 - i))) & 15];
        siteMap.put(cell, row, column + this.gaps[i]);
        column = siteMap.endOf(cell);
      }
      this.trial.settle(-LEAST_GAIN);
    }
  }

  private gather(first: i32): bool {
    const siteMap = this.siteMap;
    const row = siteMap.rowOf[first];
    const end = siteMap.rows.ends[siteMap.rows.segmentAt(row, siteMap.columnOf[first])];
    this.cells[0] = first;
    for (let i = 1; i < WINDOW; i++) {
      const from = siteMap.endOf(this.cells[i - 1]);
      let column = from;
      while (column < end && siteMap.ownerAt(row, column) === VACANT) column++;
      if (column === end || !siteMap.isLoose(siteMap.ownerAt(row, column))) return false;
      this.cells[i] = siteMap.ownerAt(row, column);
      this.gaps[i] = column - from;
    }
    return true;
  }
}
