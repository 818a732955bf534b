import { InputError, type Place } from "../../base/errors.js";
import type { Site, Technology, Via, WiringRule } from "../../db/technology.js";
import type { TextFile } from "../decode.js";
import { Definitions, GeneratedVia, readPunctuation } from "./common.js";
import { LefFile } from "./lef-file.js";
import { readLayer } from "./lef-layers.js";
import { readMacro, readSize } from "./lef-macros.js";
import { LefShapes } from "./lef-shapes.js";
import { same } from "./same.js";
import { SEMICOLON, Tokens } from "./tokens.js";

/** Database units in a micrometre, and where a file says so. */
export interface StatedUnits extends Place {
  perMicron: number;
}

/** For LEFs that state none, when there is no DEF either. */
const USUAL_UNITS = 1000;
const MAX_LAYERS = 1000;
const SKIPPED_BLOCKS = ["UNITS", "PROPERTYDEFINITIONS", "SPACING", "NOISETABLE", "CORRECTIONTABLE", "IRDROP"];
const SKIPPED_NAMED_BLOCKS = ["VIARULE", "ARRAY"];
const SKIPPED_STATEMENTS =
  /^(VERSION|NAMESCASESENSITIVE|NOWIREEXTENSIONATPIN|USEMINSPACING|CLEARANCEMEASURE|FIXEDMASK|MAXVIASTACK|MINFEATURE|DIELECTRIC|UNIVERSALNOISEMARGIN|EDGERATE\w+|\w{0,20}ANTENNA\w+)$/;

/** Finds the units of a LEF or a DEF, which follow `keyword` and MICRONS before any of `later`. */
export function findUnits(file: TextFile, keyword: string, later: string[]): StatedUnits | undefined {
  const tokens = new Tokens(file);
  while (!tokens.atEnd && !later.includes(tokens.keyword)) {
    if (tokens.accept("HISTORY")) tokens.skipFreeText();
    else if (tokens.accept("PROPERTYDEFINITIONS")) tokens.skipPast("END", "PROPERTYDEFINITIONS");
    else if (!tokens.accept(keyword)) tokens.advance();
    else if (tokens.accept("MICRONS")) {
      const { line } = tokens;
      const perMicron = tokens.integer("the units in a micron");
      if (perMicron <= 0) throw tokens.error("the units in a micron must be above 0", line);
      return { perMicron, source: file.source, line };
    }
  }
  return undefined;
}

/** Reads LEFs in any order into one technology, in the units of the DEF if there is one. */
export function readLefs(files: TextFile[], defUnits: StatedUnits | undefined, warnings: string[]): Technology {
  const hasLayers = files.map(({ text }) => /\bTYPE\s+ROUTING\b/i.test(text));
  const ordered = [...files.filter((_, i) => hasLayers[i]), ...files.filter((_, i) => !hasLayers[i])];
  const stated = ordered.flatMap((file) => findUnits(file, "DATABASE", ["MACRO"]) ?? []);
  const [lefUnits] = stated;
  if (lefUnits && defUnits && lefUnits.perMicron % defUnits.perMicron !== 0) {
    const theirs = `${lefUnits.perMicron} of ${lefUnits.source}:${lefUnits.line}`;
    throw new InputError(
      `mismatched units: ${defUnits.perMicron} in a micron must equal or divide the ${theirs}`,
      defUnits,
    );
  }
  const unitsPerMicron = (defUnits ?? lefUnits)?.perMicron ?? USUAL_UNITS;
  const precision = lefUnits?.perMicron ?? Math.max(unitsPerMicron, USUAL_UNITS);
  for (const { perMicron, source, line } of stated.filter(({ perMicron }) => precision % perMicron !== 0)) {
    warnings.push(
      `${source}:${line}: mismatched units: ${perMicron} in a micron are rounded to the ${precision} of ${lefUnits.source}`,
    );
  }
  const definitions = new Definitions({
    unitsPerMicron,
    lefUnitsPerMicron: lefUnits?.perMicron,
    layers: [],
    vias: new Map(),
    rules: new Map(),
    sites: new Map(),
    masters: new Map(),
  });
  for (const file of ordered) readLef(new LefFile(file, definitions, precision, warnings));
  return { ...definitions.technology, layers: [...definitions.layers.values()] };
}

