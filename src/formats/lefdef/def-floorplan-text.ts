// The statements for the chip rather than its netlist. Each is the one that was read, if that is still true.

import type { Area, Shape } from "../../base/geometry.js";
import type { Blockage, Row, Tracks } from "../../db/design.js";
import type { Stated, Via, WiringRule } from "../../db/technology.js";
import { areaKeyword, cornersText, Draft, reread } from "./def-draft.js";
import { readBlockage, readFill, readRow, readRule, readTracks, readVia } from "./def-floorplan.js";
import type { DefTokens } from "./def-tokens.js";
import { NEW_LINE } from "./def-wiring-text.js";
import { same } from "./same.js";

/** What a statement says besides, and no edit of an object changes. */
const READ_ONLY = new Set([
  ...["mask", "isSameMask", "designRuleWidth", "exceptPgNet", "component"],
  ...["hardSpacing", "vias", "viaRules", "minCuts", "wireExtension"],
]);

function isUnchanged<T extends Stated>(
  def: DefTokens,
  object: T,
  read: (def: DefTokens) => T,
): object is T & Required<Stated> {
  const { statement } = object;
  return statement !== undefined && same({ ...reread(def, statement, read), statement }, object, READ_ONLY);
}

const optional = (keyword: string, value?: number): string => (value === undefined ? "" : ` ${keyword} ${value}`);

const areasText = (areas: Area[]): string => areas.map((area) => `${areaKeyword(area)} ${cornersText(area)}`).join(" ");

export function rowText(def: DefTokens, row: Row): string {
  const draft = new Draft(def, row.statement ?? "ROW ;\n");
  if (isUnchanged(def, row, readRow)) return row.statement;
  const { name, site, x, y, orientation, countX, countY, stepX, stepY } = row;
  draft.head = `ROW ${name} ${site} ${x} ${y} ${orientation} DO ${countX} BY ${countY} STEP ${stepX} ${stepY}`;
  return `${draft}`;
}

export function tracksText(def: DefTokens, tracks: Tracks): string {
  const { axis, start, count, step, layers, statement } = tracks;
  if (isUnchanged(def, tracks, readTracks)) return tracks.statement;
  const mask = statement?.match(/\sMASK\s+\d+(\s+SAMEMASK)?/)?.[0] ?? "";
  const onLayers = layers.length > 0 ? ` LAYER ${layers.join(" ")}` : "";
  return `TRACKS ${axis.toUpperCase()} ${start} DO ${count} STEP ${step}${mask}${onLayers} ;\n`;
}

export function viaText(def: DefTokens, via: Via): string {
  if (isUnchanged(def, via, readVia)) return via.statement;
  const shapes = via.shapes.map(
    (shape) => `+ ${areaKeyword(shape)} ${shape.layer}${optional("+ MASK", shape.mask)} ${cornersText(shape)}`,
  );
  return `    ${[`- ${via.name}`, ...shapes].join(NEW_LINE)} ;\n`;
}

export function ruleText(def: DefTokens, rule: WiringRule): string {
  const draft = new Draft(def, rule.statement ?? "    - ;\n");
  if (isUnchanged(def, rule, readRule)) return rule.statement;
  const layers = [...rule.layers].map(
    ([layer, { width, spacing, wireExtension }]) =>
      `+ LAYER ${layer} WIDTH ${width}${optional("SPACING", spacing)}${optional("WIREEXT", wireExtension)}`,
  );
  draft.head = `- ${rule.name}`;
  draft.replace(["LAYER"], layers.join(NEW_LINE), NEW_LINE);
  return `${draft}`;
}

const BLOCKAGE_FIELDS = ["", "SOFT", "PARTIAL", "SPACING", "SLOTS", "FILLS", "RECT", "POLYGON"];

/** The clauses of a blockage or a fill that `isKept` accepts, without the areas that follow the last. */
function optionsOf(def: DefTokens, statement: string | undefined, isKept: (keyword: string) => boolean): string[] {
  const clauses = statement === undefined ? [] : new Draft(def, statement).clauses;
  return clauses
    .filter(({ keyword }) => isKept(keyword))
    .map(({ text }) => text.replace(/\s+(#|(RECT|POLYGON)\s).*/is, ""));
}

export function blockageText(def: DefTokens, blockage: Blockage): string {
  const options = optionsOf(def, blockage.statement, (keyword) => !BLOCKAGE_FIELDS.includes(keyword));
  if (isUnchanged(def, blockage, readBlockage)) return blockage.statement;
  const words = [];
  if (blockage.kind === "placement") {
    words.push("PLACEMENT");
    if (blockage.isSoft) words.push("+ SOFT");
    if (blockage.maxDensity !== undefined) words.push(`+ PARTIAL ${Number((100 * blockage.maxDensity).toFixed(6))}`);
  } else {
    words.push("LAYER", blockage.layer);
    if (blockage.onlyFor) words.push(`+ ${blockage.onlyFor.toUpperCase()}`);
    if (blockage.spacing !== undefined) words.push(`+ SPACING ${blockage.spacing}`);
  }
  return `    - ${[...words, ...options, areasText(blockage.areas)].join(" ")} ;\n`;
}

/** Keeps the statements whose shapes are all still there, trims the others, and adds one for each new shape. */
export function fillTexts(def: DefTokens, fills: Shape[], statements: string[]): string[] {
  const keyOf = (shape: Shape): string => `${shape.layer} ${cornersText(shape)}`;
  const unwritten = new Map<string, number>();
  for (const key of fills.map(keyOf)) unwritten.set(key, (unwritten.get(key) ?? 0) + 1);
  const claim = (shape: Shape): boolean => {
    const count = unwritten.get(keyOf(shape)) ?? 0;
    if (count > 0) unwritten.set(keyOf(shape), count - 1);
    return count > 0;
  };
  const fillText = (shape: Shape, options: string[] = []): string =>
    `    - ${["LAYER", shape.layer, ...options, areasText([shape])].join(" ")} ;\n`;
  const kept = statements.flatMap((statement) => {
    const shapes = reread(def, statement, readFill);
    const left = shapes.filter(claim);
    if (left.length === shapes.length) return [statement];
    const isVia = reread(def, statement, () => def.accept("VIA"));
    const options = optionsOf(def, statement, (keyword) => !isVia && (keyword === "MASK" || keyword === "OPC"));
    return left.map((shape) => fillText(shape, options));
  });
  return [...kept, ...fills.filter(claim).map((shape) => fillText(shape))];
}
