import { List } from "../core/list";

/** No row, no name, no value. */
export const NONE = -1;

/** One integer for each row of a table, or for each key of a sparse lookup. */
export type Column = List<i32>;

export function newColumn(): Column {
  return new List<i32>();
}

/** A lookup is only as long as its greatest key, so this takes any key. */
export function lookUp(column: Column, key: i32): i32 {
  return u32(key) < u32(column.length) ? column[key] : NONE;
}

/**
 * Columns of one length. src/db/tables.ts names them in the order in which they are added. A subclass must have no
 * constructor, since the compiler would then set its fields before this class's.
 */
@unmanaged
export class Table {
  /** Its one entry is the count of rows, which the journal then restores like any other value. */
  readonly size: Column = newColumn();
  readonly columns: List<Column> = new List<Column>();

  constructor() {
    this.size.push(0);
  }

  @inline
  get count(): i32 {
    return this.size[0];
  }

  /** Spares the columns the copies of growing step by step. */
  reserve(rows: i32): void {
    for (let i = 0; i < this.columns.length; i++) {
      const column = this.columns[i];
      const length = column.length;
      column.resize(max(rows, length));
      column.resize(length);
    }
  }

  protected addColumn(): Column {
    const column = newColumn();
    this.columns.push(column);
    return column;
  }
}
