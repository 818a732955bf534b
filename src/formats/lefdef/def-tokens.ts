import { type Area, onLayer, type Point, polygonArea, rectBetween } from "../../base/geometry.js";
import type { Named } from "../../db/names.js";
import { isPlainWord, PLAIN, type Punctuation, plainName } from "../../db/names.js";
import type { DrawnShape } from "../../db/technology.js";
import type { Allowance } from "../allowance.js";
import { byKeyword, type Definitions } from "./common.js";
import { CLOSE, DASH, OPEN, PLUS, SEMICOLON, STAR, Tokens } from "./tokens.js";
import { withViaMasks } from "./via-masks.js";

export const SHAPE_OPTIONS = byKeyword(["mask", "spacing", "designRuleWidth"] as const);

/** One statement of a DEF at a time, and the phrases that statements share. */
export class DefTokens extends Tokens {
  punctuation: Punctuation = PLAIN;

  constructor(
    source: string,
    readonly definitions: Definitions,
    private readonly fileAllowance?: Allowance,
  ) {
    super({ source, text: "" });
  }

  /** Starts on a statement whose first word is on a given line, and moves past that word. */
  enter(statement: string, line = 1): this {
    this.restart(statement);
    this.line = line;
    this.advance();
    return this;
  }

  readonly length = (): number => this.integer("a length");

  layerName(): string {
    return this.definitions.layerName(this);
  }

  plainName(expected: string): string {
    return plainName(this.name(expected), this.punctuation);
  }

  /** Gives an object the name that is next. */
  christen<T extends Named>(object: T): T {
    object.line = this.line;
    const spelling = this.name("a name");
    object.name = plainName(spelling, this.punctuation);
    if (object.name !== spelling || !isPlainWord(spelling)) object.spelling = spelling;
    return object;
  }

  /** The keyword of the next `+` clause, or undefined once the statement has ended. */
  nextClause(): string | undefined {
    if (this.acceptSymbol(SEMICOLON)) return undefined;
    if (!this.acceptSymbol(PLUS)) throw this.unexpected('"+" or ";"');
    return this.nextKeyword("a keyword");
  }

  restOfClause(): string[] {
    const words: string[] = [];
    for (; !this.atClauseEnd && !this.atEnd && !this.at(DASH); this.advance()) words.push(this.word);
    this.skipClause();
    return words;
  }

  /** A star repeats the last value. */
  coordinate(last: number | undefined): number {
    return last !== undefined && this.acceptSymbol(STAR) ? last : this.integer("a coordinate");
  }

  point(last?: Point): Point {
    this.expectSymbol(OPEN);
    const point = { x: this.coordinate(last?.x), y: this.coordinate(last?.y) };
    this.expectSymbol(CLOSE);
    return point;
  }

  points(least: number): Point[] {
    const points: Point[] = [];
    while (points.length < least || this.at(OPEN)) points.push(this.point(points.at(-1)));
    return points;
  }

  area(isPolygon: boolean): Area {
    if (isPolygon) return polygonArea(this.points(3));
    const corner = this.point();
    return rectBetween(corner, this.point(corner));
  }

  shape(isPolygon: boolean): DrawnShape {
    const layer = this.layerName();
    const options = this.shapeOptions();
    return { ...onLayer(layer, this.area(isPolygon)), ...options };
  }

  /** What may stand between a layer or a via and its points. */
  shapeOptions(): Pick<DrawnShape, "mask" | "spacing" | "designRuleWidth"> {
    const options: ReturnType<DefTokens["shapeOptions"]> = {};
    while (!this.at(OPEN)) {
      if (this.acceptSymbol(PLUS) && this.accept("OPC")) continue;
      const option = SHAPE_OPTIONS.get(this.keyword);
      if (!option) throw this.unexpected('"("');
      this.advance();
      options[option] = this.integer("a number");
    }
    return options;
  }

  /** A via's shapes, with the colours that a MASK gives them. */
  viaShapes(): readonly DrawnShape[] {
    const via = this.definitions.via(this);
    const { mask = 0 } = this.shapeOptions();
    // Its digits are hexadecimal.
    return withViaMasks(via.shapes, Number.parseInt(`${mask}`, 16), this.definitions.technology);
  }

  override spend(parts: number): void {
    if (this.fileAllowance) this.fileAllowance.spend(parts, (problem) => this.error(problem));
    else super.spend(parts);
  }
}
