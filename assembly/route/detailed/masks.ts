// The masks of a process from the bottom up: metal m is mask 2m, and the cuts above it are mask 2m + 1.
import { List } from "../../core/list";
import { Span } from "../../core/span";
import { isShorter, Rect } from "./rect";

/** What a rectangle is part of. A wire may go on past it, so the length that it runs beside others is not known. */
export enum Run {
  None = 0,
  AlongX = 1,
  AlongY = 2,
}

@final
@unmanaged
export class EndOfLine {
  constructor(
    readonly spacing: i32,
    readonly width: i32,
    readonly within: i32,
  ) {}
}

@final
@unmanaged
export class Via {
  readonly below: Rect = new Rect();
  readonly cut: Rect = new Rect();
  readonly above: Rect = new Rect();
}

@final
@unmanaged
export class Mask {
  width: i32 = 0;
  pitch: i32 = 0;
  minArea: f64 = 0;
  isHorizontal: bool = false;
  /** What a unit of length costs in the preferred direction, and how many times that it costs across it. */
  unitCost: f64 = 1;
  wrongWay: f64 = 1;
  readonly endsOfLine: List<EndOfLine> = new List<EndOfLine>();
  /** Of a cut mask, the best first. */
  readonly vias: List<Via> = new List<Via>();

  /** `spacings` has a row for each width and a column for each run length, and never falls along either. */
  constructor(
    private readonly widths: Span<i32>,
    private readonly runs: Span<i32>,
    private readonly spacings: Span<i32>,
  ) {}

  @inline
  get leastSpacing(): i32 {
    return this.spacings[0];
  }

  spacingFor(width: i32, run: i32): i32 {
    let row = 0;
    while (row + 1 < this.widths.length && this.widths[row + 1] < width) row++;
    let column = 0;
    while (column + 1 < this.runs.length && this.runs[column + 1] < run) column++;
    return this.spacings[row * this.runs.length + column];
  }

  /** How far a shape of some width can forbid others. */
  reachOf(width: i32): i32 {
    let reach = this.spacingFor(width, i32.MAX_VALUE);
    for (let i = 0; i < this.endsOfLine.length; i++)
      reach = max(reach, max(this.endsOfLine[i].spacing, this.endsOfLine[i].within));
    return reach;
  }

  /** In doubt it says yes: every narrow side counts as an end of line. `least` is the other's own demand. */
  isTooClose(rect: Rect, run: Run, other: Rect, least: i32): bool {
    const gapX = rect.gapX(other);
    const gapY = rect.gapY(other);
    if (gapX <= 0 && gapY <= 0) return true;
    let beside = -min(gapX, gapY);
    if (run === Run.AlongX && gapX < 0) beside = other.width;
    if (run === Run.AlongY && gapY < 0) beside = other.height;
    const spacing = max(least, this.spacingFor(max(rect.shortSide, other.shortSide), beside));
    if (isShorter(max(gapX, 0), max(gapY, 0), spacing)) return true;
    for (let i = 0; i < this.endsOfLine.length; i++) {
      const rule = this.endsOfLine[i];
      // A wire that only passes an end of line on the next track does not face it.
      const within = run === Run.None ? rule.within : min(rule.within, spacing);
      if (gapX > 0 && gapX < rule.spacing && gapY < within && min(rect.height, other.height) < rule.width) return true;
      if (gapY > 0 && gapY < rule.spacing && gapX < within && min(rect.width, other.width) < rule.width) return true;
    }
    return false;
  }
}

export function isCut(mask: i32): bool {
  return (mask & 1) === 1;
}
