import { InputError } from "../../base/errors.js";
import { Allowance } from "../allowance.js";
import type { TextFile } from "../decode.js";

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;
export const SPACE = 32;
const QUOTE = 34;
const HASH = 35;
export const SEMICOLON = 59;
const BACKSLASH = 92;
const SMALL_A = 97;
const SMALL_Z = 122;
const RECENT_WORDS = 4096;

const capital = (code: number): number => (code >= SMALL_A && code <= SMALL_Z ? code - SPACE : code);

/**
 * The words of a LEF or a DEF. It rests on the next word, and makes a string of it only when asked. A small table of
 * recent words makes all uses of a layer, a via or a master share one string.
 */
export class Words {
  source: string;
  text = "";
  /** Of the next word. */
  line = 1;
  start = 0;
  /** The next word's character code if it has one character, or 0. */
  symbol = 0;
  /** Where the word before it ends. */
  lastEnd = 0;
  protected end = 0;

  private hash = 0;
  private readonly words: string[] = new Array(RECENT_WORDS).fill("");
  private readonly keywords: Array<string | undefined> = new Array(RECENT_WORDS).fill(undefined);
  /** Where each recent word last stood, counted over all the texts so far, of which this one starts at `base`. */
  private readonly places = new Float64Array(RECENT_WORDS).fill(-1);
  private base = 0;
  private allowance = new Allowance(0);

  constructor({ source, text }: TextFile) {
    this.source = source;
    this.restart(text);
  }

  restart(text: string): this {
    this.base += this.text.length + 1;
    this.text = text;
    this.allowance = new Allowance(text.length);
    this.line = 1;
    this.end = 0;
    this.advance();
    return this;
  }

  get atEnd(): boolean {
    return this.start >= this.text.length;
  }

  get wordLength(): number {
    return this.end - this.start;
  }

  /** The next word in capitals, since keywords may be in either case. */
  get keyword(): string {
    const slot = this.intern();
    this.keywords[slot] ??= this.words[slot].toUpperCase();
    return this.keywords[slot];
  }

  /** The next word. */
  get word(): string {
    return this.words[this.intern()];
  }

  /** Whether a word is next, in either letter case. */
  atKeyword(keyword: string): boolean {
    const { text, start } = this;
    if (this.end - start !== keyword.length) return false;
    for (let i = 0; i < keyword.length; i++)
      if (capital(text.charCodeAt(start + i)) !== capital(keyword.charCodeAt(i))) return false;
    return true;
  }

  /** Moves past the next semicolon, even if a quote or a comment seems to hide it. */
  skipFreeText(): void {
    const end = this.text.indexOf(";", this.start);
    if (end < 0) throw this.error('no ";" follows');
    this.countLines(this.start, end);
    this.end = end + 1;
    this.advance();
  }

  /** Rests on the first word from an offset, which is on a given line. */
  moveTo(offset: number, line: number): void {
    this.end = offset;
    this.line = line;
    this.advance();
  }

  /** Counts the shapes or terminals that the words so far are about to stand for. */
  spend(parts: number): void {
    this.allowance.spend(parts, (problem) => this.error(problem));
  }

  error(problem: string, line = this.line): InputError {
    return new InputError(problem, { source: this.source, line });
  }

  /** At the end of the file, `line` stays on the last line with a word. */
  advance(): void {
    const { text } = this;
    const { length } = text;
    let { end: at, line } = this;
    this.lastEnd = at;
    let code = 0;
    for (let isComment = false; at < length; at++) {
      code = text.charCodeAt(at);
      if (code > SPACE) {
        if (code === HASH) isComment = true;
        else if (!isComment) break;
      } else if (code === LINE_FEED || (code === CARRIAGE_RETURN && text.charCodeAt(at + 1) !== LINE_FEED)) {
        line++;
        isComment = false;
      }
    }
    const start = at;
    this.start = start;
    if (at < length) this.line = line;
    let hash = 0;
    if (code === QUOTE && at < length) at = this.endOfString();
    else {
      let last = 0;
      for (; at < length; at++) {
        const next = text.charCodeAt(at);
        if (next <= SPACE) break;
        // The standard wants a space before a semicolon, but not every file has one.
        if (next === SEMICOLON && last !== BACKSLASH && this.endsWord(at + 1)) {
          if (at === start) at++;
          break;
        }
        hash = (Math.imul(hash, 31) + next) | 0;
        last = next;
      }
    }
    this.end = at;
    this.hash = hash;
    this.symbol = at === start + 1 ? code : 0;
  }

  private endsWord(at: number): boolean {
    return at >= this.text.length || this.text.charCodeAt(at) <= SPACE || this.text.charCodeAt(at) === HASH;
  }

  private endOfString(): number {
    const { text, start } = this;
    let at = start + 1;
    while (at < text.length && text.charCodeAt(at) !== QUOTE) at += text.charCodeAt(at) === BACKSLASH ? 2 : 1;
    if (at >= text.length) throw this.error("a quote is never closed");
    this.countLines(start, at);
    return at + 1;
  }

  private countLines(from: number, to: number): void {
    this.line += this.text.slice(from, to).match(/\r\n?|\n/g)?.length ?? 0;
  }

  private intern(): number {
    const { text, start, end } = this;
    const slot = (this.hash ^ (this.hash >>> 12)) & (RECENT_WORDS - 1);
    const place = this.places[slot] - this.base;
    let at = start;
    if (place >= 0 && this.words[slot].length === end - start) {
      const shift = (place | 0) - start;
      while (at < end && text.charCodeAt(at) === text.charCodeAt(at + shift)) at++;
      if (at === end) return slot;
    }
    this.words[slot] = text.slice(start, end);
    this.keywords[slot] = undefined;
    this.places[slot] = this.base + start;
    return slot;
  }
}
