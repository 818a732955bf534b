// What inverting one cut point does to the ports and to the others. Structure cannot tell the words of a register
// file apart, and random patterns seldom write one, but each is read under patterns of its own.
import { Aig, type Literal, mixIn } from "./aig.js";
import { buildCircuit, type Circuit, type CutPoint, type Signal } from "./circuit.js";
import type { Match } from "./miter.js";
import { countDifferences, countOnes, WORD_BITS } from "./simulation.js";

/** Each function and pattern under which the inversion shows toggles one bit. Both circuits choose the same. */
export interface Influence {
  sketch: Int32Array;
  ones: number;
}

const SKETCH_WORDS = 128;

/** From 0 for the same influence to 1 for two with nothing in common. */
export function divergence(a: Influence, b: Influence): number {
  return countDifferences(a.sketch, b.sketch) / (a.ones + b.ones + 1);
}

interface Observer {
  label: number;
  cut?: CutPoint;
}

/** One circuit under given patterns. Each cut point has a variable of its own, even where they share their values. */
export class Influences {
  private readonly aig = new Aig();
  private readonly literals: Literal[];
  private readonly readers: number[][];
  private readonly observers: Observer[][];
  /** For each node, `words` words. `values` equals `usual` except during an inversion. */
  private readonly usual: Int32Array;
  private readonly values: Int32Array;
  /** A bit for each node that is to be simulated again. */
  private readonly stale: Int32Array;

  constructor(
    circuit: Circuit,
    matches: readonly Match[],
    rowOf: (free: Signal) => Int32Array,
    private readonly words: number,
  ) {
    const { aig } = this;
    this.literals = buildCircuit(aig, circuit, () => aig.input());
    this.values = new Int32Array(aig.size * words);
    this.stale = new Int32Array(Math.ceil(aig.size / WORD_BITS));
    this.readers = Array.from({ length: aig.size }, () => []);
    this.observers = Array.from({ length: aig.size }, () => []);
    for (const free of circuit.signals) if (!free.form) this.values.set(rowOf(free), this.nodeOf(free) * words);
    for (let node = 1; node < aig.size; node++) {
      if (!aig.isAnd(node)) continue;
      for (const fanin of [aig.left(node), aig.right(node)]) this.readers[fanin >> 1].push(node);
      this.simulate(node);
    }
    this.usual = this.values.slice();

    const observe = (signals: Map<string, Signal>, owner: number, cut?: CutPoint): void => {
      for (const [name, signal] of signals) {
        const label = [...name].reduce((hash, letter) => mixIn(hash, letter.charCodeAt(0)), mixIn(0, owner));
        this.observers[this.nodeOf(signal)].push({ label, cut });
      }
    };
    observe(circuit.outputs, -1);
    const own = new Set(circuit.cuts);
    matches.forEach(({ members }, index) => {
      for (const cut of members.flat()) if (own.has(cut)) observe(cut.functions, index, cut);
    });
  }

  /** What it does to itself is left out, since that would only confirm whichever partner it has. */
  of(cut: CutPoint): Influence {
    const { usual, values, words } = this;
    const sketch = new Int32Array(SKETCH_WORDS);
    for (const node of this.invert([...cut.states.values()].map((state) => this.nodeOf(state)))) {
      const at = node * words;
      for (const { label, cut: owner } of this.observers[node]) {
        for (let i = 0; i < words && owner !== cut; i++) {
          const shown = values[at + i] ^ usual[at + i];
          sketch[((label >>> 5) + i) % SKETCH_WORDS] ^= (shown << label) | (shown >>> -label);
        }
      }
      for (let i = at; i < at + words; i++) values[i] = usual[i];
    }
    return { sketch, ones: sketch.reduce((sum, word) => sum + countOnes(word), 0) };
  }

  /** Returns the nodes whose values have changed. */
  private invert(inputs: readonly number[]): number[] {
    const { values, words, stale } = this;
    const changed: number[] = [];
    const spread = (node: number): void => {
      changed.push(node);
      for (const reader of this.readers[node]) stale[reader >> 5] |= 1 << reader;
    };
    for (const node of inputs) {
      for (let i = node * words; i < (node + 1) * words; i++) values[i] = ~values[i];
      spread(node);
    }
    for (let word = 0; word < stale.length; word++) {
      while (stale[word] !== 0) {
        const lowest = stale[word] & -stale[word];
        stale[word] ^= lowest;
        const node = word * WORD_BITS + 31 - Math.clz32(lowest);
        if (this.simulate(node)) spread(node);
      }
    }
    return changed;
  }

  /** Whether the node's values have changed. */
  private simulate(node: number): boolean {
    const { aig, values, words } = this;
    const left = aig.left(node);
    const right = aig.right(node);
    let changes = 0;
    for (let i = 0, a = (left >> 1) * words, b = (right >> 1) * words, at = node * words; i < words; i++) {
      const value = (values[a + i] ^ -(left & 1)) & (values[b + i] ^ -(right & 1));
      changes |= value ^ values[at + i];
      values[at + i] = value;
    }
    return changes !== 0;
  }

  private nodeOf({ index }: Signal): number {
    return this.literals[index] >> 1;
  }
}
