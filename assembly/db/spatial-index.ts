import { Box } from "../core/box";
import { List } from "../core/list";
import { Span } from "../core/span";
import { SpanPool } from "../core/span-pool";
import { Column, lookUp, NONE, newColumn, Table } from "./column";

const FIRST_BIN_WORDS = 4;

@final
@unmanaged
export class Shapes extends Table {
  readonly layer: Column = this.addColumn();
  readonly xlo: Column = this.addColumn();
  readonly ylo: Column = this.addColumn();
  readonly xhi: Column = this.addColumn();
  readonly yhi: Column = this.addColumn();
  readonly owner: Column = this.addColumn();
  /** The name of the pin, the port or the net that it is part of. */
  readonly label: Column = this.addColumn();
  /** The next shape of its owner, or the next free row. */
  readonly next: Column = this.addColumn();
}

/**
 * Rectangles by layer, in square bins. Unlike a packed tree it follows edits. A search writes only to the caller's
 * list, so any number of threads may search at once.
 */
@final
@unmanaged
export class SpatialIndex {
  readonly shapes: Shapes = new Shapes();
  private readonly firstOfOwner: Column = newColumn();
  private firstFree: i32 = NONE;
  /** For each layer that has shapes, its bins. A bin is a count and then that many shapes, or null. */
  private readonly grids: List<Span<Span<u32>> | null> = new List<Span<Span<u32>> | null>();
  private readonly pool: SpanPool = new SpanPool();

  /** The outer bins also hold all that lies beyond them. */
  constructor(
    private readonly left: i32,
    private readonly bottom: i32,
    private readonly binSize: i32,
    private readonly columns: i32,
    private readonly rows: i32,
  ) {}

  add(layer: i32, box: Box, owner: i32, label: i32): void {
    const shapes = this.shapes;
    const shape = this.takeRow();
    shapes.layer[shape] = layer;
    shapes.xlo[shape] = box.left;
    shapes.ylo[shape] = box.bottom;
    shapes.xhi[shape] = box.right;
    shapes.yhi[shape] = box.top;
    shapes.owner[shape] = owner;
    shapes.label[shape] = label;
    while (this.firstOfOwner.length <= owner) this.firstOfOwner.push(NONE);
    shapes.next[shape] = this.firstOfOwner[owner];
    this.firstOfOwner[owner] = shape;
    while (this.grids.length <= layer) this.grids.push(null);
    if (!this.grids[layer]) this.grids[layer] = Span.of<Span<u32>>(this.columns * this.rows);
    this.file(shape, true);
  }

  removeShapesOf(owner: i32): void {
    for (let shape = lookUp(this.firstOfOwner, owner); shape !== NONE; shape = this.firstOfOwner[owner]) {
      this.file(shape, false);
      this.firstOfOwner[owner] = this.shapes.next[shape];
      this.shapes.next[shape] = this.firstFree;
      this.firstFree = shape;
    }
  }

  /** Lists each shape that overlaps or touches a box, once. */
  search(layer: i32, box: Box, found: List<i32>): void {
    found.clear();
    const grid = u32(layer) < u32(this.grids.length) ? this.grids[layer] : null;
    if (!grid) return;
    const shapes = this.shapes;
    const firstColumn = this.columnAt(box.left);
    const firstRow = this.rowAt(box.bottom);
    for (let row = firstRow, lastRow = this.rowAt(box.top); row <= lastRow; row++) {
      for (let column = firstColumn, lastColumn = this.columnAt(box.right); column <= lastColumn; column++) {
        const bin = grid[row * this.columns + column];
        for (let i = changetype<usize>(bin) ? i32(bin[0]) : 0; i > 0; i--) {
          const shape = i32(bin[i]);
          if (shapes.xlo[shape] > box.right || shapes.xhi[shape] < box.left) continue;
          if (shapes.ylo[shape] > box.top || shapes.yhi[shape] < box.bottom) continue;
          // Only the first bin that has both reports it, so no mark is needed.
          if (column > firstColumn && this.columnAt(shapes.xlo[shape]) < column) continue;
          if (row > firstRow && this.rowAt(shapes.ylo[shape]) < row) continue;
          found.push(shape);
        }
      }
    }
  }

  private columnAt(x: i32): i32 {
    return i32(min<i64>(max<i64>(i64(x) - this.left, 0) / this.binSize, this.columns - 1));
  }

  private rowAt(y: i32): i32 {
    return i32(min<i64>(max<i64>(i64(y) - this.bottom, 0) / this.binSize, this.rows - 1));
  }

  private takeRow(): i32 {
    const shapes = this.shapes;
    const free = this.firstFree;
    if (free !== NONE) {
      this.firstFree = shapes.next[free];
      return free;
    }
    for (let i = 0; i < shapes.columns.length; i++) shapes.columns[i].push(NONE);
    return shapes.size[0]++;
  }

  /** Puts a shape into its bins, or takes it out. */
  private file(shape: i32, isIn: bool): void {
    const shapes = this.shapes;
    const grid = changetype<Span<Span<u32>>>(this.grids[shapes.layer[shape]]);
    const firstColumn = this.columnAt(shapes.xlo[shape]);
    const lastColumn = this.columnAt(shapes.xhi[shape]);
    for (let row = this.rowAt(shapes.ylo[shape]), lastRow = this.rowAt(shapes.yhi[shape]); row <= lastRow; row++) {
      for (let at = row * this.columns + firstColumn; at <= row * this.columns + lastColumn; at++) {
        if (isIn) grid[at] = this.withShape(grid[at], shape);
        else takeOut(grid[at], shape);
      }
    }
  }

  private withShape(old: Span<u32>, shape: i32): Span<u32> {
    const count = changetype<usize>(old) ? i32(old[0]) : 0;
    let bin = old;
    if (!changetype<usize>(old) || count + 1 === old.length) {
      bin = this.pool.take(max(FIRST_BIN_WORDS, 2 * count));
      for (let i = 1; i <= count; i++) bin[i] = old[i];
      if (changetype<usize>(old)) this.pool.release(old);
    }
    bin[0] = count + 1;
    bin[count + 1] = shape;
    return bin;
  }
}

function takeOut(bin: Span<u32>, shape: i32): void {
  let at = 1;
  while (i32(bin[at]) !== shape) at++;
  bin[at] = bin[bin[0]];
  bin[0]--;
}
