// Ties a multiplexer module's pins to divisors so that it computes the pivot wherever that matters. Candidates are
// screened on a few patterns, all divisors at once, and each one that then fails in full adds a pattern.
import { List } from "../../core/list";
import { Random } from "../../core/random";
import { Span } from "../../core/span";
import { Divisors, wordAt } from "./divisors";
import { Gate } from "./gate";
import { A0, A1, B0, FIRST_INPUT, onPin, PINS, S0, S1, SA } from "./mux-functions";
import { bit, choose, invertIf, lowest } from "./tables";

const MOST_PAIRS = 60;

@final
@unmanaged
export class MuxFitter {
  /** By pattern, the divisors that are 1, and those that agree with the pivot. */
  private readonly levels: List<u64> = new List<u64>();
  private readonly agreements: List<u64> = new List<u64>();
  /** The same, for the patterns that select the half in hand. */
  private readonly halfLevels: List<u64> = new List<u64>();
  private readonly halfAgreements: List<u64> = new List<u64>();
  /** By pin, a divisor. */
  private readonly pins: Span<i32> = Span.of<i32>(PINS);
  private allowed: u64 = 0;

  constructor(
    private readonly divisors: Divisors,
    private readonly random: Random,
  ) {}

  forget(): void {
    this.levels.clear();
    this.agreements.clear();
  }

  fit(allowed: u64, gate: Gate): bool {
    this.allowed = allowed;
    if (!this.findPins()) return false;
    gate.start(0);
    for (let pin = 0; pin < PINS; pin++) {
      const divisor = this.pins[pin];
      const signal = this.divisors.signals[divisor];
      if (divisor >= FIRST_INPUT && gate.indexOf(signal) < 0) gate.push(signal);
      gate.bits |= onPin(pin, divisor < FIRST_INPUT ? divisor : FIRST_INPUT + gate.indexOf(signal));
    }
    return true;
  }

  /** Two divisors can share the selection of the B half only if each could have it alone. */
  private findPins(): bool {
    const pins = this.pins;
    let selectors: u64 = 0;
    pins[S1] = 0;
    for (let rest = this.allowed & ~1; rest; rest &= rest - 1) {
      pins[S0] = lowest(rest);
      if (!this.fitHalf(B0)) continue;
      if (this.fitHalf(A0)) return true;
      selectors |= bit(pins[S0]);
    }
    let pairs = 0;
    for (let firsts = selectors; firsts; firsts &= firsts - 1) {
      pins[S0] = lowest(firsts);
      for (let seconds = firsts & (firsts - 1); seconds; seconds &= seconds - 1) {
        if (pairs++ === MOST_PAIRS) return false;
        pins[S1] = lowest(seconds);
        if (this.fitHalf(A0) && this.fitHalf(B0)) return true;
      }
    }
    return false;
  }

  /** `half` is the first pin of one of the two inner multiplexers. */
  private fitHalf(half: i32): bool {
    const pins = this.pins;
    const levels = this.halfLevels;
    const agreements = this.halfAgreements;
    const selectors = bit(pins[S0]) | bit(pins[S1]);
    levels.clear();
    agreements.clear();
    for (let i = 0; i < this.levels.length; i++) {
      if (((this.levels[i] & selectors) !== 0) !== (half === B0)) continue;
      levels.push(this.levels[i]);
      agreements.push(this.agreements[i]);
    }
    for (let rest = this.allowed & ~bit(1); rest; ) {
      const select = lowest(rest);
      let highs = this.allowed;
      let lows = this.allowed;
      // The newest patterns are the most telling.
      for (let i = levels.length - 1; i >= 0 && highs !== 0 && lows !== 0; i--) {
        const isHigh = u64(-i64((levels[i] >> u64(select)) & 1));
        highs &= agreements[i] | ~isHigh;
        lows &= agreements[i] | isHigh;
      }
      if (highs === 0 || lows === 0) {
        rest &= rest - 1;
        continue;
      }
      pins[half + A0] = lowest(lows);
      pins[half + A1] = lowest(highs);
      pins[half + SA] = select;
      if (this.holds(half)) return true;
    }
    return false;
  }

  /** If not, it learns a pattern that shows so. */
  private holds(half: i32): bool {
    const simulation = this.divisors.simulation;
    const s0 = this.rowAt(S0);
    const s1 = this.rowAt(S1);
    const select = this.rowAt(half + SA);
    const high = this.rowAt(half + A1);
    const low = this.rowAt(half + A0);
    const scramble = i32(this.random.bits() >> 1);
    for (let i = 0; i < simulation.words; i++) {
      const word = (i ^ (scramble >> 6)) & (simulation.words - 1);
      const wanted = wordAt(simulation.wanted, word);
      const cares = wordAt(simulation.cares, word) & invertIf(wordAt(s0, word) | wordAt(s1, word), i32(half === A0));
      const wrong = cares & (wanted ^ choose(wordAt(select, word), wordAt(high, word), wordAt(low, word)));
      if (wrong === 0) continue;
      const place = (lowest(rotr(wrong, u64(scramble))) + scramble) & 63;
      this.learn(this.divisors.levelsAt(64 * word + place), (wanted & bit(place)) !== 0);
      return false;
    }
    return true;
  }

  private learn(levels: u64, wanted: bool): void {
    const agreement = wanted ? levels : ~levels;
    this.levels.push(levels);
    this.agreements.push(agreement);
    this.halfLevels.push(levels);
    this.halfAgreements.push(agreement);
  }

  @inline
  private rowAt(pin: i32): usize {
    return this.divisors.rows[this.pins[pin]];
  }
}
