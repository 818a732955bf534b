// The size and spacing of cuts, and the metal round them.

import { centreOf, contains, type Rect, rectBetween } from "../base/geometry.js";
import type { CutRules } from "../db/rules/cut.js";
import { type CutSide, enclosuresFor } from "../db/rules/enclosure.js";
import { conducts, type Piece } from "./artwork.js";
import type { Findings } from "./findings.js";
import { type Metal, OBSTRUCTION } from "./metal.js";
import type { RectIndex } from "./rect-index.js";
import { between, distance, exact, grown, HAIR, isCovered, widthOf } from "./rects.js";

export function checkCuts(findings: Findings, layer: string, rules: CutRules, cuts: RectIndex<Piece>): void {
  const reach = Math.max(rules.spacing, rules.centreSpacing) - HAIR;
  for (const cut of cuts.items) {
    const found = widthOf(cut);
    if (found < rules.minWidth && cut.source.cell === undefined)
      findings.add("width", layer, cut, [cut], { found, required: rules.minWidth });
    if (reach < 0) continue;
    for (const other of cuts.touching(cut, reach)) if (other.id > cut.id) checkPair(findings, layer, rules, cut, other);
  }
}

function checkPair(findings: Findings, layer: string, rules: CutRules, a: Piece, b: Piece): void {
  const isOneCell = a.source.cell !== undefined && a.source.cell === b.source.cell;
  if (isOneCell || (!conducts(a) && !conducts(b)) || contains(a, b) || contains(b, a)) return;
  const gap = distance(a, b);
  const isShort = gap === 0 && a.source.owner !== b.source.owner;
  const measure = [
    { found: gap, required: rules.spacing },
    { found: distance(centre(a), centre(b)), required: rules.centreSpacing },
  ].find(({ found, required }) => exact(found) < required);
  if (measure && !isShort) findings.add("cutSpacing", layer, between(a, b), [a, b], measure);
}

function centre(rect: Rect): Rect {
  return rectBetween(centreOf(rect), centreOf(rect));
}

/** All the merged metal counts, and not only the via's own. The violation is on the metal's layer. */
export function checkEnclosures(findings: Findings, cuts: RectIndex<Piece>, side: CutSide, metal: Metal): void {
  if (side.enclosures.length === 0) return;
  const reach = Math.max(...side.enclosures.flatMap(({ overhangs }) => overhangs));
  for (const cut of cuts.items) {
    if (cut.source.cell !== undefined) continue;
    const around = metal.slabs.touching(cut, reach).filter(({ island }) => island !== OBSTRUCTION);
    const metalWidth = Math.max(0, ...around.filter((slab) => contains(slab, cut)).map(({ width }) => width));
    const choices = enclosuresFor(side, exact(cut.xhi - cut.xlo), exact(cut.yhi - cut.ylo), metalWidth);
    const isEnclosed = choices.some(
      ({ overhangs: [one, other] }) =>
        isCovered(grown(cut, one, other), around) || isCovered(grown(cut, other, one), around),
    );
    if (choices.length > 0 && !isEnclosed) findings.add("enclosure", metal.layer, cut, [cut]);
  }
}
