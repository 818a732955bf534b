import { InputError, type Place } from "../../base/errors.js";
import { LazyMap } from "../../base/lazy-map.js";
import type { Master, Site, Technology } from "../../db/technology.js";
import type { TextFile } from "../decode.js";
import { Definitions, readPunctuation } from "./common.js";
import { deferMacro } from "./lef-deferred.js";
import { define, layerEssence, masterEssence, ruleEssence } from "./lef-definitions.js";
import { LefFile } from "./lef-file.js";
import { readLayer } from "./lef-layers.js";
import { readMacro, readSize } from "./lef-macros.js";
import { defineVia, readRule, readViaRule } from "./lef-vias.js";
import { type Cursor, SEMICOLON, Tokens } from "./tokens.js";

/** Database units in a micrometre, and where a file says so. */
export interface StatedUnits extends Place {
  perMicron: number;
}

/** For LEFs that state none, when there is no DEF either. */
const USUAL_UNITS = 1000;
const MAX_LAYERS = 1000;
const SKIPPED_BLOCKS = ["UNITS", "NOISETABLE", "CORRECTIONTABLE", "IRDROP"];
const SKIPPED_STATEMENTS = /^(VERSION|NAMESCASESENSITIVE|DIELECTRIC|UNIVERSALNOISEMARGIN|EDGERATE\w+)$/;
const RULE_STATEMENTS =
  /^(NOWIREEXTENSIONATPIN|USEMINSPACING|CLEARANCEMEASURE|FIXEDMASK|MAXVIASTACK|MINFEATURE|\w{0,20}ANTENNA\w+)$/;

/** Finds the units of a LEF or a DEF, which follow `keyword` and MICRONS before any of `later`. */
export function findUnits(tokens: Cursor, keyword: string, later: string[]): StatedUnits | undefined {
  while (!tokens.atEnd && !later.includes(tokens.keyword)) {
    if (tokens.accept("HISTORY")) tokens.skipFreeText();
    else if (tokens.accept("PROPERTYDEFINITIONS")) tokens.skipPast("END", "PROPERTYDEFINITIONS");
    else if (!tokens.accept(keyword)) tokens.advance();
    else if (tokens.accept("MICRONS")) {
      const { line } = tokens;
      const perMicron = tokens.integer("the units in a micron");
      if (perMicron <= 0) throw tokens.error("the units in a micron must be above 0", line);
      return { perMicron, source: tokens.source, line };
    }
  }
  return undefined;
}

/**
 * Reads LEFs in any order into one technology, in the units of the DEF if there is one. Most of its masters are read,
 * and so checked, when they are first asked for.
 */
export function readLefs(files: TextFile[], defUnits: StatedUnits | undefined, warnings: string[]): Technology {
  const hasLayers = files.map(({ text }) => /\bTYPE\s+ROUTING\b/i.test(text));
  const ordered = [...files.filter((_, i) => hasLayers[i]), ...files.filter((_, i) => !hasLayers[i])];
  const stated = ordered.flatMap((file) => findUnits(new Tokens(file), "DATABASE", ["MACRO"]) ?? []);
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
  const masters = new LazyMap<string, Master>();
  const definitions = new Definitions({
    unitsPerMicron,
    lefUnitsPerMicron: lefUnits?.perMicron,
    layers: [],
    vias: new Map(),
    rules: new Map(),
    sites: new Map(),
    masters,
  });
  for (const file of ordered) readLef(new LefFile(file, definitions, precision, warnings), masters);
  const { others, ...technology } = definitions.technology;
  // A file may be given twice. Of a repeated setting it is the last that counts.
  const distinct = others && new Map(others.toReversed().map((words) => [words.join(" "), words]));
  return { ...technology, ...(distinct && { others: [...distinct.values()].reverse() }) };
}

function readLef(lef: LefFile, masters: LazyMap<string, Master>): void {
  const { technology, layers } = lef.definitions;
  if (lef.atEnd) throw lef.unexpected("a LEF statement");
  while (!lef.atEnd) {
    if (lef.acceptSymbol(SEMICOLON)) continue;
    const { line, word } = lef;
    const keyword = lef.nextKeyword("a LEF statement");
    if (keyword === "LAYER") {
      define(lef, layers, "layer", readLayer, layerEssence);
      if (layers.size > MAX_LAYERS) throw lef.error(`the layers are past the limit of ${MAX_LAYERS}`, line);
      technology.layers = [...layers.values()];
    } else if (keyword === "MACRO") {
      if (!deferMacro(lef, masters)) define(lef, masters, "macro", readMacro, masterEssence);
    } else if (keyword === "VIA") defineVia(lef);
    else if (keyword === "SITE") define(lef, technology.sites, "site", readSite);
    else if (keyword === "NONDEFAULTRULE") define(lef, technology.rules, "rule", readRule, ruleEssence);
    else if (keyword === "DIVIDERCHAR" || keyword === "BUSBITCHARS")
      lef.punctuation = readPunctuation(lef, keyword, lef.punctuation);
    else if (keyword === "MANUFACTURINGGRID") technology.manufacturingGrid = lef.length();
    // Files that were joined end to end have several.
    else if (keyword === "END") lef.expect("LIBRARY");
    else if (keyword === "BEGINEXT") lef.skipPast("ENDEXT");
    else if (SKIPPED_BLOCKS.includes(keyword)) lef.skipPast("END", keyword);
    else if (keyword === "ARRAY") lef.skipPast("END", lef.name("a name"));
    else if (keyword === "VIARULE") lef.keepRule(readViaRule(lef));
    else if (keyword === "SPACING") for (const words of lef.statementsUntilEnd(keyword)) lef.keepRule(words);
    else if (keyword === "PROPERTYDEFINITIONS") readLibraryProperties(lef);
    else if (RULE_STATEMENTS.test(keyword)) lef.keepRule(lef.statement(keyword));
    else if (SKIPPED_STATEMENTS.test(keyword)) lef.restOfStatement();
    else throw lef.error(`expected a LEF statement, found "${word.slice(0, 40)}"`, line);
  }
}

/** The rules that later versions of LEF added for a whole library are the values of properties. */
function readLibraryProperties(lef: LefFile): void {
  for (const [owner, name, , value] of lef.statementsUntilEnd("PROPERTYDEFINITIONS"))
    if (value && /^LIBRARY LEF5\d_/i.test(`${owner} ${name}`)) lef.keepRule(["PROPERTY", name, value]);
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
