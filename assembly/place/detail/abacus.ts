// Legalisation after Spindler, Schlichtmann and Johannes, "Abacus: Fast Legalization of Standard Cell Circuits with
// Minimal Movement". Cells come from left to right, and those that touch form a block at their mean position.
import { List } from "../../core/list";
import { Sorter } from "../../core/sorter";
import { Span } from "../../core/span";
import { Points, xOf, yOf } from "../vectors";
import { NONE, Rehousing } from "./rehousing";
import { NO_SEGMENT, Rows, RowWalk } from "./rows";
import { SiteMap } from "./site-map";

@final
@unmanaged
export class Abacus {
  private readonly rows: Rows;
  private readonly walk: RowWalk;
  /** For each segment: its free sites, and its rightmost block. */
  private readonly room: Span<i32>;
  private readonly lastBlock: Span<i32>;
  private readonly segmentOf: Span<i32>;
  // A block is known by its last cell.
  private readonly blockBefore: Span<i32>;
  private readonly blockWidth: Span<i32>;
  private readonly blockCells: Span<i32>;
  /** The sum over its cells of where each wants the block to start. */
  private readonly blockWishes: Span<f64>;
  private readonly blockStart: Span<i32>;
  private readonly homeless: List<i32> = new List<i32>();

  /** `corners` are where the cells' lower left corners want to be. */
  constructor(
    private readonly siteMap: SiteMap,
    private readonly corners: Points,
  ) {
    this.rows = siteMap.rows;
    this.walk = new RowWalk(siteMap.rows);
    this.room = Span.of<i32>(siteMap.rows.starts.length);
    this.lastBlock = Span.of<i32>(siteMap.rows.starts.length);
    this.segmentOf = Span.of<i32>(corners.length);
    this.blockBefore = Span.of<i32>(corners.length);
    this.blockWidth = Span.of<i32>(corners.length);
    this.blockCells = Span.of<i32>(corners.length);
    this.blockWishes = Span.of<f64>(corners.length);
    this.blockStart = Span.of<i32>(corners.length);
  }

  /** Puts every cell in the site map and returns -1, or else returns a cell for which there is no room. */
  run(): i32 {
    const order = this.leftToRight();
    this.emptySegments();
    for (let i = 0; i < order.length; i++) {
      const cell = order[i];
      const segment = this.bestSegment(cell);
      this.segmentOf[cell] = segment;
      if (segment === NO_SEGMENT) this.homeless.push(cell);
      else this.append(cell, segment);
    }
    if (this.homeless.length > 0) {
      const stranded = new Rehousing(this.siteMap, this.corners, this.segmentOf, this.room).run(this.homeless);
      if (stranded !== NONE) return stranded;
      this.emptySegments();
      for (let i = 0; i < order.length; i++) this.append(order[i], this.segmentOf[order[i]]);
    }
    this.unpackBlocks(order);
    return NONE;
  }

  private leftToRight(): List<i32> {
    const centres = new List<f64>();
    for (let cell = 0; cell < this.corners.length; cell++) {
      centres.push(f64(xOf(this.corners[cell])) + f64(this.siteMap.widths[cell]) / 2);
    }
    return new Sorter().sort(centres);
  }

  private emptySegments(): void {
    this.lastBlock.fill(NONE);
    for (let segment = 0; segment < this.room.length; segment++) {
      this.room[segment] = this.rows.ends[segment] - this.rows.starts[segment];
    }
  }

  private bestSegment(cell: i32): i32 {
    const rows = this.rows;
    const walk = this.walk;
    const x = xOf(this.corners[cell]);
    const width = this.siteMap.widths[cell];
    let best = NO_SEGMENT;
    let leastMove = f32.POSITIVE_INFINITY;
    walk.start(yOf(this.corners[cell]));
    while (walk.next(leastMove)) {
      const pivot = rows.firstAfter(walk.row, i32(x));
      for (let way = 1; way >= -1; way -= 2) {
        let segment = way > 0 ? pivot : pivot - 1;
        for (; segment >= rows.firstSegment[walk.row] && segment < rows.firstSegment[walk.row + 1]; segment += way) {
          if (max(f32(rows.starts[segment]) - x, x - f32(rows.ends[segment])) >= leastMove) break;
          if (this.room[segment] < width) continue;
          this.formBlock(cell, segment);
          const shift = f32(this.blockStart[cell] + this.blockWidth[cell] - width) - x;
          const move = sqrt(shift * shift + walk.distance * walk.distance);
          if (move >= leastMove) continue;
          leastMove = move;
          best = segment;
        }
      }
    }
    return best;
  }

  private append(cell: i32, segment: i32): void {
    this.formBlock(cell, segment);
    this.lastBlock[segment] = cell;
    this.room[segment] -= this.siteMap.widths[cell];
  }

  /** Works out the block that a cell would end if it came next in a segment. The other blocks are left as they are. */
  private formBlock(cell: i32, segment: i32): void {
    let width = this.siteMap.widths[cell];
    let cells = 1;
    let wishes = f64(xOf(this.corners[cell]));
    let before = this.lastBlock[segment];
    while (true) {
      const start = max(min(i32(nearest(wishes / cells)), this.rows.ends[segment] - width), this.rows.starts[segment]);
      this.blockStart[cell] = start;
      if (before === NONE || this.blockStart[before] + this.blockWidth[before] <= start) break;
      wishes += this.blockWishes[before] - f64(cells) * this.blockWidth[before];
      width += this.blockWidth[before];
      cells += this.blockCells[before];
      before = this.blockBefore[before];
    }
    this.blockBefore[cell] = before;
    this.blockWidth[cell] = width;
    this.blockCells[cell] = cells;
    this.blockWishes[cell] = wishes;
  }

  private unpackBlocks(order: List<i32>): void {
    const edges = Span.of<i32>(this.room.length);
    for (let i = order.length - 1; i >= 0; i--) {
      const cell = order[i];
      const segment = this.segmentOf[cell];
      if (cell === this.lastBlock[segment]) {
        edges[segment] = this.blockStart[cell] + this.blockWidth[cell];
        this.lastBlock[segment] = this.blockBefore[cell];
      }
      edges[segment] -= this.siteMap.widths[cell];
      this.siteMap.put(cell, this.rows.rowOf[segment], edges[segment]);
    }
  }
}
