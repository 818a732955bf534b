// Tcl's numbers: integers are exact and of any size, and never turn into floats unasked.
import { FatalError, quoted, TclError } from "./errors.js";

export type Numeric = bigint | number;

const INTEGER = /^([+-]?)(?:(0x[\da-f]+|0b[01]+|0o[0-7]+|[1-9]\d*)|0([0-7]*))$/i;
const FLOAT = /^[+-]?(?:(?:\d+\.\d*|\.\d+)(?:e[+-]?\d+)?|\d+e[+-]?\d+)$/i;
const INFINITY = /^[+-]?inf(?:inity)?$/i;
const LONGEST_NUMBER = 400;
export const MAX_BITS = 1024n;
const TOO_LARGE = 1n << MAX_BITS;

/** As in Tcl 8, a leading zero makes an integer octal. */
export function parseNumber(spelling: string): Numeric | undefined {
  if (spelling.length > LONGEST_NUMBER) return undefined;
  const small = Number(spelling);
  if (Number.isSafeInteger(small) && String(small) === spelling) return BigInt(small);
  const text = spelling.trim();
  if (FLOAT.test(text)) return small;
  const [whole, sign, digits, octal] = INTEGER.exec(text) ?? [];
  if (whole) return BigInt(digits ?? `0o0${octal}`) * (sign === "-" ? -1n : 1n);
  return INFINITY.test(text) ? Number.POSITIVE_INFINITY * (text[0] === "-" ? -1 : 1) : undefined;
}

export function numberOf(text: string): Numeric {
  const number = parseNumber(text);
  if (number === undefined) throw new TclError(`expected a number, found ${quoted(text)}`);
  return number;
}

export function integerOf(text: string): bigint {
  const number = parseNumber(text);
  if (typeof number !== "bigint") throw new TclError(`expected an integer, found ${quoted(text)}`);
  return number;
}

/** From a word such as `yes` or `off`, or enough of one. */
export function parseBoolean(text: string): boolean | undefined {
  if (/^(?:t(?:r|ru|rue)?|y(?:es?)?|on)$/i.test(text)) return true;
  return /^(?:f(?:a|al|als|alse)?|no?|off?)$/i.test(text) ? false : undefined;
}

/** The shortest text that reads back as the same number, and of the same kind. */
export function spell(number: Numeric): string {
  if (typeof number === "bigint") return String(number);
  if (!Number.isFinite(number)) return number > 0 ? "Inf" : "-Inf";
  const size = Math.abs(number);
  if (size >= 1e17 || (size < 1e-4 && size > 0)) return number.toExponential();
  return Object.is(number, -0) ? "-0.0" : Number.isInteger(number) ? `${number}.0` : String(number);
}

export function tooLarge(): FatalError {
  return new FatalError(`an integer has more than ${MAX_BITS} bits`);
}

export function checked<T extends Numeric>(number: T): T {
  if (Number.isNaN(number)) throw new TclError("expr: the result is not a number");
  if (typeof number === "bigint" && (number >= TOO_LARGE || number <= -TOO_LARGE)) throw tooLarge();
  return number;
}

/** A position such as `3`, `end-1` or `2+1`, where `end` is `last`. */
export function indexOf(text: string, last: number): number {
  const [, base, shift] = /^\s*(end|[+-]?\w+)([+-]-?\w+)?\s*$/.exec(text) ?? [];
  const terms = [base === "end" ? String(last) : (base ?? ""), shift?.replace(/^--|^\+/, "") ?? "0"].map(parseNumber);
  if (terms.some((term) => typeof term !== "bigint")) throw new TclError(`expected an index, found ${quoted(text)}`);
  return Number(terms[0]) + Number(terms[1]);
}
