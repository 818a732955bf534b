// Every way to make a small function with one gate on top, whose inputs are simpler functions. The library's gates
// are trees of ANDs and exclusive ors, which are matched against all the splits of the function. Nothing here depends on
// timing, so each function is worked out once.
import type { Family, GateTypes } from "./gate-types.js";
import { compose, conjunctions, expansions, type Pair, parities, supportOf, VARIABLES, type Word } from "./splits.js";

export interface Recipe {
  family: Family;
  inputs: Formula[];
  /** Of the smallest gates that make it all from the variables. */
  sites: number;
}

export class Formula {
  inverse!: Formula;
  /** The smallest first. An inverter on the inverse is not among them. */
  recipes: Recipe[] | undefined = undefined;
  sites: number | undefined = undefined;
  readonly splits: { and?: Formula[]; xor?: Formula[] } = { and: undefined, xor: undefined };
  /** How many variables it depends on. */
  readonly arity: number;

  constructor(readonly word: Word) {
    const support = supportOf(word);
    this.arity = VARIABLES.filter((_, variable) => (support >> variable) & 1).length;
  }
}

type Pattern = { isInverted: boolean } & (
  | { op: "pin"; pin: number }
  | { op: "and" | "xor"; left: Pattern; right: Pattern; isSymmetric: boolean }
);

/** A recipe in the making, and the sites that it must stay under. */
interface Draft {
  pins: Formula[];
  bound: number;
}

const MOST_RECIPES = 16;
/** A gate may have this many more inputs than its function has variables, as an AOI22 for an exclusive or does. */
const REPEATS = 2;

export class Cookbook {
  private readonly formulas = new Map<Word, Formula>();
  private readonly patterns: Array<{ family: Family; pattern: Pattern }>;
  private readonly inverterSites: number;

  constructor({ families, inverters }: GateTypes) {
    this.inverterSites = inverters?.types[0].sites ?? Infinity;
    this.patterns = families.flatMap((family) => {
      const { arity, table } = family;
      const word = arity > 1 && arity <= VARIABLES.length ? compose(table, VARIABLES.slice(0, arity)) : 0;
      const pattern = supportOf(word) === (1 << arity) - 1 && patternOf(word);
      return pattern ? { family, pattern } : [];
    });
  }

  formula(word: Word): Formula {
    const known = this.formulas.get(word);
    if (known) return known;
    const [formula, inverse] = [new Formula(word), new Formula(~word)];
    formula.inverse = inverse;
    inverse.inverse = formula;
    this.formulas.set(word, formula).set(~word, inverse);
    return formula;
  }

  recipesFor(formula: Formula): Recipe[] {
    formula.recipes ??= formula.arity > 1 ? this.findRecipes(formula) : [];
    return formula.recipes;
  }

  /** An inverted variable counts half, since the design may have it. */
  sitesFor(formula: Formula): number {
    if (formula.arity < 2) return VARIABLES.includes(formula.word) ? 0 : this.inverterSites / 2;
    formula.sites ??= Math.min(
      this.recipesFor(formula)[0]?.sites ?? Infinity,
      (this.recipesFor(formula.inverse)[0]?.sites ?? Infinity) + this.inverterSites,
    );
    return formula.sites;
  }

  private findRecipes(formula: Formula): Recipe[] {
    const recipes: Recipe[] = [];
    const draft: Draft = { pins: [], bound: Infinity };
    for (const { family, pattern } of this.patterns) {
      if (family.arity > formula.arity + REPEATS) continue;
      this.match(pattern, formula, draft, family.types[0].sites, (sites) => {
        const inputs = draft.pins.slice(0, family.arity);
        if (recipes.some((old) => old.family === family && old.inputs.every((input) => inputs.includes(input)))) return;
        recipes.splice(recipes.findLastIndex((old) => old.sites <= sites) + 1, 0, { family, inputs, sites });
        recipes.length = Math.min(recipes.length, MOST_RECIPES);
        draft.bound = recipes[MOST_RECIPES - 1]?.sites ?? Infinity;
      });
    }
    return recipes;
  }

  /** Calls `found` each time that it has filled in the pattern's pins within the bound. `sites` are spent already. */
  private match(pattern: Pattern, wanted: Formula, draft: Draft, sites: number, found: (sites: number) => void): void {
    if (sites >= draft.bound) return;
    const formula = pattern.isInverted ? wanted.inverse : wanted;
    if (pattern.op === "pin") {
      draft.pins[pattern.pin] = formula;
      const total = sites + this.sitesFor(formula);
      if (total < draft.bound) found(total);
      return;
    }
    const { op, left, right, isSymmetric } = pattern;
    const halves = this.halvesOf(formula, op);
    for (let i = 0; i < halves.length; i += isSymmetric ? 2 : 1)
      this.match(left, halves[i], draft, sites, (spent) => this.match(right, halves[i ^ 1], draft, spent, found));
  }

  /** Two for each split. */
  private halvesOf({ splits, word, arity }: Formula, op: "and" | "xor"): Formula[] {
    const pairs = (): Pair[] => (op === "and" ? [...conjunctions(word), ...expansions(word)] : parities(word));
    splits[op] ??= (arity > 1 ? pairs() : []).flatMap((pair) => pair.map((half) => this.formula(half)));
    return splits[op];
  }
}

/** Undefined for a gate that reads an input twice, such as a multiplexer. */
function patternOf(word: Word): Pattern | undefined {
  const pin = VARIABLES.findIndex((variable) => variable === word || variable === ~word);
  if (pin >= 0) return { op: "pin", pin, isInverted: VARIABLES[pin] !== word };
  const ways = [
    { op: "and", isInverted: false, pairs: conjunctions(word) },
    { op: "and", isInverted: true, pairs: conjunctions(~word) },
    { op: "xor", isInverted: false, pairs: parities(word) },
  ] as const;
  for (const { op, isInverted, pairs } of ways) {
    const [left, right] = pairs.find(([a, b]) => (supportOf(a) & supportOf(b)) === 0)?.map(patternOf) ?? [];
    if (left && right) return { op, isInverted, left, right, isSymmetric: shapeOf(left) === shapeOf(right) };
  }
  return undefined;
}

function shapeOf(pattern: Pattern): string {
  const operands = pattern.op === "pin" ? "" : `(${shapeOf(pattern.left)} ${shapeOf(pattern.right)})`;
  return `${pattern.isInverted ? "!" : ""}${pattern.op}${operands}`;
}
