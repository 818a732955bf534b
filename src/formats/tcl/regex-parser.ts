// Compiles Tcl's regular expressions for regex.ts. JavaScript's own are used only to test single characters.
import { FatalError, quoted, TclError, Unsupported } from "./errors.js";
import { MAX_NESTING } from "./limits.js";

/** Jumps are relative, so that a piece of a program can be copied. */
export type Instruction =
  | { op: "character"; set: RegExp }
  | { op: "boundary"; test: RegExp }
  | { op: "ahead"; program: Instruction[]; isWanted: boolean }
  | { op: "fork"; first: number; second: number }
  | { op: "jump"; by: number }
  | { op: "save"; slot: number };

const MAX_INSTRUCTIONS = 20_000;
const QUANTIFIER = /(?:([*+?])|\{(\d{1,3})(,(\d{1,3})?)?\})(\??)/y;
const ATOM = /\[\^?\]?(?:\[:\w+:\]|\\.|[^\]\\]){0,999}\]|\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|.)|[^[\\]/sy;
const BOUNDARIES = new Map(
  Object.entries({
    "^": /^/y,
    $: /$/y,
    "\\A": /^/y,
    "\\Z": /$/y,
    "\\m": /\b(?=\w)/y,
    "\\M": /\b(?!\w)/y,
    "\\y": /\b/y,
    "\\Y": /\B/y,
  }),
);
export const CLASSES = new Map(
  Object.entries({
    alpha: "a-zA-Z",
    alnum: "a-zA-Z0-9",
    blank: " \\t",
    digit: "0-9",
    lower: "a-z",
    punct: "!-#%-*,-/:;?@\\[-\\]_{}",
    space: "\\s",
    upper: "A-Z",
    xdigit: "0-9a-fA-F",
  }),
);

export class RegexParser {
  groups = 0;
  /** In Tcl the first quantifier decides whether the longest or the shortest match is taken. */
  prefersLongest: boolean | undefined;
  private at = 0;

  constructor(
    private readonly pattern: string,
    private ignoresCase: boolean,
  ) {}

  compile(): Instruction[] {
    this.ignoresCase = this.accept("(?i)") || this.ignoresCase;
    const program = this.alternatives(0);
    if (this.at < this.pattern.length) throw this.error('a ")" has no "("');
    return program;
  }

  private alternatives(depth: number): Instruction[] {
    if (depth > MAX_NESTING) throw new FatalError(`brackets are nested more than ${MAX_NESTING} deep`);
    let program = this.sequence(depth);
    while (this.accept("|")) {
      this.prefersLongest = depth === 0 || (this.prefersLongest ?? true);
      const other = this.sequence(depth);
      program = sized([fork(1, program.length + 2), ...program, { op: "jump", by: other.length + 1 }, ...other]);
    }
    return program;
  }

  private sequence(depth: number): Instruction[] {
    const program: Instruction[] = [];
    while (this.at < this.pattern.length && !"|)".includes(this.pattern[this.at])) {
      program.push(...this.repeated(this.atom(depth)));
      sized(program);
    }
    return program;
  }

  private repeated(atom: Instruction[]): Instruction[] {
    const [found, sign, from, range, to, lazy] = this.take(QUANTIFIER) ?? [];
    if (!found) return atom;
    const least = sign ? Number(sign === "+") : Number(from);
    const most = sign === "?" ? 1 : sign || (range && !to) ? Number.POSITIVE_INFINITY : Number(to ?? from);
    if (most < least) throw this.error("a count's bounds are the wrong way round");
    if (sign || range) this.prefersLongest ??= !lazy;
    const skip = (by: number): Instruction => (lazy ? fork(by, 1) : fork(1, by));
    const program: Instruction[] = [];
    for (let count = 0; count < least; count++) sized(program).push(...atom);
    if (most === Number.POSITIVE_INFINITY)
      program.push(skip(atom.length + 2), ...atom, { op: "jump", by: -atom.length - 1 });
    else for (let left = most - least; left > 0; left--) sized(program).push(skip(left * (atom.length + 1)), ...atom);
    return sized(program);
  }

  private atom(depth: number): Instruction[] {
    if (this.accept("(")) return this.group(depth + 1);
    const [text] = this.take(ATOM) ?? [];
    if (text === undefined) throw this.error(`a "${this.pattern[this.at]}" is never finished`);
    if ("*+?".includes(text)) throw this.error(`a "${text}" has nothing to repeat`);
    const test = BOUNDARIES.get(text);
    if (test) return [{ op: "boundary", test }];
    if (/^\\(?![dDsSwWfnrtv])[a-zA-Z\d]$/.test(text)) throw new Unsupported(`with ${text} in a pattern`);
    const source = text
      .replace(/^(\[\^?)\]/, "$1\\]")
      .replace(/\[:(\w+):\]/g, (all, name) => (all === text ? all : (CLASSES.get(name) ?? "z-a")));
    try {
      return [{ op: "character", set: new RegExp(source, this.ignoresCase ? "isy" : "sy") }];
    } catch {
      throw this.error(`${text} is not a set of characters`);
    }
  }

  private group(depth: number): Instruction[] {
    const kind = ["?:", "?=", "?!"].find((each) => this.accept(each));
    if (!kind && this.accept("?")) throw new Unsupported("with flags in a pattern");
    const slot = kind ? 0 : 2 * ++this.groups;
    const program = this.alternatives(depth);
    if (!this.accept(")")) throw this.error('a "(" is never closed');
    if (!kind) return [{ op: "save", slot }, ...program, { op: "save", slot: slot + 1 }];
    return kind === "?:" ? program : [{ op: "ahead", program, isWanted: kind === "?=" }];
  }

  private accept(text: string): boolean {
    const isNext = this.pattern.startsWith(text, this.at);
    if (isNext) this.at += text.length;
    return isNext;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.pattern);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  private error(problem: string): TclError {
    return new TclError(`in the regular expression ${quoted(this.pattern)}, ${problem}`);
  }
}

function fork(first: number, second: number): Instruction {
  return { op: "fork", first, second };
}

function sized(program: Instruction[]): Instruction[] {
  if (program.length > MAX_INSTRUCTIONS) throw new FatalError("this regular expression is too long");
  return program;
}
