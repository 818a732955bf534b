import { List } from "../../core/list";
import { Span } from "../../core/span";
import { DIRECTIONS, Grid } from "./grid";

/** In place of a direction, for a cell where a search begins. */
export const START = DIRECTIONS;

/** The direction in which a search entered each cell. */
@final
@unmanaged
export class Trail {
  /** One more than the direction, so that 0 is a cell not yet entered. */
  private readonly entries: Span<u8>;
  private readonly entered: List<i32> = new List<i32>();

  constructor(private readonly grid: Grid) {
    this.entries = Span.of<u8>(grid.size);
  }

  clear(): void {
    while (this.entered.length > 0) this.entries[this.entered.pop()] = 0;
  }

  @inline
  has(cell: i32): bool {
    return this.entries[cell] !== 0;
  }

  @inline
  enter(cell: i32, direction: i32): void {
    if (!this.has(cell)) this.entered.push(cell);
    this.entries[cell] = u8(direction + 1);
  }

  /** Appends the cells from this one back to where the search began. */
  retrace(cell: i32, path: List<i32>): void {
    path.push(cell);
    for (let at = cell; i32(this.entries[at]) !== START + 1; path.push(at)) {
      at -= this.grid.stride(i32(this.entries[at]) - 1);
    }
  }
}
