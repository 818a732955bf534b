import {
  type Area,
  onLayer,
  type Point,
  polygonArea,
  rectBetween,
  repeated,
  type Shape,
  shifted,
  strokeArea,
} from "../../base/geometry.js";
import { wireWidth } from "../../db/wiring.js";
import { append, readRepetition } from "./common.js";
import type { LefFile } from "./lef-file.js";
import { CLOSE, OPEN, SEMICOLON } from "./tokens.js";

export function readPoint(lef: LefFile): Point {
  const isBracketed = lef.acceptSymbol(OPEN);
  const point = { x: lef.length(), y: lef.length() };
  if (isBracketed) lef.expectSymbol(CLOSE);
  return point;
}

/** The geometry of a port, of obstructions or of a via. */
export class LefShapes {
  readonly shapes: Shape[] = [];
  /** The first use of each layer that no LEF defines. */
  readonly unknownLayers: Array<{ name: string; line: number }> = [];
  private layer: string | undefined;
  private width: number | undefined;

  constructor(private readonly lef: LefFile) {}

  /** Reads the rest of a statement, if it is geometry. */
  read(keyword: string): boolean {
    const { lef } = this;
    if (keyword === "LAYER") {
      const { line } = lef;
      this.layer = lef.name("a layer's name");
      this.width = undefined;
      if (!lef.definitions.layers.has(this.layer)) this.unknownLayers.push({ name: this.layer, line });
      lef.restOfStatement();
    } else if (keyword === "WIDTH") {
      this.width = lef.length();
      lef.expectSymbol(SEMICOLON);
    } else if (keyword === "RECT" || keyword === "POLYGON" || keyword === "PATH" || keyword === "VIA") {
      this.readFigure(keyword);
    } else return false;
    return true;
  }

  requireKnownLayers(): void {
    const [first] = this.unknownLayers;
    if (first) throw this.lef.error(`layer ${first.name} is not defined`, first.line);
  }

  private readFigure(keyword: string): void {
    const { lef } = this;
    let isIterated = lef.accept("ITERATE");
    if (lef.accept("MASK")) lef.integer("a mask");
    isIterated ||= lef.accept("ITERATE");
    let shapes: Shape[];
    if (keyword === "VIA") {
      const at = readPoint(lef);
      shapes = shifted(lef.definitions.via(lef).shapes, at);
      lef.spend(shapes.length);
    } else {
      const { layer } = this;
      if (layer === undefined) throw lef.error(`${keyword} needs a LAYER before it`);
      shapes = this.readAreas(keyword, layer).map((area) => onLayer(layer, area));
    }
    if (isIterated) {
      lef.expect("DO");
      const copies = readRepetition(lef, lef.length);
      lef.spend(copies.countX * copies.countY * Math.max(shapes.length, 1));
      shapes = repeated({ x: 0, y: 0 }, copies).flatMap((at) => shifted(shapes, at));
    }
    lef.expectSymbol(SEMICOLON);
    append(this.shapes, shapes);
  }

  private readAreas(keyword: string, layer: string): Area[] {
    const { lef } = this;
    if (keyword === "RECT") return [rectBetween(readPoint(lef), readPoint(lef))];
    const points = keyword === "PATH" ? [readPoint(lef)] : [readPoint(lef), readPoint(lef), readPoint(lef)];
    while (lef.atNumber || lef.at(OPEN)) points.push(readPoint(lef));
    if (keyword === "POLYGON") return [polygonArea(points)];
    const width = this.width ?? wireWidth(lef.definitions.technology, layer);
    const ends = points.length > 1 ? points.slice(1) : points;
    return ends.map((to, i) => strokeArea(points[i], to, width, width / 2, width / 2));
  }
}
