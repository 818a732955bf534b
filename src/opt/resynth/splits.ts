// Functions of up to five variables, as truth tables in one word, and the ways to split them in two.
import { type TruthTable, valueAt } from "../../db/truth-table.js";

/** Bit r is the value when each variable i is at the level of bit i of r. Signed, as bitwise operators leave it. */
export type Word = number;
export type Pair = [Word, Word];

export const VARIABLES: readonly Word[] = [0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000].map(
  (bits) => bits | 0,
);
const ALL = (1 << VARIABLES.length) - 1;

/** A gate's function of some functions. */
export function compose(table: TruthTable, inputs: readonly Word[]): Word {
  let result = 0;
  for (let row = 0; row < 1 << inputs.length; row++)
    if (valueAt(table, row)) result |= inputs.reduce((term, input, i) => term & ((row >> i) & 1 ? input : ~input), -1);
  return result;
}

/** With a variable at 0, and at 1. */
function cofactors(word: Word, variable: number): Pair {
  const [low, high, shift] = [word & ~VARIABLES[variable], word & VARIABLES[variable], 1 << variable];
  return [low | (low << shift), high | (high >>> shift)];
}

/** The variables that it depends on, as bits. */
export function supportOf(word: Word): number {
  let support = 0;
  for (let variable = 0; variable < VARIABLES.length; variable++)
    if ((word ^ (word >>> (1 << variable))) & ~VARIABLES[variable]) support |= 1 << variable;
  return support;
}

/** For each set of variables, the function once `merge` has taken them out of it. */
function eliminations(word: Word, merge: (low: Word, high: Word) => Word): Word[] {
  const results = [word];
  for (let set = 1; set <= ALL; set++)
    results.push(merge(...cofactors(results[set & (set - 1)], 31 - Math.clz32(set & -set))));
  return results;
}

/**
 * Pairs whose AND is the function, and of which each lacks some of its variables. They may share others, but no more
 * than they must. This is what lets a late signal skip levels, as in a carry look-ahead.
 */
export function conjunctions(word: Word): Pair[] {
  const support = supportOf(word);
  const without = eliminations(word, (low, high) => low | high);
  const holds = (a: number, b: number): boolean => (without[a] & without[b]) === word;
  const pairs: Pair[] = [];
  for (let a = support; a > 0; a = (a - 1) & support) {
    for (let b = support & ~a; b > a; b = (b - 1) & support & ~a) {
      let isLeanest = holds(a, b);
      for (let shared = support & ~(a | b); isLeanest && shared > 0; shared &= shared - 1)
        isLeanest = !holds(a | (shared & -shared), b) && !holds(a, b | (shared & -shared));
      if (isLeanest) pairs.push([without[a], without[b]]);
    }
  }
  return pairs;
}

/** Shannon's expansion by each variable, as an AND. None if one variable can decide the function, so that splitting ends. */
export function expansions(word: Word): Pair[] {
  const support = supportOf(word);
  const pairs: Pair[] = [];
  for (let variable = 0; variable < VARIABLES.length; variable++) {
    if (!((support >> variable) & 1)) continue;
    const [low, high] = cofactors(word, variable);
    if (supportOf(low) === 0 || supportOf(high) === 0) return [];
    const select = VARIABLES[variable];
    pairs.push([(high & ~low) === 0 ? low : select | low, (low & ~high) === 0 ? high : ~select | high]);
  }
  return pairs;
}

/** Pairs with no variable in common, whose exclusive or is the function. */
export function parities(word: Word): Pair[] {
  const support = supportOf(word);
  const without = eliminations(word, (low) => low);
  const pairs: Pair[] = [];
  for (let a = (support - 1) & support; a > (support & ~a); a = (a - 1) & support) {
    const [first, second] = [without[a], word ^ without[a]];
    if ((supportOf(second) & ~a) === 0) pairs.push([first, second], [~first, ~second]);
  }
  return pairs;
}
