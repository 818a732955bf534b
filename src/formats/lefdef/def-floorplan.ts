// Readers of the DEF statements that describe the chip rather than its netlist. Each starts after the first word.

import { type Area, onLayer, polygonArea, rectBetween } from "../../base/geometry.js";
import type { Blockage, GridLines, Group, Region, Row, Tracks } from "../../db/design.js";
import type { DrawnShape, Via, WiringRule } from "../../db/technology.js";
import { byKeyword, GeneratedVia, MAX_COPIES, moved, ORIENTATION_WORDS, readRepetition } from "./common.js";
import type { DefTokens } from "./def-tokens.js";
import { OPEN, PLUS, SEMICOLON } from "./tokens.js";

const AXES = byKeyword(["x", "y"]);
const REGION_KINDS = byKeyword(["fence", "guide"]);

export function readDie(def: DefTokens): Area {
  const corners = def.points(2);
  def.expectSymbol(SEMICOLON);
  return corners.length === 2 ? rectBetween(corners[0], corners[1]) : polygonArea(corners);
}

export function readRow(def: DefTokens): Row {
  const name = def.name("a row's name");
  const site = def.name("a site");
  const [x, y] = [def.length(), def.length()];
  const orientation = def.choice(ORIENTATION_WORDS);
  const sites = def.accept("DO") ? readRepetition(def, def.length) : { countX: 1, countY: 1, stepX: 0, stepY: 0 };
  // Without a STEP, sites abut.
  const size = def.definitions.technology.sites.get(site);
  if (sites.countX > 1) sites.stepX ||= size?.width ?? 0;
  if (sites.countY > 1) sites.stepY ||= size?.height ?? 0;
  while (def.nextClause()) def.skipClause();
  return { name, site, x, y, orientation, ...sites };
}

function readGridLines(def: DefTokens): GridLines {
  const axis = def.choice(AXES);
  const start = def.length();
  def.expect("DO");
  const count = def.integer("a count");
  def.expect("STEP");
  return { axis, start, count, step: def.length() };
}

export function readGcellGrid(def: DefTokens): GridLines {
  const lines = readGridLines(def);
  def.restOfStatement();
  return lines;
}

export function readTracks(def: DefTokens): Tracks {
  const { line } = def;
  const lines = readGridLines(def);
  const { count, step } = lines;
  if (count < 0 || (step <= 0 && count > 1)) throw def.error("tracks need a count and a step above 0", line);
  if (count > MAX_COPIES) throw def.error(`${count} tracks are past the limit of ${MAX_COPIES}`, line);
  const colour = {
    ...(def.accept("MASK") && { mask: def.integer("a mask") }),
    ...(def.accept("SAMEMASK") && { isSameMask: true as const }),
  };
  const layers: string[] = [];
  if (def.accept("LAYER")) while (!def.at(SEMICOLON)) layers.push(def.layerName());
  def.expectSymbol(SEMICOLON);
  return { ...lines, layers, ...colour };
}

export function readVia(def: DefTokens): Via {
  const { line } = def;
  const name = def.name("a via's name");
  const drawn: DrawnShape[] = [];
  const generated = new GeneratedVia(def, def.definitions, def.length);
  for (let clause = def.nextClause(); clause; clause = def.nextClause()) {
    if (clause === "RECT" || clause === "POLYGON") drawn.push(def.shape(clause === "POLYGON"));
    else {
      generated.read(clause);
      def.skipClause();
    }
  }
  return { name, isLocal: true, isDefault: false, shapes: [...drawn, ...generated.shapes(name, line)] };
}

export function readRule(def: DefTokens): WiringRule {
  const rule: WiringRule = { name: def.name("a rule's name"), isLocal: true, layers: new Map() };
  for (let clause = def.nextClause(); clause; clause = def.nextClause()) {
    if (clause === "LAYER") {
      const layer = def.layerName();
      def.expect("WIDTH");
      const width = def.length();
      if (def.accept("DIAGWIDTH")) def.length();
      rule.layers.set(layer, {
        width,
        ...(def.accept("SPACING") && { spacing: def.length() }),
        ...(def.accept("WIREEXT") && { wireExtension: def.length() }),
      });
    } else if (clause === "HARDSPACING") rule.hardSpacing = true;
    else if (clause === "VIA") rule.vias = [...(rule.vias ?? []), def.name("a via's name")];
    else if (clause === "VIARULE") rule.viaRules = [...(rule.viaRules ?? []), def.name("a rule's name")];
    else if (clause === "MINCUTS")
      rule.minCuts = new Map(rule.minCuts).set(def.name("a layer"), def.integer("a count"));
    def.skipClause();
  }
  return rule;
}

