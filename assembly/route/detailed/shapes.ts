// Every rectangle on the chip, in square bins for each mask.
import { List } from "../../core/list";
import { Span } from "../../core/span";
import { Mask } from "./masks";
import { Rect } from "./rect";

/** The owner of obstructions, and of a history marker that costs every net. */
export const NOBODY = -1;
/** As `needs`: no masks are enough. */
export const NEVER = -1;
/** In place of `needs`: this is no metal, only a place that costs extra. */
export const HISTORY_MARKER = -2;

const PITCHES_PER_BIN = 4;
const MOST_BINS_ACROSS = 1024;
const NONE = 0;

@final
@unmanaged
export class Shape extends Rect {
  mask: i32;
  owner: i32;
  /** A bit for each mask that must be open before it can be taken away. */
  needs: i32;
  /** What it asks for beyond the mask's rules. */
  spacing: i32;
  reach: i32;
  lastQuery: i32;
  isHidden: bool;
}

const SHAPE_WORDS = 11;

@final
@unmanaged
class Bins {
  readonly columns: i32;
  readonly rows: i32;
  /** The newest entry of each bin. */
  readonly heads: Span<i32>;

  constructor(
    private readonly die: Rect,
    private readonly size: i32,
  ) {
    const columns = die.width / size + 1;
    const rows = die.height / size + 1;
    this.columns = columns;
    this.rows = rows;
    this.heads = Span.of<i32>(columns * rows);
  }

  @inline
  columnOf(x: i32): i32 {
    return min(max(x - this.die.xlo, 0) / this.size, this.columns - 1);
  }

  @inline
  rowOf(y: i32): i32 {
    return min(max(y - this.die.ylo, 0) / this.size, this.rows - 1);
  }
}

/** The first shapes are the chip as it came. Later ones belong to one attempt, and `restore` drops them. */
@final
@unmanaged
export class Shapes {
  originals: i32 = 0;
  private readonly records: List<i32> = new List<i32>();
  private readonly bins: List<Bins> = new List<Bins>();
  /** Pairs: a shape, and the next older entry of its bin. */
  private readonly entries: List<i32> = new List<i32>();
  private originalEntries: i32 = 0;
  private queries: i32 = 0;

  constructor(
    readonly die: Rect,
    readonly masks: List<Mask>,
  ) {
    this.entries.resize(2);
    for (let mask = 0; mask < masks.length; mask++) {
      const size = max(masks[mask & ~1].pitch * PITCHES_PER_BIN, max(die.width, die.height) / MOST_BINS_ACROSS + 1);
      this.bins.push(new Bins(die, size));
    }
  }

  /** Good until the next `add`. */
  @inline
  @operator("[]")
  get(id: i32): Shape {
    return changetype<Shape>(this.records.addressOf(id * SHAPE_WORDS));
  }

  add(mask: i32, rect: Rect, owner: i32, needs: i32, spacing: i32): i32 {
    const id = this.records.length / SHAPE_WORDS;
    this.records.resize(this.records.length + SHAPE_WORDS);
    const shape = this[id];
    const reach = needs === HISTORY_MARKER ? 0 : max(spacing, this.masks[mask].reachOf(rect.shortSide));
    shape.setGrown(rect, 0);
    shape.mask = mask;
    shape.owner = owner;
    shape.needs = needs;
    shape.spacing = spacing;
    shape.reach = reach;
    shape.lastQuery = 0;
    shape.isHidden = false;
    const bins = this.bins[mask];
    for (let row = bins.rowOf(rect.ylo - reach), top = bins.rowOf(rect.yhi + reach); row <= top; row++) {
      const last = row * bins.columns + bins.columnOf(rect.xhi + reach);
      for (let bin = row * bins.columns + bins.columnOf(rect.xlo - reach); bin <= last; bin++) {
        this.entries.push(id);
        this.entries.push(bins.heads[bin]);
        bins.heads[bin] = this.entries.length - 2;
      }
    }
    return id;
  }

  /** Lists the shapes, hidden ones too, whose reach meets a rectangle. */
  gather(mask: i32, rect: Rect, found: List<i32>): void {
    const entries = this.entries;
    const bins = this.bins[mask];
    const query = ++this.queries;
    const left = bins.columnOf(rect.xlo);
    const right = bins.columnOf(rect.xhi);
    found.clear();
    for (let row = bins.rowOf(rect.ylo), top = bins.rowOf(rect.yhi); row <= top; row++) {
      for (let column = left; column <= right; column++) {
        for (let entry = bins.heads[row * bins.columns + column]; entry !== NONE; entry = entries[entry + 1]) {
          const shape = this[entries[entry]];
          if (max(shape.gapX(rect), shape.gapY(rect)) > shape.reach || shape.lastQuery === query) continue;
          shape.lastQuery = query;
          found.push(entries[entry]);
        }
      }
    }
  }

  /** All that has been added so far is the chip as it came. */
  seal(): void {
    this.originals = this.records.length / SHAPE_WORDS;
    this.originalEntries = this.entries.length;
  }

  restore(): void {
    for (let mask = 0; mask < this.bins.length; mask++) {
      const heads = this.bins[mask].heads;
      for (let bin = 0; bin < heads.length; bin++)
        while (heads[bin] >= this.originalEntries) heads[bin] = this.entries[heads[bin] + 1];
    }
    this.entries.resize(this.originalEntries);
    this.records.resize(this.originals * SHAPE_WORDS);
    for (let id = 0; id < this.originals; id++) {
      this[id].isHidden = false;
      this[id].lastQuery = 0;
    }
    this.queries = 0;
  }
}
