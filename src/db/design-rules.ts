// The rules of a process as plain numbers, from its LEF. Lengths are in database units, and distances are Euclidean.
import type { CutLayer, RoutingLayer, Technology } from "./technology.js";

export interface DesignRules {
  /** By layer name, from the bottom up. */
  metals: Map<string, MetalRules>;
  cuts: Map<string, CutRules>;
  /** The layers' rules that nothing above stands for. */
  unchecked: UncheckedRule[];
}

export interface UncheckedRule {
  /** Its keyword, such as "MINSTEP", "LEF58_RECTONLY" or "SPACING ADJACENTCUTS". */
  rule: string;
  layers: string[];
}

export interface MetalRules {
  minWidth: number;
  /** Of each joined piece of metal. */
  minArea: number;
  /** The least between any two shapes, and across a notch. `requiredSpacing` adds the two fields below. */
  spacing: number;
  /** Each holds round a shape whose width is in its range, ends included. */
  spacingRanges: Array<{ spacing: number; minWidth: number; maxWidth: number }>;
  /** `spacings[i][j]` holds where the wider shape exceeds `widths[i]` and their common run exceeds `runLengths[j]`. */
  spacingTable?: { widths: number[]; runLengths: number[]; spacings: number[][] };
  endsOfLine: EndOfLineRule[];
}

/** An edge shorter than `width` between two convex corners needs `spacing` ahead of it, and `within` past each side. */
export interface EndOfLineRule {
  spacing: number;
  width: number;
  within: number;
  /** In place of `spacing`, where it faces another such edge. */
  endToEnd?: number;
  /** It holds only with metal nearer than `spacing` to a side, or to both, up to `within` behind the end. */
  parallelEdge?: { spacing: number; within: number; onBothSides: boolean };
}

export interface CutRules {
  minWidth: number;
  /** Between the edges of two cuts, of any nets. */
  spacing: number;
  /** Between their centres. */
  centreSpacing: number;
  below: CutSide;
  above: CutSide;
}

/** The metal on one side of a cut must give any one of `enclosuresFor`. */
export interface CutSide {
  layer?: string;
  enclosures: Enclosure[];
}

export interface Enclosure {
  /** How far metal reaches past two opposite sides, and past the other two. Either may lie along x. */
  overhangs: [number, number];
  /** It is for metal at least this wide. */
  fromWidth: number;
  /** It is for cuts of this size alone, the shorter side first. */
  cutSize?: [number, number];
}

/** Between two shapes, of which the wider has `width`, that run side by side for `runLength` (0 or less at corners). */
export function requiredSpacing(rules: MetalRules, width: number, runLength: number, narrowerWidth = width): number {
  let { spacing } = rules;
  for (const { minWidth, maxWidth, spacing: ranged } of rules.spacingRanges) {
    const isInRange =
      (width >= minWidth && width <= maxWidth) || (narrowerWidth >= minWidth && narrowerWidth <= maxWidth);
    if (isInRange) spacing = Math.max(spacing, ranged);
  }
  if (!rules.spacingTable) return spacing;
  const { widths, runLengths, spacings } = rules.spacingTable;
  return Math.max(spacing, spacings[lastBelow(widths, width)][lastBelow(runLengths, runLength)]);
}

function lastBelow(thresholds: number[], value: number): number {
  let index = 0;
  while (index + 1 < thresholds.length && thresholds[index + 1] < value) index++;
  return index;
}

/** The choices for a cut in metal of some width: those for the widest class that the metal is in. */
export function enclosuresFor(
  { enclosures }: CutSide,
  cutWidth: number,
  cutHeight: number,
  metalWidth = 0,
): Enclosure[] {
  const [short, long] = [Math.min(cutWidth, cutHeight), Math.max(cutWidth, cutHeight)];
  const fitting = enclosures.filter(
    ({ fromWidth, cutSize }) => fromWidth <= metalWidth && (!cutSize || (cutSize[0] === short && cutSize[1] === long)),
  );
  const widest = Math.max(...fitting.map(({ fromWidth }) => fromWidth));
  return fitting.filter(({ fromWidth }) => fromWidth === widest);
}

