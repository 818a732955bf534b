import type { InputError } from "../base/errors.js";

const FREE_PARTS = 2 ** 21;

/**
 * Repetitions, ranges and macros let a few words stand for more than memory holds. A reader counts what they make
 * before it makes them, and a longer file may make more.
 */
export class Allowance {
  private left: number;

  constructor(textLength: number) {
    this.left = FREE_PARTS + textLength;
  }

  /** For a file that arrives in chunks. */
  earn(textLength: number): void {
    this.left += textLength;
  }

  spend(parts: number, error: (problem: string) => InputError): void {
    this.left -= parts;
    if (this.left < 0) throw error("this expands past the limit for a file of its size");
  }
}
