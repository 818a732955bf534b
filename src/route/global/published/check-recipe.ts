// The kernels trust their input, and a misspelt key must not pass for a default.
import { InputError, requireChoice, requireInteger } from "../../../base/errors.js";
import { LIMITS } from "../problem.js";
import { BRANCH_ORDERS, NET_ORDERS, type RouteStage, SEARCHES } from "./recipe.js";

type Rule = (value: never, what: string) => void;
/** For each kind, the rules of its keys. */
type Schema = Record<string, Record<string, Rule>>;

const REQUIRED = ["cost", "searches", "height", "steepness"];

const flag: Rule = (value, what) => {
  if (typeof value !== "boolean") throw new InputError(`${what} must be true or false, not ${value}`);
};
const number =
  (least: number, most: number): Rule =>
  (value, what) => {
    if (!(Number.isFinite(value) && value >= least && value <= most))
      throw new InputError(`${what} must be a number from ${least} to ${most}, not ${value}`);
  };
const whole =
  (least: number, most: number): Rule =>
  (value, what) =>
    requireInteger(value, least, most, what);
const oneOf =
  (choices: readonly string[]): Rule =>
  (value, what) =>
    requireChoice(value, choices, what);
const searches: Rule = (value: string[], what) => {
  if (!Array.isArray(value) || value.length === 0) throw new InputError(`${what} must be a list of searches`);
  for (const search of value) requireChoice(search, SEARCHES, `each of ${what}`);
};

const term = number(0, 1000);
const LAWS: Schema = {
  negotiated: { history: term, penalty: term, growth: term },
  logistic: { history: term, penalty: term, growth: term, height: term, steepness: term, shrink: term },
  power: { history: term, adaptive: flag },
};

const cost: Rule = (value, what) => checkObject(value, "law", LAWS, what);
const passes = whole(0, 1_000_000);
const ripping = { cost, passes, allBranches: flag };
const straying = { margin: whole(0, LIMITS.side), widening: term };
const ON_TWO_PLANES: Schema = {
  trees: { cost, order: oneOf(NET_ORDERS), forecast: flag, congestionDriven: flag, shiftEdges: flag },
  patterns: {},
  reroute: { ...ripping, ...straying, searches, order: oneOf(BRANCH_ORDERS) },
  bounded: { ...ripping, optimal: flag, stretch: number(1, 1000), order: oneOf(BRANCH_ORDERS) },
  choose: { ...ripping, ...straying, size: whole(1, 1_000_000) },
  layers: {},
};
const STAGES: Schema = {
  ...ON_TWO_PLANES,
  reshape: { passes },
  negotiate: { pace: number(0.01, 100) },
  shorten: { passes },
};

function checkObject(object: Record<string, never>, tag: string, schema: Schema, what: string): void {
  requireChoice(object?.[tag], Object.keys(schema), `${what}: ${tag}`);
  const rules = schema[object[tag]];
  for (const key of Object.keys(object)) requireChoice(key, [tag, ...Object.keys(rules)], `${what}: each key`);
  for (const [key, rule] of Object.entries(rules)) {
    if (object[key] !== undefined || REQUIRED.includes(key)) rule(object[key], `${what}: ${key}`);
  }
}

export function checkRecipe(recipe: readonly RouteStage[]): void {
  if (!Array.isArray(recipe) || recipe.length === 0)
    throw new InputError("stages must be a list with at least one stage");
  let hasLayers = false;
  for (const [index, step] of recipe.entries()) {
    const what = `stage ${index + 1}`;
    checkObject(step as never, "stage", STAGES, what);
    if ((index === 0) !== ["trees", "patterns"].includes(step.stage))
      throw new InputError(`${what}: trees or patterns must come first, and only first`);
    if (hasLayers && step.stage in ON_TWO_PLANES)
      throw new InputError(`${what}: ${step.stage} cannot come after layers`);
    hasLayers ||= step.stage === "layers";
  }
}
