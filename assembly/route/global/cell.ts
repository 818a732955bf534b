// Cell flags. The lowest four say in which directions the open net leaves the cell.
export const LINKS = 0xf;
export const PIN = 1 << 4;
export const VISITED = 1 << 5;
export const TARGET = 1 << 6;
/** Marks the edges whose lower end is here: this bit for the wire, the next for the via. */
export const TRIED = 1 << 7;

/** How much of a cell foreign metal takes. Mirrored in src/route/global/refinements.ts. */
export enum Obstruction {
  None,
  /** Every track of its wire edge. */
  Wall,
  /** The whole tile, so that a via from below overflows the cell as a wire would. */
  Solid,
}

export const UNREACHED = 1 << 30;
export const CELL_BYTES = 16;

/**
 * One point of the grid with the wire edge that leaves it forward. The scratch fields sit beside the
 * costs so that a search step touches one cache line; threads can share them because their regions never overlap.
 */
@final
@unmanaged
export class Cell {
  /** Capacity less demand: negative when the edge overflows. */
  room: i32;
  /** What a wire pays here while there is room. Follows from `room`, `historyCost` and the cost parameters. */
  congestionCost: u16;
  /** The Lagrange multiplier of the edge's capacity. */
  historyCost: u16;
  /** Scratch: the cost at which a search got here. */
  reach: i32;
  /** Scratch: zero unless the cell belongs to a net that is open for editing. */
  flags: u16;
  /** Scratch: the direction that leads back along the search. */
  retreat: u8;
  obstruction: u8;

  @inline
  get isSolid(): bool {
    return i32(this.obstruction) === Obstruction.Solid;
  }

  @inline
  shifted(bytes: i32): Cell {
    return changetype<Cell>(changetype<usize>(this) + usize(bytes));
  }

  @inline
  wireCost(demand: i32, penalty: i32): i32 {
    return i32(this.congestionCost) + select<i32>(penalty, 0, this.room < demand);
  }

  @inline
  has(flags: i32): bool {
    return (i32(this.flags) & flags) !== 0;
  }

  @inline
  set(flags: i32): void {
    this.flags |= u16(flags);
  }

  @inline
  unset(flags: i32): void {
    this.flags &= u16(~flags);
  }

  /** Whether the open net merely passes through. */
  @inline
  get isPassage(): bool {
    return popcnt(i32(this.flags) & LINKS) === 2 && !this.has(PIN);
  }
}
