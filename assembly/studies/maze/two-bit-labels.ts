import { Box } from "../../core/box";
import { Span } from "../../core/span";
import { Grid } from "./grid";

export const EMPTY = 0;
export const BLOCKED = 3;

/** Akers's sequence 1, 1, 2, 2 from distance 1 on, in which a label's predecessor never equals its successor. */
export function labelAt(distance: i32): i32 {
  return 1 + (((distance + 3) >> 1) & 1);
}

/** Four cells to a byte, each EMPTY, 1, 2 or BLOCKED. */
@final
@unmanaged
export class TwoBitLabels {
  private readonly bytes: Span<u8>;

  constructor(private readonly grid: Grid) {
    this.bytes = Span.of<u8>((grid.size + 3) >> 2);
  }

  @inline
  get(cell: i32): i32 {
    return (i32(this.bytes[cell >> 2]) >> ((cell & 3) << 1)) & 3;
  }

  /** The cell must be empty. */
  @inline
  set(cell: i32, label: i32): void {
    this.bytes[cell >> 2] |= u8(label << ((cell & 3) << 1));
  }

  /** Empties every cell, then blocks those that surround the frame. */
  reset(frame: Box): void {
    const grid = this.grid;
    memory.fill(this.bytes.addressOf(0), 0, this.bytes.length);
    for (let layer = 0; layer < grid.layers; layer++) {
      for (let x = frame.left; x <= frame.right; x++) {
        if (frame.bottom > 0) this.set(grid.cellAt(x, frame.bottom - 1, layer), BLOCKED);
        if (frame.top < grid.height - 1) this.set(grid.cellAt(x, frame.top + 1, layer), BLOCKED);
      }
      for (let y = frame.bottom; y <= frame.top; y++) {
        if (frame.left > 0) this.set(grid.cellAt(frame.left - 1, y, layer), BLOCKED);
        if (frame.right < grid.width - 1) this.set(grid.cellAt(frame.right + 1, y, layer), BLOCKED);
      }
    }
  }
}
