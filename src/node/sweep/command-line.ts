// What a sweep knows of a command, all of it read from the command's own declaration.
import { isDeepStrictEqual } from "node:util";
import { type Command, InvalidArgumentError, type Option } from "commander";
import { type CheckedPlan, isPlainName } from "../../studies/sweep/plan.js";
import type { SweepRun, SweepValue } from "../../studies/sweep/types.js";

/** The sweep sets these itself. */
const RESERVED = ["output", "json", "quiet"];

export interface CommandLine {
  /** What follows the command's name, but for `writes`. */
  arguments: string[];
  /** The same without the flags that have their default values, so that spelling one out makes no new run. */
  essentials: string[];
  /** The flags that name results, each with a name in the run's folder. */
  writes: Record<string, string>;
  /** The values that are declared to be files, and others that look like the names of files. */
  files: string[];
  words: string[];
}

export function optionOf(command: Command, name: string): Option | undefined {
  return command.options.find(({ long }) => long === `--${name}`);
}

const takesValue = ({ required, optional }: Option): boolean => required || optional;
const takesFolder = ({ flags }: Option): boolean => /[<[](dir|folder)/i.test(flags);
const takesFile = ({ flags }: Option): boolean => /[<[](file|\w+\.\w+[>\]])/i.test(flags);
const isWriter = (option: Option): boolean => takesFile(option) && /^(also )?write\b/.test(option.description);
export const wordsOf = (value: SweepValue): string[] => [value].flat().map(String);

/** Finds the plan's command, and refuses now what every run would refuse. */
export function commandFor(program: Command, { plan, fields, settings }: CheckedPlan): Command {
  const commands = program.commands.filter(
    (command) => optionOf(command, "json") && optionOf(command, "seed") && command.name() !== "sweep",
  );
  const command = commands.find((candidate) => candidate.name() === plan.command);
  if (!command) throw fields.command.unexpected(`one of ${commands.map((known) => known.name()).join(", ")}`);
  if (plan.output !== undefined && !optionOf(command, "output"))
    throw fields.output.error(`${plan.command} writes no result`);
  const needed = command.registeredArguments.find(({ required }) => required);
  if (needed && plan.inputs === undefined)
    throw fields.command.error(`${plan.command} needs a ${needed.name()}: give "inputs"`);
  for (const { name, field } of settings) {
    const problem = problemWith(command, name, field.value as SweepValue);
    if (problem) throw field.error(problem);
  }
  return command;
}

function problemWith(command: Command, name: string, value: SweepValue): string | undefined {
  if (RESERVED.includes(name)) return `the sweep sets --${name} itself`;
  const option = optionOf(command, name);
  if (!option) {
    const names = command.options.map((known) => known.name()).filter((known) => !RESERVED.includes(known));
    return `${command.name()} has no flag "${name}"; expected one of ${names.join(", ")}`;
  }
  if (value === null || value === false) return undefined;
  if (value === true) return option.required ? `--${name} needs a value` : undefined;
  if (!takesValue(option)) return `--${name} is a switch: expected true or false`;
  if (isWriter(option)) return isPlainName(value) ? undefined : `expected a file's name for --${name}, with no folder`;
  const words = wordsOf(value);
  const parse = (list: string[]): unknown =>
    list.reduce<unknown>((earlier, word) => option.parseArg?.(word, earlier) ?? word, undefined);
  try {
    const keepsOnlyLast = isDeepStrictEqual(parse(words), parse(words.slice(-1)));
    return words.length > 1 && keepsOnlyLast ? `--${name} takes one value in a run, not a list` : undefined;
  } catch (error) {
    if (!(error instanceof InvalidArgumentError)) throw error;
    return `--${name} cannot be ${words.join(" ")}. ${error.message}`;
  }
}

export function commandLineOf(command: Command, { files, flags }: SweepRun, output?: string): CommandLine {
  const line: CommandLine = { arguments: [], essentials: [], writes: {}, files: [...files], words: [] };
  for (const name of Object.keys(flags).sort()) {
    const [option, value] = [optionOf(command, name) as Option, flags[name]];
    if (isWriter(option)) {
      line.writes[name] = String(value);
      continue;
    }
    const given = value === true ? [`--${name}`] : wordsOf(value).map((word) => `--${name}=${word}`);
    line.arguments.push(...given);
    if (value === true || value !== option.defaultValue) line.essentials.push(...given);
    if (value === true) continue;
    if (takesFile(option)) line.files.push(...wordsOf(value));
    else line.words.push(...wordsOf(value).filter((word) => /\/|\.[a-z]/i.test(word)));
  }
  if (files.length > 0) for (const list of [line.arguments, line.essentials]) list.push("--", ...files);

  const result = optionOf(command, "output");
  const isRuledOut = Object.keys(flags).some((name) => conflictsOf(optionOf(command, name)).includes("output"));
  if (result && !isRuledOut)
    line.writes.output = output ?? (takesFolder(result) ? "." : `result${/\.\w+(?=>)/.exec(result.flags) ?? ""}`);
  return line;
}

/** Commander keeps these, but leaves them out of its types. */
function conflictsOf(option: Option | undefined): string[] {
  return (option as { conflictsWith?: string[] } | undefined)?.conflictsWith ?? [];
}
