import { InputError } from "../../base/errors.js";
import { Allowance } from "../allowance.js";
import type { TextFile } from "../decode.js";

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const SPACE = 32;
const QUOTE = 34;
const APOSTROPHE = 39;
const OPEN = 40;
const CLOSE = 41;
const STAR = 42;
const SLASH = 47;
const ZERO = 48;
const NINE = 57;
const BACKSLASH = 92;
const LONGEST_QUOTE = 40;

const IS_WORD = Uint8Array.from({ length: 128 }, (_, code) => Number(/[\w$]/.test(String.fromCharCode(code))));
const NUMBER = /(?:\d[\d_]*[ \t]*)?'s?[bodh][ \t]*[\da-fxz?_]+|'[01xz]|\d[\d_]*(?:\.\d+)?(?:e[+-]?\d+)?|'/iy;
const STRING = /"[^"\\\r\n]*(?:\\.[^"\\\r\n]*){0,9999}"?/y;
const ATTRIBUTE = /\(\*[^"*]*(?:(?:"[^"\\]*(?:\\.[^"\\]*){0,999}"|\*(?!\)))[^"*]*){0,999}\*\)/y;
/** A bit is only a number in a list. */
const BITS_PER_PART = 4;

/** The tokens of a Verilog file, without its comments and attributes. It rests on the next one. */
export class Lexer {
  /** A word may be a keyword; an escaped name never is. */
  kind: "word" | "escaped" | "number" | "string" | "symbol" | "end" = "end";
  /** Without the backslash, for an escaped name. */
  token = "";
  line = 1;
  readonly source: string;
  private readonly text: string;
  private readonly allowance: Allowance;
  private start = 0;
  private end = 0;

  constructor({ source, text }: TextFile) {
    this.source = source;
    this.text = text;
    this.allowance = new Allowance(text.length);
    this.advance();
  }

  get atEnd(): boolean {
    return this.kind === "end";
  }

  get atName(): boolean {
    return this.kind === "word" || this.kind === "escaped";
  }

  /** Returns a way to come back here. */
  bookmark(): () => void {
    const { start, line } = this;
    return () => {
      this.end = start;
      this.line = line;
      this.advance();
    };
  }

  at(token: string): boolean {
    return this.token === token && this.kind !== "escaped";
  }

  accept(token: string): boolean {
    if (!this.at(token)) return false;
    this.advance();
    return true;
  }

  expect(token: string): void {
    if (!this.accept(token)) throw this.unexpected(`"${token}"`);
  }

  name(expected: string): string {
    if (!this.atName) throw this.unexpected(expected);
    const { token } = this;
    this.advance();
    return token;
  }

  skipPast(token: string): void {
    const { line } = this;
    for (; !this.accept(token); this.advance()) if (this.atEnd) throw this.error(`no "${token}" follows`, line);
  }

  /** Moves to the next comma, semicolon or closing bracket that no bracket on the way encloses. */
  skipExpression(): void {
    for (let depth = 0; !this.atEnd; this.advance()) {
      if (this.kind !== "symbol") continue;
      if (this.token === ";" || (depth === 0 && ",)]}".includes(this.token))) return;
      if ("([{".includes(this.token)) depth++;
      else if (")]}".includes(this.token)) depth--;
    }
  }

  /** Counts the bits that a bus or a literal is about to be taken apart into. */
  spendBits(bits: number): void {
    if (bits > 1) this.allowance.spend(bits / BITS_PER_PART, (problem) => this.error(problem));
  }

  error(problem: string, line = this.line): InputError {
    return new InputError(problem, { source: this.source, line });
  }

  unexpected(expected: string): InputError {
    const found = this.atEnd ? "the end of the file" : `"${this.token.slice(0, LONGEST_QUOTE)}"`;
    return this.error(`expected ${expected}, found ${found}`);
  }

  advance(): void {
    const { text } = this;
    const { length } = text;
    let start = this.skipSpace();
    let at = start + 1;
    this.start = start;
    const code = start < length ? text.charCodeAt(start) : 0;
    if (start >= length) this.kind = "end";
    else if ((code >= ZERO && code <= NINE) || code === APOSTROPHE || code === QUOTE) {
      this.kind = code === QUOTE ? "string" : "number";
      at = this.endOf(code === QUOTE ? STRING : NUMBER, start);
    } else if (code === BACKSLASH && text.charCodeAt(at) > SPACE) {
      this.kind = "escaped";
      start++;
      while (at < length && text.charCodeAt(at) > SPACE) at++;
    } else if (isWordCode(code)) {
      this.kind = "word";
      while (at < length && isWordCode(text.charCodeAt(at))) at++;
    } else this.kind = "symbol";
    this.token = text.slice(start, at);
    this.end = at;
  }

  /** At the end of the file, `line` stays on the last line with a token. */
  private skipSpace(): number {
    const { text } = this;
    let { end: at, line } = this;
    let commentEnd = 0;
    let isLineComment = false;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === LINE_FEED || (code === CARRIAGE_RETURN && text.charCodeAt(at + 1) !== LINE_FEED)) {
        line++;
        isLineComment = false;
      }
      if (code <= SPACE || isLineComment || at < commentEnd) continue;
      const next = code === SLASH || code === OPEN ? text.charCodeAt(at + 1) : 0;
      if (code === SLASH && next === SLASH) isLineComment = true;
      else if (next === STAR && (code === SLASH || text.charCodeAt(at + 2) !== CLOSE)) {
        commentEnd = code === SLASH ? text.indexOf("*/", at + 2) + 2 : this.endOf(ATTRIBUTE, at);
        if (commentEnd < at + 2)
          throw this.error(`${code === SLASH ? "a comment" : "an attribute"} is never closed`, line);
      } else {
        this.line = line;
        break;
      }
    }
    return at;
  }

  private endOf(pattern: RegExp, start: number): number {
    pattern.lastIndex = start;
    return pattern.test(this.text) ? pattern.lastIndex : 0;
  }
}

function isWordCode(code: number): boolean {
  return code < IS_WORD.length && IS_WORD[code] === 1;
}
