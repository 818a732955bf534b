import { Box } from "../../core/box";
import { List } from "../../core/list";
import { DIRECTIONS, NO_CELL } from "./grid";
import { Net } from "./net";
import { Event } from "./recorder";
import { BLOCKED, EMPTY, labelAt, TwoBitLabels } from "./two-bit-labels";

/**
 * A breadth-first wave that keeps no distances, only two-bit labels. Retracing those needs neighbours to differ in
 * distance, which holds only if all starts have one colour on a chessboard. So a wave from several cells keeps a
 * plane of labels for each colour, and a cell is labelled in the plane of the start that it was reached from.
 */
@final
@unmanaged
export class Wave {
  /** How far the front is from the starts. */
  distance: i32 = 0;
  /** Whether a frame has held the wave back. */
  hasHitFrame: bool = false;
  private readonly black: TwoBitLabels;
  private readonly white: TwoBitLabels;
  private front: List<i32> = new List<i32>();
  private nextFront: List<i32> = new List<i32>();

  constructor(
    private readonly net: Net,
    private readonly side: Event,
  ) {
    const black = new TwoBitLabels(net.grid);
    this.black = black;
    this.white = net.targets.length > 1 ? new TwoBitLabels(net.grid) : black;
  }

  get isSpent(): bool {
    return this.front.length === 0;
  }

  start(cells: List<i32>, frame: Box): void {
    const grid = this.net.grid;
    this.black.reset(frame);
    if (this.white !== this.black) this.white.reset(frame);
    this.distance = 0;
    this.hasHitFrame = false;
    this.front.clear();
    for (let i = 0; i < cells.length; i++) {
      const cell = cells[i];
      this.label(cell, (grid.x(cell) + grid.y(cell) + grid.layer(cell)) & 1 ? this.white : this.black);
    }
  }

  @inline
  has(cell: i32): bool {
    const label = this.black.get(cell) | this.white.get(cell);
    return label !== EMPTY && label !== BLOCKED;
  }

  /** Moves one step on. Stops at a cell of the other wave, or without one at a target, and returns it; or NO_CELL. */
  advance(other: Wave | null): i32 {
    const behind = this.front;
    this.front = this.nextFront;
    this.nextFront = behind;
    this.front.clear();
    this.distance++;
    for (let i = 0; i < behind.length; i++) {
      const plane = this.planeOf(behind[i]);
      for (let direction = 0; direction < DIRECTIONS; direction++) {
        const next = this.net.grid.neighbour(behind[i], direction);
        if (next === NO_CELL || this.has(next)) continue;
        if (plane.get(next) === BLOCKED) {
          this.hasHitFrame = true;
          continue;
        }
        this.label(next, plane);
        if (other ? other.has(next) : this.net.isTarget(next)) return next;
      }
    }
    return NO_CELL;
  }

  /** Appends the cells from one on the front back to a start, turning only where it must. */
  retrace(cell: i32, path: List<i32>): void {
    const plane = this.planeOf(cell);
    let at = cell;
    let direction = 0;
    path.push(at);
    for (let distance = this.distance - 1; distance >= 0; distance--) {
      let next = this.net.grid.neighbour(at, direction);
      while (next === NO_CELL || plane.get(next) !== labelAt(distance)) {
        direction = (direction + 1) % DIRECTIONS;
        next = this.net.grid.neighbour(at, direction);
      }
      at = next;
      path.push(at);
    }
  }

  @inline
  private planeOf(cell: i32): TwoBitLabels {
    return this.black.get(cell) === EMPTY ? this.white : this.black;
  }

  @inline
  private label(cell: i32, plane: TwoBitLabels): void {
    plane.set(cell, labelAt(this.distance));
    this.front.push(cell);
    this.net.recorder.visit(this.side, cell, labelAt(this.distance));
  }
}
