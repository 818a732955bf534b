// What makes a plan valid, and the runs that it stands for.
import type { Field } from "../../base/field.js";
import {
  isRecord,
  type SweepFlags,
  type SweepGrid,
  type SweepInput,
  type SweepPlan,
  type SweepRun,
  type SweepValue,
} from "./types.js";

export const PLAN_VERSION = 1;
const MOST_RUNS = 100_000;
/** Timers take no more than 2³¹ milliseconds. */
const LONGEST_TIMEOUT = 2_000_000;

/** One value that a plan gives to one flag. */
export interface Setting {
  part: "inputs" | "methods" | "options" | "seeds";
  name: string;
  field: Field;
}

/** The fields are for faults that show only against the command's own flags. */
export interface CheckedPlan {
  plan: SweepPlan;
  fields: Record<keyof SweepPlan, Field>;
  settings: Setting[];
}

const isText = (value: unknown): value is string => typeof value === "string" && /^[^\0]+$/.test(value);
const isWord = (value: unknown): boolean => isText(value) || Number.isFinite(value);
const listOf = (field: Field): Field[] => field.optional?.list(1, MOST_RUNS) ?? [];
const oneOrMore = (field: Field): Field[] => (Array.isArray(field.value) ? listOf(field) : [field]);

/** A name that cannot lead out of a folder. */
export function isPlainName(value: unknown): boolean {
  return isText(value) && !/[/\\]|^\.\.?$/.test(value);
}

function requireText(field: Field): void {
  if (!isText(field.value)) throw field.unexpected("text");
}

export function checkPlan(root: Field): CheckedPlan {
  const fields = root.object(
    "version",
    "title",
    "command",
    "inputs",
    "methods",
    "options",
    "seeds",
    "output",
    "metrics",
    "timeout",
  );
  const { version, title, command, inputs, methods, options, seeds, output, metrics, timeout } = fields;
  if (version.value !== PLAN_VERSION) throw version.unexpected(String(PLAN_VERSION));
  for (const field of [command, title.optional ?? [], listOf(metrics)].flat()) requireText(field);
  for (const seed of listOf(seeds)) seed.integer(0, 2 ** 32 - 1);
  if (output.optional && !isPlainName(output.value)) throw output.unexpected("a file's name, with no folder");
  timeout.optional?.number(0.001, LONGEST_TIMEOUT);

  const settings = [
    ...listOf(inputs).flatMap(inputSettings),
    ...listOf(methods).map((field): Setting => ({ part: "methods", name: "method", field })),
    ...(options.optional ? oneOrMore(options) : []).flatMap(gridSettings),
    ...listOf(seeds).map((field): Setting => ({ part: "seeds", name: "seed", field })),
  ];
  checkSettings(settings);

  const plan = root.value as SweepPlan;
  const sizeOf = (grid: SweepGrid): number => product(Object.values(grid).map((values) => choicesOf(values).length));
  const combinations = gridsOf(plan).reduce((sum, grid) => sum + sizeOf(grid), 0);
  const runs = combinations * product([plan.inputs, plan.methods, plan.seeds].map((list) => list?.length ?? 1));
  if (runs > MOST_RUNS) throw root.error(`a plan may have ${MOST_RUNS} runs, and this one has ${runs}`);
  const names = new Set<string>();
  for (const [i, { name }] of inputsOf(plan).entries()) {
    if (names.has(name)) throw listOf(inputs)[i].error(`two inputs are called "${name}"; give each its own "name"`);
    names.add(name);
  }
  return { plan, fields, settings };
}

function inputSettings(input: Field): Setting[] {
  const members: Array<[string, Field]> = isRecord(input.value) ? input.entries() : [["files", input]];
  return members.flatMap(([name, field]): Setting[] => {
    if (name !== "name" && name !== "files") return [{ part: "inputs", name, field }];
    for (const text of name === "files" ? oneOrMore(field) : [field]) requireText(text);
    return [];
  });
}

function gridSettings(grid: Field): Setting[] {
  return grid
    .entries()
    .flatMap(([name, values]) => oneOrMore(values).map((field): Setting => ({ part: "options", name, field })));
}

function checkSettings(settings: Setting[]): void {
  const owners = new Map<string, string>();
  for (const { part, name, field } of settings) {
    const isSwitch = field.value === null || typeof field.value === "boolean";
    const stray = !isSwitch && oneOrMore(field).find(({ value }) => !isWord(value));
    if (stray) throw stray.unexpected("text or a number");
    if (name === "seed" && part !== "seeds") throw field.error('seeds belong in "seeds"');
    if (name === "method" && part === "inputs") throw field.error('methods belong in "methods" or in "options"');
    if (name === "method") requireText(field);
    const owner = owners.get(name) ?? part;
    if (owner !== part) throw field.error(`"${name}" is set in "${owner}" too`);
    owners.set(name, part);
  }
}

/** Inputs vary slowest and seeds fastest. A run that the plan names twice is listed once. */
export function expandPlan(plan: SweepPlan): SweepRun[] {
  const { command, methods = [null], seeds = [null] } = plan;
  const combinations = gridsOf(plan).flatMap(combinationsOf);
  const runs = new Map<string, SweepRun>();
  for (const { name: input, files, flags: inputFlags } of inputsOf(plan)) {
    for (const listed of methods) {
      for (const { method = listed, ...options } of combinations) {
        for (const seed of seeds) {
          const flags = givenFlags({ ...inputFlags, method, ...options, seed });
          const key = JSON.stringify([
            input,
            Object.keys(flags)
              .sort()
              .map((name) => [name, flags[name]]),
          ]);
          if (!runs.has(key))
            runs.set(key, { command, input, method: method as string | null, options, seed, files, flags });
        }
      }
    }
  }
  return [...runs.values()];
}

function givenFlags(flags: SweepFlags): SweepFlags {
  return Object.fromEntries(Object.entries(flags).filter(([, value]) => value !== null && value !== false));
}

interface Input {
  name: string;
  files: string[];
  flags: SweepFlags;
}

function partsOf(input: SweepInput): Input {
  const { name = "", files = [], ...flags } = isRecord(input) ? input : { files: input };
  return { name, files: [files].flat(), flags } as Input;
}

/** An input with no name is called by the values that it does not share with all the others. */
function inputsOf({ inputs = [{}] }: SweepPlan): Input[] {
  const parts = inputs.map(partsOf);
  const values = parts.map(({ files, flags }) => [...files, ...Object.values(flags).flat()].filter(isWord));
  const shared = values[0].filter((value) => values.every((others) => others.includes(value)));
  return parts.map((input, i) => {
    const own = values[i].filter((value) => !shared.includes(value));
    return { ...input, name: input.name || (own.length > 0 ? own : values[i]).join(" ") };
  });
}

function gridsOf({ options = {} }: SweepPlan): SweepGrid[] {
  return Array.isArray(options) ? options : [options];
}

function choicesOf(values: SweepGrid[string]): SweepValue[] {
  return Array.isArray(values) ? values : [values];
}

function combinationsOf(grid: SweepGrid): SweepFlags[] {
  let combinations: SweepFlags[] = [{}];
  for (const [name, values] of Object.entries(grid))
    combinations = combinations.flatMap((flags) => choicesOf(values).map((value) => ({ ...flags, [name]: value })));
  return combinations;
}

function product(factors: number[]): number {
  return factors.reduce((result, factor) => result * factor, 1);
}