function readLef(lef: LefFile): void {
  const { technology, layers } = lef.definitions;
  if (lef.atEnd) throw lef.unexpected("a LEF statement");
  while (!lef.atEnd) {
    if (lef.acceptSymbol(SEMICOLON)) continue;
    const { line, word } = lef;
    const keyword = lef.nextKeyword("a LEF statement");
    if (keyword === "LAYER") {
      define(lef, layers, "layer", readLayer);
      if (layers.size > MAX_LAYERS) throw lef.error(`the layers are past the limit of ${MAX_LAYERS}`, line);
      technology.layers = [...layers.values()];
    } else if (keyword === "MACRO") define(lef, technology.masters, "macro", readMacro);
    else if (keyword === "VIA") define(lef, technology.vias, "via", readVia);
    else if (keyword === "SITE") define(lef, technology.sites, "site", readSite);
    else if (keyword === "NONDEFAULTRULE") define(lef, technology.rules, "rule", readRule);
    else if (keyword === "DIVIDERCHAR" || keyword === "BUSBITCHARS")
      lef.punctuation = readPunctuation(lef, keyword, lef.punctuation);
    else if (keyword === "MANUFACTURINGGRID") technology.manufacturingGrid = lef.length();
    // Files that were joined end to end have several.
    else if (keyword === "END") lef.expect("LIBRARY");
    else if (keyword === "BEGINEXT") lef.skipPast("ENDEXT");
    else if (SKIPPED_BLOCKS.includes(keyword)) lef.skipPast("END", keyword);
    else if (SKIPPED_NAMED_BLOCKS.includes(keyword)) lef.skipPast("END", lef.name("a name"));
    else if (SKIPPED_STATEMENTS.test(keyword)) lef.restOfStatement();
    else throw lef.error(`expected a LEF statement, found "${word.slice(0, 40)}"`, line);
  }
}

/** The first definition of a name stands. */
function define<T extends { name: string }>(
  lef: LefFile,
  table: Map<string, T>,
  kind: string,
  read: (lef: LefFile) => T,
): void {
  const { line } = lef;
  const definition = read(lef);
  const earlier = table.get(definition.name);
  if (!earlier) table.set(definition.name, definition);
  else if (!same(earlier, definition)) {
    lef.warnings.push(lef.remark(`${kind} ${definition.name} differs from its first definition, which is used`, line));
  }
}

function readVia(lef: LefFile): Via {
  const { line } = lef;
  const name = lef.name("a via's name");
  const via: Via = { name, isDefault: lef.accept("DEFAULT"), shapes: [] };
  while (lef.accept("GENERATED") || lef.accept("TOPOFSTACKONLY"));
  const drawn = new LefShapes(lef);
  const generated = new GeneratedVia(lef, lef.definitions, lef.length);
  lef.block(name, (keyword) => {
    if (drawn.read(keyword)) return;
    if (keyword === "RESISTANCE") via.resistance = lef.number("a resistance");
    else generated.read(keyword);
    lef.restOfStatement();
  });
  drawn.requireKnownLayers();
  via.shapes = [...drawn.shapes, ...generated.shapes(name, line)];
  return via;
}

function readSite(lef: LefFile): Site {
  const { line } = lef;
  const site = { name: lef.name("a site's name"), width: 0, height: 0 };
  lef.block(site.name, (keyword) => {
    if (keyword === "SIZE") Object.assign(site, readSize(lef));
    lef.restOfStatement();
  });
  if (site.width <= 0 || site.height <= 0) throw lef.error(`site ${site.name} needs a SIZE above 0`, line);
  return site;
}

function readRule(lef: LefFile): WiringRule {
  const rule: WiringRule = { name: lef.name("a rule's name"), layers: new Map() };
  lef.block(rule.name, (keyword) => {
    if (keyword === "VIA") define(lef, lef.definitions.technology.vias, "via", readVia);
    else if (keyword === "SPACING") lef.skipPast("END", "SPACING");
    else if (keyword === "LAYER") {
      const layer = lef.definitions.layerName(lef);
      const wires: { width: number; spacing?: number } = { width: 0 };
      lef.block(layer, (measure) => {
        if (measure === "WIDTH") wires.width = lef.length();
        else if (measure === "SPACING") wires.spacing = lef.length();
        lef.restOfStatement();
      });
      if (wires.width <= 0) throw lef.error(`rule ${rule.name} needs a WIDTH on ${layer}`);
      rule.layers.set(layer, wires);
    } else lef.restOfStatement();
  });
  return rule;
}
