import { List } from "../core/list";
import { Column, NONE, Table } from "./column";
import { Slab } from "./slab";

/**
 * The only writer of a design's columns. While a step is open it keeps what it overwrites, which is all that undo
 * needs, and which objects were touched, which is all that a timer, a router or a checker needs.
 */
@final
@unmanaged
export class Journal {
  /** The owners that the steps have touched, in order and with repeats. See `ownerOf`. */
  readonly touched: List<i32> = new List<i32>();
  /** A column, a row and the value that stood there, for each write. */
  private readonly writes: List<i32> = new List<i32>();
  /** Where each step starts in those two lists. */
  private readonly steps: List<i32> = new List<i32>();

  constructor(private readonly slab: Slab) {}

  /** Where the last step starts in `touched`. */
  get firstTouched(): i32 {
    return this.steps[this.steps.length - 2];
  }

  begin(): void {
    this.steps.push(this.touched.length);
    this.steps.push(this.writes.length);
  }

  undo(): void {
    const writes = this.writes;
    for (const first = this.steps.pop(); writes.length > first; ) {
      const value = writes.pop();
      const row = writes.pop();
      changetype<Column>(writes.pop())[row] = value;
    }
    this.touched.resize(this.steps.pop());
  }

  /** Makes all steps final. */
  forget(): void {
    this.touched.clear();
    this.writes.clear();
    this.steps.clear();
  }

  @inline
  write(column: Column, row: i32, value: i32): void {
    if (row >= column.length || this.steps.length > 0) this.prepare(column, row);
    column[row] = value;
  }

  @inline
  touch(owner: i32): void {
    if (this.steps.length > 0) this.touched.push(owner);
  }

  /** Every value of the new row is `NONE`. */
  addRow(table: Table): i32 {
    const row = table.count;
    for (let i = 0; i < table.columns.length; i++) {
      const column = table.columns[i];
      // A new entry has no past to keep.
      if (column.length === row) {
        this.slab.resize(column, row + 1);
        column[row] = NONE;
      } else this.write(column, row, NONE);
    }
    this.write(table.size, 0, row + 1);
    return row;
  }

  copyRow(table: Table, from: i32, to: i32): void {
    for (let i = 0; i < table.columns.length; i++) this.write(table.columns[i], to, table.columns[i][from]);
  }

  private prepare(column: Column, row: i32): void {
    const length = column.length;
    this.slab.resize(column, max(length, row + 1));
    for (let at = length; at <= row; at++) column[at] = NONE;
    if (this.steps.length === 0) return;
    this.writes.push(changetype<i32>(column));
    this.writes.push(row);
    this.writes.push(column[row]);
  }
}
