// Which cut point of one circuit is which of the other. Any matching under which all comparisons hold is a proof by
// induction, so a wrong one can only lose a proof, never make one.
import { Aig, type Literal } from "./aig.js";
import type { Circuit, CutPoint } from "./circuit.js";
import { neighbourhoods, unlikeness } from "./likeness.js";
import { type Both, buildBoth, type Match, Miter } from "./miter.js";
import { functionsOf, pairByLikeness } from "./pairing.js";
import { Simulation } from "./simulation.js";
import { Sweeper } from "./sweeper.js";

const WORDS = 16;
/** Pairs are made again with what has been learnt of their neighbours, until they stay as they are. */
const PAIRING_ROUNDS = 4;
const MOST_EXCHANGED = 200;
/** Trials times signals. */
const EXCHANGE_WORK = 50_000;

type Group = Both<CutPoint[]>;
/** Cut points whose keys differ have different functions. */
type Keys = (cut: CutPoint, side: number) => string;

/** Names come first. But synthesis numbers its cells, so they are set aside if functions alone do far better. */
export async function matchCircuits(circuits: Both<Circuit>, seed: number): Promise<Miter> {
  const named = matchByName(circuits, [bothNames, netNames, ownName]);
  const miter = new Miter(circuits, await new Matcher(circuits, named, seed).run(true));
  const failures = countFailures(miter, seed);
  const fixed = named.filter(({ members }) => members[0][0].functions.size === 0);
  if (failures === 0 || fixed.length === named.length) return miter;
  // Where most cells and their nets both keep their names, nothing short of a perfect match outweighs that.
  const isTrusted = 2 * matchByName(circuits, [bothNames]).length > named.length;
  const unnamed = new Miter(circuits, await new Matcher(circuits, fixed, seed).run(!isTrusted));
  const matched = ({ matches }: Miter): number => matches.flatMap(({ members }) => members.flat()).length;
  const isBetter = matched(unnamed) >= matched(miter) && 2 * countFailures(unnamed, seed) < (isTrusted ? 1 : failures);
  return isBetter ? unnamed : miter;
}

const bothNames = (cut: CutPoint): string[] => cut.netNames.map((net) => `${cut.name} ${net}`);
const kindOf = (cut: CutPoint): string => cut.kind;
const netNames = (cut: CutPoint): string[] => cut.netNames;
const ownName = (cut: CutPoint): string[] => [cut.name];

function countFailures({ aig, open }: Miter, seed: number): number {
  const simulation = new Simulation(aig, WORDS, seed);
  return open.filter(({ literals }) => simulation.difference(...literals) >= 0).length;
}

function matchByName([a, b]: Both<Circuit>, namings: Array<(cut: CutPoint) => string[]>): Match[] {
  const matches: Match[] = [];
  const taken = new Set<CutPoint>();
  for (const namesOf of namings) {
    const keysOf = (cut: CutPoint): string[] =>
      taken.has(cut) ? [] : namesOf(cut).map((name) => `${cut.kind} ${name}`);
    const seconds = new Map(b.cuts.flatMap((cut) => keysOf(cut).map((key) => [key, cut])));
    for (const first of a.cuts) {
      const second = keysOf(first)
        .map((key) => seconds.get(key))
        .find((cut) => cut && !taken.has(cut));
      if (!second) continue;
      taken.add(first).add(second);
      matches.push({ members: [[first], [second]], isGuess: false });
    }
  }
  return matches;
}

function groupBy(group: Group, keyOf: Keys): Group[] {
  const parts = new Map<string, Group>();
  group.forEach((cuts, side) => {
    for (const cut of cuts) {
      const key = keyOf(cut, side);
      const part = parts.get(key) ?? [[], []];
      part[side].push(cut);
      parts.set(key, part);
    }
  });
  return [...parts.values()];
}

const hasBothSides = ([firsts, seconds]: Group): boolean => firsts.length > 0 && seconds.length > 0;
const isPair = ([firsts, seconds]: Group): boolean => firsts.length === 1 && seconds.length === 1;
const joined = (groups: Group[]): Group => [groups.flatMap((group) => group[0]), groups.flatMap((group) => group[1])];

/**
 * Partition refinement, after van Eijk, "Sequential Equivalence Checking Based on Structural Similarities". Cut
 * points with no counterpart stay together, so that one changed register does not part all that depend on it.
 */
class Matcher {
  private matches: Match[];
  /** How many of the matches were given. */
  private readonly named: number;
  /** `isGuess` marks those whose members' functions are not all the same. */
  private classes: Match[];

  constructor(
    private readonly circuits: Both<Circuit>,
    known: readonly Match[],
    private readonly seed: number,
  ) {
    this.matches = [...known];
    this.named = known.length;
    this.classes = groupBy(this.unmatched(), kindOf).map((members) => ({ members, isGuess: true }));
  }

  async run(mayGuess: boolean): Promise<Match[]> {
    if (this.classes.length === 0) return this.matches;
    while (this.refine(this.simulated()));
    if (!mayGuess && this.hasChanges()) return this.matches;
    while (this.classes.some(({ members }) => hasBothSides(members)) && this.refine(await this.swept()));
    // Members of a class may only seem to be duplicates, because changed registers that they read shared a variable.
    if (this.hasChanges()) this.pairAfresh();
    else this.matches.push(...this.classes.filter(({ isGuess }) => !isGuess));
    this.classes = [];
    await this.addDuplicates();
    return this.matches;
  }

