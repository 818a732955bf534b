// The signals from which a pivot might be made instead. They are at most 64, so a set of them is one word.
import { List } from "../../core/list";
import { Random } from "../../core/random";
import { FIRST_INPUT } from "./mux-functions";
import { Network } from "./network";
import { Simulation } from "./simulation";
import { Window } from "./window";

const MOST_DIVISORS = 64;
const NO_SIGNAL = -1;
/** Beyond this many readers, a signal is no more likely to stay. */
const POPULAR = 6;

export function wordAt(row: usize, word: i32): u64 {
  return load<u64>(row + 8 * word);
}

@final
@unmanaged
export class Divisors {
  /** The constants 0 and 1, and then the signals that are best to read. */
  readonly signals: List<i32> = new List<i32>();
  readonly rows: List<usize> = new List<usize>();
  private readonly ranked: List<u64> = new List<u64>();

  constructor(
    private readonly network: Network,
    readonly simulation: Simulation,
    private readonly random: Random,
  ) {}

  /** The pivot's inputs and theirs are sure of a place, and the rest draw lots that favour much-read signals. */
  choose(window: Window, pivot: i32): void {
    const ranked = this.ranked;
    ranked.clear();
    for (let i = 0; i < window.leaves.length; i++) this.rank(window.leaves[i], window, pivot);
    for (let i = 0; i < window.nodes.length; i++) this.rank(window.nodes[i], window, pivot);
    ranked.sort();
    this.signals.assign(FIRST_INPUT, NO_SIGNAL);
    this.rows.assign(FIRST_INPUT, this.simulation.zeros);
    this.rows[1] = this.simulation.ones;
    for (let i = 0; i < ranked.length && this.rows.length < MOST_DIVISORS; i++) {
      this.signals.push(i32(ranked[i]));
      this.rows.push(this.simulation.rows[i32(ranked[i])]);
    }
  }

  /** All but one signal. */
  without(signal: i32): u64 {
    let set: u64 = 0;
    for (let i = 0; i < this.signals.length; i++) set |= u64(this.signals[i] !== signal) << u64(i);
    return set;
  }

  /** The divisors that are 1 under a pattern. */
  levelsAt(pattern: i32): u64 {
    let levels: u64 = 0;
    for (let i = 0; i < this.rows.length; i++) {
      levels |= ((wordAt(this.rows[i], pattern >> 6) >> u64(pattern)) & 1) << u64(i);
    }
    return levels;
  }

  private rank(signal: i32, window: Window, pivot: i32): void {
    if (window.isAffected(signal) || this.network.lags[signal] < this.network.lags[pivot]) return;
    const gates = this.network.gates;
    const gate = gates[pivot];
    let distance = gate.indexOf(signal) >= 0 ? 0 : 2;
    for (let i = 0; i < gate.arity && distance === 2; i++) if (gates[gate[i]].indexOf(signal) >= 0) distance = 1;
    const lot = this.random.below(1 << 20) / min(max(1, this.network.readers[signal]), POPULAR);
    this.ranked.push((u64((distance << 20) + lot) << 32) | u64(signal));
  }
}
