import { InputError } from "../../base/errors.js";
import { linesOf, type TextFile } from "../decode.js";

const LONGEST_QUOTE = 40;
const MAX_NUMBER = 2 ** 31 - 1;
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** Goes through a Bookshelf file by lines of words, without its heading, comments and colons. */
export class Lines {
  words: string[] = [];
  /** Of `words`, from 1. At the end of the file, it stays on the last line with text. */
  line = 1;
  private readonly texts: Iterator<string>;
  private read = 0;
  private readonly declared = new Map<string, { count: number; line: number }>();

  /** `counts` are the keywords by which the file may say how much it holds. */
  constructor(
    private readonly file: TextFile,
    private readonly counts: readonly string[] = [],
  ) {
    if (!/\S/.test(file.text)) throw new InputError("the file is empty", { source: file.source });
    this.texts = linesOf(file.text);
  }

  /** Moves to the next line. Returns false at the end of the file. */
  next(): boolean {
    for (let text = this.texts.next(); !text.done; text = this.texts.next()) {
      this.read++;
      this.words = text.value.replace(/(^|\s)#.*/, "").match(/[^\s:\p{Cc}]+/gu) ?? [];
      if (this.words.length === 0) continue;
      this.line = this.read;
      const count = this.counts.find((keyword) => this.is(keyword));
      if (count) this.declared.set(count, { count: this.count(1, "a count"), line: this.line });
      else if (!this.is("UCLA")) return true;
    }
    this.words = [];
    return false;
  }

  is(keyword: string, at = 0): boolean {
    return this.words[at]?.length === keyword.length && this.words[at].toLowerCase() === keyword.toLowerCase();
  }

  number(at: number, expected: string, isFit = (_: number) => true): number {
    const value = NUMBER.test(this.words[at] ?? "") ? Number(this.words[at]) : Number.NaN;
    if (!(Math.abs(value) <= MAX_NUMBER) || !isFit(value)) throw this.unexpected(expected, at);
    return value;
  }

  count(at: number, expected: string): number {
    return this.number(at, expected, (value) => Number.isInteger(value) && value >= 0);
  }

  /** A file that is cut short shows only here. */
  checkCount(keyword: string, found: number): void {
    const { count = found, line } = this.declared.get(keyword) ?? {};
    if (count !== found) throw this.error(`${keyword} is ${count}, but the file has ${found}`, line);
  }

  error(problem: string, line = this.line): InputError {
    return new InputError(problem, { source: this.file.source, line });
  }

  unexpected(expected: string, at = 0): InputError {
    const end = this.words.length > 0 ? "the end of the line" : "the end of the file";
    const word = this.words[at]?.slice(0, LONGEST_QUOTE);
    return this.error(`expected ${expected}, found ${word === undefined ? end : `"${word}"`}`);
  }
}
