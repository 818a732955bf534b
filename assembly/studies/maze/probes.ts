import { List } from "../../core/list";
import { Span } from "../../core/span";
import { NO_CELL } from "./grid";
import { Net } from "./net";
import { Event } from "./recorder";

const NO_LINE = -1;

/** The lines that one side of a line search has drawn on a single layer. Axis 0 is horizontal and 1 vertical. */
@final
@unmanaged
export class Probes {
  /** The cell that each line was drawn through. */
  readonly bases: List<i32> = new List<i32>();
  readonly axes: List<i32> = new List<i32>();
  /** Each line's first and last cell. */
  readonly lows: List<i32> = new List<i32>();
  readonly highs: List<i32> = new List<i32>();
  /** Lines before this one have had their turn to branch. */
  branched: i32 = 0;
  private readonly parents: List<i32> = new List<i32>();
  private readonly levels: List<i32> = new List<i32>();
  /** For each cell and axis, one more than the line that covers it. */
  private readonly covers: Span<i32>;

  constructor(
    private readonly net: Net,
    private readonly side: Event,
  ) {
    this.covers = Span.of<i32>(2 * net.grid.size);
  }

  @inline
  get count(): i32 {
    return this.bases.length;
  }

  /** Starts over with two lines on each cell, which are points until `extend`. */
  start(cells: List<i32>): void {
    for (let line = 0; line < this.count; line++) {
      const axis = this.axes[line];
      const stride = this.net.grid.stride(2 * axis);
      for (let cell = this.lows[line]; cell <= this.highs[line]; cell += stride) this.covers[2 * cell + axis] = 0;
    }
    this.bases.clear();
    this.axes.clear();
    this.lows.clear();
    this.highs.clear();
    this.parents.clear();
    this.levels.clear();
    this.branched = 0;
    for (let i = 0; i < 2 * cells.length; i++) this.add(cells[i >> 1], i & 1, NO_LINE);
  }

  @inline
  isCovered(cell: i32, axis: i32): bool {
    return this.covers[2 * cell + axis] !== 0;
  }

  /** Draws a line across `parent` at one of its cells. Returns what `extend` does. */
  branch(parent: i32, cell: i32, other: Probes): i32 {
    this.add(cell, this.axes[parent] ^ 1, parent);
    return this.extend(this.count - 1, other);
  }

  /** Runs a line both ways up to the walls. Stops at a cell of the other side's lines and returns it; or NO_CELL. */
  extend(line: i32, other: Probes): i32 {
    const grid = this.net.grid;
    const axis = this.axes[line];
    const base = this.bases[line];
    if (this.parents[line] === NO_LINE && axis === 0) this.net.recorder.visit(this.side, base, 0);
    for (let direction = 2 * axis; direction < 2 * axis + 2; direction++) {
      const ends = direction & 1 ? this.lows : this.highs;
      let cell = grid.neighbour(base, direction);
      for (; cell !== NO_CELL && !this.isCovered(cell, axis); cell = grid.neighbour(cell, direction)) {
        this.covers[2 * cell + axis] = line + 1;
        ends[line] = cell;
        this.net.recorder.visit(this.side, cell, this.levels[line]);
        if (other.isCovered(cell, 0) || other.isCovered(cell, 1)) return cell;
      }
    }
    return NO_CELL;
  }

  /** Sets the net's path to run along these lines to the meeting, and on along those of the targets. */
  joinAt(meeting: i32, fromTargets: Probes): void {
    this.retrace(meeting);
    this.net.reversePath();
    fromTargets.retrace(this.net.path.pop());
  }

  private retrace(cell: i32): void {
    const path = this.net.path;
    // Of two lines through the cell, the older has no more bends behind it.
    let line = i32(min(u32(this.covers[2 * cell] - 1), u32(this.covers[2 * cell + 1] - 1)));
    let at = cell;
    path.push(at);
    for (; line !== NO_LINE; line = this.parents[line]) {
      const base = this.bases[line];
      const stride = this.net.grid.stride(2 * this.axes[line] + i32(base < at));
      for (; at !== base; path.push(at)) at += stride;
    }
  }

  private add(base: i32, axis: i32, parent: i32): void {
    this.bases.push(base);
    this.axes.push(axis);
    this.lows.push(base);
    this.highs.push(base);
    this.parents.push(parent);
    this.levels.push(parent === NO_LINE ? 0 : this.levels[parent] + 1);
    this.covers[2 * base + axis] = this.count;
  }
}
