// One of Tcl's own commands as its handler sees it.
import { quoted, TclError, Unsupported } from "./errors.js";
import type { Handler, Interpreter } from "./interpreter.js";
import { indexOf, integerOf } from "./numbers.js";
import type { Command, Passage } from "./parser.js";
import { sizeOf, textOf, type Value } from "./values.js";
import type { Variables } from "./variables.js";

export const MANY = Number.POSITIVE_INFINITY;

export class Invocation {
  constructor(
    readonly tcl: Interpreter,
    readonly name: string,
    /** Those that are left: options are taken off the front. */
    readonly words: Value[],
    readonly command: Command,
  ) {}

  get variables(): Variables {
    return this.tcl.variables;
  }

  text(at: number): string {
    const word = this.words[at];
    if (typeof word !== "string") this.tcl.meter.spendOn(4 * sizeOf(word));
    return textOf(word);
  }

  optionalText(at: number): string | undefined {
    return at < this.words.length ? this.text(at) : undefined;
  }

  items(at: number): readonly Value[] {
    return this.tcl.listOf(this.words[at]).items;
  }

  integer(at: number): number {
    return Number(integerOf(this.text(at)));
  }

  index(at: number, last: number): number {
    return indexOf(this.text(at), last);
  }

  /** A body or an expression. One in braces knows its lines, and is parsed only once. */
  passage(at: number): Passage {
    const { words, hasExpansion } = this.command;
    const word = hasExpansion ? "" : words[words.length - this.words.length + at];
    return typeof word !== "string" && word.type === "braced" ? word : this.tcl.passageOf(this.words[at]);
  }

  /** Takes off the leading options, but never the last `kept` words. Those in `valued` have a value. */
  options(kept: number, flags: string, valued = ""): Map<string, string> {
    const given = new Map<string, string>();
    while (this.words.length > kept && this.text(0).startsWith("-")) {
      const word = textOf(this.words.shift() as Value);
      if (word === "--") break;
      const name = completed(word.slice(1), `${flags} ${valued}`.trim().split(" "));
      if (name === undefined) throw new Unsupported(word);
      given.set(name, valued.split(" ").includes(name) ? textOf(this.words.shift() ?? "") : "");
    }
    return given;
  }

  expectCount(least: number, most: number): void {
    const problem = countProblem(this.words.length, least, most);
    if (problem) throw this.error(problem);
  }

  error(problem: string): TclError {
    return new TclError(`${this.name}: ${problem}`);
  }

  unexpected(expected: string, at: number): TclError {
    const found = this.optionalText(at);
    return this.error(`expected ${expected}, found ${found === undefined ? "nothing" : quoted(found)}`);
  }
}

export function countProblem(count: number, least: number, most: number): string | undefined {
  if (count >= least && count <= most) return undefined;
  const expected = count < least ? `at least ${least}` : `at most ${most}`;
  return `expected ${expected} argument${expected.endsWith(" 1") ? "" : "s"}, found ${count}`;
}

/** A name may be cut short as long as no other begins the same way. */
export function completed(start: string, names: readonly string[]): string | undefined {
  if (names.includes(start)) return start;
  const fitting = names.filter((name) => name.startsWith(start));
  return fitting.length === 1 ? fitting[0] : undefined;
}

/** Nothing stands for the empty string. */
type Run = ((call: Invocation) => Value | undefined) | ((call: Invocation) => void);

/** A command whose work does not grow with its arguments, or that counts its own steps. */
export function quick(least: number, most: number, run: Run): Handler {
  return (tcl, name, words, command) => {
    const call = new Invocation(tcl, name, words, command);
    call.expectCount(least, most);
    return run(call) ?? "";
  };
}

/** A command that goes through its arguments and its result, and is charged for both. */
export function linear(least: number, most: number, run: Run): Handler {
  return quick(least, most, (call: Invocation) => {
    const { meter } = call.tcl;
    meter.spend(4);
    for (const word of call.words) meter.spendOn(sizeOf(word));
    const result = run(call) ?? "";
    meter.spendOn(sizeOf(result));
    return result;
  });
}

/** A command with subcommands, such as `string`. */
export function ensemble(subcommands: Record<string, Handler>): Handler {
  const names = Object.keys(subcommands);
  return (tcl, name, [first, ...words], command) => {
    if (first === undefined) throw new TclError(`${name}: expected a subcommand`);
    const subcommand = completed(textOf(first), names);
    if (subcommand === undefined) throw new Unsupported(textOf(first));
    return subcommands[subcommand](tcl, `${name} ${subcommand}`, words, command);
  };
}
