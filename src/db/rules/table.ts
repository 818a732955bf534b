// The rules of a process as plain numbers, from its LEF. Lengths are in database units, and areas in their squares.

import type { Technology, WiringRule } from "../technology.js";
import { type CutRules, cutRules } from "./cut.js";
import type { CutSide } from "./enclosure.js";
import { type LibraryRules, libraryRules } from "./library.js";
import { type MetalRules, metalRules } from "./metal.js";
import { type RuleStatement, RuleStatements } from "./statements.js";

export interface DesignRules extends LibraryRules {
  /** By layer name, from the bottom up. */
  metals: Map<string, MetalRules>;
  cuts: Map<string, CutRules>;
  nonDefaultRules: ReadonlyMap<string, WiringRule>;
  /** Each rule of a routing or cut layer with its field, so that a checker can tell which it leaves out. */
  layerStatements: RuleStatement[];
  /** The statements, of any layer or of none, that the table does not hold in full. */
  notUnderstood: RuleStatement[];
}

/** Statements that describe a layer, and forbid nothing. */
const NO_RULE =
  /^(TYPE|DIRECTION|PITCH|DIAGPITCH|OFFSET|HEIGHT|THICKNESS|SHRINKAGE|RESISTANCE|CAPMULTIPLIER|(EDGE)?CAPACITANCE|PREFERENCLOSURE|PROPERTY)\b/;

export function designRules(technology: Technology): DesignRules {
  const { layers, others = [] } = technology;
  const metals = new Map<string, MetalRules>();
  const cuts = new Map<string, CutRules>();
  const byLayer = layers.map((layer, level) => {
    const statements = new RuleStatements<MetalRules & CutRules & CutSide>(layer.others ?? [], technology, layer.name);
    if (layer.kind === "routing") metals.set(layer.name, metalRules(statements, layer));
    else if (layer.kind === "cut") {
      const [below, above] = [layers.slice(0, level).reverse(), layers.slice(level + 1)].map(
        (side) => side.find(({ kind }) => kind === "routing")?.name,
      );
      cuts.set(layer.name, cutRules(statements, below, above));
    }
    return statements.all.filter(({ text }) => !NO_RULE.test(text));
  });
  const outside = new RuleStatements<LibraryRules>(others, technology);
  return {
    ...libraryRules(outside, technology),
    metals,
    cuts,
    nonDefaultRules: technology.rules,
    layerStatements: byLayer.filter((_, level) => layers[level].kind !== "other").flat(),
    notUnderstood: [...byLayer.flat(), ...outside.all].filter(({ isUnderstood }) => !isUnderstood),
  };
}
