// Matches the rules that a LEF states, which the reader keeps word by word, against patterns.
import type { Technology } from "../technology.js";

export interface RuleStatement {
  /** Absent for a statement outside the layers. */
  layer?: string;
  /** In capitals, with single spaces, and with no semicolon at the end. */
  text: string;
  /** The statement or property that it comes from, as that was spelt. */
  words: readonly string[];
  /** "LEF58_" or the like for a statement inside such a property, or else empty. */
  prefix: string;
  /** The field of the rule table that it belongs to, if it fits a pattern. */
  field?: string;
  /** The table holds all that it says. */
  isUnderstood: boolean;
}

/** The whole text, and then what each group of a pattern captured. */
export type Match = string[];

const NUMBER = "((?:\\d+\\.?\\d*|\\.\\d+)(?:E[-+]?\\d+)?)";
const WHOLE_NUMBER = new RegExp(`^${NUMBER}$`);

/** In a pattern, `#` captures a number. */
export function matchWhole(pattern: string, text: string): Match | null {
  return new RegExp(`^${pattern.replaceAll("#", NUMBER)}$`).exec(text);
}

/** NaN for each word that is not a number. */
export function numbersIn(text: string, convert: (word: string) => number = Number): number[] {
  const words = text.trim().split(" ");
  return words.map((word) => (WHOLE_NUMBER.test(word) ? convert(word) : Number.NaN));
}

/** The statements of one layer, with those inside its LEF58 properties, or those outside the layers. */
export class RuleStatements<Rules> {
  readonly all: RuleStatement[];

  constructor(
    others: readonly string[][],
    private readonly technology: Technology,
    layer?: string,
  ) {
    this.all = others.flatMap((words) => {
      const whole = words.join(" ").toUpperCase();
      const isProperty = /^PROPERTY LEF5\d_/.test(whole);
      const parts = isProperty ? whole.replace(/(PROPERTY )?LEF5\d_\w+|"/g, ";").split(";") : [whole];
      const prefix = isProperty ? whole.slice("PROPERTY ".length, "PROPERTY LEF58_".length) : "";
      const texts = parts.map((part) => part.trim().replace(/\s+/g, " ")).filter((text) => text);
      return texts.map((text) => ({ layer, text, words, prefix, isUnderstood: false }));
    });
  }

  // Rounding takes off the error of the product, and keeps real fractions of a unit.
  readonly length = (microns: string): number =>
    Math.round(Number(microns) * this.technology.unitsPerMicron * 1e4) / 1e4;

  readonly area = (squareMicrons: string): number => {
    const { unitsPerMicron } = this.technology;
    return Math.round(Number(squareMicrons) * unitsPerMicron * unitsPerMicron * 1e4) / 1e4;
  };

  /** A layer's name as it was defined, from its capitals. */
  layerNamed(capitals: string): string | undefined {
    const named = this.technology.layers.filter(({ name }) => name.toUpperCase() === capitals);
    return named.length === 1 ? named[0].name : undefined;
  }

  /** Takes each statement that fits the whole pattern, unless `read` makes nothing of it. */
  take<T>(
    field: keyof Rules & string,
    pattern: string,
    read: (match: Match, statement: RuleStatement) => T | undefined,
  ): T[] {
    // Compiling every pattern for every layer would cost more than reading the LEF.
    const keyword = /^[A-Z]*(?![?*])/.exec(pattern)?.[0] ?? "";
    return this.all.flatMap((statement) => {
      const match = !statement.field && statement.text.startsWith(keyword) && matchWhole(pattern, statement.text);
      if (!match) return [];
      statement.isUnderstood = true;
      const value = read(match, statement);
      if (value === undefined) statement.isUnderstood = false;
      else statement.field = field;
      return value === undefined ? [] : [value];
    });
  }

  /** For a rule that may be stated once. The first stands, and one that says otherwise is not understood. */
  takeOne<T>(field: keyof Rules & string, pattern: string, read: (match: Match) => T | undefined): T | undefined {
    let first: string | undefined;
    return this.take(field, pattern, (match, statement) => {
      const value = read(match);
      if (value !== undefined) first ??= statement.text;
      statement.isUnderstood = statement.text === first;
      return value;
    })[0];
  }

  /** The greatest of the lengths that the pattern's first `#` captures, or 0. */
  greatest(field: keyof Rules & string, pattern: string, convert = this.length): number {
    return Math.max(0, ...this.take(field, pattern, ([, value]) => convert(value)));
  }

  has(field: keyof Rules & string, keyword: string): boolean {
    return this.take(field, keyword, () => true).length > 0;
  }
}
