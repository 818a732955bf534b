// Which of a technology's rules the checker leaves out.
import type { CutRules } from "../db/rules/cut.js";
import type { CutSide } from "../db/rules/enclosure.js";
import type { MetalRules } from "../db/rules/metal.js";
import type { RuleStatement } from "../db/rules/statements.js";
import type { DesignRules } from "../db/rules/table.js";

export interface UncheckedRule {
  /** Its keyword, such as "MINSTEP", "LEF58_RECTONLY" or "SPACING ADJACENTCUTS". */
  rule: string;
  layers: string[];
}

/** The fields of the rule table that it checks. */
const CHECKED: ReadonlySet<string | undefined> = new Set<keyof (MetalRules & CutRules & CutSide)>([
  "minWidth",
  "minArea",
  "spacing",
  "spacingRanges",
  "spacingTable",
  "endsOfLine",
  "centreSpacing",
  "cutClasses",
  "enclosures",
]);

export function uncheckedLayerRules({ layerStatements }: DesignRules): UncheckedRule[] {
  const layersByRule = new Map<string, Set<string>>();
  for (const statement of layerStatements) {
    if (CHECKED.has(statement.field)) continue;
    const rule = nameOf(statement);
    layersByRule.set(rule, (layersByRule.get(rule) ?? new Set<string>()).add(statement.layer as string));
  }
  return Array.from(layersByRule, ([rule, layers]) => ({ rule, layers: [...layers] }));
}

/** Its keyword, and where other forms of that are checked, the words that set this one apart. */
function nameOf({ text, prefix }: RuleStatement): string {
  const [keyword, ...rest] = text.split(" ");
  if (keyword.startsWith("ANTENNA")) return "ANTENNA";
  if (!/^(SPACING|SPACINGTABLE|ENCLOSURE|AREA)$/.test(keyword)) return prefix + keyword;
  const qualifiers = rest
    .filter((word, i) => /^[A-Z]+$/.test(word) && rest[i - 1] !== "CUTCLASS" && rest[i - 1] !== "LAYER")
    .filter((word) => !/^(CUTCLASS|ABOVE|BELOW|WITHIN|WIDTH)$/.test(word));
  return [prefix + keyword, ...new Set(qualifiers)].join(" ");
}
