// The rules of a routing layer.
import type { RoutingLayer } from "../technology.js";
import { type EndOfLineRules, endOfLineRules } from "./end-of-line.js";
import { type LayerRules, layerRules } from "./layer.js";
import { type SpacingRules, spacingRules } from "./spacing.js";
import { numbersIn, type RuleStatements } from "./statements.js";

export interface MetalRules extends LayerRules, SpacingRules, EndOfLineRules {
  minWidth: number;
  maxWidth?: number;
  /** The only widths allowed, along the layer's direction or across it, and any above the last. */
  widthTables: Array<{ widths: number[]; isWrongDirection: boolean }>;
  /** Of each joined piece of metal. */
  minArea: number;
  /** A piece must hold a rectangle of one of these sizes. One that does is excused from `minArea`. */
  minSizes?: Array<{ width: number; length: number }>;
  /** Of a hole. With a `width`, only where the metal round it is no wider. */
  minEnclosedAreas: Array<{ area: number; width?: number }>;
  minSteps: MinStep[];
  minCuts: MinCut[];
  /** Every piece must be a rectangle. */
  rectOnly?: { exceptNonCorePins: boolean };
  /** Wires must run along the layer's direction, on its tracks. */
  rightWayOnGridOnly?: { checksMask: boolean };
  /** How far a wire reaches past a via, in place of half its width. */
  wireExtension?: number;
  /** From the edge of a row to its first and last tracks. */
  firstLastPitch?: number;
  density: Density;
}

/** Edges shorter than `length` are faults, where they follow each other. */
export interface MinStep {
  length: number;
  /** The only place where it holds. */
  kind?: "insideCorner" | "outsideCorner" | "step";
  /** Such edges are allowed while they add up to no more than this. */
  maxLengthSum?: number;
  /** This many in a row are allowed. */
  maxEdges?: number;
}

/** A via on metal wider than `width` needs this many cuts. */
export interface MinCut {
  cuts: number;
  width: number;
  /** Only cuts nearer to each other than this count. */
  cutsWithin?: number;
  /** It is only for vias on this side of the layer. */
  side?: "above" | "below";
  /** It also holds on thin wire, within `within` of wide metal that is longer than `length`. */
  nearWide?: { length: number; within: number };
}

/** The share of a window that metal covers, in percent. */
export interface Density {
  min?: number;
  max?: number;
  window?: { length: number; width: number };
  step?: number;
  /** From fill to other metal. */
  fillSpacing?: number;
}

const STEP_KINDS: Record<string, MinStep["kind"]> = {
  INSIDECORNER: "insideCorner",
  OUTSIDECORNER: "outsideCorner",
  STEP: "step",
};

type Statements = RuleStatements<MetalRules>;

export function metalRules(statements: Statements, { width, spacing }: RoutingLayer): MetalRules {
  const { length, area } = statements;
  const lengthOf = (field: keyof MetalRules, pattern: string): number | undefined =>
    statements.takeOne(field, pattern, (match) => length(match[match.length - 1]));
  return {
    ...layerRules(statements),
    ...spacingRules(statements, spacing),
    ...endOfLineRules(statements),
    minWidth: lengthOf("minWidth", "MINWIDTH #") ?? width,
    maxWidth: lengthOf("maxWidth", "MAXWIDTH #"),
    widthTables: statements.take("widthTables", "WIDTHTABLE (.*?)( WRONGDIRECTION)?", ([, list, wrongDirection]) => {
      const widths = numbersIn(list, length);
      return widths.every(Number.isFinite) ? { widths, isWrongDirection: Boolean(wrongDirection) } : undefined;
    }),
    minArea: statements.greatest("minArea", "AREA #", area),
    minSizes: statements.takeOne("minSizes", "MINSIZE (.*)", ([, list]) => {
      const sides = numbersIn(list, length);
      if (sides.length % 2 !== 0 || !sides.every(Number.isFinite)) return undefined;
      return Array.from({ length: sides.length / 2 }, (_, i) => ({ width: sides[2 * i], length: sides[2 * i + 1] }));
    }),
    minEnclosedAreas: statements.take("minEnclosedAreas", "MINENCLOSEDAREA #(?: WIDTH #)?", ([, least, round]) => ({
      area: area(least),
      ...(round && { width: length(round) }),
    })),
    minSteps: minSteps(statements),
    minCuts: minCuts(statements),
    rectOnly: statements.takeOne("rectOnly", "RECTONLY( EXCEPTNONCOREPINS)?", ([, except]) => ({
      exceptNonCorePins: Boolean(except),
    })),
    rightWayOnGridOnly: statements.takeOne("rightWayOnGridOnly", "RIGHTWAYONGRIDONLY( CHECKMASK)?", ([, mask]) => ({
      checksMask: Boolean(mask),
    })),
    wireExtension: lengthOf("wireExtension", "WIREEXTENSION #"),
    firstLastPitch: lengthOf("firstLastPitch", "PITCH #(?: #)? FIRSTLASTPITCH #"),
    density: {
      min: statements.takeOne("density", "MINIMUMDENSITY #", ([, percent]) => Number(percent)),
      max: statements.takeOne("density", "MAXIMUMDENSITY #", ([, percent]) => Number(percent)),
      window: statements.takeOne("density", "DENSITYCHECKWINDOW # #", ([, long, wide]) => ({
        length: length(long),
        width: length(wide),
      })),
      step: lengthOf("density", "DENSITYCHECKSTEP #"),
      fillSpacing: lengthOf("density", "FILLACTIVESPACING #"),
    },
  };
}

function minSteps(statements: Statements): MinStep[] {
  const { length } = statements;
  return statements.take(
    "minSteps",
    "MINSTEP #(?: MAXEDGES (\\d+)|(?: (INSIDECORNER|OUTSIDECORNER|STEP))?(?: LENGTHSUM #)?)",
    ([, least, edges, kind, sum]): MinStep => ({
      length: length(least),
      ...(kind && { kind: STEP_KINDS[kind] }),
      ...(sum && { maxLengthSum: length(sum) }),
      ...(edges && { maxEdges: Number(edges) }),
    }),
  );
}

function minCuts(statements: Statements): MinCut[] {
  const { length } = statements;
  return statements.take(
    "minCuts",
    "MINIMUMCUT (\\d+) WIDTH #(?: WITHIN #)?(?: FROM(ABOVE|BELOW))?(?: LENGTH # WITHIN #)?",
    ([, cuts, width, cutsWithin, side, long, within]): MinCut => ({
      cuts: Number(cuts),
      width: length(width),
      ...(cutsWithin && { cutsWithin: length(cutsWithin) }),
      ...(side && { side: side === "ABOVE" ? "above" : "below" }),
      ...(long && { nearWide: { length: length(long), within: length(within) } }),
    }),
  );
}
