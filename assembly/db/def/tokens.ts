import { NONE } from "../column";
import { Names } from "../names";
import { Catalogue } from "../tables";
import { fault, oddInteger, unexpected } from "./host";
import { SEMICOLON, Words } from "./words";

export const OPEN = 40;
export const CLOSE = 41;
export const STAR = 42;
export const PLUS = 43;
const COMMA = 44;
export const DASH = 45;
const ZERO = 48;
const SMALL_A = 97;
/** So that the value cannot overflow. */
const PLAIN_DIGITS = 9;

// A keyword's code is its place in the list, as in src/db/tables.ts. The lists are worded for messages.
export const ORIENTATIONS = "one of N, W, S, E, FN, FW, FS, FE";
export const USES = "one of SIGNAL, CLOCK, POWER, GROUND, ANALOG, RESET, SCAN, TIEOFF";
export const PLACEMENT_STATUSES = "one of PLACED, FIXED, COVER";
export const WIRE_STATUSES = "one of ROUTED, FIXED, COVER, SHIELD, NOSHIELD";
const FIRST_CHOICE = "one of ".length;

/** Without the call and the check of `charCodeAt`. */
function codeAt(text: string, index: i32): i32 {
  return load<u16>(changetype<usize>(text) + 2 * index);
}

export function capitalAt(address: usize): i32 {
  const code = i32(load<u8>(address));
  return u32(code - SMALL_A) < 26 ? code - 32 : code;
}

/** Reads the words of a DEF as keywords, names and numbers. */
@final
@unmanaged
export class Tokens extends Words {
  constructor(private readonly names: Names) {
    super();
  }

  @inline
  at(symbol: i32): bool {
    return this.symbol === symbol;
  }

  @inline
  get atClauseEnd(): bool {
    return this.symbol === PLUS || this.symbol === SEMICOLON;
  }

  @inline
  acceptSymbol(symbol: i32): bool {
    if (this.symbol !== symbol) return false;
    this.advance();
    return true;
  }

  open(): void {
    if (!this.acceptSymbol(OPEN)) unexpected('"("');
  }

  close(): void {
    if (!this.acceptSymbol(CLOSE)) unexpected('")"');
  }

  /** In either letter case. */
  @inline
  atKeyword(keyword: string): bool {
    return this.length === keyword.length && this.spells(keyword, 0);
  }

  @inline
  accept(keyword: string): bool {
    if (!this.atKeyword(keyword)) return false;
    this.advance();
    return true;
  }

  /** The next word's place in one of the lists above, or `NONE`. */
  placeIn(choices: string): i32 {
    for (let from = FIRST_CHOICE, to = from, place = 0; from < choices.length; from = to += 2, place++) {
      while (to < choices.length && codeAt(choices, to) !== COMMA) to++;
      if (to - from === this.length && this.spells(choices, from)) return place;
    }
    return NONE;
  }

  acceptChoice(choices: string): i32 {
    const place = this.placeIn(choices);
    if (place !== NONE) this.advance();
    return place;
  }

  choice(choices: string): i32 {
    const place = this.acceptChoice(choices);
    if (place === NONE) unexpected(choices);
    return place;
  }

  /** Returns it as it is spelt. */
  name(expected: string): i32 {
    this.requireWord(expected);
    const name = this.names.intern(this.start, this.length);
    this.advance();
    return name;
  }

  /** The row that the next word names, or `NONE`. */
  rowIn(catalogue: Catalogue): i32 {
    return catalogue.find(this.names.find(this.start, this.length));
  }

  defined(catalogue: Catalogue, problem: string): i32 {
    const line = this.line;
    const name = this.name("a name");
    if (catalogue.find(name) === NONE) fault(problem, line, name, 0, 0);
    return catalogue.find(name);
  }

  integer(expected: string): i32 {
    const first = this.start + usize(load<u8>(this.start) === DASH);
    let value = 0;
    let at = first;
    for (; u32(load<u8>(at)) - ZERO < 10; at++) value = 10 * value + load<u8>(at) - ZERO;
    if (at !== this.end || at === first || at - first > usize(PLAIN_DIGITS)) value = oddInteger(expected);
    else if (first > this.start) value = -value;
    this.advance();
    return value;
  }

  /** A star repeats the last value, if there is one. */
  @inline
  coordinate(hasLast: bool, last: i32): i32 {
    return hasLast && this.acceptSymbol(STAR) ? last : this.integer("a coordinate");
  }

  /** Moves to the keyword of the next `+` clause. Returns false once the statement has ended. */
  nextClause(): bool {
    if (this.acceptSymbol(SEMICOLON)) return false;
    if (!this.acceptSymbol(PLUS)) unexpected('"+" or ";"');
    this.requireWord("a keyword");
    return true;
  }

  /** Its keyword is next. */
  skipClause(): void {
    this.advance();
    this.skipRestOfClause();
  }

  /** A dash starts the next statement, so this one has lost its semicolon. */
  skipRestOfClause(): void {
    for (; !this.atClauseEnd; this.advance()) if (this.atEnd || this.at(DASH)) unexpected('";"');
  }

  skipStatement(): void {
    while (!this.atEnd && !this.acceptSymbol(SEMICOLON)) this.advance();
  }

  @inline
  private requireWord(expected: string): void {
    if (this.atEnd || this.symbol === SEMICOLON) unexpected(expected);
  }

  @inline
  private spells(text: string, from: i32): bool {
    for (let i = 0; i < this.length; i++) if (capitalAt(this.start + i) !== codeAt(text, from + i)) return false;
    return true;
  }
}
