// Moves of one cell: into a gap, or in exchange for another. Their targets come from the optimal regions of Pan,
// Viswanathan and Chu, "An Efficient and Effective Detailed Placement Algorithm", or by chance, as in annealing.
import { Random } from "../../core/random";
import { point, scaled, xOf, yOf } from "../vectors";
import { Freedom, SiteMap } from "./site-map";
import { Surroundings } from "./surroundings";
import { Trial } from "./trial";

const MAX_PUSHES = 2;
/** A change that gains less is rounding. */
export const LEAST_GAIN: f32 = 0.01;
/** How far a target strays from where it is aimed: up to this many rows up or down, and as far again to the sides. */
const STRAY_ROWS = 2;

@final
@unmanaged
export class Relocator {
  private readonly siteMap: SiteMap;
  private readonly surroundings: Surroundings;

  constructor(
    private readonly trial: Trial,
    private readonly random: Random,
  ) {
    this.siteMap = trial.siteMap;
    this.surroundings = new Surroundings(trial.siteMap, trial.nets);
  }

  /** Tries some places on the way to a cell's best. One that lengthens the nets by about `temperature` may be taken. */
  relocate(cell: i32, tries: i32, temperature: f32): void {
    const siteMap = this.siteMap;
    const rows = siteMap.rows;
    const random = this.random;
    const half = scaled(siteMap.netlist.sizes[cell], 0.5);
    this.surroundings.survey(cell);
    const from = siteMap.centreOf(cell);
    const toBest = f32x4.sub(this.surroundings.bestCentre(from), from);
    const strayColumns = i32(rows.height * f32(STRAY_ROWS)) + siteMap.widths[cell];
    let length = this.surroundings.lengthAt(from, siteMap.signsOf(cell));
    for (let i = 0; i < tries; i++) {
      const aim = f32x4.sub(f32x4.add(from, scaled(toBest, f32(random.fraction()))), half);
      const row = rows.nearest(yOf(aim)) + this.stray(STRAY_ROWS);
      const column = i32(xOf(aim)) + this.stray(strayColumns);
      const middle = column + (siteMap.widths[cell] >> 1);
      if (u32(row) >= u32(rows.count) || u32(middle) >= u32(rows.columns)) continue;

      // Most targets can be turned down on the cell's own nets, before anything is moved.
      const limit = temperature > 0 ? -temperature * Mathf.log(f32(1 - random.fraction())) : -LEAST_GAIN;
      const centre = f32x4.add(point(f32(column), rows.bottoms[row]), half);
      const facing = rows.facings[row];
      const plain = this.surroundings.lengthAt(centre, point(1, facing));
      const mayMirror = siteMap.freedoms[cell] === Freedom.MovesAndMirrors;
      const mirrored = mayMirror ? this.surroundings.lengthAt(centre, point(-1, facing)) : f32.POSITIVE_INFINITY;
      if (min(plain, mirrored) - length > limit) continue;
      if (!this.tryMove(cell, row, column, mirrored < plain, limit)) continue;
      this.surroundings.survey(cell);
      length = this.surroundings.lengthAt(siteMap.centreOf(cell), siteMap.signsOf(cell));
    }
  }

  mirror(cell: i32): void {
    const siteMap = this.siteMap;
    if (siteMap.freedoms[cell] !== Freedom.MovesAndMirrors) return;
    const row = siteMap.rowOf[cell];
    this.trial.lift(cell);
    siteMap.isMirrored[cell] ^= 1;
    siteMap.put(cell, row, siteMap.columnOf[cell]);
    this.trial.settle(-LEAST_GAIN);
  }

  /** Slides a cell along its row, with the cells that it runs into, for as long as that helps. */
  slide(cell: i32): void {
    const siteMap = this.siteMap;
    const row = siteMap.rowOf[cell];
    for (let way = -1; way <= 1; way += 2) {
      for (let isBetter = true; isBetter; ) {
        const column = siteMap.columnOf[cell];
        this.trial.lift(cell);
        isBetter = this.trial.squeeze(cell, row, column + way, 2 * MAX_PUSHES);
        if (isBetter) isBetter = this.trial.settle(-LEAST_GAIN);
        else this.trial.undo();
      }
    }
  }

  private tryMove(cell: i32, row: i32, column: i32, isMirrored: bool, limit: f32): bool {
    const siteMap = this.siteMap;
    const trial = this.trial;
    const homeRow = siteMap.rowOf[cell];
    const homeColumn = siteMap.columnOf[cell];
    const other = siteMap.ownerAt(row, column + (siteMap.widths[cell] >> 1));
    const isSwap = other !== cell && siteMap.isLoose(other) && this.random.below(4) > 0;
    trial.lift(cell);
    if (isSwap) trial.lift(other);
    siteMap.isMirrored[cell] = u8(isMirrored);
    const surplus = isSwap ? (siteMap.widths[cell] - siteMap.widths[other]) / 2 : 0;
    const fits =
      trial.squeeze(cell, row, isSwap ? siteMap.columnOf[other] - surplus : column, MAX_PUSHES) &&
      (!isSwap || trial.squeeze(other, homeRow, homeColumn + surplus, MAX_PUSHES));
    if (fits) return trial.settle(limit);
    trial.undo();
    return false;
  }

  /** From `-most` to `most`, and more often near zero. */
  @inline
  private stray(most: i32): i32 {
    return this.random.below(most + 1) - this.random.below(most + 1);
  }
}