const atArea = ({ keyword }: DefTokens): boolean => keyword === "RECT" || keyword === "POLYGON";

/** The rest of a blockage or a fill: areas, and options whose keywords go to `readOption`. */
function readAreas(def: DefTokens, readOption: (keyword: string) => void): Area[] {
  const areas: Area[] = [];
  while (!def.acceptSymbol(SEMICOLON)) {
    if (atArea(def)) areas.push(def.area(def.nextKeyword("a shape") === "POLYGON"));
    else if (!def.acceptSymbol(PLUS)) throw def.unexpected('"RECT", "POLYGON", "+" or ";"');
    else if (!atArea(def)) {
      readOption(def.nextKeyword("a keyword"));
      while (!def.atClauseEnd && !atArea(def)) def.name('";"');
    }
  }
  return areas;
}

export function readBlockage(def: DefTokens): Blockage {
  let blockage: Blockage = { kind: "placement", areas: [] };
  if (def.accept("LAYER")) blockage = { kind: "routing", layer: def.layerName(), areas: [] };
  else if (!def.accept("PLACEMENT")) throw def.unexpected('"LAYER" or "PLACEMENT"');
  const details: Pick<DrawnShape, "mask" | "designRuleWidth" | "exceptPgNet"> & { component?: string } = {};
  blockage.areas = readAreas(def, (option) => {
    if (option === "COMPONENT" && !def.atClauseEnd) details.component = def.plainName("a component's name");
    else if (blockage.kind === "placement") {
      if (option === "SOFT") blockage.isSoft = true;
      else if (option === "PARTIAL") blockage.maxDensity = def.number("a percentage") / 100;
    } else if (option === "SPACING") blockage.spacing = def.length();
    else if (option === "SLOTS") blockage.onlyFor = "slots";
    else if (option === "FILLS") blockage.onlyFor = "fills";
    else if (option === "DESIGNRULEWIDTH") details.designRuleWidth = def.length();
    else if (option === "EXCEPTPGNET") details.exceptPgNet = true;
    else if (option === "MASK") details.mask = def.integer("a mask");
  });
  return Object.assign(blockage, details);
}

export function readFill(def: DefTokens): DrawnShape[] {
  if (def.accept("VIA")) {
    const shapes = def.viaShapes();
    const places = def.points(1);
    def.spend(places.length * shapes.length);
    def.expectSymbol(SEMICOLON);
    return places.flatMap((at) => moved(shapes, at));
  }
  def.expect("LAYER");
  const layer = def.layerName();
  const colour: Pick<DrawnShape, "mask"> = {};
  const areas = readAreas(def, (option) => {
    if (option === "MASK") colour.mask = def.integer("a mask");
  });
  return areas.map((area) => Object.assign(onLayer(layer, area), colour));
}

export function readRegion(def: DefTokens): Region {
  const region: Region = { name: def.plainName("a region's name"), rects: [] };
  do region.rects.push(def.area(false));
  while (def.at(OPEN));
  for (let clause = def.nextClause(); clause; clause = def.nextClause()) {
    if (clause === "TYPE") region.kind = def.choice(REGION_KINDS);
    def.skipClause();
  }
  return region;
}

export function readGroup(def: DefTokens): Group {
  const group: Group = { name: def.plainName("a group's name"), members: [] };
  while (!def.atClauseEnd) group.members.push(def.plainName('";"'));
  for (let clause = def.nextClause(); clause; clause = def.nextClause()) {
    // Before DEF 5.5, two corners could stand in place of a name.
    if (clause === "REGION" && !def.at(OPEN)) group.region = def.plainName("a region's name");
    def.skipClause();
  }
  return group;
}
