import type { InputError } from "../../base/errors.js";
import { SEMICOLON, Words } from "./words.js";

export { SEMICOLON, SPACE } from "./words.js";
export const OPEN = 40;
export const CLOSE = 41;
export const STAR = 42;
export const PLUS = 43;
export const DASH = 45;
const POINT = 46;
export const ZERO = 48;
export const NINE = 57;

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** So that the value stays a small integer. */
export const PLAIN_DIGITS = 9;
export const MAX_INTEGER = 2 ** 31 - 1;
const LONGEST_QUOTE = 40;

/** Reads the words of a LEF or a DEF as keywords, names and numbers. */
export class Tokens extends Words {
  private readonly remarked = new Set<string>();

  /** Whether a DEF clause ends here. */
  get atClauseEnd(): boolean {
    return this.symbol === PLUS || this.symbol === SEMICOLON;
  }

  get atNumber(): boolean {
    return NUMBER.test(this.text.slice(this.start, this.end));
  }

  /** Whether a symbol is next. */
  at(symbol: number): boolean {
    return this.symbol === symbol;
  }

  accept(keyword: string): boolean {
    if (!this.atKeyword(keyword)) return false;
    this.advance();
    return true;
  }

  expect(keyword: string): void {
    if (!this.accept(keyword)) throw this.unexpected(`"${keyword}"`);
  }

  acceptSymbol(symbol: number): boolean {
    if (this.symbol !== symbol) return false;
    this.advance();
    return true;
  }

  expectSymbol(symbol: number): void {
    if (!this.acceptSymbol(symbol)) throw this.unexpected(`"${String.fromCharCode(symbol)}"`);
  }

  name(expected: string): string {
    if (this.atEnd || this.symbol === SEMICOLON) throw this.unexpected(expected);
    const { word } = this;
    this.advance();
    return word;
  }

  nextKeyword(expected: string): string {
    const { keyword } = this;
    this.name(expected);
    return keyword;
  }

  choice<T>(choices: ReadonlyMap<string, T>): T {
    const chosen = choices.get(this.keyword);
    if (chosen === undefined) throw this.unexpected(`one of ${[...choices.keys()].join(", ")}`);
    this.advance();
    return chosen;
  }

  number(expected: string): number {
    const value = this.plainDecimal() ?? (this.atNumber ? Number(this.word) : Number.NaN);
    if (!Number.isFinite(value)) throw this.unexpected(expected);
    this.advance();
    return value;
  }

  /** Some tools write fractions where DEF wants whole numbers; those are rounded. */
  integer(expected: string): number {
    const { line } = this;
    const value = this.number(expected);
    if (Math.abs(value) > MAX_INTEGER) throw this.error(`expected ${expected} that fits 32 bits, found ${value}`, line);
    return Math.round(value) | 0;
  }

  /** The words up to the next semicolon, which is consumed too. */
  restOfStatement(): string[] {
    const words: string[] = [];
    while (!this.acceptSymbol(SEMICOLON)) words.push(this.name('";"'));
    return words;
  }

  /** A dash starts the next statement, so this one has lost its semicolon. */
  skipClause(): void {
    for (; !this.atClauseEnd; this.advance()) if (this.atEnd || this.at(DASH)) throw this.unexpected('";"');
  }

  /** Moves past some words, such as END and a name. */
  skipPast(first: string, second?: string): void {
    const { line } = this;
    while (!this.atEnd) {
      if (!this.accept(first)) this.advance();
      else if (second === undefined || this.accept(second)) return;
    }
    throw this.error(`no "${second ? `${first} ${second}` : first}" follows`, line);
  }

  /** A warning in the form of an error's message. */
  remark(problem: string, line = this.line): string {
    return `${this.source}:${line}: ${problem}`;
  }

  /** No warning if the file has had the same one. */
  firstRemark(problem: string, line = this.line): string[] {
    if (this.remarked.has(problem)) return [];
    this.remarked.add(problem);
    return [this.remark(problem, line)];
  }

  unexpected(expected: string): InputError {
    const word = this.word.length > LONGEST_QUOTE ? `${this.word.slice(0, LONGEST_QUOTE)}...` : this.word;
    return this.error(`expected ${expected}, found ${this.atEnd ? "the end of the file" : `"${word}"`}`);
  }

  /** The fast way to read a short number with no exponent. One division of exact values rounds as `Number` does. */
  private plainDecimal(): number | undefined {
    const { text, start, end } = this;
    const first = text.charCodeAt(start) === DASH ? start + 1 : start;
    let digits = 0;
    let scale = 0;
    for (let at = first; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code >= ZERO && code <= NINE) {
        digits = 10 * digits + code - ZERO;
        scale *= 10;
      } else if (code === POINT && scale === 0 && at > first) scale = 1;
      else return undefined;
    }
    if (first >= end || end - first > PLAIN_DIGITS) return undefined;
    return (first === start ? digits : 0 - digits) / (scale || 1);
  }
}
