import type { InputError } from "../../base/errors.js";
import { SEMICOLON, Words } from "./words.js";

export { SEMICOLON, SPACE } from "./words.js";
export const OPEN = 40;
export const CLOSE = 41;
export const STAR = 42;
export const PLUS = 43;
export const DASH = 45;
const POINT = 46;
const ZERO = 48;
const NINE = 57;

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** So that the value stays a small integer. */
const PLAIN_DIGITS = 9;
export const MAX_INTEGER = 2 ** 31 - 1;
const LONGEST_QUOTE = 40;

/** What a text's words and a DEF that arrives in chunks have in common. */
export type Cursor = Pick<
  Tokens,
  "source" | "line" | "atEnd" | "keyword" | "advance" | "accept" | "integer" | "skipFreeText" | "skipPast" | "error"
>;

/** No word at all is the end of the file. */
export function unexpectedWord(expected: string, word: string): string {
  const quote = word.length > LONGEST_QUOTE ? `${word.slice(0, LONGEST_QUOTE)}...` : word;
  return `expected ${expected}, found ${word === "" ? "the end of the file" : `"${quote}"`}`;
}

/** Some tools write fractions where DEF wants whole numbers; those are rounded. */
export function toInteger(word: string, expected: string, cursor: Cursor): number {
  const value = NUMBER.test(word) ? Number(word) : Number.NaN;
  if (!Number.isFinite(value)) throw cursor.error(unexpectedWord(expected, word));
  if (Math.abs(value) > MAX_INTEGER) throw cursor.error(`expected ${expected} that fits 32 bits, found ${value}`);
  return Math.round(value) | 0;
}

/** Moves past some words, such as END and a name. */
export function skipPast(cursor: Cursor, first: string, second?: string): void {
  const { line } = cursor;
  while (!cursor.atEnd) {
    if (!cursor.accept(first)) cursor.advance();
    else if (second === undefined || cursor.accept(second)) return;
  }
  throw cursor.error(`no "${second ? `${first} ${second}` : first}" follows`, line);
}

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

  integer(expected: string): number {
    const plain = this.plainDecimal();
    const value = plain === undefined ? toInteger(this.word, expected, this) : Math.round(plain) | 0;
    this.advance();
    return value;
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

  skipPast(first: string, second?: string): void {
    skipPast(this, first, second);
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
    return this.error(unexpectedWord(expected, this.word));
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
