// Seeded simulation of a growing graph, 32 patterns to a word.
import { withRoom } from "../base/arrays.js";
import { Random } from "../base/random.js";
import type { Logic } from "../db/expression.js";
import { type Aig, type Literal, mixIn } from "./aig.js";

export const WORD_BITS = 32;

export class Simulation {
  /** For each word, the values of all nodes. */
  private readonly words: Int32Array[] = [];
  private readonly random: Random;
  private simulated = 1;
  /** The word that takes single patterns, and how many it has. */
  private open = { word: -1, patterns: WORD_BITS };

  /** The first `randomWords` words never change. */
  constructor(
    private readonly aig: Aig,
    private readonly randomWords: number,
    seed: number,
  ) {
    this.random = new Random(seed);
    for (let i = 0; i < randomWords; i++) this.words.push(new Int32Array(1));
  }

  get length(): number {
    return this.words.length;
  }

  /** A literal's values under all patterns. */
  row(literal: Literal): Int32Array {
    this.catchUp();
    const row = new Int32Array(this.length);
    for (let i = 0; i < row.length; i++) row[i] = this.words[i][literal >> 1] ^ -(literal & 1);
    return row;
  }

  /** The literal's value under one pattern. */
  levelAt(literal: Literal, pattern: number): 0 | 1 {
    this.catchUp();
    return (((this.words[Math.floor(pattern / WORD_BITS)][literal >> 1] >> pattern) ^ literal) & 1) as 0 | 1;
  }

  /** Of the values under the random patterns. */
  hash(literal: Literal): number {
    this.catchUp();
    let hash = 0;
    for (let i = 0; i < this.randomWords; i++) hash = mixIn(hash, this.words[i][literal >> 1] ^ -(literal & 1));
    return hash;
  }

  /** A pattern under which two literals differ, or -1. */
  difference(a: Literal, b: Literal): number {
    this.catchUp();
    for (let i = this.length - 1; i >= 0; i--) {
      const bits = this.words[i][a >> 1] ^ this.words[i][b >> 1] ^ -((a ^ b) & 1);
      if (bits !== 0) return i * WORD_BITS + 31 - Math.clz32(bits);
    }
    return -1;
  }

  /** Adds one pattern, random where it gives an input no level. */
  addPattern(levelOf: (node: number) => Logic): void {
    this.catchUp();
    if (this.open.patterns === WORD_BITS) this.open = { word: this.addWord(() => this.draw()), patterns: 0 };
    const values = this.words[this.open.word];
    const bit = 1 << this.open.patterns++;
    for (const node of this.aig.inputs) {
      const level = levelOf(node);
      if (level !== undefined) values[node] = level ? values[node] | bit : values[node] & ~bit;
    }
    this.simulate(values, 1);
  }

  /** Adds a word of patterns like the given one, so that a rare event is seen from several sides. */
  addNeighbours(pattern: number): void {
    // The first pattern is a copy. In the others, an input changes with a chance of 1 in 4, 16 or 64.
    const rarely = (): number => this.draw() & this.draw();
    const changes = (): number => rarely() & (rarely() | 0xfe) & (rarely() | 0xfffff) & ~1;
    this.addWord((node) => -this.levelAt(2 * node, pattern) ^ changes());
  }

  private addWord(bitsOf: (input: number) => number): number {
    this.catchUp();
    const values = new Int32Array(this.words[0].length);
    for (const node of this.aig.inputs) values[node] = bitsOf(node);
    this.simulate(values, 1);
    return this.words.push(values) - 1;
  }

  private draw(): number {
    return this.random.below(2 ** WORD_BITS) | 0;
  }

  /** Every fourth word leans to 0 or to 1, which wakes wide gates. */
  private drawFor(word: number): number {
    return word % 4 < 3 ? this.draw() : (this.draw() & this.draw() & this.draw()) ^ -((word >> 2) & 1);
  }

  private catchUp(): void {
    const { aig, words, simulated } = this;
    if (simulated === aig.size) return;
    for (let i = 0; i < words.length; i++) {
      if (words[i].length < aig.size) words[i] = withRoom(words[i], aig.size);
      for (let node = simulated; node < aig.size; node++) if (!aig.isAnd(node)) words[i][node] = this.drawFor(i);
      this.simulate(words[i], simulated);
    }
    this.simulated = aig.size;
  }

  private simulate(values: Int32Array, first: number): void {
    const { fanins, size } = this.aig;
    for (let node = first; node < size; node++) {
      const left = fanins[2 * node];
      const right = fanins[2 * node + 1];
      if (left >= 0) values[node] = (values[left >> 1] ^ -(left & 1)) & (values[right >> 1] ^ -(right & 1));
    }
  }
}

export function countOnes(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function countDifferences(a: Int32Array, b: Int32Array): number {
  let count = 0;
  for (let i = 0; i < a.length; i++) count += countOnes(a[i] ^ b[i]);
  return count;
}
