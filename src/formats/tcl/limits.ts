// What keeps a script from running for ever or filling the memory. Work is counted, never timed.
import { FatalError, type Site } from "./errors.js";

/** In characters. A few lines that each double a variable would fill any memory. */
export const MAX_SIZE = 2 ** 24;
/** Of brackets in one command, and of lists in lists. */
export const MAX_NESTING = 100;
/** Of bodies, calls and substitutions under way at once, so that the smallest browser stack holds them. */
const MAX_DEPTH = 600;
const LOOP_STEPS = 2 ** 20;
const LOOP_STEPS_PER_OBJECT = 32;
/** How many such loops the whole reading may be worth. */
const MAX_LOOPS = 32;
const STEPS_PER_CHARACTER = 16;
const CHARACTERS_PER_STEP = 16;

export function checkSize(size: number): void {
  if (size > MAX_SIZE) throw new FatalError("this value is too long");
}

/**
 * A step is about the work of one simple command. Only `while`, `for` and recursion can be endless, so they have a
 * limit of their own, which is soon reached.
 */
export class Meter {
  depth = 0;
  private spent = 0;
  private readonly perLoop: number;
  private total: number;
  private limit: number;
  private loop: Site | undefined;

  /** A script may do more where it has more objects to go through. */
  constructor(objectCount: number) {
    this.perLoop = LOOP_STEPS + LOOP_STEPS_PER_OBJECT * objectCount;
    this.limit = this.total = MAX_LOOPS * this.perLoop;
  }

  /** So that no file is refused for its length alone. */
  allowFor(text: string): void {
    this.total += STEPS_PER_CHARACTER * text.length;
    if (!this.loop) this.limit = this.total;
  }

  spend(steps: number): void {
    this.spent += steps;
    if (this.spent <= this.limit) return;
    if (this.limit === this.total) throw new FatalError(`the script takes more than ${this.total} steps`);
    throw new FatalError(`this loop has not ended after ${this.perLoop} steps`, this.loop);
  }

  /** For making or going through a value of this size. */
  spendOn(size: number): void {
    checkSize(size);
    this.spend(size / CHARACTERS_PER_STEP);
  }

  descend(levels = 1): void {
    this.depth += levels;
    if (this.depth > MAX_DEPTH) throw new FatalError(`calls and bodies are nested more than ${MAX_DEPTH} deep`);
  }

  /** Runs work that might never end. Loops within it share its steps. */
  bounded<T>(site: Site, work: () => T): T {
    if (this.loop) return work();
    this.loop = site;
    this.limit = Math.min(this.total, this.spent + this.perLoop);
    try {
      return work();
    } finally {
      this.loop = undefined;
      this.limit = this.total;
    }
  }
}
