import { InputError } from "../base/errors.js";
import { decodeName } from "../base/utf8.js";

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
const SPACE = 32;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const LONGEST_QUOTE = 40;

/**
 * Reads words and numbers from lines of bytes, without making strings. It always rests on the start of a
 * word or on the end of a line. Lines end in LF, CRLF or CR; other control characters count as spaces.
 */
export class Scanner {
  at = 0;
  line = 1;
  /** Where the last word read starts and ends. */
  wordStart = 0;
  wordEnd = 0;

  constructor(
    readonly bytes: Uint8Array,
    readonly source: string,
  ) {
    this.skipBlankLines();
  }

  get atFileEnd(): boolean {
    return this.at >= this.bytes.length;
  }

  get atLineEnd(): boolean {
    return this.atFileEnd || this.bytes[this.at] <= SPACE;
  }

  /** Moves to the next line that is not blank. Nothing may remain on this one. */
  endLine(): void {
    if (!this.atLineEnd) throw this.unexpected("the end of the line");
    this.skipBlankLines();
  }

  moveTo(at: number, line: number): void {
    this.at = at;
    this.line = line;
  }

  word(expected: string): void {
    if (this.atLineEnd) throw this.unexpected(expected);
    this.wordStart = this.at;
    this.wordEnd = this.endOfWord();
    this.skipSpacesFrom(this.wordEnd);
  }

  /** Consumes the words if they are next, in any letter case. */
  accept(keywords: string): boolean {
    const start = this.at;
    for (const keyword of keywords.split(" ")) {
      const end = this.endOfWord();
      if (this.quote(this.at, end).toLowerCase() !== keyword) {
        this.at = start;
        return false;
      }
      this.skipSpacesFrom(end);
    }
    return true;
  }

  expect(keywords: string): void {
    if (!this.accept(keywords)) throw this.unexpected(`"${keywords}"`);
  }

  /** Consumes a character if it is next. */
  acceptSymbol(code: number): boolean {
    if (this.atFileEnd || this.bytes[this.at] !== code) return false;
    this.skipSpacesFrom(this.at + 1);
    return true;
  }

  /** A whole number that is a word by itself, within a range. */
  integer(expected: string, least: number, most: number): number {
    const start = this.at;
    const value = this.leadingInteger(expected);
    if (this.at === this.wordEnd && !this.atLineEnd) {
      this.at = start;
      throw this.unexpected(expected);
    }
    if (value < least || value > most) {
      this.at = start;
      throw this.unexpected(`${expected} from ${least} to ${most}`);
    }
    return value;
  }

  /** A whole number that punctuation may follow. A fraction of zeros, as in 5.0, is allowed. */
  leadingInteger(expected: string): number {
    const { bytes } = this;
    const { length } = bytes;
    let at = this.at;
    const sign = at < length ? bytes[at] : 0;
    if (sign === MINUS || sign === PLUS) at++;
    const firstDigit = at;
    let value = 0;
    for (; at < length; at++) {
      const digit = bytes[at] - ZERO;
      if (digit < 0 || digit > 9) break;
      value = value * 10 + digit;
    }
    if (at === firstDigit) throw this.unexpected(expected);
    if (at < length && bytes[at] === POINT) {
      do at++;
      while (bytes[at] === ZERO);
    }
    this.wordEnd = at;
    this.skipSpacesFrom(at);
    return sign === MINUS ? 0 - value : value;
  }

  /** A finite number in any usual spelling. */
  decimal(expected: string): number {
    const end = this.endOfWord();
    const text = decodeName(this.bytes.subarray(this.at, end));
    const value = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : Number.NaN;
    if (!Number.isFinite(value)) throw this.unexpected(expected);
    this.skipSpacesFrom(end);
    return value;
  }

  /** Returns what remains of the line, and moves to the next. */
  restOfLine(): string {
    const start = this.at;
    while (!this.atLineEnd) this.skipSpacesFrom(this.endOfWord());
    const text = decodeName(this.bytes.subarray(start, this.at)).trimEnd();
    this.endLine();
    return text;
  }

  error(problem: string, line = this.line): InputError {
    return new InputError(problem, { source: this.source, line });
  }

  unexpected(expected: string): InputError {
    let found = `"${this.quote(this.at, this.endOfWord())}"`;
    if (this.atLineEnd) found = this.atFileEnd ? "the end of the file" : "the end of the line";
    return this.error(`expected ${expected}, found ${found}`);
  }

  /** Text for a message, cut short if it is long. */
  quote(start: number, end: number): string {
    const text = decodeName(this.bytes.subarray(start, Math.min(end, start + LONGEST_QUOTE)));
    return end - start > LONGEST_QUOTE ? `${text}...` : text;
  }

  private endOfWord(): number {
    const { bytes } = this;
    let at = this.at;
    while (at < bytes.length && bytes[at] > SPACE) at++;
    return at;
  }

  private skipSpacesFrom(start: number): void {
    const { bytes } = this;
    let at = start;
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte > SPACE || byte === LINE_FEED || byte === CARRIAGE_RETURN) break;
    }
    this.at = at;
  }

  /** At the end of the file, `line` stays on the last line with text. */
  private skipBlankLines(): void {
    const { bytes } = this;
    let { at, line } = this;
    for (; at < bytes.length && bytes[at] <= SPACE; at++) {
      if (bytes[at] === LINE_FEED || (bytes[at] === CARRIAGE_RETURN && bytes[at + 1] !== LINE_FEED)) line++;
    }
    this.at = at;
    if (at < bytes.length) this.line = line;
  }
}
