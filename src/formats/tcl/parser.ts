// Tcl's rules for commands, words and substitution.
import { FatalError, type Origin, type Site, TclError } from "./errors.js";
import { MAX_NESTING } from "./limits.js";
import { endOfBraces, escapeAt, meaningOf } from "./quoting.js";

/** Text as it is written, which may turn out to be a script or an expression. */
export interface Passage extends Site {
  raw: string;
  script?: Script;
}

export type Word =
  | string
  | (Passage & { type: "braced"; text: string })
  | (Site & { type: "variable"; name: string; index: Word | undefined })
  | { type: "script"; script: Script }
  | { type: "joined"; parts: Word[] }
  | { type: "expansion"; word: Word };

export interface Command extends Site {
  words: Word[];
  hasExpansion: boolean;
}

export type Script = Command[];

const BLANKS = /(?:[^\S\n]+|\\\n){1,999}/y;
const BETWEEN_COMMANDS = /[\s;]+|\\\n|#[^\\\n]*(?:\\[\s\S]?[^\\\n]*){0,9999}/y;
const NAME = /\w*(?::{2,}\w*){1,99}|\w+/y;
/** By itself `{*}` is a wildcard. */
const EXPANSION = /\{\*\}(?=[^\s;\]\\])/y;
const ORDINARY = /[^\s;"$[\]\\)]+/y;
const BROKEN_CONTINUATION = /\\[^\S\n]+\n/y;
/** Timers let `a[3]` and `a[*]` stand without braces. */
const BUS_BITS = /\[[\d*?:]+\]/y;
const BLANK = /\s/;

export class Parser {
  protected at = 0;
  protected readonly text: string;
  private readonly origin: Origin;
  private readonly base: number;
  private depth = 0;

  constructor({ raw, origin, offset }: Passage) {
    this.text = raw;
    this.origin = origin;
    this.base = offset;
  }

  script(isNested = false): Script {
    const commands: Script = [];
    for (let command = this.command(isNested); command; command = this.command(isNested)) commands.push(command);
    return commands;
  }

  /** The next one, if there is one. */
  command(isNested = false): Command | undefined {
    while (this.skip(BETWEEN_COMMANDS));
    if (this.at >= this.text.length || (isNested && this.text[this.at] === "]")) return undefined;
    const command: Command = { words: [], hasExpansion: false, origin: this.origin, offset: this.base + this.at };
    do {
      const isExpanded = this.text[this.at] === "{" && this.skip(EXPANSION);
      const word = this.word(isNested);
      command.words.push(isExpanded ? { type: "expansion", word } : word);
      command.hasExpansion ||= isExpanded;
      while (this.skip(BLANKS));
    } while (!this.atEndOfCommand(isNested));
    return command;
  }

  /** The whole text as one word, as `subst` takes it. `special` holds those of `$`, `[` and `\` that count. */
  template(special: string): Word {
    return this.parts(() => false, special);
  }

  private word(isNested: boolean): Word {
    const opener = this.text[this.at];
    if (opener !== "{" && opener !== '"') {
      // Tcl would take it for a word, and run the rest of the command as another.
      if (opener === "\\" && this.skip(BROKEN_CONTINUATION))
        throw this.error("a blank follows the backslash, so the command does not go on in the next line", this.at - 1);
      return this.parts(() => this.atEndOfWord(isNested));
    }
    const word = opener === "{" ? this.braced() : this.closedBy('"');
    if (!this.atEndOfWord(isNested))
      throw this.error(`expected a blank after the closing ${this.text[this.at - 1]}`, this.at);
    return word;
  }

  protected braced(): Word {
    const start = this.at;
    this.at = endOfBraces(this.text, start);
    if (this.at < 0) throw this.error('this "{" is never closed', start);
    const raw = this.text.slice(start + 1, this.at - 1);
    const text = raw.includes("\\\n") ? raw.replace(/\\\n[ \t]*|(\\.)/g, (_, kept) => kept ?? " ") : raw;
    return { type: "braced", text, raw, origin: this.origin, offset: this.base + start + 1, script: undefined };
  }

  /** From the opening character. */
  protected closedBy(closer: string): Word {
    const start = this.at++;
    const word = this.parts(() => this.text[this.at] === closer);
    if (this.text[this.at++] !== closer) throw this.error(`expected a closing ${closer}`, start);
    return word;
  }

  private parts(isEnd: () => boolean, special = "$[\\"): Word {
    const parts: Word[] = [];
    let literal = "";
    for (;;) {
      const start = this.at;
      if (this.skip(ORDINARY)) literal += this.text.slice(start, this.at);
      if (this.at >= this.text.length || isEnd()) break;
      const part = special.includes(this.text[this.at]) ? this.substitution() : this.text[this.at++];
      if (typeof part === "string") literal += part;
      else {
        if (literal) parts.push(literal);
        parts.push(part);
        literal = "";
      }
    }
    if (parts.length === 0) return literal;
    if (literal) parts.push(literal);
    return parts.length === 1 ? parts[0] : { type: "joined", parts };
  }

  /** At a `$`, a `[` or a backslash. */
  protected substitution(): Word {
    const start = this.at;
    if (this.text[start] === "\\") {
      const sequence = escapeAt(this.text, start);
      this.at += sequence.length;
      return meaningOf(sequence);
    }
    if (this.skip(BUS_BITS)) return this.text.slice(start, this.at);
    this.descend();
    const word = this.text[this.at++] === "[" ? this.nestedScript(start) : this.variable(start);
    this.ascend();
    return word;
  }

  private nestedScript(start: number): Word {
    const script = this.script(true);
    if (this.text[this.at++] !== "]") throw this.error('this "[" is never closed', start);
    return { type: "script", script };
  }

  private variable(start: number): Word {
    const isBraced = this.text[this.at] === "{";
    if (isBraced) this.at = this.text.indexOf("}", start) + 1;
    else if (!this.skip(NAME)) return "$";
    if (this.at === 0) throw this.error('this "{" is never closed', start);
    const name = isBraced ? this.text.slice(start + 2, this.at - 1) : this.text.slice(start + 1, this.at);
    const index = !isBraced && this.text[this.at] === "(" ? this.closedBy(")") : undefined;
    return { type: "variable", name, index, origin: this.origin, offset: this.base + start };
  }

  private atEndOfCommand(isNested: boolean): boolean {
    const next = this.text[this.at];
    return next === undefined || next === "\n" || next === ";" || (isNested && next === "]");
  }

  private atEndOfWord(isNested: boolean): boolean {
    const next = this.text[this.at];
    return next === " " || this.atEndOfCommand(isNested) || BLANK.test(next) || this.text.startsWith("\\\n", this.at);
  }

  protected descend(): void {
    if (++this.depth > MAX_NESTING)
      throw new FatalError(`brackets are nested more than ${MAX_NESTING} deep`, this.siteOf(this.at));
  }

  protected ascend(): void {
    this.depth--;
  }

  protected skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return false;
    this.at = pattern.lastIndex;
    return true;
  }

  protected error(problem: string, at: number): TclError {
    return new TclError(problem, this.siteOf(at));
  }

  private siteOf(at: number): Site {
    return { origin: this.origin, offset: this.base + at };
  }
}
