// Tcl's rules for words, quoting and substitution. Commands are only ever looked up in the reader's own tables.
import type { SourceText } from "../source-text.js";

/** What a query such as get_ports finds. */
export interface Found {
  kind: "port" | "pin" | "cell" | "net" | "clock" | "design" | "library cell" | "library pin";
  name: string;
}

export type Value = string | Found | Value[];

export interface Interpreter {
  call(words: Value[], offset: number): Value;
  variable(name: string, offset: number): Value;
}

const MAX_DEPTH = 100;
/** In characters. A few lines that each double a variable would fill any memory. */
export const MAX_COMMAND_SIZE = 2 ** 24;
const OBJECT_SIZE = 4;
const BLANKS = /[^\S\n]+|\\\n/y;
const BETWEEN_COMMANDS = /[\s;]+|\\\n|#[^\\\n]*(?:\\[\s\S]?[^\\\n]*){0,9999}/y;
const VARIABLE = /\$(?:\{([^}]*)(\})?|(\w*(?:::\w*){1,99}|\w+)(\()?)/y;
/** Timers let `a[3]` and `a[*]` stand without braces. */
const BUS_BITS = /\[[\d*?:]+\]/y;
/** Makes a word of each member of the list that follows. By itself it is a wildcard. */
const EXPANSION = /\{\*\}(?=[^\s;\]\\])/y;
const ORDINARY = /[^\s;"$[\]\\)]+/y;

export class TclReader {
  constructor(
    private readonly file: SourceText,
    private readonly interpreter: Interpreter,
    private readonly text = file.text,
    private at = 0,
    private depth = 0,
    /** For text that is not the file's own, the place to blame. */
    private readonly origin?: number,
  ) {}

  /** A reader for a string met on the way, such as an expression. */
  within(text: string, offset: number): TclReader {
    return new TclReader(this.file, this.interpreter, text, 0, this.depth + 1, offset);
  }

  /** Goes through the commands, and returns the last one's value. */
  script(isNested = false): Value {
    const start = this.at;
    if (++this.depth > MAX_DEPTH) throw this.error(`commands are nested more than ${MAX_DEPTH} deep`, start);
    let value: Value = "";
    for (this.skipAll(BETWEEN_COMMANDS); this.at < this.text.length; this.skipAll(BETWEEN_COMMANDS)) {
      if (isNested && this.text[this.at] === "]") break;
      const offset = this.origin ?? this.at;
      value = this.interpreter.call(this.words(isNested), offset);
    }
    if (isNested && this.text[this.at++] !== "]") throw this.error('this "[" is never closed', start);
    this.depth--;
    return value;
  }

  /** The whole text, with its substitutions made. */
  substituted(): string {
    let text = "";
    while (this.at < this.text.length) {
      text += textOf(this.substitution() ?? this.text[this.at++]);
      this.grown(0, text, 0);
    }
    return text;
  }

  /** Reads a `$variable` or a `[command]`, if one is next. */
  private substitution(): Value | undefined {
    const start = this.at;
    const bits = this.skip(BUS_BITS);
    if (bits) return bits[0];
    if (this.text[start] === "[") {
      this.at++;
      return this.script(true);
    }
    const [, braced, closing, plain, opening] = this.skip(VARIABLE) ?? [];
    if (this.at === start) return undefined;
    if (braced !== undefined && !closing) throw this.error('this "{" is never closed', start);
    if (++this.depth > MAX_DEPTH) throw this.error(`variables are nested more than ${MAX_DEPTH} deep`, start);
    const index = opening ? `(${textOf(this.closedBy(")"))})` : "";
    this.depth--;
    return this.interpreter.variable((braced ?? plain) + index, this.origin ?? start);
  }

  private words(isNested: boolean): Value[] {
    const ends = isNested ? "\n;]" : "\n;";
    const words: Value[] = [];
    const start = this.at;
    let size = 0;
    do {
      const isExpanded = this.skip(EXPANSION);
      const word = this.word(ends);
      size = this.grown(size, word, start);
      if (isExpanded) for (const member of membersOf(word)) words.push(member);
      else words.push(word);
      this.skipAll(BLANKS);
    } while (this.at < this.text.length && !ends.includes(this.text[this.at]));
    return words;
  }

  private word(ends: string): Value {
    if (this.text[this.at] === "{") return this.braced();
    if (this.text[this.at] === '"' && ++this.at) return this.closedBy('"');
    return this.pieces((next) => /\s/.test(next) || ends.includes(next) || this.atContinuation());
  }

  private braced(): string {
    const start = this.at;
    this.at = endOfBraces(this.text, start);
    if (this.at < 0) throw this.error('this "{" is never closed', start);
    return this.text.slice(start + 1, this.at - 1).replace(/\\\n[ \t]*/g, " ");
  }

  private closedBy(closer: string): Value {
    const start = this.at;
    const value = this.pieces((next) => next === closer);
    if (this.text[this.at++] !== closer) throw this.error(`expected a closing ${closer}`, start);
    return value;
  }

  /** A word that is one substitution keeps its value whole, so that found objects keep their kind. */
  private pieces(isEnd: (next: string) => boolean): Value {
    const start = this.at;
    const pieces: Value[] = [];
    for (let size = 0; this.at < this.text.length && !isEnd(this.text[this.at]); ) {
      const piece = this.skip(ORDINARY)?.[0] ?? this.substitution() ?? this.character();
      size = this.grown(size, piece, start);
      pieces.push(piece);
    }
    return pieces.length === 1 ? pieces[0] : pieces.map(textOf).join("");
  }

  private grown(size: number, value: Value, start: number): number {
    const sum = size + sizeOf(value);
    if (sum > MAX_COMMAND_SIZE) throw this.error("this command is too long", start);
    return sum;
  }

  private character(): string {
    if (this.text[this.at] === "\\") this.at++;
    return this.text.charAt(this.at++).replace("\n", " ");
  }

  private atContinuation(): boolean {
    return this.text.startsWith("\\\n", this.at);
  }

  private skipAll(pattern: RegExp): void {
    while (this.skip(pattern));
  }

  private skip(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  private error(problem: string, offset: number): Error {
    return this.file.error(problem, this.origin ?? offset);
  }
}

/** Just past the brace that closes the one at `start`, or -1. */
function endOfBraces(text: string, start: number): number {
  for (let at = start, depth = 0; at < text.length; at++) {
    if (text[at] === "\\") at++;
    else if (text[at] === "{") depth++;
    else if (text[at] === "}" && --depth === 0) return at + 1;
  }
  return -1;
}

function sizeOf(value: Value): number {
  if (typeof value === "string") return value.length + OBJECT_SIZE;
  return Array.isArray(value) ? value.reduce((sum: number, member) => sum + sizeOf(member), 0) : OBJECT_SIZE;
}

export function textOf(value: Value): string {
  if (typeof value === "string") return value;
  return Array.isArray(value) ? value.map(textOf).join(" ") : value.name;
}

/** The members of a list, with those of inner lists. Backslashes stay, since they belong to the names. */
export function membersOf(value: Value): Array<string | Found> {
  if (typeof value === "string") return value.match(/(?:[^\s{}"\\]+|\\.?){1,9999}/g) ?? [];
  return Array.isArray(value) ? value.flatMap(membersOf) : [value];
}
