// The rules of a cut layer.
import { type CutSpacingRules, cutSpacingRules } from "./cut-spacing.js";
import { type CutSide, cutSides } from "./enclosure.js";
import { type LayerRules, layerRules } from "./layer.js";
import type { RuleStatements } from "./statements.js";

export interface CutRules extends LayerRules, CutSpacingRules {
  minWidth: number;
  /** By name, in capitals. A cut of the class counts as `cuts` in a rule for the least number of cuts. */
  cutClasses: Map<string, { width: number; length: number; cuts: number }>;
  below: CutSide;
  above: CutSide;
}

export function cutRules(
  statements: RuleStatements<CutRules & CutSide>,
  layerBelow?: string,
  layerAbove?: string,
): CutRules {
  const { length } = statements;
  const cutClasses: CutRules["cutClasses"] = new Map(
    statements.take(
      "cutClasses",
      "CUTCLASS (\\S+) WIDTH #(?: LENGTH #)?(?: CUTS (\\d+))?",
      ([, name, width, long = width, cuts = "1"]) =>
        [name, { width: length(width), length: length(long), cuts: Number(cuts) }] as const,
    ),
  );
  const { below, above } = cutSides(statements, cutClasses);
  return {
    ...layerRules(statements),
    ...cutSpacingRules(statements, cutClasses),
    minWidth: statements.greatest("minWidth", "WIDTH #"),
    cutClasses,
    below: { layer: layerBelow, ...below },
    above: { layer: layerAbove, ...above },
  };
}
