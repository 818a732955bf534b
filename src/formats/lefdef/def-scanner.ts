// The kernel's side of a DEF: it finds where statements end, and reads components and nets by itself.
import { InputError } from "../../base/errors.js";
import type { Terminal } from "../../db/design.js";
import type { DefHost, Kernel } from "../../db/kernel.js";
import { decodeShared, type NamePool } from "../../db/name-pool.js";
import type { Punctuation } from "../../db/names.js";
import type { OwnerKind } from "../../db/tables.js";
import { requireTextWithin } from "../decode.js";
import { requireCopies } from "./common.js";
import { skipPast, toInteger, unexpectedWord } from "./tokens.js";

/** What an object no longer has as its statement says. Mirrors assembly/db/def/statement.ts. */
export const Difference = { name: 1, master: 2, placement: 4, pins: 8, wires: 16, use: 32, rule: 64 } as const;

/** Thrown when the text so far ends inside a statement. After more has come, `resume` starts that statement again. */
export const STARVED = Symbol("starved");

/** What only the reader of a whole file can answer. */
export interface DefListener {
  spend(parts: number): void;
  useMaster(cell: string, instance: string, line: number): number;
  keepMustJoin(statement: string): void;
  warnOnce(problem: string, line: number): void;
  /** May reword the kernel's complaint that a layer, a via or a rule is not defined. */
  undefinedName(kind: string, name: string): string;
}

const encoder = new TextEncoder();

export class DefScanner implements DefHost {
  /** The length of the text so far. */
  length = 0;
  listener: DefListener | undefined;
  private readonly exports: Kernel["exports"];

  /** A database has one scanner at a time. */
  constructor(
    private readonly kernel: Kernel,
    private readonly names: NamePool,
    readonly source: string,
  ) {
    this.exports = kernel.exports;
    kernel.defHost = this;
    this.exports.startDef(1);
  }

  set punctuation({ divider, brackets }: Punctuation) {
    this.exports.setPunctuation(divider.charCodeAt(0), brackets.charCodeAt(0), brackets.charCodeAt(1));
  }

  /** The bytes that no finished statement has. */
  get pending(): number {
    return this.length - (this.exports.cutEnd() >>> 0);
  }

  feed(bytes: Uint8Array): void {
    this.kernel.bytesAt(this.exports.makeRoom(bytes.length), bytes.length).set(bytes);
    this.length += bytes.length;
  }

  /** Goes back to the first word after the last cut. */
  resume(isWhole: boolean): void {
    this.exports.resume(isWhole);
  }

  /** Of the next word. */
  get line(): number {
    return this.exports.wordLine();
  }

  get atEnd(): boolean {
    return this.exports.wordLength() === 0;
  }

  get word(): string {
    return decodeShared(this.kernel.bytesAt(this.exports.wordAddress(), this.exports.wordLength()));
  }

  get keyword(): string {
    return this.word.toUpperCase();
  }

  advance(): void {
    this.exports.advance();
  }

  accept(keyword: string): boolean {
    if (this.exports.wordLength() !== keyword.length || this.keyword !== keyword.toUpperCase()) return false;
    this.advance();
    return true;
  }

  expect(keyword: string): void {
    if (!this.accept(keyword)) throw this.unexpectedWord(`"${keyword}"`);
  }

  integer(expected: string): number {
    const value = this.wordAsInteger(expected);
    this.advance();
    return value;
  }

  /** Moves past the next semicolon, or to the end of the file. */
  skipStatement(): void {
    this.exports.skipStatement();
  }

  skipFreeText(): void {
    this.exports.skipFreeText();
  }

  skipPast(first: string, second?: string): void {
    skipPast(this, first, second);
  }

  /** Ends a statement, and returns its text. */
  cut(): string {
    this.exports.cut();
    return this.lastCut();
  }

  /** All the text after the last cut. */
  rest(): string {
    return this.textBetween(this.exports.cutEnd() >>> 0, this.length);
  }

  /** Adds components or nets to the database, for as long as a dash is next. */
  readObjects(kind: OwnerKind): void {
    this.exports.readObjects(kind);
  }

  /** Reads an object's statement again, and returns the bits of `Difference`. */
  compare(kind: OwnerKind, row: number, statement: string): number {
    this.exports.startDef(1);
    this.feed(encoder.encode(statement));
    this.resume(true);
    return this.exports.compareStatement(kind, row);
  }

  /** As the statement that was compared last spells it. */
  statedName(kind: OwnerKind): string {
    return this.names.text(this.exports.statedName(kind));
  }

  /** Those of the net that was compared last, and whether it also names some that have gone. */
  statedPins(): { pins: Terminal[]; hasMissing: boolean } {
    const words = this.kernel.listAt(this.exports.statedPins());
    const pins = Array.from({ length: words.length / 2 }, (_, i) => ({
      instance: words[2 * i],
      pin: this.names.word(words[2 * i + 1]),
    }));
    return { pins, hasMissing: Boolean(this.exports.statesMissingPins()) };
  }

  error(problem: string, line = this.line): InputError {
    return new InputError(problem, { source: this.source, line });
  }

  unexpectedWord(expected: string): InputError {
    return this.error(unexpectedWord(expected, this.word));
  }

  // The kernel calls the rest.

  starve(): never {
    throw STARVED;
  }

  unexpected(expected: number): never {
    throw this.unexpectedWord(this.kernel.literalAt(expected));
  }

  fault(problem: number, line: number, ...values: number[]): never {
    const template = this.kernel.literalAt(problem);
    const [, kind] = /^(.*) % is not defined$/.exec(template) ?? [];
    if (kind && this.listener) throw this.error(this.listener.undefinedName(kind, this.names.text(values[0])), line);
    const fill = (mark: string): string => (mark === "%" ? this.names.text(values.shift() ?? 0) : `${values.shift()}`);
    throw this.error(template.replace(/[%#]/g, fill), line);
  }

  warn(problem: number, line: number): void {
    this.listener?.warnOnce(this.kernel.literalAt(problem), line);
  }

  oddInteger(expected: number): number {
    return this.wordAsInteger(this.kernel.literalAt(expected));
  }

  spendCopies(countX: number, countY: number, line: number): void {
    requireCopies(this, countX, countY, line);
    this.spend(countX * countY);
  }

  spend(parts: number): void {
    this.listener?.spend(parts);
  }

  useMaster(cell: number, instance: number, line: number): number {
    return (this.listener as DefListener).useMaster(this.names.word(cell), this.names.text(instance), line);
  }

  keepMustJoin(): void {
    this.listener?.keepMustJoin(this.lastCut());
  }

  private wordAsInteger(expected: string): number {
    return toInteger(this.word, expected, this);
  }

  private lastCut(): string {
    return this.textBetween(this.exports.cutStart() >>> 0, this.exports.cutEnd() >>> 0);
  }

  private textBetween(start: number, end: number): string {
    requireTextWithin({ length: end - start }, this.source);
    return decodeShared(this.kernel.bytesAt(this.exports.addressInWindow(start), end - start));
  }
}
