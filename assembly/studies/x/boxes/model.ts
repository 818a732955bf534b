import { List } from "../../../core/list";

/**
 * The 0-1 model of one box. Each group takes exactly one of its candidates, and each candidate adds its group's
 * need to some rows. A choice is as good as its total length, times 1.026 for every track by which a row is overdrawn.
 */
@final
@unmanaged
export class ChoiceModel {
  /** Group g has the candidates from `firstCandidate[g]` up to `firstCandidate[g + 1]`, the shortest first. */
  readonly firstCandidate: List<i32> = new List<i32>();
  readonly needs: List<i32> = new List<i32>();
  readonly lengths: List<f64> = new List<f64>();
  /** Candidate c uses the rows in `uses` from `firstUse[c]` up to `firstUse[c + 1]`. */
  readonly firstUse: List<i32> = new List<i32>();
  readonly uses: List<i32> = new List<i32>();
  readonly rooms: List<i32> = new List<i32>();
  /** Of the box's connections that compete for no row, and so are in no group. */
  settledLength: f64 = 0;

  /** `pitch` is one track, in the units of `needs` and `rooms`. */
  constructor(private readonly pitch: i32) {}

  clear(): void {
    this.firstCandidate.assign(1, 0);
    this.firstUse.assign(1, 0);
    this.needs.clear();
    this.lengths.clear();
    this.uses.clear();
    this.rooms.clear();
    this.settledLength = 0;
  }

  @inline
  get groups(): i32 {
    return this.needs.length;
  }

  /** Makes a candidate of the uses since the last one. */
  endCandidate(length: f64): void {
    this.lengths.push(length);
    this.firstUse.push(this.uses.length);
  }

  /** Makes a group of the candidates since the last one. */
  endGroup(need: i32): void {
    this.needs.push(need);
    this.firstCandidate.push(this.lengths.length);
  }

  /** As a logarithm, since the penalty soon passes any number. Less is better. */
  fitness(length: f64, excess: i64): f64 {
    return Math.log(this.settledLength + length) + (Math.log(1.026) * f64(excess)) / f64(this.pitch);
  }
}
