// Pairs the cut points of two circuits that differ, where equal functions are not to be had.
import { Aig, type Literal } from "./aig.js";
import type { Circuit, CutPoint } from "./circuit.js";
import { divergence, type Influence, Influences } from "./influence.js";
import { type Neighbourhood, neighbourhoods, unlikeness } from "./likeness.js";
import { type Both, buildBoth, type Match } from "./miter.js";
import { countDifferences, Simulation, WORD_BITS } from "./simulation.js";

const WORDS = 32;
/** Against 1 for each port or cut point that only one of the two reaches. */
const INFLUENCE_WEIGHT = 16;
/** Each cut point bids for this many partners, and for more if others have taken them all. */
const SHORTLIST = 8;

interface Portrait {
  cut: CutPoint;
  /** Of its functions. */
  rows: Int32Array[];
  neighbourhood: Neighbourhood;
  influence: Influence;
}

export function functionsOf({ functions }: CutPoint, literals: readonly Literal[]): Literal[] {
  return [...functions].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, { index }]) => literals[index]);
}

/**
 * Pairs all that `given` leaves out, the most alike first. `earlier` are classes or pairs of them, which lend both
 * circuits the same patterns. A pair is a guess if its functions differ under those.
 */
export function pairByLikeness(
  circuits: Both<Circuit>,
  given: readonly Match[],
  earlier: readonly Match[],
  seed: number,
): Match[] {
  const portraits = portray(circuits, given, earlier, seed);
  const pairs: Match[] = [];
  const taken = new Set<CutPoint>();
  const pair = (a: Portrait, b: Portrait): void => {
    taken.add(a.cut).add(b.cut);
    pairs.push({ members: [[a.cut], [b.cut]], isGuess: errorsOf(a, b) > 0 });
  };
  for (const { members } of earlier) {
    if (members.some(({ length }) => length !== 1)) continue;
    const [a, b] = members.map(([cut], side) => portraits[side].get(cut) as Portrait);
    if (distanceOf(a, b) === 0) pair(a, b);
  }
  for (let before = -1, bids = SHORTLIST; before < pairs.length; bids *= 2) {
    before = pairs.length;
    const [firsts, seconds] = portraits.map((own) => [...own.values()].filter(({ cut }) => !taken.has(cut)));
    const offers = firsts.flatMap((a) =>
      seconds
        .filter((b) => b.cut.kind === a.cut.kind)
        .map((b) => ({ a, b, distance: distanceOf(a, b) }))
        .sort(byDistance)
        .slice(0, bids),
    );
    for (const { a, b } of offers.sort(byDistance)) if (!taken.has(a.cut) && !taken.has(b.cut)) pair(a, b);
  }
  return pairs;
}

const byDistance = (a: { distance: number }, b: { distance: number }): number => a.distance - b.distance;

function errorsOf(a: Portrait, b: Portrait): number {
  return a.rows.reduce((sum, row, i) => sum + countDifferences(row, b.rows[i] ?? row), 0);
}

function distanceOf(a: Portrait, b: Portrait): number {
  return (
    INFLUENCE_WEIGHT * divergence(a.influence, b.influence) +
    unlikeness(a.neighbourhood, b.neighbourhood) +
    errorsOf(a, b) / (WORDS * WORD_BITS)
  );
}

function portray(
  circuits: Both<Circuit>,
  given: readonly Match[],
  earlier: readonly Match[],
  seed: number,
): Array<Map<CutPoint, Portrait>> {
  const matches = [...given, ...earlier];
  const aig = new Aig();
  const literals = buildBoth(aig, circuits, matches);
  const simulation = new Simulation(aig, WORDS, seed);
  const settled = new Set(given.flatMap(({ members }) => members.flat()));
  return circuits.map((circuit, side) => {
    const neighbourhoodOf = neighbourhoods(circuit, matches);
    const influences = new Influences(circuit, matches, ({ index }) => simulation.row(literals[side][index]), WORDS);
    const portraitOf = (cut: CutPoint): Portrait => ({
      cut,
      rows: functionsOf(cut, literals[side]).map((literal) => simulation.row(literal)),
      neighbourhood: neighbourhoodOf(cut),
      influence: influences.of(cut),
    });
    const open = circuit.cuts.filter((cut) => !settled.has(cut) && cut.functions.size > 0);
    return new Map(open.map((cut) => [cut, portraitOf(cut)]));
  });
}
