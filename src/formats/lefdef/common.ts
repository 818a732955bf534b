// What LEF and DEF say in the same words.

import {
  ORIENTATIONS,
  type Point,
  type Repetition,
  repeated,
  type Shape,
  type Transform,
  transformShape,
} from "../../base/geometry.js";
import { undefinedInLef } from "../../db/missing-lef.js";
import type { Punctuation } from "../../db/names.js";
import { USES } from "../../db/tables.js";
import type { Direction, DrawnShape, TechLayer, Technology, Use, Via } from "../../db/technology.js";
import type { Cursor, Tokens } from "./tokens.js";

export function byKeyword<T extends string>(values: readonly T[]): Map<string, T> {
  return new Map(values.map((value) => [value.toUpperCase(), value]));
}

/** `push(...more)` overflows the stack on a long list. */
export function append<T>(list: T[], more: readonly T[]): void {
  for (const item of more) list.push(item);
}

export const ORIENTATION_WORDS = byKeyword(ORIENTATIONS);
export const USE_WORDS = byKeyword<Use>(USES);
export const DIRECTION_WORDS = byKeyword<Direction>(["input", "output", "inout"]).set("FEEDTHRU", "inout");

/** Moves shapes, and perhaps turns them, with all that is said of them. */
export function moved(
  shapes: readonly DrawnShape[],
  { x, y, orientation = "N" }: Point & Partial<Transform>,
): DrawnShape[] {
  return shapes.map((shape) => ({ ...shape, ...transformShape(shape, { x, y, orientation }) }));
}

/** Keeps a slip of the pen from filling the memory. */
export const MAX_COPIES = 2 ** 22;

/** The definitions that a statement may name. */
export class Definitions {
  readonly layers = new Map<string, TechLayer>();

  constructor(readonly technology: Technology) {
    for (const layer of technology.layers) this.layers.set(layer.name, layer);
  }

  layerName(tokens: Tokens): string {
    return this.known(tokens, this.layers, "layer").name;
  }

  via(tokens: Tokens): Via {
    return this.known(tokens, this.technology.vias, "via");
  }

  private known<T>(tokens: Tokens, definitions: Map<string, T>, kind: string): T {
    const { line } = tokens;
    const name = tokens.name("a name");
    const found = definitions.get(name);
    if (!found) throw tokens.error(undefinedInLef(this.technology, kind, name), line);
    return found;
  }
}

/** What follows DIVIDERCHAR or BUSBITCHARS. */
export function readPunctuation(tokens: Tokens, keyword: string, punctuation: Punctuation): Punctuation {
  const isDivider = keyword === "DIVIDERCHAR";
  const characters = tokens.word.replace(/^"(.*)"$/, "$1");
  if (characters.length !== (isDivider ? 1 : 2)) throw tokens.unexpected(isDivider ? "one character" : "two brackets");
  tokens.restOfStatement();
  return isDivider ? { ...punctuation, divider: characters } : { ...punctuation, brackets: characters };
}

/** What follows DO. `length` reads one length. */
export function readRepetition(tokens: Tokens, length: () => number): Repetition {
  const { line } = tokens;
  const countX = tokens.integer("a count");
  tokens.expect("BY");
  const countY = tokens.integer("a count");
  requireCopies(tokens, countX, countY, line);
  return tokens.accept("STEP")
    ? { countX, countY, stepX: length(), stepY: length() }
    : { countX, countY, stepX: 0, stepY: 0 };
}

export function requireCopies(tokens: Cursor, countX: number, countY: number, line: number): void {
  if (countX < 0 || countY < 0 || Math.max(countX, countY, countX * countY) > MAX_COPIES) {
    throw tokens.error(`cannot make ${countX} by ${countY} copies`, line);
  }
}

const VIA_LENGTHS = new Map(Object.entries({ CUTSIZE: 2, CUTSPACING: 2, ENCLOSURE: 4, ORIGIN: 2, OFFSET: 4 }));

