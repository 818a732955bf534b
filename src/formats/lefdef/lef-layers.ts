import type { RoutingLayer, TechLayer } from "../../db/technology.js";
import { append } from "./common.js";
import type { LefFile } from "./lef-file.js";
import { SEMICOLON } from "./tokens.js";

const LENGTHS = ["WIDTH", "PITCH", "OFFSET", "THICKNESS", "SPACING"];

/** What follows LAYER. */
export function readLayer(lef: LefFile): TechLayer {
  const { line } = lef;
  const name = lef.name("a layer's name");
  const statements: string[][] = [];
  lef.block(name, (keyword) => {
    const isLength = LENGTHS.includes(keyword) && !lef.atNumber;
    if (isLength || (keyword === "TYPE" && lef.at(SEMICOLON))) throw lef.unexpected(isLength ? "a length" : "a type");
    const words = lef.statement(keyword);
    // A table of current densities goes on over several statements, one of which is also called WIDTH.
    if (keyword.endsWith("CURRENTDENSITY") && words.length > 3) {
      for (let last = words; !last.some((word) => /^TABLEENTRIES$/i.test(word)); append(words, last))
        last = lef.statement(";");
    }
    statements.push(words);
  });
  const layer = new LayerStatements(lef, name, line, statements);
  const type = layer.take("TYPE")?.[0].toUpperCase();
  if (type === "ROUTING") return routingLayer(layer);
  if (type === "CUT") return { kind: "cut", name, resistance: layer.numbers("RESISTANCE")?.[0], others: statements };
  return { kind: "other", name, ...(statements.length > 0 && { others: statements }) };
}

/** Hands out the statements that the model has fields for, and keeps the others. */
class LayerStatements {
  constructor(
    readonly lef: LefFile,
    readonly name: string,
    readonly line: number,
    readonly others: string[][],
  ) {}

  take(keyword: string, fits: (words: string[]) => boolean = () => true): string[] | undefined {
    const index = this.others.findIndex(([first, ...rest]) => first === keyword && fits(rest));
    return index < 0 ? undefined : this.others.splice(index, 1)[0].slice(1);
  }

  /** Of a statement that has only numbers, after its qualifier if it needs one. */
  numbers(keyword: string, qualifier?: string): number[] | undefined {
    const skip = qualifier ? 1 : 0;
    const fits = (words: string[]): boolean =>
      words.length > skip &&
      words.every((word, i) => (i < skip ? word.toUpperCase() === qualifier : Number.isFinite(Number(word))));
    return this.take(keyword, fits)?.slice(skip).map(Number);
  }

  lengths(keyword: string): number[] | undefined {
    return this.numbers(keyword)?.map((microns) => this.lef.toUnits(microns));
  }

  missing(keyword: string): never {
    throw this.lef.error(`routing layer ${this.name} needs a ${keyword}`, this.line);
  }
}

function routingLayer(layer: LayerStatements): RoutingLayer {
  const stated = layer.take("DIRECTION")?.[0]?.toUpperCase() ?? layer.missing("DIRECTION");
  if (!/^(HORIZONTAL|VERTICAL|DIAG45|DIAG135)$/.test(stated)) layer.missing("DIRECTION of HORIZONTAL or VERTICAL");
  const direction = stated === "VERTICAL" ? "vertical" : "horizontal";
  if (stated.startsWith("DIAG"))
    layer.lef.warnings.push(layer.lef.remark(`diagonal layer ${layer.name} is taken as horizontal`, layer.line));
  // Of two values, the first is for vertical tracks.
  const across = (keyword: string): number | undefined => layer.lengths(keyword)?.at(direction === "vertical" ? 0 : -1);
  const width = layer.lengths("WIDTH")?.[0] ?? 0;
  if (width <= 0) layer.missing("WIDTH above 0");
  const spacing = layer.lengths("SPACING")?.[0] ?? leastTableSpacing(layer);
  const pitch = across("PITCH") ?? width + (spacing ?? layer.missing("PITCH"));
  if (pitch <= 0) layer.missing("PITCH above 0");
  return {
    kind: "routing",
    name: layer.name,
    direction,
    width,
    spacing: spacing ?? Math.max(pitch - width, 0),
    pitch,
    offset: across("OFFSET"),
    sheetResistance: layer.numbers("RESISTANCE", "RPERSQ")?.[0],
    areaCapacitance: layer.numbers("CAPACITANCE", "CPERSQDIST")?.[0],
    edgeCapacitance: layer.numbers("EDGECAPACITANCE")?.[0],
    thickness: layer.lengths("THICKNESS")?.[0],
    others: layer.others,
  };
}

/** The first entry of a spacing table, or the spacing for a range of widths that starts at the least. */
function leastTableSpacing({ others, lef }: LayerStatements): number | undefined {
  const text = others.map((words) => words.join(" ")).join("\n");
  const entry =
    /^SPACINGTABLE (?:PARALLELRUNLENGTH|TWOWIDTHS) .*?WIDTH \S+ (?:PRL \S+ )?([\d.]+)/im.exec(text) ??
    /^SPACING ([\d.]+) RANGE 0\.?0* \S+$/im.exec(text);
  return entry ? lef.toUnits(Number(entry[1])) : undefined;
}
