import { type Command, InvalidArgumentError, Option } from "commander";
import { EFFORTS } from "../../runtime/options.js";
import { INTERRUPTED } from "./interrupts.js";

export { interruptibly } from "./interrupts.js";

export const EXIT = { goalMet: 0, goalMissed: 1, badInput: 2, failure: 3, interrupted: INTERRUPTED } as const;

export interface SummaryFlags {
  json?: boolean;
  report?: string;
  quiet?: boolean;
}

/** The library checks ranges; this only makes sure that it gets a number. */
export function parseNumber(text: string): number {
  if (!/^-?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text)) throw new InvalidArgumentError("Expected a number.");
  return Number(text);
}

/** Parses a flag that may be given several times. */
export function repeatable(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function addRunFlags(command: Command): Command {
  return command
    .addOption(new Option("--effort <level>", "trade time for quality").choices(EFFORTS).default("default"))
    .option("--seed <n>", "vary the result", parseNumber, 1)
    .option("--threads <n>", "never changes the result (default: the number of cores)", parseNumber);
}

/** For a command that has nothing to vary, so that scripts can pass the same flags to all. */
export function addIdleRunFlags(command: Command): Command {
  const note = "accepted as by other commands, with no effect";
  return command
    .addOption(new Option("--effort <level>", note).choices(EFFORTS))
    .option("--seed <n>", note, parseNumber)
    .option("--threads <n>", note, parseNumber);
}

export function addSummaryFlags(command: Command): Command {
  return command
    .option("--json", "print the summary as one JSON object")
    .option("--report <file.html>", "write a self-contained page with figures and maps")
    .option("--quiet", "show no progress");
}
