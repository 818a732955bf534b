import { Span } from "../../core/span";

export const NO_CELL = -1;
/** Right, left, down, up, next layer, previous layer. A direction's axis is half its number. */
export const DIRECTIONS = 6;
const FIRST_VIA_DIRECTION = 4;

export function opposite(direction: i32): i32 {
  return direction ^ 1;
}

/** The map. Cells are numbered row by row, then layer by layer, and a weight of 0 is a wall. */
@final
@unmanaged
export class Grid {
  private readonly strides: Span<i32> = Span.of<i32>(DIRECTIONS);
  /** For each cell, a bit for each direction that leads to a free cell. */
  private readonly exits: Span<u8>;

  constructor(
    readonly width: i32,
    readonly height: i32,
    readonly layers: i32,
    readonly weights: Span<u8>,
    readonly viaCost: i32,
  ) {
    this.exits = Span.of<u8>(weights.length);
    this.link(0, 1, width);
    this.link(1, width, height);
    this.link(2, width * height, layers);
  }

  @inline
  get size(): i32 {
    return this.weights.length;
  }

  @inline
  x(cell: i32): i32 {
    return cell % this.width;
  }

  @inline
  y(cell: i32): i32 {
    return (cell / this.width) % this.height;
  }

  @inline
  layer(cell: i32): i32 {
    return cell / (this.width * this.height);
  }

  @inline
  cellAt(x: i32, y: i32, layer: i32): i32 {
    return (layer * this.height + y) * this.width + x;
  }

  @inline
  stride(direction: i32): i32 {
    return this.strides[direction];
  }

  /** NO_CELL at a wall or the border. */
  @inline
  neighbour(cell: i32, direction: i32): i32 {
    return (i32(this.exits[cell]) >> direction) & 1 ? cell + this.strides[direction] : NO_CELL;
  }

  @inline
  costToEnter(cell: i32, direction: i32): i32 {
    return i32(this.weights[cell]) + (direction < FIRST_VIA_DIRECTION ? 0 : this.viaCost - 1);
  }

  private link(axis: i32, stride: i32, count: i32): void {
    const block = stride * count;
    this.strides[2 * axis] = stride;
    this.strides[2 * axis + 1] = -stride;
    for (let first = 0; first < this.size; first += block) {
      for (let cell = first; cell < first + block - stride; cell++) {
        if (this.weights[cell] === 0 || this.weights[cell + stride] === 0) continue;
        this.exits[cell] |= u8(1) << u8(2 * axis);
        this.exits[cell + stride] |= u8(2) << u8(2 * axis);
      }
    }
  }
}
