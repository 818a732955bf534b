// The distances between cuts.
import { matchWhole, numbersIn, type RuleStatements } from "./statements.js";

export interface CutSpacingRules {
  /** Between the edges of two cuts, of any nets. */
  spacing: number;
  /** Between their centres. */
  centreSpacing: number;
  conditionalSpacings: CutSpacing[];
  arraySpacings: ArraySpacing[];
  classSpacingTables: ClassSpacingTable[];
}

/** It holds only where all its conditions do. */
export interface CutSpacing {
  spacing: number;
  isCentreToCentre: boolean;
  isForSameNet: boolean;
  /** It is to the shapes of another layer. With `canStack`, a cut may lie exactly over one of its own net. */
  otherLayer?: { name: string; canStack: boolean };
  /** It is for a cut that has `count` or more others nearer than `within`. */
  adjacentCuts?: { count: number; within: number; exceptSameSupplyNet: boolean };
  /** It is for cuts whose edges face each other. */
  needsParallelOverlap?: true;
  /** It is for cuts of at least this area. */
  fromArea?: number;
}

/** Cuts in an array are `cutSpacing` apart, and an array of `cuts` by `cuts` keeps `spacing` from the next. */
export interface ArraySpacing {
  /** An array may be longer than `cuts` one way. */
  allowsLongArrays: boolean;
  /** It is for metal at least this wide. */
  fromWidth: number;
  cutSpacing: number;
  arrays: Array<{ cuts: number; spacing: number }>;
}

export interface ClassSpacingTable {
  /** For a pair with a dash. */
  defaultSpacing?: number;
  onlyFor?: "sameNet" | "sameMetal";
  /** The layer of the rows' classes, if it is another. */
  otherLayer?: string;
  /** The pairs of classes that are measured between centres. "ALL" stands for any class. */
  centreToCentre: Array<[string, string]>;
  columns: ClassEdge[];
  rows: ClassEdge[];
  /** By row and column: for cuts whose edges do not face each other, and for those whose edges do. */
  spacings: Array<Array<{ apart?: number; facing?: number }>>;
}

/** The cuts of a class, or only their long sides or short ends. */
export interface ClassEdge {
  cutClass: string;
  edge?: "side" | "end";
}

type Statements = RuleStatements<CutSpacingRules>;

export function cutSpacingRules(statements: Statements, classes: ReadonlyMap<string, unknown>): CutSpacingRules {
  return {
    spacing: Math.max(
      statements.greatest("spacing", "SPACING #"),
      // A table of cut classes that has only dashes leaves its default for them all.
      statements.greatest("spacing", "SPACINGTABLE DEFAULT # CUTCLASS(?: (?:-|[A-Z_]\\S*))+"),
    ),
    centreSpacing: statements.greatest("centreSpacing", "SPACING # CENTERTOCENTER"),
    conditionalSpacings: conditionalSpacings(statements),
    arraySpacings: arraySpacings(statements),
    classSpacingTables: classSpacingTables(statements, classes),
  };
}

function conditionalSpacings(statements: Statements): CutSpacing[] {
  const { length, area } = statements;
  return statements.take(
    "conditionalSpacings",
    "SPACING #( CENTERTOCENTER)?( SAMENET)?" +
      "(?: LAYER (\\S+)( STACK)?| ADJACENTCUTS (\\d+) WITHIN #( EXCEPTSAMEPGNET)?|( PARALLELOVERLAP)| AREA #)?",
    ([, least, centres, sameNet, layer, stack, count, within, except, overlap, from]): CutSpacing | undefined => {
      const name = layer && statements.layerNamed(layer);
      if (layer && !name) return undefined;
      return {
        spacing: length(least),
        isCentreToCentre: Boolean(centres),
        isForSameNet: Boolean(sameNet),
        ...(name && { otherLayer: { name, canStack: Boolean(stack) } }),
        ...(count && {
          adjacentCuts: { count: Number(count), within: length(within), exceptSameSupplyNet: Boolean(except) },
        }),
        ...(overlap && { needsParallelOverlap: true }),
        ...(from && { fromArea: area(from) }),
      };
    },
  );
}

function arraySpacings(statements: Statements): ArraySpacing[] {
  const { length } = statements;
  return statements.take(
    "arraySpacings",
    "ARRAYSPACING( LONGARRAY)?(?: WIDTH #)? CUTSPACING # ARRAYCUTS (.*)",
    ([, long, width = "0", cutSpacing, body]) => {
      const rows = body.split(" ARRAYCUTS ").map((row) => matchWhole("(\\d+) SPACING #", row));
      if (!rows.every((row) => row !== null)) return undefined;
      return {
        allowsLongArrays: Boolean(long),
        fromWidth: length(width),
        cutSpacing: length(cutSpacing),
        arrays: rows.map(([, cuts, spacing]) => ({ cuts: Number(cuts), spacing: length(spacing) })),
      };
    },
  );
}

function classSpacingTables(statements: Statements, classes: ReadonlyMap<string, unknown>): ClassSpacingTable[] {
  return statements.take(
    "classSpacingTables",
    "SPACINGTABLE(?: DEFAULT #)?(?: SAME(NET|METAL))?(?: LAYER (\\S+))?(?: CENTERTOCENTER((?: \\S+ TO \\S+)+))? CUTCLASS (.*)",
    ([, byDefault, same, layer, pairs = "", body]): ClassSpacingTable | undefined => {
      const otherLayer = layer && statements.layerNamed(layer);
      const grid = classGrid(body, statements);
      if (!grid || (layer && !otherLayer)) return undefined;
      const labels = [...grid.columns, ...grid.rows];
      if (!layer && !labels.every(({ cutClass }) => classes.has(cutClass))) return undefined;
      return {
        ...(byDefault && { defaultSpacing: statements.length(byDefault) }),
        ...(same && { onlyFor: same === "NET" ? "sameNet" : "sameMetal" }),
        ...(otherLayer && { otherLayer }),
        centreToCentre: Array.from(pairs.matchAll(/(\S+) TO (\S+)/g), ([, from, to]) => [from, to]),
        ...grid,
      };
    },
  );
}

/** The columns' labels come first, and then each row's label with two entries for each column. */
function classGrid(
  body: string,
  { length }: Statements,
): Pick<ClassSpacingTable, "columns" | "rows" | "spacings"> | undefined {
  const labelled: Array<{ label: ClassEdge; entries: Array<number | undefined> }> = [];
  for (const word of body.split(" ")) {
    const last = labelled.at(-1);
    const [value] = numbersIn(word, length);
    const isEntry = word === "-" || !Number.isNaN(value);
    if (last && isEntry) last.entries.push(word === "-" ? undefined : value);
    else if (last?.entries.length === 0 && /^(SIDE|END)$/.test(word)) last.label.edge = word === "END" ? "end" : "side";
    else labelled.push({ label: { cutClass: word }, entries: [] });
  }
  const count = labelled.findIndex(({ entries }) => entries.length > 0);
  const [columns, rows] = [labelled.slice(0, count), labelled.slice(count)];
  if (count < 1 || rows.some(({ entries }) => entries.length !== 2 * count)) return undefined;
  return {
    columns: columns.map(({ label }) => label),
    rows: rows.map(({ label }) => label),
    spacings: rows.map(({ entries }) => columns.map((_, i) => ({ apart: entries[2 * i], facing: entries[2 * i + 1] }))),
  };
}
