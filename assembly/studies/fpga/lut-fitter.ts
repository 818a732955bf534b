// Finds a few divisors of which the pivot is a function. They must tell apart any two patterns under which the pivot
// differs, so this is a hitting set problem, whose sets are found as they are needed.
import { List } from "../../core/list";
import { Span } from "../../core/span";
import { Divisors, wordAt } from "./divisors";
import { Gate } from "./gate";
import { bit, lowest, TABLE_VARIABLES } from "./tables";

const MOST_STEPS = 200;
const ROWS = 1 << TABLE_VARIABLES;

@final
@unmanaged
export class LutFitter {
  /** Sets of divisors, one of each of which is needed. */
  private readonly needs: List<u64> = new List<u64>();
  /** By row of the table, the patterns of one word that lead to it. */
  private readonly rowPatterns: Span<u64> = Span.of<u64>(ROWS);
  /** By row, a pattern that wants 0 there, and one that wants 1. */
  private readonly witnesses: Span<i32> = Span.of<i32>(2 * ROWS);
  private support: u64 = 0;
  private table: u64 = 0;
  private steps: i32 = 0;

  constructor(
    private readonly divisors: Divisors,
    private readonly mostInputs: i32,
  ) {}

  forget(): void {
    this.needs.clear();
  }

  fit(allowed: u64, gate: Gate): bool {
    this.steps = 0;
    if (!this.extend(0, allowed, 1) && !this.extend(0, allowed, this.mostInputs)) return false;
    gate.start(this.table);
    for (let rest = this.support; rest; rest &= rest - 1) gate.push(this.divisors.signals[lowest(rest)]);
    for (let i = gate.arity; i < TABLE_VARIABLES; i++) gate.bits |= gate.bits << bit(i);
    return true;
  }

  /** Branches on the smallest need that is not met. */
  private extend(support: u64, candidates: u64, room: i32): bool {
    let allowed = candidates;
    while (this.steps++ < MOST_STEPS) {
      let isMet = true;
      let choices = allowed;
      for (let i = 0; i < this.needs.length; i++) {
        if (this.needs[i] & support) continue;
        const need = this.needs[i] & allowed;
        isMet = false;
        if (room === 1) choices &= need;
        else if (popcnt(need) < popcnt(choices)) choices = need;
      }
      if (isMet) {
        if (this.suffices(support)) return true;
        continue;
      }
      if (room === 0 || choices === 0) return false;
      const choice = bit(lowest(choices));
      allowed ^= choice;
      if (this.extend(support | choice, allowed, room - 1)) return true;
    }
    return false;
  }

  /** Fills in the table, or learns a need that the support does not meet. */
  private suffices(support: u64): bool {
    const divisors = this.divisors;
    const simulation = divisors.simulation;
    const patterns = this.rowPatterns;
    let zeros: u64 = 0;
    let ones: u64 = 0;
    for (let word = 0; word < simulation.words; word++) {
      patterns[0] = wordAt(simulation.cares, word);
      if (patterns[0] === 0) continue;
      let rows = 1;
      for (let rest = support; rest; rest &= rest - 1, rows *= 2) {
        const levels = wordAt(divisors.rows[lowest(rest)], word);
        for (let row = 0; row < rows; row++) {
          patterns[rows + row] = patterns[row] & levels;
          patterns[row] &= ~levels;
        }
      }
      const wanted = wordAt(simulation.wanted, word);
      for (let row = 0; row < rows; row++) {
        if (patterns[row] & ~wanted) zeros |= this.witness(row, 0, word, patterns[row] & ~wanted);
        if (patterns[row] & wanted) ones |= this.witness(row, 1, word, patterns[row] & wanted);
      }
      if ((zeros & ones) === 0) continue;
      const row = lowest(zeros & ones);
      this.needs.push(divisors.levelsAt(this.witnesses[2 * row]) ^ divisors.levelsAt(this.witnesses[2 * row + 1]));
      return false;
    }
    this.support = support;
    this.table = ones;
    return true;
  }

  @inline
  private witness(row: i32, level: i32, word: i32, patterns: u64): u64 {
    this.witnesses[2 * row + level] = 64 * word + lowest(patterns);
    return bit(row);
  }
}
