// What the operators and the functions of `expr` do.
import { quoted, TclError } from "./errors.js";
import { checked, MAX_BITS, type Numeric, numberOf, parseBoolean, parseNumber, spell, tooLarge } from "./numbers.js";
import { listOf, textOf, type Value } from "./values.js";

export type Operand = Numeric | Value;

export function isNumeric(operand: Operand): operand is Numeric {
  return typeof operand === "bigint" || typeof operand === "number";
}

export function asValue(operand: Operand): Value {
  return isNumeric(operand) ? spell(operand) : operand;
}

const asText = (operand: Operand): string => textOf(asValue(operand));
const asNumber = (operand: Operand): Numeric => (isNumeric(operand) ? operand : numberOf(textOf(operand)));
const asFloat = (operand: Operand): number => Number(asNumber(operand));
export const bit = (holds: boolean): bigint => (holds ? 1n : 0n);

export function tryNumber(operand: Operand): Numeric | undefined {
  return isNumeric(operand) ? operand : parseNumber(textOf(operand));
}

function asInteger(operand: Operand): bigint {
  const number = asNumber(operand);
  if (typeof number !== "bigint") throw new TclError(`expected an integer, found ${quoted(asText(operand))}`);
  return number;
}

export function isTrue(operand: Operand): boolean {
  const meaning = tryNumber(operand) ?? parseBoolean(asText(operand));
  if (meaning === undefined) throw new TclError(`expected true or false, found ${quoted(asText(operand))}`);
  return Boolean(meaning);
}

type Binary = (left: Operand, right: Operand) => Operand;

function arithmetic(onIntegers: (a: bigint, b: bigint) => bigint, onFloats: (a: number, b: number) => number): Binary {
  return (left, right) => {
    const [a, b] = [asNumber(left), asNumber(right)];
    return checked(typeof a === "bigint" && typeof b === "bigint" ? onIntegers(a, b) : onFloats(Number(a), Number(b)));
  };
}

function bitwise(operate: (a: bigint, b: bigint) => bigint): Binary {
  return (left, right) => checked(operate(asInteger(left), asInteger(right)));
}

/** As numbers if both are, and else as strings. */
function comparison(holds: (order: number) => boolean): Binary {
  return (left, right) => {
    const [a, b] = [tryNumber(left), tryNumber(right)];
    return bit(holds(a === undefined || b === undefined ? compare(asText(left), asText(right)) : compare(a, b)));
  };
}

export function compare<T extends Numeric | string>(a: T, b: T): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** It has the sign of the divisor, since division rounds down. */
function remainder(a: bigint, b: bigint): bigint {
  if (b === 0n) throw new TclError("expr: division by zero");
  return ((a % b) + b) % b;
}

function integerPower(base: bigint, exponent: bigint): bigint {
  if (base === 1n || base === -1n) return exponent % 2n === 0n ? 1n : base;
  if (base === 0n) return BigInt(floatPower(0, Number(exponent)));
  if (exponent > MAX_BITS || exponent * BigInt(base.toString(2).length) > 4n * MAX_BITS) throw tooLarge();
  return exponent < 0n ? 0n : base ** exponent;
}

function floatPower(base: number, exponent: number): number {
  if (base === 0 && exponent < 0) throw new TclError("expr: division by zero");
  return base === 1 ? 1 : base ** exponent;
}

function shift(value: bigint, count: bigint, direction: bigint): bigint {
  if (count < 0n) throw new TclError("expr: a shift cannot be negative");
  return value << (direction * (count > MAX_BITS ? MAX_BITS : count));
}

function isIn(item: Operand, list: Operand): boolean {
  const text = asText(item);
  return listOf(asValue(list)).items.some((each) => textOf(each) === text);
}

export const BINARY: Record<string, Binary> = {
  "+": arithmetic(
    (a, b) => a + b,
    (a, b) => a + b,
  ),
  "-": arithmetic(
    (a, b) => a - b,
    (a, b) => a - b,
  ),
  "*": arithmetic(
    (a, b) => a * b,
    (a, b) => a * b,
  ),
  "/": arithmetic(
    (a, b) => (a - remainder(a, b)) / b,
    (a, b) => a / b,
  ),
  "**": arithmetic(integerPower, floatPower),
  "%": bitwise(remainder),
  "<<": bitwise((a, b) => shift(a, b, 1n)),
  ">>": bitwise((a, b) => shift(a, b, -1n)),
  "&": bitwise((a, b) => a & b),
  "^": bitwise((a, b) => a ^ b),
  "|": bitwise((a, b) => a | b),
  "<": comparison((order) => order < 0),
  ">": comparison((order) => order > 0),
  "<=": comparison((order) => order <= 0),
  ">=": comparison((order) => order >= 0),
  "==": comparison((order) => order === 0),
  "!=": comparison((order) => order !== 0),
  eq: (a, b) => bit(asText(a) === asText(b)),
  ne: (a, b) => bit(asText(a) !== asText(b)),
  in: (a, b) => bit(isIn(a, b)),
  ni: (a, b) => bit(!isIn(a, b)),
};

export const UNARY: Record<string, (operand: Operand) => Operand> = {
  "+": asNumber,
  "-": (operand) => -asNumber(operand),
  "~": (operand) => ~asInteger(operand),
  "!": (operand) => bit(!isTrue(operand)),
};

function rounded(operand: Operand, round: (x: number) => number): bigint {
  const number = asNumber(operand);
  if (typeof number === "bigint") return number;
  if (!Number.isFinite(number)) throw new TclError("expr: Inf is too large for an integer");
  return BigInt(round(number));
}

function extreme(sign: number): (...all: Operand[]) => Operand {
  return (...all) => all.map(asNumber).reduce((best, each) => (compare(each, best) === sign ? each : best));
}

const toWide = (x: Operand): bigint => BigInt.asIntN(64, rounded(x, Math.trunc));
const ON_ONE_FLOAT = "acos asin atan ceil cos cosh exp floor log log10 sin sinh sqrt tan tanh".split(" ") as "cos"[];

/** Each takes as many arguments as it declares, or any number from one up if it declares none. There is no `rand`. */
export const FUNCTIONS = new Map<string, (...inputs: Operand[]) => Operand>([
  ...ON_ONE_FLOAT.map((name) => [name, (x: Operand) => checked(Math[name](asFloat(x)))] as const),
  ["atan2", (y, x) => Math.atan2(asFloat(y), asFloat(x))],
  ["hypot", (x, y) => Math.hypot(asFloat(x), asFloat(y))],
  ["fmod", (x, y) => checked(asFloat(x) % asFloat(y))],
  ["pow", (x, y) => checked(asFloat(x) === 1 ? 1 : asFloat(x) ** asFloat(y))],
  ["abs", (x) => (asNumber(x) < 0 || Object.is(asNumber(x), -0) ? -asNumber(x) : asNumber(x))],
  ["bool", (x) => bit(isTrue(x))],
  ["double", asFloat],
  ["entier", (x) => rounded(x, Math.trunc)],
  ["int", toWide],
  ["wide", toWide],
  ["round", (x) => rounded(x, (value) => Math.sign(value) * Math.round(Math.abs(value)))],
  ["min", extreme(-1)],
  ["max", extreme(1)],
]);
