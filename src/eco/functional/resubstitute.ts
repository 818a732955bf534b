// Finds a small function of existing signals that is 0 under one set of patterns and 1 under another. After Lee, Riener,
// Mishchenko, Brayton and De Micheli, "A Simulation-Guided Paradigm for Logic Synthesis and Verification".
import { mixIn } from "../../logic/aig.js";
import { ONE, ZERO } from "../../logic/form.js";
import { countOnes } from "../../logic/simulation.js";
import { both, costOfTerm, differ, either, invertedIf, not, type Row, type Term } from "./term.js";

export interface Divisor {
  term: Term;
  row: Row;
}

/** The patterns under which the function must be 0, and those under which it must be 1. */
export type Demand = readonly [Row, Row];

/** A divisor that is at `level` under some patterns of one side of a demand, and under none of the other. */
interface Cover extends Divisor {
  level: number;
  side: number;
  count: number;
  gates: number;
}

const NEAR_DIVISORS = 24;
const PAIRED_COVERS = 24;
const HASHED_WORDS = 3;
const XOR_TRIALS = 200;

/** The nearest divisors come first. Only they are tried in pairs, and they win ties. */
export function resubstitute(
  demand: Demand,
  divisors: readonly Divisor[],
  mostGates: number,
  depth = 0,
): Term | undefined {
  const sizes = demand.map((row) => row.reduce((sum, word) => sum + countOnes(word), 0));
  if (sizes.includes(0)) return { form: sizes[1] === 0 ? ZERO : ONE, inputs: [] };
  const words = busyWords(demand);
  const singles = divisors.flatMap((divisor) => coversOf(divisor, demand, words));
  const shareOf = ({ count, side }: Cover): number => count / sizes[side];
  singles.sort((a, b) => shareOf(b) - shareOf(a));
  const whole = singles
    .filter((cover) => shareOf(cover) === 1)
    .map((cover) => invertedIf(cover.level !== cover.side, cover.term));
  if (whole.length > 0 || mostGates < 1) return whole.slice(0, 2).sort((a, b) => costOfTerm(a) - costOfTerm(b))[0];

  const found = pairOfCovers(singles, demand, sizes) ?? (depth < 2 ? exclusiveOr(demand, divisors, words) : undefined);
  if (found !== undefined || mostGates < 2) return found;
  const pairs = pairedCovers(divisors.slice(0, NEAR_DIVISORS), demand, words).sort((a, b) => shareOf(b) - shareOf(a));
  const best = [singles[0], pairs[0]]
    .filter(Boolean)
    .sort((a, b) => shareOf(b) / (b.gates + 1) - shareOf(a) / (a.gates + 1));
  let cheapest: Term | undefined;
  for (const cover of depth === 0 ? best : best.slice(0, 1)) {
    const rest = resubstitute(without(demand, cover), divisors, mostGates - 1 - cover.gates, depth + 1);
    const term = rest === undefined ? undefined : joined(cover, rest);
    if (term !== undefined && (cheapest === undefined || costOfTerm(term) < costOfTerm(cheapest))) cheapest = term;
  }
  return cheapest;
}

/** The divisor that is at one level under all of a demand's ones, and at the other under the most of its zeros. */
export function bestGuard(demand: Demand, divisors: readonly Divisor[]): Divisor | undefined {
  const words = busyWords(demand);
  const covers = divisors.flatMap((divisor) => coversOf(divisor, demand, words)).filter(({ side }) => side === 0);
  const [best] = covers.sort((a, b) => b.count - a.count);
  return best && { term: invertedIf(best.level, best.term), row: best.row.map((word) => word ^ -best.level) };
}

/** The words that matter, in an order that soon shows a divisor to be of no use. */
function busyWords([zeros, ones]: Demand): number[] {
  const rarer = (i: number): number => Math.min(countOnes(zeros[i]), countOnes(ones[i]));
  return [...zeros.keys()].filter((i) => zeros[i] | ones[i]).sort((a, b) => rarer(b) - rarer(a));
}

const NO_COVERS: Cover[] = [];

