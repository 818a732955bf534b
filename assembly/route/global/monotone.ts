// The cheapest path between two points that never steps away from its goal, vias included
// (Pan and Chu, "FastRoute 2.0: A High-quality and Efficient Global Router").
import { List } from "../../core/list";
import { UNREACHED } from "./cell";
import { NetEditor } from "./editor";
import { BACKWARD, Edge, FORWARD, HORIZONTAL, opposite, Point, planeOf, tileOf, UP, VERTICAL, xOf, yOf } from "./point";

const LANES = 4;
/** Bounds the tables at a few megabytes. Larger boxes keep their L and are left to the maze search. */
export const MAX_MONOTONE_AREA = 1 << 18;

/** One axis of the box, as seen from the start, with the cost of reaching each tile on that axis's plane. */
@final
@unmanaged
class Side {
  readonly costs: List<i32> = new List<i32>();
  plane: i32 = 0;
  length: i32 = 0;
  direction: i32 = FORWARD;
  /** Bytes from a tile's cell to the next one towards the goal. */
  stride: i32 = 0;
  demand: i32 = 0;
  /** The cell whose edge arrives at the start tile. */
  arrival: usize = 0;

  aim(editor: NetEditor, axis: i32, start: Point, offset: i32): void {
    const grid = editor.grid;
    this.plane = grid.stack.planeAlong(axis);
    this.length = abs(offset);
    this.direction = offset < 0 ? BACKWARD : FORWARD;
    this.stride = offset < 0 ? -grid.stride(axis) : grid.stride(axis);
    this.demand = grid.planes[this.plane].demandOf(editor.rule);
    this.arrival = changetype<usize>(grid.cell(tileOf(start) + this.plane).shifted(offset < 0 ? 0 : -this.stride));
  }

  /** `Cell.wireCost` of four cells, `gap` bytes apart. */
  @inline
  wireCosts(offset: i32, gap: i32, penalty: v128): v128 {
    const first = this.arrival + usize(offset);
    const low = v128.load64_lane(first + usize(gap), v128.load64_zero(first), 1);
    const high = v128.load64_lane(first + usize(3 * gap), v128.load64_zero(first + usize(2 * gap)), 1);
    const rooms = i32x4.shuffle(low, high, 0, 2, 4, 6);
    const edgeCosts = v128.and(i32x4.shuffle(low, high, 1, 3, 5, 7), i32x4.splat(u16.MAX_VALUE));
    return i32x4.add(edgeCosts, v128.and(penalty, i32x4.lt_s(rooms, i32x4.splat(this.demand))));
  }
}

/**
 * Works on a grid of two planes. The tiles of one anti-diagonal do not depend on each other, so the table is
 * filled a diagonal at a time, in SIMD lanes. Tile (i, j) is i steps along the short side and j along the long one.
 */
@final
@unmanaged
export class MonotoneRouter {
  private readonly short: Side = new Side();
  private readonly long: Side = new Side();
  private readonly path: List<Edge> = new List<Edge>();
  private rowLength: i32 = 0;

  constructor(private readonly editor: NetEditor) {}

  /** Returns the path, from the goal back to the start. It lasts until the next call. */
  connect(start: Point, goal: Point): List<Edge> {
    const dx = xOf(goal) - xOf(start);
    const dy = yOf(goal) - yOf(start);
    const isWide = abs(dx) > abs(dy);
    (isWide ? this.long : this.short).aim(this.editor, HORIZONTAL, start, dx);
    (isWide ? this.short : this.long).aim(this.editor, VERTICAL, start, dy);
    this.fillTables(planeOf(start));
    this.traceBack(goal);
    return this.path;
  }

  @inline
  private slot(i: i32, j: i32): i32 {
    return (i + j) * this.rowLength + i + 1;
  }

  private fillTables(startPlane: i32): void {
    const short = this.short;
    const long = this.long;
    const viaCost = this.editor.grid.stack.viaAbove(0);
    const via = i32x4.splat(viaCost);
    const penalty = i32x4.splat(this.editor.grid.penalty);
    const diagonals = short.length + long.length + 1;
    const gap = short.stride - long.stride;
    const rowLength = short.length + LANES + 2;
    this.rowLength = rowLength;
    short.costs.resize(diagonals * rowLength);
    long.costs.resize(diagonals * rowLength);
    short.costs[this.slot(0, 0)] = short.plane === startPlane ? 0 : viaCost;
    long.costs[this.slot(0, 0)] = long.plane === startPlane ? 0 : viaCost;
    for (let diagonal = 1; diagonal < diagonals; diagonal++) {
      const last = min(diagonal, short.length);
      // Nothing arrives from outside the box.
      short.costs[this.slot(-1, diagonal)] = UNREACHED;
      if (last === diagonal) long.costs[this.slot(diagonal, -1)] = UNREACHED;
      for (let i = max(0, diagonal - long.length); i <= last; i += LANES) {
        const slot = this.slot(i, diagonal - i);
        const offset = i * gap + diagonal * long.stride;
        const across = i32x4.add(
          v128.load(short.costs.addressOf(slot - rowLength - 1)),
          short.wireCosts(offset, gap, penalty),
        );
        const along = i32x4.add(
          v128.load(long.costs.addressOf(slot - rowLength)),
          long.wireCosts(offset, gap, penalty),
        );
        v128.store(short.costs.addressOf(slot), i32x4.min_s(across, i32x4.add(along, via)));
        v128.store(long.costs.addressOf(slot), i32x4.min_s(along, i32x4.add(across, via)));
      }
    }
  }

  private traceBack(goal: Point): void {
    const grid = this.editor.grid;
    const viaCost = grid.stack.viaAbove(0);
    this.path.clear();
    let point = goal;
    let i = this.short.length;
    let j = this.long.length;
    while (true) {
      const isShort = planeOf(point) === this.short.plane;
      const side = isShort ? this.short : this.long;
      const other = isShort ? this.long : this.short;
      const slot = this.slot(i, j);
      if (side.costs[slot] === 0) return;
      if (side.costs[slot] === other.costs[slot] + viaCost) {
        this.path.push(grid.edgeFrom(point, UP + planeOf(point)));
        point ^= 1;
      } else {
        this.path.push(grid.edgeFrom(point, opposite(side.direction)));
        point = grid.neighbour(point, opposite(side.direction));
        i -= i32(isShort);
        j -= i32(!isShort);
      }
    }
  }
}
