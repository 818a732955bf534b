import { allocate } from "arena";
import { List } from "../../core/list";

export const MOST_INPUTS = 8;
const WORDS = 7;

/** A function of a few signals: a cut, a match or a module. Its inputs follow its fields in memory. */
@final
@unmanaged
export class Gate {
  /** A cut's truth table, or a module's program as src/studies/fpga/target.ts describes it. */
  bits: u64;
  /** Of a cut: the inversions under which a module computes it. See `MuxFunctions.signings`. */
  signings: u64;
  cost: f32;
  arity: i32;

  static create(): Gate {
    return changetype<Gate>(allocate(8 * WORDS));
  }

  @inline
  @operator("[]")
  get(index: i32): i32 {
    assert(u32(index) < u32(this.arity));
    return load<i32>(changetype<usize>(this) + 4 * index, offsetof<Gate>());
  }

  @inline
  push(input: i32): void {
    assert(this.arity < MOST_INPUTS);
    store<i32>(changetype<usize>(this) + 4 * this.arity++, input, offsetof<Gate>());
  }

  /** Leaves it with no inputs. */
  @inline
  start(bits: u64): Gate {
    this.bits = bits;
    this.arity = 0;
    return this;
  }

  @inline
  copy(other: Gate): void {
    for (let at = 0; at < 8 * WORDS; at += 8) {
      store<u64>(changetype<usize>(this) + at, load<u64>(changetype<usize>(other) + at));
    }
  }

  indexOf(input: i32): i32 {
    for (let i = 0; i < this.arity; i++) if (this[i] === input) return i;
    return -1;
  }
}

@final
@unmanaged
export class Gates {
  private readonly words: List<u64> = new List<u64>();

  /** The gates may move, and new ones hold whatever was there before. */
  resize(length: i32): void {
    this.words.resize(WORDS * length);
  }

  @inline
  @operator("[]")
  get(index: i32): Gate {
    return changetype<Gate>(this.words.addressOf(WORDS * index));
  }
}
