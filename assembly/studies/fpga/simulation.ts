// A window's signals under all combinations of its leaves. A row is the address of one signal's bits.
import { allocate } from "arena";
import { List } from "../../core/list";
import { Gate } from "./gate";
import { A0, A1, B0, B1, digitOf, FIRST_INPUT, S0, S1, SA, SB } from "./mux-functions";
import { Network } from "./network";
import { ALL, cofactor, invertIf, TABLE_VARIABLES, variable } from "./tables";
import { Target } from "./target";
import { MOST_LEAVES, MOST_WINDOW_NODES, Window } from "./window";

const VECTOR_BYTES: usize = 16;
/** Two for each node, one for each cofactor of a lookup table, the constants and the cares. */
const MOST_ROWS = 2 * MOST_WINDOW_NODES + (1 << TABLE_VARIABLES) + 3;

@final
@unmanaged
export class Simulation {
  words: i32 = 0;
  zeros: usize = 0;
  ones: usize = 0;
  /** What the pivot computes, and where that matters. */
  wanted: usize = 0;
  cares: usize = 0;
  /** By node. */
  readonly rows: List<usize> = new List<usize>();
  private readonly memory: usize = allocate(MOST_ROWS << (MOST_LEAVES - 3));
  private top: usize = 0;

  constructor(
    private readonly network: Network,
    private readonly target: Target,
  ) {}

  run(window: Window, pivot: i32): void {
    const leaves = window.leaves;
    const nodes = window.nodes;
    this.rows.resize(this.network.size);
    this.words = 1 << max(1, leaves.length - TABLE_VARIABLES);
    this.top = this.memory;
    this.zeros = this.filled(0);
    this.ones = this.filled(ALL);
    for (let i = 0; i < leaves.length; i++) this.rows[leaves[i]] = this.leafRow(i);
    for (let i = 0; i < nodes.length; i++) this.rows[nodes[i]] = this.compute(this.network.gates[nodes[i]]);
    this.wanted = this.rows[pivot];
    this.findCares(window, pivot);
  }

  /** Inverts the pivot, and sees where that shows outside. The rows of what it affects are then of no more use. */
  private findCares(window: Window, pivot: i32): void {
    const cares = this.filled(0);
    this.cares = cares;
    for (let i = 0; i < window.nodes.length; i++) {
      const node = window.nodes[i];
      if (!window.isAffected(node)) continue;
      const before = this.rows[node];
      const after =
        node === pivot ? this.select(before, this.zeros, this.ones) : this.compute(this.network.gates[node]);
      this.rows[node] = after;
      if (!window.isObserved(node)) continue;
      for (let at: usize = 0; at < this.bytes; at += VECTOR_BYTES) {
        v128.store(cares + at, v128.or(v128.load(cares + at), v128.xor(v128.load(before + at), v128.load(after + at))));
      }
    }
  }

  @inline
  private get bytes(): usize {
    return usize(this.words) << 3;
  }

  private newRow(): usize {
    this.top += this.bytes;
    return this.top - this.bytes;
  }

  private filled(word: u64): usize {
    const row = this.newRow();
    for (let i = 0; i < this.words; i++) store<u64>(row + 8 * i, word);
    return row;
  }

  private leafRow(leaf: i32): usize {
    if (leaf < TABLE_VARIABLES) return this.filled(variable(leaf));
    const row = this.newRow();
    for (let i = 0; i < this.words; i++) store<u64>(row + 8 * i, invertIf(0, (i >> (leaf - TABLE_VARIABLES)) & 1));
    return row;
  }

  private compute(gate: Gate): usize {
    const top = this.top;
    const row = this.target.isLut ? this.lookUp(gate, gate.bits, gate.arity) : this.multiplex(gate);
    if (row < top) return row;
    // Only the last of the rows that it took is kept.
    if (row > top) memory.copy(top, row, this.bytes);
    this.top = top + this.bytes;
    return top;
  }

  private lookUp(gate: Gate, table: u64, inputs: i32): usize {
    if (table === 0 || table === ALL) return table ? this.ones : this.zeros;
    const high = cofactor(table, inputs - 1, true);
    const low = cofactor(table, inputs - 1, false);
    const ifTrue = this.lookUp(gate, high, inputs - 1);
    return high === low ? ifTrue : this.select(this.rows[gate[inputs - 1]], ifTrue, this.lookUp(gate, low, inputs - 1));
  }

  private multiplex(gate: Gate): usize {
    const low = this.select(this.atPin(gate, SA), this.atPin(gate, A1), this.atPin(gate, A0));
    const high = this.select(this.atPin(gate, SB), this.atPin(gate, B1), this.atPin(gate, B0));
    return this.select(this.select(this.atPin(gate, S1), this.ones, this.atPin(gate, S0)), high, low);
  }

  private atPin(gate: Gate, pin: i32): usize {
    const digit = digitOf(gate.bits, pin);
    return digit >= FIRST_INPUT ? this.rows[gate[digit - FIRST_INPUT]] : digit ? this.ones : this.zeros;
  }

  private select(condition: usize, ifTrue: usize, ifFalse: usize): usize {
    if (condition === this.zeros) return ifFalse;
    if (condition === this.ones) return ifTrue;
    if (ifTrue === this.ones && ifFalse === this.zeros) return condition;
    const row = this.newRow();
    for (let at: usize = 0, end = this.bytes; at < end; at += VECTOR_BYTES) {
      v128.store(row + at, v128.bitselect(v128.load(ifTrue + at), v128.load(ifFalse + at), v128.load(condition + at)));
    }
    return row;
  }
}
