// The distances between shapes of one routing layer.
import { type Match, matchWhole, numbersIn, type RuleStatements } from "./statements.js";

export interface SpacingRules {
  /** The least between any two shapes, and across a notch. `requiredSpacing` adds the two fields below. */
  spacing: number;
  /** Each holds round a shape whose width is in its range, ends included. */
  spacingRanges: Array<{ spacing: number; minWidth: number; maxWidth: number }>;
  /** `spacings[i][j]` holds where the wider shape exceeds `widths[i]` and their common run exceeds `runLengths[j]`. */
  spacingTable?: { widths: number[]; runLengths: number[]; spacings: number[][] };
  /**
   * TWOWIDTHS. A shape is in the last row whose `width` it exceeds, and whose `runLength` the common run exceeds.
   * Between shapes in rows i and j, row i's `spacings[j]` holds.
   */
  twoWidthsTable?: Array<{ width: number; runLength?: number; spacings: number[] }>;
  /** Two wires that end within `within` of one wider than `width`, at right angles to it, keep `spacing` apart. */
  influenceTable?: Array<{ width: number; within: number; spacing: number }>;
  /** In place of `spacing` between shapes of one net. */
  sameNetSpacing?: { spacing: number; isForSuppliesOnly: boolean };
  /** A notch shorter than `length` must be `spacing` wide. */
  notchSpacings: Array<{ spacing: number; length: number }>;
  cornerSpacings: CornerSpacing[];
}

/** From a corner to metal that does not run beside it. It is measured as the greater of the distances in x and y. */
export interface CornerSpacing {
  corner: "convex" | "concave";
  isForSameMask: boolean;
  /** CORNERONLY: it holds only against another corner, in a search window of this size. */
  cornerOnlyWithin?: number;
  /** The corners of a line end that is narrower than this are exempt. */
  exceptEndWidth?: number;
  exceptSameNet: boolean;
  exceptSameMetal: boolean;
  /** The last row whose `width` the shape exceeds holds. */
  rows: Array<{ width: number; spacing: number }>;
}

/** Between two shapes, of which the wider has `width`, that run side by side for `runLength` (0 or less at corners). */
export function requiredSpacing(rules: SpacingRules, width: number, runLength: number, narrowerWidth = width): number {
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

type Statements = RuleStatements<SpacingRules>;

export function spacingRules(statements: Statements, layerSpacing: number): SpacingRules {
  const { length } = statements;
  return {
    spacing: Math.max(layerSpacing, statements.greatest("spacing", "SPACING #")),
    spacingRanges: statements.take("spacingRanges", "SPACING # RANGE # #", ([, least, from, to]) => ({
      spacing: length(least),
      minWidth: length(from),
      maxWidth: length(to),
    })),
    spacingTable: runLengthTable(statements),
    twoWidthsTable: twoWidthsTable(statements),
    influenceTable: statements.takeOne("influenceTable", "SPACINGTABLE INFLUENCE( WIDTH .*)", ([, body]) =>
      widthRows(body, "# WITHIN # SPACING #")?.map(([, width, within, spacing]) => ({
        width: length(width),
        within: length(within),
        spacing: length(spacing),
      })),
    ),
    sameNetSpacing: statements.takeOne("sameNetSpacing", "SPACING # SAMENET( PGONLY)?", ([, least, supplies]) => ({
      spacing: length(least),
      isForSuppliesOnly: Boolean(supplies),
    })),
    notchSpacings: statements.take("notchSpacings", "SPACING # NOTCHLENGTH #", ([, least, shorterThan]) => ({
      spacing: length(least),
      length: length(shorterThan),
    })),
    cornerSpacings: cornerSpacings(statements),
  };
}

/** Rows that each start with WIDTH. Undefined unless they all fit the pattern. */
function widthRows(body: string, pattern: string): Match[] | undefined {
  const texts = body.split(" WIDTH ").slice(1);
  const rows = texts.map((text) => matchWhole(pattern, text));
  return rows.every((row) => row !== null) ? rows : undefined;
}

function runLengthTable(statements: Statements): SpacingRules["spacingTable"] {
  const pattern = "SPACINGTABLE PARALLELRUNLENGTH ([\\d. ]+)((?: WIDTH [\\d. ]+)+)";
  return statements.takeOne("spacingTable", pattern, ([, head, body]) => {
    const [runLengths, ...rows] = `${head}${body}`.split(" WIDTH ").map((row) => numbersIn(row, statements.length));
    const isWhole = rows.every((row) => row.length === runLengths.length + 1 && row.every(Number.isFinite));
    return isWhole
      ? { widths: rows.map(([first]) => first), runLengths, spacings: rows.map((row) => row.slice(1)) }
      : undefined;
  });
}

function twoWidthsTable(statements: Statements): SpacingRules["twoWidthsTable"] {
  const { length } = statements;
  return statements.takeOne("twoWidthsTable", "SPACINGTABLE TWOWIDTHS( WIDTH .*)", ([, body]) => {
    const rows = widthRows(body, "#(?: PRL #)? (.*)")?.map(([, width, run, spacings]) => ({
      width: length(width),
      ...(run && { runLength: length(run) }),
      spacings: numbersIn(spacings, length),
    }));
    const isSquare = rows?.every(({ spacings }) => spacings.length === rows.length && spacings.every(Number.isFinite));
    return isSquare ? rows : undefined;
  });
}

function cornerSpacings(statements: Statements): CornerSpacing[] {
  const { length } = statements;
  return statements.take(
    "cornerSpacings",
    "CORNERSPACING (?:CONVEXCORNER( SAMEMASK)?(?: CORNERONLY #)?(?: EXCEPTEOL #)?|(CONCAVECORNER))" +
      "( EXCEPTSAMENET)?( EXCEPTSAMEMETAL)?( WIDTH .*)",
    ([, sameMask, within, endWidth, concave, sameNet, sameMetal, body]): CornerSpacing | undefined => {
      const rows = widthRows(body, "# SPACING #");
      if (!rows) return undefined;
      return {
        corner: concave ? "concave" : "convex",
        isForSameMask: Boolean(sameMask),
        ...(within && { cornerOnlyWithin: length(within) }),
        ...(endWidth && { exceptEndWidth: length(endWidth) }),
        exceptSameNet: Boolean(sameNet),
        exceptSameMetal: Boolean(sameMetal),
        rows: rows.map(([, width, spacing]) => ({ width: length(width), spacing: length(spacing) })),
      };
    },
  );
}
