// Finds the rectangles near a place. Metal is spread evenly over a chip, so a grid of bins does better than a tree.
import { boundingRect, type Rect } from "../base/geometry.js";
import { overlaps } from "./rects.js";

/** Bins grow until a rectangle lies in no more than this many, on average. */
const MOST_BINS_EACH = 6;

export class RectIndex<T extends Rect> {
  private readonly bounds: Rect;
  private binsPerUnit: number;
  private readonly columns: number;
  /** Where each bin's entries start. */
  private readonly starts: Int32Array;
  private readonly entries: Int32Array;

  constructor(readonly items: readonly T[]) {
    this.bounds = items.length > 0 ? boundingRect(items) : { xlo: 0, ylo: 0, xhi: 0, yhi: 0 };
    const { xlo, ylo, xhi, yhi } = this.bounds;
    this.binsPerUnit = Math.sqrt(items.length) / Math.max(xhi - xlo, yhi - ylo, 1);
    while (this.countEntries() > MOST_BINS_EACH * items.length) this.binsPerUnit /= 1.5;
    this.columns = this.column(xhi) + 1;
    const starts = new Int32Array(this.columns * (this.row(yhi) + 1) + 1);
    this.forEachEntry((bin) => starts[bin]++);
    for (let bin = 1; bin < starts.length; bin++) starts[bin] += starts[bin - 1];
    const entries = new Int32Array(starts[starts.length - 1]);
    this.forEachEntry((bin, position) => {
      entries[--starts[bin]] = position;
    });
    this.starts = starts;
    this.entries = entries;
  }

  /** The positions of the items that touch a rectangle, once it has grown by `reach`. */
  search(rect: Rect, reach = 0): number[] {
    const { bounds, starts, entries, items } = this;
    const found: number[] = [];
    const xlo = Math.max(rect.xlo - reach, bounds.xlo);
    const ylo = Math.max(rect.ylo - reach, bounds.ylo);
    const xhi = Math.min(rect.xhi + reach, bounds.xhi);
    const yhi = Math.min(rect.yhi + reach, bounds.yhi);
    if (xlo > xhi || ylo > yhi) return found;
    const left = this.column(xlo);
    const bottom = this.row(ylo);
    for (let row = bottom, top = this.row(yhi); row <= top; row++) {
      for (let column = left, right = this.column(xhi); column <= right; column++) {
        const bin = row * this.columns + column;
        for (let entry = starts[bin]; entry < starts[bin + 1]; entry++) {
          const item = items[entries[entry]];
          if (item.xlo > xhi || item.xhi < xlo || item.ylo > yhi || item.yhi < ylo) continue;
          // An item counts only in the first bin that it shares with the rectangle.
          if ((column === left || column === this.column(item.xlo)) && (row === bottom || row === this.row(item.ylo)))
            found.push(entries[entry]);
        }
      }
    }
    return found;
  }

  touching(rect: Rect, reach = 0): T[] {
    return this.search(rect, reach).map((position) => this.items[position]);
  }

  overlapping(rect: Rect): T[] {
    return this.touching(rect).filter((item) => overlaps(item, rect));
  }

  private column(x: number): number {
    return Math.floor((x - this.bounds.xlo) * this.binsPerUnit);
  }

  private row(y: number): number {
    return Math.floor((y - this.bounds.ylo) * this.binsPerUnit);
  }

  private countEntries(): number {
    let count = 0;
    for (const { xlo, ylo, xhi, yhi } of this.items)
      count += (this.column(xhi) - this.column(xlo) + 1) * (this.row(yhi) - this.row(ylo) + 1);
    return count;
  }

  private forEachEntry(visit: (bin: number, position: number) => void): void {
    for (let position = 0; position < this.items.length; position++) {
      const { xlo, ylo, xhi, yhi } = this.items[position];
      for (let row = this.row(ylo), top = this.row(yhi); row <= top; row++) {
        for (let column = this.column(xlo), right = this.column(xhi); column <= right; column++)
          visit(row * this.columns + column, position);
      }
    }
  }
}