export function designRules({ layers, unitsPerMicron }: Technology): DesignRules {
  const rules: DesignRules = { metals: new Map(), cuts: new Map(), unchecked: [] };
  for (const [level, layer] of layers.entries()) {
    if (layer.kind === "other") continue;
    const statements = new RuleStatements(layer.others, unitsPerMicron);
    if (layer.kind === "routing") rules.metals.set(layer.name, metalRules(layer, statements));
    else {
      const [below, above] = [layers.slice(0, level).reverse(), layers.slice(level + 1)].map(
        (side) => side.find(({ kind }) => kind === "routing")?.name,
      );
      rules.cuts.set(layer.name, cutRules(statements, below, above));
    }
    for (const rule of statements.leftOver()) {
      const listed = rules.unchecked.find((each) => each.rule === rule);
      if (listed) listed.layers.push(layer.name);
      else rules.unchecked.push({ rule, layers: [layer.name] });
    }
  }
  return rules;
}

function metalRules({ width, spacing }: RoutingLayer, statements: RuleStatements): MetalRules {
  const { length } = statements;
  const [minWidth = width] = statements.take("MINWIDTH #").map(([, least]) => length(least));
  const areas = statements.take("AREA #").map(([, area]) => statements.area(area));
  const plain = statements.take("SPACING #").map(([, least]) => length(least));
  const spacingRanges = statements
    .take("SPACING # RANGE # #")
    .map(([, least, from, to]) => ({ spacing: length(least), minWidth: length(from), maxWidth: length(to) }));
  const endsOfLine = statements
    .take("SPACING # ENDOFLINE # WITHIN #(?: ENDTOEND #)?(?: PARALLELEDGE # WITHIN #( TWOEDGES)?)?")
    .map(
      ([, ahead, shorterThan, within, endToEnd, beside, behind, both]): EndOfLineRule => ({
        spacing: length(ahead),
        width: length(shorterThan),
        within: length(within),
        ...(endToEnd && { endToEnd: length(endToEnd) }),
        ...(beside && {
          parallelEdge: { spacing: length(beside), within: length(behind), onBothSides: Boolean(both) },
        }),
      }),
    );
  const [spacingTable] = statements.take(
    "SPACINGTABLE PARALLELRUNLENGTH ([\\d. ]+)((?: WIDTH [\\d. ]+)+)",
    ([, head, body]) => {
      const [runLengths, ...rows] = `${head}${body}`.split(" WIDTH ").map((row) => row.split(" ").map(length));
      const isWhole = rows.every((row) => row.length === runLengths.length + 1 && row.every(Number.isFinite));
      return isWhole
        ? { widths: rows.map(([first]) => first), runLengths, spacings: rows.map((row) => row.slice(1)) }
        : undefined;
    },
  );
  const minArea = Math.max(0, ...areas);
  return { minWidth, minArea, spacing: Math.max(spacing, ...plain), spacingRanges, spacingTable, endsOfLine };
}

function cutRules(statements: RuleStatements, layerBelow?: string, layerAbove?: string): CutRules {
  const { length } = statements;
  const most = (pattern: string): number => Math.max(0, ...statements.take(pattern).map(([, value]) => length(value)));
  const classes = new Map<string, [number, number]>();
  for (const [, name, width, long = width] of statements.take("CUTCLASS (\\S+) WIDTH #(?: LENGTH #)?(?: CUTS \\d+)?"))
    classes.set(name, [length(width), length(long)]);
  const below: CutSide = { layer: layerBelow, enclosures: [] };
  const above: CutSide = { layer: layerAbove, enclosures: [] };
  const enclosures = statements.take(
    "ENCLOSURE(?: CUTCLASS (\\S+))?(?: (ABOVE|BELOW))?(?: END)? #(?: SIDE)? #(?: WIDTH #)?",
  );
  for (const [, cutClass, side, first, second, fromWidth = "0"] of enclosures) {
    const enclosure: Enclosure = { overhangs: [length(first), length(second)], fromWidth: length(fromWidth) };
    if (cutClass) enclosure.cutSize = classes.get(cutClass) ?? [0, 0];
    if (side !== "ABOVE") below.enclosures.push(enclosure);
    if (side !== "BELOW") above.enclosures.push(enclosure);
  }
  // A table of cut classes that has only dashes leaves its default for them all.
  const spacing = Math.max(most("SPACING #"), most("SPACINGTABLE DEFAULT # CUTCLASS(?: (?:-|[A-Z_]\\S*))+"));
  return { minWidth: most("WIDTH #"), spacing, centreSpacing: most("SPACING # CENTERTOCENTER"), below, above };
}

