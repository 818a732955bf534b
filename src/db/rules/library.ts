// The rules that a LEF states outside its layers.
import { type Rect, rectBetween } from "../../base/geometry.js";
import type { Technology } from "../technology.js";
import { matchWhole, type RuleStatements } from "./statements.js";

export interface LibraryRules {
  /** How the distance between two corners is measured: straight, or as the greater of those in x and y. */
  clearanceMeasure: "euclidean" | "maxXY";
  /** Whether wires keep only the least spacing from obstructions and from pins, however wide those are. */
  useMinSpacing: { obstructions: boolean; pins: boolean };
  /** No cell's mask colours may be shifted. */
  hasFixedMasks: boolean;
  /** Wires do not reach past their ends on pins. LEF 5.6 made this obsolete. */
  noWireExtensionAtPin: boolean;
  /** The most single-cut vias on top of each other, between two layers or anywhere. */
  maxViaStack?: { vias: number; range?: [string, string] };
  /** Between shapes of one net. With `canStack`, cuts may lie exactly over each other. */
  sameNetSpacings: Array<{ layers: [string, string]; spacing: number; canStack: boolean }>;
  /** By name. */
  viaRules: Map<string, ViaRule>;
}

/** VIARULE ... GENERATE: how to make a via with any number of cuts. */
export interface ViaRule {
  name: string;
  isDefault: boolean;
  below: ViaRuleMetal;
  /** `stepX` and `stepY` are between the cuts' centres, and `resistance` is in ohms for each. */
  cut: { layer: string; rect: Rect; stepX: number; stepY: number; resistance?: number };
  above: ViaRuleMetal;
}

export interface ViaRuleMetal {
  layer: string;
  overhangs: [number, number];
  /** The least and greatest width of the wires that it is for. */
  widths?: [number, number];
}

type Statements = RuleStatements<LibraryRules>;

export function libraryRules(statements: Statements, technology: Technology): LibraryRules {
  // A macro's LEF may change a setting of the technology's, so the last stands.
  const isOn = (field: keyof LibraryRules, setting: string): boolean | undefined =>
    statements.take(field, `${setting} (ON|OFF)`, ([, state]) => state === "ON").at(-1);
  const measures = statements.take("clearanceMeasure", "CLEARANCEMEASURE (EUCLIDEAN|MAXXY)", ([, measure]) => measure);
  const layerPair = (first: string, second: string): [string, string] | undefined => {
    const [a, b] = [statements.layerNamed(first), statements.layerNamed(second)];
    return a && b ? [a, b] : undefined;
  };
  return {
    clearanceMeasure: measures.at(-1) === "MAXXY" ? "maxXY" : "euclidean",
    useMinSpacing: {
      obstructions: isOn("useMinSpacing", "USEMINSPACING OBS") ?? true,
      pins: isOn("useMinSpacing", "USEMINSPACING PIN") ?? false,
    },
    hasFixedMasks: statements.has("hasFixedMasks", "FIXEDMASK"),
    noWireExtensionAtPin: isOn("noWireExtensionAtPin", "NOWIREEXTENSIONATPIN") ?? false,
    maxViaStack: statements.takeOne(
      "maxViaStack",
      "MAXVIASTACK (\\d+)(?: RANGE (\\S+) (\\S+))?",
      ([, vias, from, to]) => {
        if (!from) return { vias: Number(vias) };
        const range = layerPair(from, to);
        return range && { vias: Number(vias), range };
      },
    ),
    sameNetSpacings: statements.take(
      "sameNetSpacings",
      "SAMENET (\\S+) (\\S+) #( STACK)?",
      ([, a, b, least, stack]) => {
        const layers = layerPair(a, b);
        return layers && { layers, spacing: statements.length(least), canStack: Boolean(stack) };
      },
    ),
    viaRules: viaRules(statements, technology),
  };
}

function viaRules(statements: Statements, { layers }: Technology): Map<string, ViaRule> {
  const rules = new Map<string, ViaRule>();
  statements.take("viaRules", "VIARULE \\S+ GENERATE( DEFAULT)? (LAYER .*)", ([, isDefault, body], statement) => {
    const [, name] = statement.words;
    const parts = ` ; ${body}`.split(" ; LAYER ").slice(1);
    const byLayer = new Map(
      parts.map((part) => {
        const [layer, ...clauses] = part.replace(/ ;$/, "").split(" ; ");
        return [statements.layerNamed(layer), clauses];
      }),
    );
    const stack = layers.filter((layer) => byLayer.has(layer.name));
    if (rules.has(name) || parts.length !== 3 || stack.length !== 3 || stack[1].kind !== "cut") return undefined;
    // The clauses may come in any order.
    const [lower, middle, upper] = stack.map((layer) => byLayer.get(layer.name)?.sort().join(" ; ") ?? "");
    const below = viaMetal(stack[0].name, lower, statements);
    const cut = viaCut(stack[1].name, middle, statements);
    const above = viaMetal(stack[2].name, upper, statements);
    return below && cut && above && rules.set(name, { name, isDefault: Boolean(isDefault), below, cut, above });
  });
  return rules;
}

function viaMetal(layer: string, clauses: string, { length }: Statements): ViaRuleMetal | undefined {
  const match = matchWhole("ENCLOSURE # #(?: ; WIDTH # TO #)?", clauses);
  if (!match) return undefined;
  const [, first, second, from, to] = match;
  return { layer, overhangs: [length(first), length(second)], ...(from && { widths: [length(from), length(to)] }) };
}

function viaCut(layer: string, clauses: string, { length }: Statements): ViaRule["cut"] | undefined {
  const pattern = "RECT (\\S+) (\\S+) (\\S+) (\\S+)(?: ; RESISTANCE #)? ; SPACING # BY #";
  const match = matchWhole(pattern, clauses.replace(/ [()]/g, ""));
  if (!match) return undefined;
  const [x1, y1, x2, y2] = match.slice(1, 5).map(length);
  const [resistance, stepX, stepY] = match.slice(5);
  if (![x1, y1, x2, y2].every(Number.isFinite)) return undefined;
  const rect = rectBetween({ x: x1, y: y1 }, { x: x2, y: y2 });
  return {
    layer,
    rect,
    stepX: length(stepX),
    stepY: length(stepY),
    ...(resistance && { resistance: Number(resistance) }),
  };
}
