import { List } from "../core/list";

/** No clause, which also ends a list of watches. */
export const NONE = -1;

// A clause is a run of words: its size, its glue, a link for each of its two watches, and its literals.
const GLUE = 1;
const LINKS = 2;
const LITERALS = 4;
/** Clauses that span no more decision levels than this are kept for good. */
const LASTING_GLUE = 3;

/** Clauses, each watched by its first two literals. */
@final
@unmanaged
export class Clauses {
  /** How many of them `forgetHalf` may drop. */
  passing: i32 = 0;
  /** By literal, the first clause that it watches. */
  readonly watches: List<i32> = new List<i32>();
  private readonly words: List<i32> = new List<i32>();
  private readonly glues: List<i32> = new List<i32>();

  @inline
  sizeOf(clause: i32): i32 {
    return this.words[clause];
  }

  @inline
  literal(clause: i32, index: i32): i32 {
    return this.words[clause + LITERALS + index];
  }

  @inline
  setLiteral(clause: i32, index: i32, literal: i32): void {
    this.words[clause + LITERALS + index] = literal;
  }

  /** Where the next clause is noted that the literal at this index watches. */
  @inline
  linkOf(clause: i32, index: i32): usize {
    return this.words.addressOf(clause + LINKS + index);
  }

  @inline
  watch(clause: i32, index: i32): void {
    const literal = this.literal(clause, index);
    store<i32>(this.linkOf(clause, index), this.watches[literal]);
    this.watches[literal] = clause;
  }

  add(literals: List<i32>, glue: i32): i32 {
    const clause = this.words.length;
    this.words.resize(clause + LITERALS + literals.length);
    this.words[clause] = literals.length;
    this.words[clause + GLUE] = glue;
    for (let i = 0; i < literals.length; i++) this.setLiteral(clause, i, literals[i]);
    this.enlist(clause);
    return clause;
  }

  clear(): void {
    this.unwatchAll();
    this.words.clear();
  }

  /** Drops the half of the learnt clauses with the most glue. The others move, so none may be a reason. */
  forgetHalf(): void {
    const words = this.words;
    const glues = this.glues;
    glues.clear();
    for (let clause = 0; clause < words.length; clause = this.after(clause)) {
      if (words[clause + GLUE] > LASTING_GLUE) glues.push(words[clause + GLUE]);
    }
    glues.sort();
    const median = glues[glues.length >> 1];
    // Of those that tie with the median, the oldest go.
    let tiesToDrop = 0;
    for (let i = glues.length >> 1; i < glues.length && glues[i] === median; i++) tiesToDrop++;
    this.unwatchAll();
    let end = 0;
    for (let clause = 0, next = 0; clause < words.length; clause = next) {
      next = this.after(clause);
      const glue = words[clause + GLUE];
      if (glue > median || (glue === median && tiesToDrop-- > 0)) continue;
      memory.copy(words.addressOf(end), words.addressOf(clause), usize(next - clause) * sizeof<i32>());
      this.enlist(end);
      end += next - clause;
    }
    words.resize(end);
  }

  @inline
  private after(clause: i32): i32 {
    return clause + LITERALS + this.sizeOf(clause);
  }

  private enlist(clause: i32): void {
    this.watch(clause, 0);
    this.watch(clause, 1);
    if (this.words[clause + GLUE] > LASTING_GLUE) this.passing++;
  }

  private unwatchAll(): void {
    for (let clause = 0; clause < this.words.length; clause = this.after(clause)) {
      this.watches[this.literal(clause, 0)] = NONE;
      this.watches[this.literal(clause, 1)] = NONE;
    }
    this.passing = 0;
  }
}