/** Collects the parameters of a via that a VIARULE generates, and works out its shapes. */
export class GeneratedVia {
  private layers: string[] = [];
  private rows = 1;
  private columns = 1;
  private pattern: string | undefined;
  private readonly lengths = new Map<string, number[]>();

  constructor(
    private readonly tokens: Tokens,
    private readonly definitions: Definitions,
    private readonly length: () => number,
  ) {}

  /** Reads the values of a keyword, if it is a parameter. */
  read(keyword: string): void {
    const { tokens } = this;
    const { line } = tokens;
    const count = VIA_LENGTHS.get(keyword);
    if (count) this.lengths.set(keyword, Array.from({ length: count }, this.length));
    else if (keyword === "LAYERS") this.layers = [0, 1, 2].map(() => this.definitions.layerName(tokens));
    else if (keyword === "PATTERN") this.pattern = tokens.name("a pattern");
    else if (keyword === "ROWCOL") {
      this.rows = tokens.integer("a count of rows");
      this.columns = tokens.integer("a count of columns");
      requireCopies(tokens, this.columns, this.rows, line);
      tokens.spend(this.columns * this.rows);
    }
  }

  /** None, if it had no parameters. */
  shapes(name: string, line: number): Shape[] {
    if (this.lengths.size === 0 && this.layers.length === 0) return [];
    const missing =
      this.layers.length === 0
        ? "LAYERS"
        : ["CUTSIZE", "CUTSPACING", "ENCLOSURE"].find((key) => !this.lengths.has(key));
    if (missing) throw this.tokens.error(`via ${name} has no ${missing}`, line);
    const values = (key: string): number[] => this.lengths.get(key) ?? [0, 0, 0, 0];
    const [[cutX, cutY], [gapX, gapY], [x, y]] = ["CUTSIZE", "CUTSPACING", "ORIGIN"].map(values);
    const grid = { countX: this.columns, countY: this.rows, stepX: cutX + gapX, stepY: cutY + gapY };
    const [width, height] = [grid.countX * grid.stepX - gapX, grid.countY * grid.stepY - gapY];
    const first = { x: x - Math.trunc(width / 2), y: y - Math.trunc(height / 2) };
    const box = (layer: string, at: Point, sizeX: number, sizeY: number): Shape => ({
      layer,
      xlo: at.x,
      ylo: at.y,
      xhi: at.x + sizeX,
      yhi: at.y + sizeY,
    });
    const metal = (layer: string, side: number): Shape => {
      const [[overX, overY], [shiftX, shiftY]] = ["ENCLOSURE", "OFFSET"].map((key) => values(key).slice(2 * side));
      const corner = { x: first.x - overX + shiftX, y: first.y - overY + shiftY };
      return box(layer, corner, width + 2 * overX, height + 2 * overY);
    };
    const rows = this.pattern === undefined ? undefined : cutRows(this.pattern, this.rows);
    const cuts = repeated(first, grid).filter(
      (_, i) => rows?.[Math.floor(i / this.columns)]?.[i % this.columns] !== "0",
    );
    const [bottom, cut, top] = this.layers;
    return [metal(bottom, 0), ...cuts.map((at) => box(cut, at, cutX, cutY)), metal(top, 1)];
  }
}

/** A pattern such as 2_F0_1_R4A is pairs of a count of rows and their cuts in hexadecimal, where R repeats a digit. */
function cutRows(pattern: string, most: number): string[] {
  const rows: string[] = [];
  for (const [, count, digits] of pattern.matchAll(/([\da-f]{1,8})_([\da-fr]+)/gi)) {
    const bits = digits
      .replace(/r(.)(.)/gi, (_, times, digit) => digit.repeat(Number.parseInt(times, 16) || 0))
      .replace(/./g, (digit) => Number.parseInt(digit, 16).toString(2).padStart(4, "0"));
    for (let i = Number.parseInt(count, 16); i > 0 && rows.length < most; i--) rows.push(bits);
  }
  return rows;
}
