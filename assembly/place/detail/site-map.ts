import { Span } from "../../core/span";
import { Netlist } from "../netlist";
import { point, scaled } from "../vectors";
import { Rows } from "./rows";

/** The owner of a free site, and the row of a cell that is not in the site map. Mirrored in src/place/detail.ts. */
export const VACANT = -1;

/** Mirrored in src/place/netlist.ts. */
export enum Freedom {
  /** Not even its neighbours may push it. */
  Pinned = 0,
  Moves = 1,
  MovesAndMirrors = 2,
}

/** A legal placement of cells that are one row high: where each is, and who owns each site. */
@final
@unmanaged
export class SiteMap {
  readonly rowOf: Span<i32>;
  readonly columnOf: Span<i32>;
  readonly isMirrored: Span<u8>;
  private readonly owners: Span<i32>;

  constructor(
    readonly netlist: Netlist,
    readonly rows: Rows,
    /** In whole sites. */
    readonly widths: Span<i32>,
    readonly freedoms: Span<u8>,
  ) {
    this.rowOf = Span.of<i32>(widths.length);
    this.columnOf = Span.of<i32>(widths.length);
    this.isMirrored = Span.of<u8>(widths.length);
    this.owners = Span.of<i32>(rows.count * rows.columns);
    this.rowOf.fill(VACANT);
    this.owners.fill(VACANT);
  }

  @inline
  ownerAt(row: i32, column: i32): i32 {
    return this.owners[row * this.rows.columns + column];
  }

  /** Whether it is a cell, and one that may be moved. */
  @inline
  isLoose(owner: i32): bool {
    return owner !== VACANT && this.freedoms[owner] !== Freedom.Pinned;
  }

  @inline
  endOf(cell: i32): i32 {
    return this.columnOf[cell] + this.widths[cell];
  }

  @inline
  centreOf(cell: i32): v128 {
    const corner = point(f32(this.columnOf[cell]), this.rows.bottoms[this.rowOf[cell]]);
    return f32x4.add(corner, scaled(this.netlist.sizes[cell], 0.5));
  }

  /** What turns the offsets of a cell's pins the way that it faces. */
  @inline
  signsOf(cell: i32): v128 {
    return point(this.isMirrored[cell] ? -1 : 1, this.rows.facings[this.rowOf[cell]]);
  }

  @inline
  put(cell: i32, row: i32, column: i32): void {
    this.rowOf[cell] = row;
    this.columnOf[cell] = column;
    this.paint(cell, VACANT, cell);
  }

  @inline
  remove(cell: i32): void {
    if (this.rowOf[cell] !== VACANT) this.paint(cell, cell, VACANT);
    this.rowOf[cell] = VACANT;
  }

  @inline
  private paint(cell: i32, formerOwner: i32, owner: i32): void {
    const first = this.rowOf[cell] * this.rows.columns + this.columnOf[cell];
    for (let site = first, end = first + this.widths[cell]; site < end; site++) {
      assert(this.owners[site] === formerOwner);
      this.owners[site] = owner;
    }
  }
}
