import { PLAIN, type Punctuation } from "../../db/names.js";
import type { TextFile } from "../decode.js";
import type { Definitions } from "./common.js";
import { MAX_INTEGER, SEMICOLON, Tokens } from "./tokens.js";

/** A LEF that is being read. */
export class LefFile extends Tokens {
  punctuation: Punctuation = PLAIN;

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

  /** Gives the keyword of each statement of a block to `read`, and consumes its END and its name, if it has one. */
  block(name: string | undefined, read: (keyword: string) => void): void {
    while (!this.accept("END")) {
      if (!this.acceptSymbol(SEMICOLON)) read(this.nextKeyword(name === undefined ? '"END"' : `"END ${name}"`));
    }
    if (name !== undefined && !this.accept(name)) throw this.unexpected(`${name} after END`);
  }
}
