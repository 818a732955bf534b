import { InputError, type Place } from "../base/errors.js";
import { decodeText } from "./decode.js";

const LONGEST_QUOTE = 40;

/** A whole file as one string, for readers that work with patterns. Lines are counted only when a message needs one. */
export class SourceText {
  readonly text: string;
  /** The line that was asked for last. */
  private counted = { start: 0, end: -1, line: 0 };

  /** `onlyLine` is the number of the line, if the bytes are one line of a file. */
  constructor(
    bytes: Uint8Array,
    readonly source: string,
    private readonly onlyLine?: number,
  ) {
    const text = decodeText(bytes, source);
    this.text = text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
  }

  placeOf(offset: number): Place {
    const { text, source } = this;
    let { start, end, line } = this.counted;
    for (; offset > end && end < text.length; line++) {
      start = end + 1;
      end = text.indexOf("\n", start);
      if (end < 0) end = text.length;
    }
    for (; offset < start; line--) {
      end = start - 1;
      start = end === 0 ? 0 : text.lastIndexOf("\n", end - 1) + 1;
    }
    this.counted = { start, end, line };
    return { source, line: this.onlyLine ?? line };
  }

  /**
   * Where a sticky pattern ends if it matches at an offset, or else -1. The engine gives up on a group that repeats
   * millions of times.
   */
  endOf(pattern: RegExp, offset: number): number {
    pattern.lastIndex = offset;
    try {
      return pattern.test(this.text) ? pattern.lastIndex : -1;
    } catch {
      throw this.error("what starts here is too long", offset);
    }
  }

  error(problem: string, offset: number): InputError {
    return new InputError(problem, this.placeOf(offset));
  }

  unexpected(expected: string, offset: number): InputError {
    const word = this.text.slice(offset, offset + LONGEST_QUOTE).match(/\S+/)?.[0];
    const found = word ? `"${word}"` : `the end of the ${this.onlyLine ? "line" : "file"}`;
    return this.error(`expected ${expected}, found ${found}`, offset);
  }
}
