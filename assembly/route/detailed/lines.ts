// The lines of one search along one axis: the metals' tracks, and those that pins and old wires add.
import { List } from "../../core/list";
import { Span } from "../../core/span";

export const NO_LINE = -1;
/** A line has a bit for each metal that may run on it, and above those a bit for each whose track it is. */
const TRACK_SHIFT = 16;

/** The bits of a metal and of its two neighbours. */
export function around(metal: i32): i32 {
  return ((7 << metal) >> 1) & 0xffff;
}

@final
@unmanaged
export class Lines {
  /** For each metal, in ascending order. */
  readonly tracks: List<Span<i32>> = new List<Span<i32>>();
  /** The position in the high half, and the bits in the low half. */
  private readonly lines: List<i64> = new List<i64>();
  private low: i32 = 0;
  private high: i32 = 0;

  @inline
  get length(): i32 {
    return this.lines.length;
  }

  @inline
  @operator("[]")
  position(line: i32): i32 {
    return i32(this.lines[line] >> 32);
  }

  @inline
  carries(line: i32, metals: i32): bool {
    return (i32(this.lines[line]) & metals) !== 0;
  }

  @inline
  isTrack(line: i32, metal: i32): bool {
    return this.carries(line, 1 << (metal + TRACK_SHIFT));
  }

  /** Begins again, with the tracks of some metals in a range. */
  start(low: i32, high: i32, metals: i32): void {
    this.low = low;
    this.high = high;
    this.lines.clear();
    for (let metal = 0; metal < this.tracks.length; metal++) {
      const tracks = this.tracks[metal];
      if (((metals >> metal) & 1) === 0) continue;
      for (let i = firstFrom(tracks, low); i < tracks.length && tracks[i] <= high; i++)
        this.add(tracks[i], ((1 << TRACK_SHIFT) | 1) << metal);
    }
  }

  add(position: i32, bits: i32): void {
    if (position >= this.low && position <= this.high) this.lines.push((i64(position) << 32) | i64(u32(bits)));
  }

  hasTrackAt(position: i32, metal: i32): bool {
    if (metal < 0 || metal >= this.tracks.length) return false;
    const tracks = this.tracks[metal];
    const first = firstFrom(tracks, position);
    return first < tracks.length && tracks[first] === position;
  }

  /** Sorts the lines, and merges those that coincide. */
  finish(): void {
    const lines = this.lines;
    lines.sort();
    let kept = 0;
    for (let i = 0; i < lines.length; i++) {
      if (kept > 0 && this[kept - 1] === this[i]) lines[kept - 1] |= lines[i];
      else lines[kept++] = lines[i];
    }
    lines.resize(kept);
  }

  /** The first line at or past a position. */
  from(position: i32): i32 {
    let low = 0;
    for (let high = this.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (this[middle] < position) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The nearest line in a direction that carries any of some metals. */
  @inline
  next(line: i32, direction: i32, metals: i32): i32 {
    let next = line + direction;
    while (u32(next) < u32(this.length) && !this.carries(next, metals)) next += direction;
    return next < this.length ? next : NO_LINE;
  }
}

function firstFrom(sorted: Span<i32>, position: i32): i32 {
  let low = 0;
  for (let high = sorted.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < position) low = middle + 1;
    else high = middle;
  }
  return low;
}