function coversOf({ term, row }: Divisor, demand: Demand, words: readonly number[], gates = 0): Cover[] {
  const [zeros, ones] = demand;
  // Bit 2 * side + level is set once the divisor has been at that level on that side.
  let met = 0;
  for (const i of words) {
    const word = row[i];
    met |=
      (zeros[i] & ~word ? 1 : 0) | (zeros[i] & word ? 2 : 0) | (ones[i] & ~word ? 4 : 0) | (ones[i] & word ? 8 : 0);
    if (met === 15) return NO_COVERS;
  }
  const covers: Cover[] = [];
  for (let bit = 0; bit < 4; bit++) {
    if (!(met & (1 << bit)) || met & (1 << (bit ^ 2))) continue;
    const [side, level] = [bit >> 1, bit & 1];
    let count = 0;
    for (const i of words) count += countOnes(demand[side][i] & (row[i] ^ (level - 1)));
    covers.push({ term, row, level, side, count, gates });
  }
  return covers;
}

function without(demand: Demand, { row, level, side }: Cover): Demand {
  const rest = demand[side].map((word, i) => word & (row[i] ^ -level));
  return side ? [demand[0], rest] : [rest, demand[1]];
}

function joined({ term, level, side }: Cover, rest: Term): Term {
  const covered = invertedIf(!level, term);
  return side ? either(covered, rest) : both(not(covered), rest);
}

function pairOfCovers(covers: readonly Cover[], demand: Demand, sizes: number[]): Term | undefined {
  for (const side of [0, 1]) {
    const own = covers.filter((cover) => cover.side === side);
    for (const first of own.slice(0, PAIRED_COVERS)) {
      const rest = without(demand, first)[side];
      const completes = ({ row, level, count }: Cover): boolean =>
        first.count + count >= sizes[side] && rest.every((word, i) => (word & (row[i] ^ -level)) === 0);
      const second = own.find(completes);
      if (second) return joined(first, invertedIf(second.level !== side, second.term));
    }
  }
  return undefined;
}

function pairedCovers(near: readonly Divisor[], demand: Demand, words: readonly number[]): Cover[] {
  const covers: Cover[] = [];
  const row = new Int32Array(demand[0].length);
  near.forEach((a, index) => {
    for (const b of near.slice(0, index)) {
      for (let signs = 0; signs < 4; signs++) {
        for (const i of words) row[i] = (a.row[i] ^ -(signs & 1)) & (b.row[i] ^ -(signs >> 1));
        const cover = coversOf({ term: 0, row }, demand, words, 1).find(({ level }) => level === 1);
        const term = cover && both(invertedIf(signs & 1, a.term), invertedIf(signs >> 1, b.term));
        if (cover && term) covers.push({ ...cover, term, row: row.slice() });
      }
    }
  });
  return covers;
}

/** Looks each divisor's partner up by a hash of a few words, so all pairs take one pass. */
function exclusiveOr([zeros, ones]: Demand, divisors: readonly Divisor[], words: readonly number[]): Term | undefined {
  const hashed = words.slice(0, HASHED_WORDS);
  const care = zeros.map((word, i) => word | ones[i]);
  const firstBit = care[words[0]] & -care[words[0]];
  const hashOf = (row: Row, mask: number): number => {
    const sign = (row[words[0]] ^ (ones[words[0]] & mask)) & firstBit ? -1 : 0;
    let hash = 0;
    for (const i of hashed) hash = mixIn(hash, (row[i] ^ (ones[i] & mask) ^ sign) & care[i]);
    return hash >> 2;
  };
  const earlier = new Map<number, Divisor>();
  let trials = XOR_TRIALS;
  for (const a of divisors) {
    const b = earlier.get(hashOf(a.row, -1));
    const fits = (sign: number): boolean =>
      words.every((i) => ((a.row[i] ^ (b as Divisor).row[i] ^ ones[i] ^ sign) & care[i]) === 0);
    const sign = b && trials-- > 0 ? [0, -1].find(fits) : undefined;
    if (b && sign !== undefined) return invertedIf(sign, differ(a.term, b.term));
    const hash = hashOf(a.row, 0);
    if (!earlier.has(hash)) earlier.set(hash, a);
  }
  return undefined;
}
