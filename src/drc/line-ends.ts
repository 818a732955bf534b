// The room that the end of a line needs ahead of it.

import { contains } from "../base/geometry.js";
import type { EndOfLineRule } from "../db/rules/end-of-line.js";
import { type Findings, isOneCells } from "./findings.js";
import { type Metal, OBSTRUCTION, type Slab } from "./metal.js";
import { band, between, exact, facing, gapInX, gapInY, HAIR, isCovered, oppositeOf, SIDES } from "./rects.js";

export function checkLineEnds(findings: Findings, metal: Metal): void {
  for (const rule of metal.rules.endsOfLine) {
    for (const slab of metal.slabs.items) {
      if (slab.island === OBSTRUCTION) continue;
      for (const side of SIDES) if (lengthOf(slab, side) < rule.width) checkEnd(findings, metal, rule, slab, side);
    }
  }
}

function checkEnd(findings: Findings, metal: Metal, rule: EndOfLineRule, slab: Slab, side: number): void {
  const { slabs, pieces, layer } = metal;
  const { spacing, within, endToEnd = spacing } = rule;
  const window = band(slab, side, 0, Math.max(spacing, endToEnd), within);
  const opposite = oppositeOf(side);
  const ahead = slabs.overlapping(window);
  for (const other of ahead) {
    // Only an edge that faces the end counts, and not a wire that passes by.
    const found = side % 2 === 0 ? gapInX(slab, other) : gapInY(slab, other);
    if (found <= 0 || isCovered(between(band(other, opposite, 0, HAIR), window), ahead)) continue;
    const facesAnEnd = lengthOf(other, opposite) < rule.width && isLineEnd(metal, other, opposite);
    const required = facesAnEnd ? endToEnd : spacing;
    if (found >= required || !isLineEnd(metal, slab, side) || !hasParallelEdges(metal, rule, slab, side)) continue;
    const ends = [band(slab, side, -HAIR, 0), facing(other, slab)];
    if (isOneCells(pieces, ...ends)) continue;
    const parties = ends.flatMap((end) => pieces.overlapping(end));
    if (parties.some(({ isStair }) => isStair)) continue;
    findings.add("endOfLine", layer, between(slab, other), parties, { found, required });
  }
}

function lengthOf({ xlo, ylo, xhi, yhi }: Slab, side: number): number {
  return exact(side % 2 === 0 ? yhi - ylo : xhi - xlo);
}

/** Whether a side is a whole edge of the metal, with a convex corner at each end. */
function isLineEnd({ slabs }: Metal, slab: Slab, side: number): boolean {
  const surroundings = band(slab, side, -HAIR, HAIR, HAIR);
  return slabs.overlapping(surroundings).every((other) => contains(slab, between(other, surroundings)));
}

function hasParallelEdges(
  { slabs }: Metal,
  { parallelEdge, within }: EndOfLineRule,
  slab: Slab,
  side: number,
): boolean {
  if (!parallelEdge) return true;
  const tip = band(slab, side, -parallelEdge.within, within);
  const gapAcross = side % 2 === 0 ? gapInY : gapInX;
  const flanked = [(side + 1) % 4, (side + 3) % 4].filter((flank) =>
    slabs.overlapping(band(tip, flank, 0, parallelEdge.spacing)).some((other) => gapAcross(slab, other) > 0),
  );
  return flanked.length >= (parallelEdge.onBothSides ? 2 : 1);
}