/** Statements that describe a layer, and forbid nothing. */
const NO_RULE =
  /^(TYPE|DIRECTION|PITCH|DIAGPITCH|OFFSET|HEIGHT|THICKNESS|SHRINKAGE|RESISTANCE|CAPMULTIPLIER|(EDGE)?CAPACITANCE|PREFERENCLOSURE|PROPERTY)\b/;

/** A layer's statements and those inside its LEF58 properties. What no pattern takes is not checked. */
class RuleStatements {
  private left: Array<{ text: string; prefix: string }>;

  constructor(
    others: CutLayer["others"],
    private readonly unitsPerMicron: number,
  ) {
    this.left = others.flatMap((words) => {
      const whole = words.join(" ").toUpperCase();
      const isProperty = /^PROPERTY LEF5\d_/.test(whole);
      const parts = isProperty ? whole.replace(/(PROPERTY )?LEF5\d_\w+|"/g, ";").split(";") : [whole];
      const prefix = isProperty ? whole.slice("PROPERTY ".length, "PROPERTY LEF58_".length) : "";
      return parts.map((part) => ({ text: part.trim().replace(/\s+/g, " "), prefix })).filter(({ text }) => text);
    });
  }

  // Rounding takes off the error of the product, and keeps real fractions of a unit.
  readonly length = (microns: string): number => Math.round(Number(microns) * this.unitsPerMicron * 1e4) / 1e4;

  area(squareMicrons: string): number {
    return Math.round(Number(squareMicrons) * this.unitsPerMicron * this.unitsPerMicron * 1e4) / 1e4;
  }

  /** Takes each statement that fits the pattern, in which `#` captures a number, unless `read` makes nothing of it. */
  take<T = string[]>(pattern: string, read = (match: string[]): T | undefined => match as T): T[] {
    const whole = new RegExp(`^${pattern.replaceAll("#", "((?:\\d+\\.?\\d*|\\.\\d+)(?:E[-+]?\\d+)?)")}$`);
    const taken: T[] = [];
    this.left = this.left.filter(({ text }) => {
      const match = whole.exec(text);
      const value = match ? read(match) : undefined;
      if (value !== undefined) taken.push(value);
      return value === undefined;
    });
    return taken;
  }

  leftOver(): Set<string> {
    const names = this.left
      .filter(({ text }) => !NO_RULE.test(text))
      .map(({ text, prefix }) => {
        const [keyword, ...rest] = text.split(" ");
        if (keyword.startsWith("ANTENNA")) return "ANTENNA";
        const isPartlyChecked = /^(SPACING|SPACINGTABLE|ENCLOSURE|AREA)$/.test(keyword);
        const words = rest.filter(
          (word, i) => /^[A-Z]+$/.test(word) && rest[i - 1] !== "CUTCLASS" && rest[i - 1] !== "LAYER",
        );
        const qualifiers = isPartlyChecked
          ? words.filter((word) => !/^(CUTCLASS|ABOVE|BELOW|WITHIN|WIDTH)$/.test(word))
          : [];
        return [prefix + keyword, ...new Set(qualifiers)].join(" ");
      });
    return new Set(names);
  }
}
