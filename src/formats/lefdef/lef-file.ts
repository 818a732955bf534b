import { PLAIN, type Punctuation } from "../../db/names.js";
import type { TextFile } from "../decode.js";
import type { Definitions } from "./common.js";
import { MAX_INTEGER, SEMICOLON, Tokens } from "./tokens.js";

/** A LEF that is being read. */
export class LefFile extends Tokens {
  punctuation: Punctuation = PLAIN;
  /** The undefined layers that this file has been warned of. */
  readonly toleratedLayers = new Set<string>();

  constructor(
    file: TextFile,
    readonly definitions: Definitions,
    /** Lengths are rounded to this many steps a micrometre. */
    private readonly precision: number,
    readonly warnings: string[],
  ) {
    super(file);
  }

  readonly length = (): number => this.toUnits(this.number("a length"));

  toUnits(microns: number): number {
    const steps = Math.round(microns * this.precision) + 0;
    const units = (steps * this.definitions.technology.unitsPerMicron) / this.precision;
    if (Math.abs(units) > MAX_INTEGER) throw this.error(`a length of ${microns} µm does not fit 32 bits`);
    return units;
  }

  /** A statement word by word. A quoted word may run over several lines, and does not keep how they end or are spaced. */
  statement(keyword: string): string[] {
    return [keyword, ...this.restOfStatement()].map(tidy);
  }

  /** The statements of a block of any kind, word by word. Its END and its name are consumed too. */
  statementsUntilEnd(name: string): string[][] {
    const { line } = this;
    const statements: string[][] = [[]];
    while (!this.atEnd) {
      const { word, keyword } = this;
      this.advance();
      if (keyword === "END" && this.accept(name)) return statements.filter(({ length }) => length > 0);
      if (word === ";") statements.push([]);
      else statements[statements.length - 1].push(tidy(word));
    }
    throw this.error(`no "END ${name}" follows`, line);
  }

  /** Keeps a statement from outside the layers for the rule table. */
  keepRule(words: string[]): void {
    const { technology } = this.definitions;
    technology.others ??= [];
    technology.others.push(words);
  }

  /** Gives the keyword of each statement of a block to `read`, and consumes its END and its name, if it has one. */
  block(name: string | undefined, read: (keyword: string) => void): void {
    while (!this.accept("END")) {
      if (!this.acceptSymbol(SEMICOLON)) read(this.nextKeyword(name === undefined ? '"END"' : `"END ${name}"`));
    }
    if (name !== undefined && !this.accept(name)) throw this.unexpected(`${name} after END`);
  }
}

function tidy(word: string): string {
  if (!/\s/.test(word)) return word;
  const lines = word.split(/\r\n?|\n/);
  return lines.map((line) => line.trim().replace(/\s+/g, " ")).join("\n");
}