  /** Whether both circuits have cut points of one kind whose functions the other lacks. */
  private hasChanges(): boolean {
    const rest = joined(this.classes.filter(({ isGuess }) => isGuess).map(({ members }) => members));
    return groupBy(rest, kindOf).some(hasBothSides);
  }

  /** What floats has no function to be known by. */
  private unmatched(): Group {
    const taken = new Set(this.matches.flatMap(({ members }) => members.flat()));
    return this.circuits.map(({ cuts }) => cuts.filter((cut) => !taken.has(cut) && cut.functions.size > 0)) as Group;
  }

  private refine(keyOf: Keys): boolean {
    let hasSplit = false;
    this.classes = this.classes.flatMap(({ members }) => {
      const parts = groupBy(members, keyOf);
      const rest = joined(parts.filter((part) => !hasBothSides(part)));
      const classes = parts.filter(hasBothSides).map((part) => ({ members: part, isGuess: false }));
      if (rest.flat().length > 0) classes.push({ members: rest, isGuess: true });
      hasSplit ||= classes.length > 1;
      const isSettled = (each: Match): boolean => !each.isGuess && isPair(each.members);
      for (const each of classes) if (isSettled(each)) this.matches.push(each);
      return classes.filter((each) => !isSettled(each));
    });
    return hasSplit;
  }

  /** The graph with one variable for each match and class. */
  private build(): { aig: Aig; literals: Both<Literal[]> } {
    const aig = new Aig();
    return { aig, literals: buildBoth(aig, this.circuits, [...this.matches, ...this.classes]) };
  }

  private simulated(): Keys {
    const { aig, literals } = this.build();
    const simulation = new Simulation(aig, WORDS, this.seed);
    return (cut, side) => `${cut.kind} ${functionsOf(cut, literals[side]).map((literal) => simulation.hash(literal))}`;
  }

  /** Exact keys, for the functions that differ too rarely for random patterns. */
  private async swept(groups = this.classes.map(({ members }) => members)): Promise<Keys> {
    const { aig, literals } = this.build();
    const sweeper = await Sweeper.load(this.seed);
    const roots = joined(groups).flatMap((cuts, side) => cuts.flatMap((cut) => functionsOf(cut, literals[side])));
    const copyOf = aig.copyTo(sweeper, roots, () => sweeper.input());
    return (cut, side) => `${cut.kind} ${functionsOf(cut, literals[side]).map(copyOf)}`;
  }

  /** A register that only one circuit has may be a copy of one that both have. */
  private async addDuplicates(): Promise<void> {
    const rest = this.unmatched();
    if (rest.flat().length === 0) return;
    const keyOf = this.simulated();
    const keys = new Set(rest.flatMap((cuts, side) => cuts.map((cut) => keyOf(cut, side))));
    const likely = this.matches.filter(({ members }) => members.some(([cut], side) => keys.has(keyOf(cut, side))));
    if (likely.length === 0) return;
    const exactKeyOf = await this.swept([rest, ...likely.map(({ members }) => members)]);
    rest.forEach((cuts, side) => {
      const originals = new Map(likely.map((match) => [exactKeyOf(match.members[side][0], side), match]));
      for (const cut of cuts) {
        const match = originals.get(exactKeyOf(cut, side));
        if (match) match.members = match.members.with(side, [...match.members[side], cut]) as Group;
      }
    });
  }

  /** Even a settled pair is open to doubt, since a change can give one register the function of another. */
  private pairAfresh(): void {
    const given = this.matches.slice(0, this.named);
    for (let round = 0; round < PAIRING_ROUNDS; round++) {
      const earlier = [...this.matches.slice(this.named), ...this.classes.splice(0)];
      const partners = new Map(earlier.map(({ members }) => [members[0][0], members[1][0]]));
      const pairs = pairByLikeness(this.circuits, given, earlier, this.seed);
      this.matches = [...given, ...pairs];
      if (pairs.every(({ members }) => partners.get(members[0][0]) === members[1][0])) break;
    }
    this.exchangeGuesses();
    const keyOf = this.simulated();
    for (const match of this.matches.slice(this.named))
      match.isGuess = keyOf(match.members[0][0], 0) !== keyOf(match.members[1][0], 1);
  }

  /** Exchanges the partners of two guesses wherever that leaves fewer functions unequal, the most alike first. */
  private exchangeGuesses(): void {
    const guesses = this.matches.filter(({ isGuess }) => isGuess).slice(0, MOST_EXCHANGED);
    const labels = guesses.map(({ members }) => members[0][0]).map(neighbourhoods(this.circuits[0], this.matches));
    const pairs = guesses
      .flatMap((a, i) => guesses.slice(0, i).map((b, j) => ({ a, b, distance: unlikeness(labels[i], labels[j]) })))
      .filter(({ a, b }) => a.members[0][0].kind === b.members[0][0].kind)
      .sort((a, b) => a.distance - b.distance)
      .slice(0, EXCHANGE_WORK / this.circuits[0].signals.length);
    const failures = (): number => countFailures(new Miter(this.circuits, this.matches), this.seed);
    let fewest = pairs.length > 0 ? failures() : 0;
    for (const { a, b } of pairs) {
      const [first, second] = [a.members, b.members];
      [a.members, b.members] = [
        [first[0], second[1]],
        [second[0], first[1]],
      ];
      const count = failures();
      if (count < fewest) fewest = count;
      else [a.members, b.members] = [first, second];
    }
  }
}
