// Vias, the rules that generate them, and the non-default rules that choose among them.
import type { Via, WiringRule } from "../../db/technology.js";
import { GeneratedVia } from "./common.js";
import { define, viaEssence } from "./lef-definitions.js";
import type { LefFile } from "./lef-file.js";
import { LefShapes } from "./lef-shapes.js";

/** What follows VIA. */
export function defineVia(lef: LefFile): Via {
  return define(lef, lef.definitions.technology.vias, "via", readVia, viaEssence);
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

/** What follows VIARULE, as one list of words with ";" between its statements. */
export function readViaRule(lef: LefFile): string[] {
  const name = lef.name("a name");
  return ["VIARULE", name, ...lef.statementsUntilEnd(name).flatMap((words, i) => (i > 0 ? [";", ...words] : words))];
}

/** What follows NONDEFAULTRULE. */
export function readRule(lef: LefFile): WiringRule {
  const rule: WiringRule = { name: lef.name("a rule's name"), layers: new Map() };
  // What has no field is left to the rule table, which lists it as not understood.
  const keep = (words: string[]): void => lef.keepRule(["NONDEFAULTRULE", rule.name, ...words]);
  lef.block(rule.name, (keyword) => {
    if (keyword === "VIA") rule.vias = [...(rule.vias ?? []), defineVia(lef).name];
    else if (keyword === "SPACING") lef.statementsUntilEnd(keyword).forEach(keep);
    else if (keyword === "LAYER") readRuleLayer(lef, rule, keep);
    else {
      const words = lef.statement(keyword);
      if (!takeRuleStatement(rule, words)) keep(words);
    }
  });
  return rule;
}

function takeRuleStatement(rule: WiringRule, [keyword, ...values]: string[]): boolean {
  const [name, count] = values;
  if (keyword === "HARDSPACING" && values.length === 0) rule.hardSpacing = true;
  else if (keyword === "USEVIA" && values.length === 1) rule.vias = [...(rule.vias ?? []), name];
  else if (keyword === "USEVIARULE" && values.length === 1) rule.viaRules = [...(rule.viaRules ?? []), name];
  else if (keyword === "MINCUTS" && values.length === 2 && /^\d+$/.test(count))
    rule.minCuts = (rule.minCuts ?? new Map()).set(name, Number(count));
  else return keyword === "PROPERTY" && !/^LEF5\d_/i.test(name);
  return true;
}

function readRuleLayer(lef: LefFile, rule: WiringRule, keep: (words: string[]) => void): void {
  const layer = lef.definitions.layerName(lef);
  const wires: { width: number; spacing?: number; wireExtension?: number } = { width: 0 };
  lef.block(layer, (measure) => {
    if (measure === "WIDTH") wires.width = lef.length();
    else if (measure === "SPACING") wires.spacing = lef.length();
    else if (measure === "WIREEXTENSION") wires.wireExtension = lef.length();
    else if (!/^(RESISTANCE|(EDGE)?CAPACITANCE)$/.test(measure))
      return keep(["LAYER", layer, ...lef.statement(measure)]);
    lef.restOfStatement();
  });
  if (wires.width <= 0) throw lef.error(`rule ${rule.name} needs a WIDTH on ${layer}`);
  rule.layers.set(layer, wires);
}
