// From a plan's file to the work that an executor is given.
import { existsSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve } from "node:path";
import type { Command } from "commander";
import { surroundingsOf } from "../../api/sdc-options.js";
import { InputError } from "../../base/errors.js";
import { parseFile } from "../../formats/input-file.js";
import { dependenciesOf } from "../../formats/sdc/dependencies.js";
import { type RunOptions, runDefaults } from "../../runtime/options.js";
import { type CheckedPlan, expandPlan } from "../../studies/sweep/plan.js";
import { parsePlan } from "../../studies/sweep/plan-file.js";
import { ROW_FORMAT, type RowHead, type SweepPlan } from "../../studies/sweep/types.js";
import { isAux, listedPaths } from "../cli/bookshelf-files.js";
import { inputIfPresent, readInput } from "../cli/files.js";
import { type CommandLine, commandFor, commandLineOf, optionOf, wordsOf } from "./command-line.js";
import { envInput, hashInput, hashListing, hashText } from "./hashes.js";

/** All that a process on any machine needs to make one row. Plain data. */
export interface Task {
  head: RowHead;
  /** The plan's folder, where the run starts, so that its messages name files as the plan does. */
  folder: string;
  writes: CommandLine["writes"];
  /** Flags that never change a result. */
  manner: string[];
  threads: number;
  timeout?: number;
}

export interface Experiment {
  plan: SweepPlan;
  tasks: Task[];
  /** The plan and every input. */
  paths: string[];
}

export async function loadExperiment(program: Command, path: string, defaults: RunOptions): Promise<Experiment> {
  const file = parseFile({ source: path, contents: readInput(path) }, "sweep plan", parsePlan);
  const command = commandFor(program, file);
  const plan = withDefaults(file, command, defaults);
  const folder = resolve(dirname(path));
  const hashes = new Map<string, string | null>();
  const readBySdc = new Map<string, string[]>();
  const tasks: Task[] = [];
  for (const { files, flags, ...point } of expandPlan(plan)) {
    const line = commandLineOf(command, { ...point, files, flags }, plan.output);
    const named = inputsOf(line, folder);
    const sdc = wordsOf(flags.sdc ?? []);
    const key = JSON.stringify(sdc);
    if (!readBySdc.has(key)) readBySdc.set(key, dependenciesOfSdc(sdc, folder));
    const names = [...named, ...(readBySdc.get(key) ?? [])];
    for (const name of names) if (!hashes.has(name)) hashes.set(name, await hashInput(folder, name));
    const inputs = Object.fromEntries(names.map((name) => [name, hashes.get(name) ?? null]));
    const inputHash = hashListing(inputs);
    // The letter keeps a spreadsheet from taking an id for a number.
    const id = `r${hashText(JSON.stringify([plan.command, line.essentials, line.writes, inputHash])).slice(0, 16)}`;
    const version = program.version() ?? "";
    tasks.push({
      head: { format: ROW_FORMAT, version, id, ...point, arguments: line.arguments, inputs, inputHash },
      folder,
      writes: line.writes,
      manner: ["--json", ...(optionOf(command, "threads") && !flags.threads ? ["--threads=1"] : [])],
      threads: Math.max(1, Math.floor(Number(flags.threads ?? 1))),
      timeout: plan.timeout,
    });
  }
  return { plan, tasks, paths: [path, ...[...hashes.keys()].map((name) => resolve(folder, name))] };
}

/** Rows name the method and the seed even where the plan does not. */
function withDefaults({ plan, settings }: CheckedPlan, command: Command, defaults: RunOptions): SweepPlan {
  const method = optionOf(command, "method")?.defaultValue;
  const effort = optionOf(command, "effort") && !settings.some(({ name }) => name === "effort") && defaults.effort;
  return {
    ...plan,
    methods: plan.methods ?? (method && [method]),
    options: [plan.options ?? {}].flat().map((grid) => (effort ? { ...grid, effort } : grid)),
    seeds: plan.seeds ?? [runDefaults(defaults, 1).seed],
  };
}

function inputsOf({ files, words }: CommandLine, folder: string): string[] {
  const isFile = (name: string): boolean => statSync(resolve(folder, name)).isFile();
  const exists = (name: string): boolean => existsSync(resolve(folder, name));
  const stream = files.find((name) => exists(name) && !isFile(name));
  if (stream !== undefined)
    throw new InputError("expected an ordinary file, which every run can read anew", { source: stream });
  const named = [...files, ...words.filter((word) => exists(word) && isFile(word))];
  return named.flatMap((name) => [name, ...companionsOf(name, folder)]);
}

/** The files that an input names in its turn. If it is too damaged to say, its runs will report that. */
function companionsOf(name: string, folder: string): string[] {
  if (!isAux(name)) return [];
  try {
    const path = resolve(folder, name);
    const parts = Object.values(listedPaths(path));
    if (isAbsolute(name)) return parts;
    return parts.map((part) => join(dirname(name), relative(dirname(path), part)).replaceAll("\\", "/"));
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** The files and the environment variables that constraints read. Runs start in the plan's folder. */
function dependenciesOfSdc(sdc: string[], folder: string): string[] {
  const { readFile = () => undefined } = surroundingsOf({ readFile: (path) => inputIfPresent(path, folder) });
  try {
    const { paths, envNames } = dependenciesOf(
      sdc.flatMap((path) => readFile(path) ?? []),
      { env: process.env, readFile },
    );
    // Reading a pipe to hash it would wait for ever.
    const isHashable = (path: string): boolean =>
      !existsSync(resolve(folder, path)) || statSync(resolve(folder, path)).isFile();
    return [...paths.filter(isHashable), ...envNames.map(envInput)];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

export function mostThreads(tasks: readonly Task[]): number {
  return tasks.reduce((most, { threads }) => Math.max(most, threads), 1);
}

/** How many of these tasks may run at once on so many threads. */
export function lanesFor(tasks: readonly Task[], threads: number): number {
  return Math.max(1, Math.floor(threads / mostThreads(tasks)));
}
