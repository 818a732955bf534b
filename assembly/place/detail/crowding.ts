import { Span } from "../../core/span";
import { Bins } from "../bins";
import { SiteMap, VACANT } from "./site-map";

/** The side of a bin, in rows. */
const BIN_ROWS: f32 = 8;

/** The sites that cells take above the density limit. Without a price on them, shorter nets would undo the spreading. */
@final
@unmanaged
export class Crowding {
  /** In sites, for each bin. A cell counts in the bin that holds its centre. */
  private readonly slack: Span<f32>;
  private readonly firstBinOfRow: Span<i32>;
  private readonly binOfColumn: Span<i32>;

  constructor(
    private readonly siteMap: SiteMap,
    room: Span<f32>,
  ) {
    const rows = siteMap.rows;
    const height = rows.bottoms[rows.count - 1] + rows.height;
    // Bins that hold whole rows measure them fairly.
    const binRows = i32(ceil(height / (BIN_ROWS * rows.height)));
    const binColumns = i32(ceil(f32(rows.columns) / (BIN_ROWS * rows.height)));
    const bins = new Bins(binColumns, binRows, f32(rows.columns), f32(binRows) * BIN_ROWS * rows.height);
    this.slack = bins.capacityMap(room);
    this.firstBinOfRow = Span.of<i32>(rows.count);
    this.binOfColumn = Span.of<i32>(rows.columns);
    for (let bin = 0; bin < this.slack.length; bin++) this.slack[bin] *= bins.binArea / rows.height;
    for (let row = 0; row < rows.count; row++) {
      this.firstBinOfRow[row] = bins.indexOf(0, i32((rows.bottoms[row] + rows.height / 2) / bins.binHeight));
    }
    for (let column = 0; column < rows.columns; column++) this.binOfColumn[column] = i32(f32(column) / bins.binWidth);
    for (let cell = 0; cell < siteMap.widths.length; cell++)
      this.count(cell, siteMap.rowOf[cell], siteMap.columnOf[cell], 1);
  }

  /** Counts a cell at a place, or with a `sign` of -1 no longer. Returns the change in the sites above the limit. */
  @inline
  count(cell: i32, row: i32, column: i32, sign: f32): f32 {
    if (row === VACANT) return 0;
    const width = this.siteMap.widths[cell];
    const bin = this.firstBinOfRow[row] + this.binOfColumn[column + (width >> 1)];
    const before = this.slack[bin];
    const after = before - sign * f32(width);
    this.slack[bin] = after;
    return min(before, 0) - min(after, 0);
  }

  total(): f64 {
    let sites: f64 = 0;
    for (let bin = 0; bin < this.slack.length; bin++) sites -= min(this.slack[bin], 0);
    return sites;
  }
}
