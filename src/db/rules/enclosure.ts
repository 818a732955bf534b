// How far metal must reach past a cut.
import type { RuleStatement, RuleStatements } from "./statements.js";

/** The metal on one side of a cut must give any one of `enclosuresFor`. */
export interface CutSide {
  layer?: string;
  enclosures: Enclosure[];
  /** Further choices, which hold only in some metal. */
  conditionalEnclosures: ConditionalEnclosure[];
  /** What routers should give where they can. */
  preferredEnclosures: Enclosure[];
  endOfLineEnclosures: EndOfLineEnclosure[];
}

export interface Enclosure {
  /** How far metal reaches past two opposite sides, and past the other two. Either may lie along x. */
  overhangs: [number, number];
  /** END and SIDE: the first overhang is for the short edges of the cut. */
  isEndAndSide?: true;
  /** It is for metal at least this wide. */
  fromWidth: number;
  /** It is for cuts of this size alone, the shorter side first. */
  cutSize?: [number, number];
}

export interface ConditionalEnclosure extends Enclosure {
  /** It does not hold with another cut this near. */
  exceptExtraCutWithin?: number;
  /** It is for metal at least this long. */
  fromLength?: number;
}

/** For a cut at the end of a wire that is narrower than `endWidth`. */
export interface EndOfLineEnclosure {
  endWidth: number;
  /** Towards that end. */
  overhang: number;
  /** Towards the sides. Only ENCLOSURE ... EOL has it, and EOLENCLOSURE does not. */
  otherOverhang?: number;
  /** Just this much will also do. */
  exactOverhang?: number;
  /** It is only for these edges of the cut. */
  edges?: "long" | "short";
  cutSize?: [number, number];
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

const CLASS_AND_SIDE = "(?: CUTCLASS (\\S+))?(?: (ABOVE|BELOW))?";

type Lists = Omit<CutSide, "layer">;

export function cutSides(
  statements: RuleStatements<Lists>,
  classes: ReadonlyMap<string, { width: number; length: number }>,
): { below: Lists; above: Lists } {
  const { length } = statements;
  const [below, above] = [0, 1].map(
    (): Lists => ({ enclosures: [], conditionalEnclosures: [], preferredEnclosures: [], endOfLineEnclosures: [] }),
  );
  const add = <Field extends keyof Lists>(
    field: Field,
    statement: RuleStatement,
    [cutClass, side]: string[],
    rule: Lists[Field][number],
  ): true => {
    if (cutClass) {
      // The rule for a class that is not defined fits no cut.
      const { width = 0, length: long = 0 } = classes.get(cutClass) ?? {};
      rule.cutSize = [width, long];
      statement.isUnderstood = classes.has(cutClass);
    }
    if (side !== "ABOVE") (below[field] as Array<typeof rule>).push(rule);
    if (side !== "BELOW") (above[field] as Array<typeof rule>).push(rule);
    return true;
  };
  const plain = (first: string, second: string, fromWidth = "0"): Enclosure => ({
    overhangs: [length(first), length(second)],
    fromWidth: length(fromWidth),
  });

  statements.take(
    "enclosures",
    `ENCLOSURE${CLASS_AND_SIDE}( END)? #(?: SIDE)? #(?: WIDTH #)?`,
    ([, cutClass, side, end, first, second, width], statement) =>
      add("enclosures", statement, [cutClass, side], {
        ...plain(first, second, width),
        ...(end && { isEndAndSide: true }),
      }),
  );
  statements.take(
    "conditionalEnclosures",
    `ENCLOSURE${CLASS_AND_SIDE} # #(?: WIDTH # EXCEPTEXTRACUT #| LENGTH #)`,
    ([, cutClass, side, first, second, width, within, long], statement) =>
      add("conditionalEnclosures", statement, [cutClass, side], {
        ...plain(first, second, width),
        ...(within ? { exceptExtraCutWithin: length(within) } : { fromLength: length(long) }),
      }),
  );
  statements.take(
    "preferredEnclosures",
    `PREFERENCLOSURE${CLASS_AND_SIDE} # #(?: WIDTH #)?`,
    ([, cutClass, side, first, second, width], statement) =>
      add("preferredEnclosures", statement, [cutClass, side], plain(first, second, width)),
  );
  statements.take(
    "endOfLineEnclosures",
    `ENCLOSURE${CLASS_AND_SIDE} EOL # # #`,
    ([, cutClass, side, width, overhang, other], statement) =>
      add("endOfLineEnclosures", statement, [cutClass, side], {
        endWidth: length(width),
        overhang: length(overhang),
        otherOverhang: length(other),
      }),
  );
  statements.take(
    "endOfLineEnclosures",
    `EOLENCLOSURE #${CLASS_AND_SIDE}(?: (LONG|SHORT)EDGEONLY)? #(?: #)?`,
    ([, width, cutClass, side, edges, overhang, exact], statement) =>
      add("endOfLineEnclosures", statement, [cutClass, side], {
        endWidth: length(width),
        overhang: length(overhang),
        ...(exact && { exactOverhang: length(exact) }),
        ...(edges && { edges: edges === "LONG" ? "long" : "short" }),
      }),
  );
  return { below, above };
}
