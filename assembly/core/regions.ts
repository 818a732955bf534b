import { Box } from "./box";
import { List } from "./list";

const SMALLEST_SIDE_BITS = 5;
/** The finest regions cover the chip's longer side in at most this many steps, which bounds their number. */
const MAX_REGIONS_ACROSS = 8;

/**
 * Squares over the chip that double in size from level to level, until one holds all of it. Within a level they
 * lie half a side apart, so whatever straddles the border of one fits in its neighbour.
 */
@final
@unmanaged
export class Regions {
  readonly chip: Box = new Box();
  readonly boxes: List<Box> = new List<Box>();
  /** Every region, small ones first. Within a level, those that do not overlap each other come together. */
  readonly sequence: List<i32> = new List<i32>();
  private readonly firstOfLevel: List<i32> = new List<i32>();
  private finestBits: i32 = SMALLEST_SIDE_BITS;

  constructor(width: i32, height: i32) {
    const longerSide = max(width, height);
    this.chip.set(0, 0, width - 1, height - 1);
    while (MAX_REGIONS_ACROSS << this.finestBits < longerSide) this.finestBits++;
    let bits = this.finestBits;
    do this.addLevel(bits);
    while (1 << bits++ < longerSide);
  }

  smallestAround(box: Box): i32 {
    for (let level = 0; level < this.firstOfLevel.length - 1; level++) {
      const bits = this.finestBits + level;
      const columns = countAlong(this.chip.right, bits);
      const column = slotFor(box.left, box.right, bits, columns);
      const row = slotFor(box.bottom, box.top, bits, countAlong(this.chip.top, bits));
      if (column >= 0 && row >= 0) return this.firstOfLevel[level] + row * columns + column;
    }
    return this.boxes.length - 1;
  }

  private addLevel(bits: i32): void {
    const first = this.boxes.length;
    const columns = countAlong(this.chip.right, bits);
    const rows = countAlong(this.chip.top, bits);
    const half = 1 << (bits - 1);
    this.firstOfLevel.push(first);
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        const box = new Box();
        box.set(column * half, row * half, (column + 2) * half - 1, (row + 2) * half - 1);
        box.growWithin(0, this.chip);
        this.boxes.push(box);
      }
    }
    for (let parity = 0; parity < 4; parity++) {
      for (let row = parity >> 1; row < rows; row += 2) {
        for (let column = parity & 1; column < columns; column += 2) this.sequence.push(first + row * columns + column);
      }
    }
  }
}

function countAlong(last: i32, bits: i32): i32 {
  return max(1, last >> (bits - 1));
}

/** Which region along one axis holds a range, or -1. Even ones are preferred, since they can all run at once. */
function slotFor(low: i32, high: i32, bits: i32, count: i32): i32 {
  const even = (low >> bits) << 1;
  if (low >> bits === high >> bits && even < count) return even;
  const slot = min(low >> (bits - 1), count - 1);
  return high >> (bits - 1) <= slot + 1 ? slot : -1;
}
