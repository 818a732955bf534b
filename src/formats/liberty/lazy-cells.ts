import type { Cell } from "../../db/library.js";

/** Cells that are read when they are first asked for. A design uses few of a library's hundreds. */
export class LazyCells extends Map<string, Cell> {
  constructor(private readonly readers: Map<string, () => Cell>) {
    super(Array.from(readers.keys(), (name) => [name, undefined as never]));
  }

  override get(name: string): Cell | undefined {
    const known = super.get(name);
    const cell = known ?? this.readers.get(name)?.();
    if (cell && !known) this.set(name, cell);
    return cell;
  }

  override *values(): MapIterator<Cell> {
    for (const name of this.keys()) yield this.get(name) as Cell;
  }

  override *entries(): MapIterator<[string, Cell]> {
    for (const name of this.keys()) yield [name, this.get(name) as Cell];
  }

  override [Symbol.iterator](): MapIterator<[string, Cell]> {
    return this.entries();
  }

  override forEach(visit: (cell: Cell, name: string, cells: Map<string, Cell>) => void): void {
    for (const [name, cell] of this) visit(cell, name, this);
  }
}
