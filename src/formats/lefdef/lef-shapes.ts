import { type Area, onLayer, type Point, polygonArea, rectBetween, repeated, strokeArea } from "../../base/geometry.js";
import { undefinedInLef } from "../../db/missing-lef.js";
import type { DrawnShape } from "../../db/technology.js";
import { wireWidth } from "../../db/wiring.js";
import { append, moved, readRepetition } from "./common.js";
import type { LefFile } from "./lef-file.js";
import { CLOSE, OPEN, SEMICOLON } from "./tokens.js";
import { withViaMasks } from "./via-masks.js";

export function readPoint(lef: LefFile): Point {
  const isBracketed = lef.acceptSymbol(OPEN);
  const point = { x: lef.length(), y: lef.length() };
  if (isBracketed) lef.expectSymbol(CLOSE);
  return point;
}

type LayerOptions = Pick<DrawnShape, "spacing" | "designRuleWidth" | "exceptPgNet">;

/** The geometry of a port, of obstructions or of a via. */
export class LefShapes {
  readonly shapes: DrawnShape[] = [];
  /** The first use of each layer that no LEF defines. */
  readonly unknownLayers: Array<{ name: string; line: number }> = [];
  /** The port of a pin that is being read. */
  port = 0;
  private layer: string | undefined;
  private width: number | undefined;
  private options: LayerOptions = {};

  constructor(private readonly lef: LefFile) {}

  /** Reads the rest of a statement, if it is geometry. */
  read(keyword: string): boolean {
    const { lef } = this;
    if (keyword === "LAYER") {
      const { line } = lef;
      this.layer = lef.name("a layer's name");
      this.width = undefined;
      if (!lef.definitions.layers.has(this.layer)) this.unknownLayers.push({ name: this.layer, line });
      this.options = readLayerOptions(lef);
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
    if (first) throw this.lef.error(undefinedInLef(this.lef.definitions.technology, "layer", first.name), first.line);
  }

  /** Cells often draw wells and implants that the technology's LEF leaves out, and no wire can meet those. */
  tolerateUnknownLayers(): void {
    const { lef } = this;
    for (const { name, line } of this.unknownLayers) {
      if (lef.toleratedLayers.has(name)) continue;
      lef.toleratedLayers.add(name);
      lef.warnings.push(lef.remark(`layer ${name} is not defined, so its shapes block nothing`, line));
    }
  }

  private readFigure(keyword: string): void {
    const { lef } = this;
    let isIterated = lef.accept("ITERATE");
    const masks = lef.accept("MASK") ? readMasks(lef, keyword) : 0;
    isIterated ||= lef.accept("ITERATE");
    let shapes: DrawnShape[];
    if (keyword === "VIA") {
      const at = readPoint(lef);
      shapes = moved(withViaMasks(lef.definitions.via(lef).shapes, masks, lef.definitions.technology), at);
      lef.spend(shapes.length);
    } else {
      const { layer } = this;
      if (layer === undefined) throw lef.error(`${keyword} needs a LAYER before it`);
      shapes = this.readAreas(keyword, layer).map((area) => onLayer(layer, area));
      for (const shape of shapes) Object.assign(shape, this.options, masks > 0 && { mask: masks });
    }
    if (this.port > 0) for (const shape of shapes) shape.port = this.port;
    if (isIterated) {
      lef.expect("DO");
      const copies = readRepetition(lef, lef.length);
      lef.spend(copies.countX * copies.countY * Math.max(shapes.length, 1));
      shapes = repeated({ x: 0, y: 0 }, copies).flatMap((at) => moved(shapes, at));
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

/** What follows MASK. A via has a hexadecimal digit for each of its layers. */
function readMasks(lef: LefFile, keyword: string): number {
  return keyword === "VIA" && /^[\da-f]{1,3}$/i.test(lef.word)
    ? Number.parseInt(lef.name("a mask"), 16)
    : lef.integer("a mask");
}

/** What follows a layer's name. */
function readLayerOptions(lef: LefFile): LayerOptions {
  const options: LayerOptions = {};
  while (!lef.acceptSymbol(SEMICOLON)) {
    const keyword = lef.nextKeyword('";"');
    if (keyword === "SPACING") options.spacing = lef.length();
    else if (keyword === "DESIGNRULEWIDTH") options.designRuleWidth = lef.length();
    else if (keyword === "EXCEPTPGNET") options.exceptPgNet = true;
  }
  return options;
}

/** A port or obstructions, up to their END. */
export function readGeometry(lef: LefFile, geometry: LefShapes): void {
  lef.block(undefined, (keyword) => {
    if (keyword === "CLASS" || keyword === "PROPERTY") lef.restOfStatement();
    else if (!geometry.read(keyword)) throw lef.error(`expected a shape or "END", found "${keyword}"`);
  });
}
