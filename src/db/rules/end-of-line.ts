// The room that the end of a wire needs.
import type { RuleStatements } from "./statements.js";

export interface EndOfLineRules {
  endsOfLine: EndOfLineRule[];
  /** Those with one or more of the further conditions of LEF 5.7 and 5.8. */
  conditionalEndsOfLine: ConditionalEndOfLineRule[];
  endOfLineKeepOuts: EndOfLineKeepOut[];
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

export interface ConditionalEndOfLineRule extends EndOfLineRule {
  /** The edge must be just `width` long. */
  isExactWidth?: true;
  /** It holds only against a wire that is narrower than this. */
  oppositeWidth?: number;
  /** For `endToEnd`, the other edge must be shorter than this, and not than `width`. */
  otherEndWidth?: number;
  /** It does not hold if both sides of the end are longer than this. */
  maxLength?: number;
  /** It does not hold if both sides are shorter than `length`, or with `onBothSides` if either is. */
  minLength?: { length: number; onBothSides: boolean };
  /** It holds only if the edge is as long as the wire is wide. */
  isEqualRectWidth?: true;
  /** The edge's length is taken off `parallelEdge.spacing`. */
  subtractsEndWidth?: true;
  /** The parallel edge counts only beside an end that is at least this long. */
  parallelMinLength?: number;
  /** It holds only with a cut less than `enclosure` from the end, and less than `spacing` from the metal ahead. */
  encloseCut?: { side?: "above" | "below"; enclosure: number; spacing: number; isForAllCuts: boolean };
}

/** No other metal may lie in a box round an end that is narrower than `width`. */
export interface EndOfLineKeepOut {
  width: number;
  backward: number;
  side: number;
  forward: number;
  /** Metal at a distance in this range from the end's side is exempt. */
  exceptWithin?: [number, number];
  /** Only corners must keep out. */
  isCornerOnly: boolean;
}

const PLAIN = "SPACING # ENDOFLINE # WITHIN #(?: ENDTOEND #)?(?: PARALLELEDGE # WITHIN #( TWOEDGES)?)?";
const CONDITIONAL = [
  "SPACING # ENDOFLINE #( EXACTWIDTH)?(?: OPPOSITEWIDTH #)? WITHIN #(?: ENDTOEND #(?: OTHERENDWIDTH #)?)?",
  "(?: MAXLENGTH #| MINLENGTH #( TWOSIDES)?)?( EQUALRECTWIDTH)?",
  "(?: PARALLELEDGE( SUBTRACTEOLWIDTH)? # WITHIN #(?: MINLENGTH #)?( TWOEDGES)?)?",
  "(?: ENCLOSECUT(?: (ABOVE|BELOW))? # CUTSPACING #( ALLCUTS)?)?",
].join("");

type Statements = RuleStatements<EndOfLineRules>;

export function endOfLineRules(statements: Statements): EndOfLineRules {
  const { length } = statements;
  return {
    // The second pattern would take the plain rules too.
    endsOfLine: statements.take("endsOfLine", PLAIN, (match) => plainRule(statements, match.slice(1))),
    conditionalEndsOfLine: statements.take("conditionalEndsOfLine", CONDITIONAL, (match) =>
      conditionalRule(statements, match.slice(1)),
    ),
    endOfLineKeepOuts: statements.take(
      "endOfLineKeepOuts",
      "EOLKEEPOUT # EXTENSION # # #(?: EXCEPTWITHIN # #)?( CORNERONLY)?",
      ([, width, backward, side, forward, from, to, cornerOnly]): EndOfLineKeepOut => ({
        width: length(width),
        backward: length(backward),
        side: length(side),
        forward: length(forward),
        ...(from && { exceptWithin: [length(from), length(to)] }),
        isCornerOnly: Boolean(cornerOnly),
      }),
    ),
  };
}

function plainRule({ length }: Statements, values: string[]): EndOfLineRule {
  const [ahead, shorterThan, within, endToEnd, beside, behind, both] = values;
  return {
    spacing: length(ahead),
    width: length(shorterThan),
    within: length(within),
    ...(endToEnd && { endToEnd: length(endToEnd) }),
    ...(beside && { parallelEdge: { spacing: length(beside), within: length(behind), onBothSides: Boolean(both) } }),
  };
}

function conditionalRule(statements: Statements, values: string[]): ConditionalEndOfLineRule {
  const { length } = statements;
  const [ahead, shorterThan, exact, opposite, within, endToEnd, otherEnd] = values.splice(0, 7);
  const [maxLength, minLength, twoSides, equalRect] = values.splice(0, 4);
  const [subtracts, beside, behind, parallelLength, both] = values.splice(0, 5);
  const [side, enclosure, cutSpacing, allCuts] = values;
  return {
    ...plainRule(statements, [ahead, shorterThan, within, endToEnd, beside, behind, both]),
    ...(exact && { isExactWidth: true }),
    ...(opposite && { oppositeWidth: length(opposite) }),
    ...(otherEnd && { otherEndWidth: length(otherEnd) }),
    ...(maxLength && { maxLength: length(maxLength) }),
    ...(minLength && { minLength: { length: length(minLength), onBothSides: Boolean(twoSides) } }),
    ...(equalRect && { isEqualRectWidth: true }),
    ...(subtracts && { subtractsEndWidth: true }),
    ...(parallelLength && { parallelMinLength: length(parallelLength) }),
    ...(enclosure && {
      encloseCut: {
        ...(side && { side: side === "ABOVE" ? "above" : "below" }),
        enclosure: length(enclosure),
        spacing: length(cutSpacing),
        isForAllCuts: Boolean(allCuts),
      },
    }),
  };
}
