import { Marks } from "../../core/marks";
import { Rect } from "./rect";

/** The gcells in which the global router would have the present net. With none, it is at home everywhere. */
@final
@unmanaged
export class Guides {
  private readonly cells: Marks = new Marks();
  private size: i32 = 1;
  private columns: i32 = 0;
  private rows: i32 = 0;
  private isEmpty: bool = true;

  constructor(
    private readonly die: Rect,
    private readonly metals: i32,
  ) {}

  clear(): void {
    this.isEmpty = true;
  }

  add(metal: i32, rect: Rect, size: i32): void {
    if (this.isEmpty) {
      this.isEmpty = false;
      this.size = size;
      this.columns = this.die.width / size + 1;
      this.rows = this.die.height / size + 1;
      this.cells.reset(this.metals * this.columns * this.rows);
    }
    for (let y = rect.ylo; y < rect.yhi + size - 1; y += size) {
      for (let x = rect.xlo; x < rect.xhi + size - 1; x += size)
        this.cells[this.cellAt(metal, min(x, rect.xhi - 1), min(y, rect.yhi - 1))] = 0;
    }
  }

  @inline
  contain(metal: i32, x: i32, y: i32): bool {
    return this.isEmpty || this.cells.has(this.cellAt(metal, x, y));
  }

  private cellAt(metal: i32, x: i32, y: i32): i32 {
    const column = min(max(x - this.die.xlo, 0) / this.size, this.columns - 1);
    const row = min(max(y - this.die.ylo, 0) / this.size, this.rows - 1);
    return (metal * this.rows + row) * this.columns + column;
  }
}
