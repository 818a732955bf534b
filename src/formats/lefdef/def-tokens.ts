import { type Area, onLayer, type Point, polygonArea, rectBetween, type Shape } from "../../base/geometry.js";
import { type Named, PLAIN, type Punctuation, plainName } from "../../db/names.js";
import type { TextFile } from "../decode.js";
import type { Definitions } from "./common.js";
import { isPlainWord } from "./def-names.js";
import { CLOSE, NINE, OPEN, PLAIN_DIGITS, PLUS, SEMICOLON, SPACE, STAR, Tokens, ZERO } from "./tokens.js";

/** A DEF that is being read, and the phrases that its statements share. */
export class DefTokens extends Tokens {
  punctuation: Punctuation = PLAIN;

  constructor(
    file: TextFile,
    readonly definitions: Definitions,
  ) {
    super(file);
  }

  readonly length = (): number => this.integer("a length");

  layerName(): string {
    return this.definitions.layerName(this);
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

  /** A star repeats the last value. */
  coordinate(last: number | undefined): number {
    return last !== undefined && this.acceptSymbol(STAR) ? last : this.integer("a coordinate");
  }

  /** The fast way through the bulk of a file: a point of small whole numbers and stars, with single spaces. */
  plainPoint(last: Point | undefined): Point | undefined {
    const { text } = this;
    let at = this.end;
    let x = 0;
    let y = 0;
    for (let axis = 0; axis < 2; axis++) {
      if (text.charCodeAt(at++) !== SPACE) return undefined;
      const first = at;
      let code = text.charCodeAt(at);
      x = y;
      y = 0;
      if (code === STAR && last) {
        y = axis === 0 ? last.x : last.y;
        at++;
      } else
        for (; code >= ZERO && code <= NINE && at - first < PLAIN_DIGITS; code = text.charCodeAt(++at))
          y = 10 * y + code - ZERO;
      if (at === first) return undefined;
    }
    const isClosed =
      text.charCodeAt(at) === SPACE && text.charCodeAt(at + 1) === CLOSE && text.charCodeAt(at + 2) <= SPACE;
    if (!isClosed || !this.at(OPEN)) return undefined;
    this.end = at + 2;
    this.advance();
    return { x, y };
  }

  point(last?: Point): Point {
    const plain = this.plainPoint(last);
    if (plain) return plain;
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

  /** A layer and an area, between which may stand a mask or a spacing. */
  shape(isPolygon: boolean): Shape {
    const layer = this.layerName();
    this.skipToPoint();
    return onLayer(layer, this.area(isPolygon));
  }

  skipToPoint(): void {
    while (!this.at(OPEN)) {
      if (this.acceptSymbol(PLUS) && this.accept("OPC")) continue;
      if (!this.accept("MASK") && !this.accept("SPACING") && !this.accept("DESIGNRULEWIDTH"))
        throw this.unexpected('"("');
      this.integer("a number");
    }
  }
}
