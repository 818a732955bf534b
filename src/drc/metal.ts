// One layer's metal with its touching pieces merged, and the rules on its width, area and spacing.
import { addTo } from "../base/arrays.js";
import { boundingRect, contains, type Rect } from "../base/geometry.js";
import type { UnionFind } from "../base/union-find.js";
import type { MetalRules } from "../db/rules/metal.js";
import { requiredSpacing } from "../db/rules/spacing.js";
import { conducts, type Piece } from "./artwork.js";
import { type Findings, isOneCells } from "./findings.js";
import { unite } from "./merge.js";
import { RectIndex } from "./rect-index.js";
import {
  band,
  between,
  distance,
  exact,
  facing,
  gapInX,
  gapInY,
  grown,
  HAIR,
  isCovered,
  oppositeOf,
  RIGHT,
  TOP,
  uncovered,
  widthOf,
} from "./rects.js";

/** A maximal rectangle of an island, or one rectangle of an obstruction. */
export interface Slab extends Rect {
  /** An obstruction counts as a wire of the least width, since it stands for metal that is not shown. */
  width: number;
  island: number;
}

export const OBSTRUCTION = -1;

export class Metal {
  readonly slabs: RectIndex<Slab>;
  private readonly smallIslands: Array<{ members: Piece[]; area: number }> = [];

  constructor(
    readonly layer: string,
    readonly rules: MetalRules,
    readonly pieces: RectIndex<Piece>,
    islands: UnionFind,
  ) {
    const slabs: Slab[] = [];
    const add = ({ xlo, ylo, xhi, yhi }: Rect, width: number, island: number): void =>
      void slabs.push({ xlo, ylo, xhi, yhi, width, island });
    const groups = new Map<number, Piece[]>();
    for (const piece of pieces.items) {
      if (conducts(piece)) addTo(groups, islands.find(piece.id), piece);
      else add(piece, rules.minWidth, OBSTRUCTION);
    }
    for (const [island, members] of groups) {
      const { area, maximal } = unite(members);
      for (const rect of maximal) add(rect, widthOf(rect), island);
      if (area < rules.minArea) this.smallIslands.push({ members, area });
    }
    this.slabs = new RectIndex(slabs);
  }

  /** Pins are as large as their cells or the level above make them, so it takes other metal to be at fault. */
  checkArea(findings: Findings): void {
    for (const { members, area } of this.smallIslands) {
      const pins = members.filter(({ source }) => source.kind === "pin");
      if (members.every((piece) => isCovered(piece, pins))) continue;
      findings.add("area", this.layer, boundingRect(members), members, { found: area, required: this.rules.minArea });
    }
  }

  /** A thin slab is a neck only where bare stretches of its two sides come near each other. */
  checkWidth(findings: Findings): void {
    for (const slab of this.slabs.items) {
      if (slab.width >= this.rules.minWidth) continue;
      const around = this.slabs.touching(slab).filter(({ island }) => island === slab.island);
      const bareEdges = (side: number): Rect[] =>
        uncovered(band(slab, side, 0, HAIR), around).map((strip) => between(strip, slab));
      for (const side of [RIGHT, TOP]) {
        const opposite = bareEdges(oppositeOf(side));
        for (const edge of bareEdges(side)) for (const other of opposite) this.checkNeck(findings, side, edge, other);
      }
    }
  }

  private checkNeck(findings: Findings, side: number, edge: Rect, opposite: Rect): void {
    const [found, required] = [distance(edge, opposite), this.rules.minWidth];
    if (exact(found) >= required) return;
    const [a, b] = [band(edge, side, -HAIR, 0), band(opposite, oppositeOf(side), -HAIR, 0)];
    const neck = between(edge, opposite);
    const parties = this.pieces.touching(neck);
    if (parties.some(({ isStair }) => isStair) || isOneCells(this.pieces, facing(a, b), facing(b, a))) return;
    findings.add("width", this.layer, neck, parties, { found, required });
  }

  checkSpacing(findings: Findings): void {
    const { rules, slabs } = this;
    const ranged = Math.max(0, ...rules.spacingRanges.map(({ spacing }) => spacing));
    for (const [i, a] of slabs.items.entries()) {
      const reach = Math.max(requiredSpacing(rules, a.width, Infinity), ranged);
      // The wider of each pair looks for the other, since it needs the more room.
      for (const j of slabs.search(a, reach - HAIR)) {
        const b = slabs.items[j];
        if (b.width < a.width || (b.width === a.width && j > i)) this.checkPair(findings, a, b);
      }
    }
  }

  private checkPair(findings: Findings, wider: Slab, other: Slab): void {
    const gapX = gapInX(wider, other);
    const gapY = gapInY(wider, other);
    const runLength = -Math.min(gapX, gapY);
    const isOneIsland = wider.island === other.island;
    const meetAtCorner = isOneIsland && gapX === 0 && gapY === 0;
    if ((gapX <= 0 && gapY <= 0 && !meetAtCorner) || (isOneIsland && wider.island === OBSTRUCTION)) return;
    const found = distance(wider, other);
    const required = requiredSpacing(this.rules, wider.width, runLength, other.width);
    if (exact(found) >= required) return;
    const whole = between(wider, other);
    const empty = runLength > 0 ? uncovered(whole, this.slabs.touching(whole)) : [whole];
    if (empty.length === 0) return;
    const gap = boundingRect(empty);
    const ends =
      runLength > 0 ? [facing(wider, gap), facing(other, gap)] : [facing(wider, other), facing(other, wider)];
    // An obstruction may be the very metal that it adjoins, as where one cell's rail is a pin and the next one's is not.
    const mayBeJoined = isOneIsland || wider.island === OBSTRUCTION || other.island === OBSTRUCTION;
    if (runLength <= 0 && mayBeJoined && !this.areBareCorners(gap, ends)) return;
    if (isOneCells(this.pieces, ...ends)) return;
    const parties = ends.flatMap((end) => this.pieces.overlapping(end));
    if (meetAtCorner) findings.add("width", this.layer, gap, parties, { found, required: this.rules.minWidth });
    else findings.add("spacing", this.layer, gap, parties, { found, required });
  }

  /** Corners of slabs that other metal adjoins are no corners of the island. */
  private areBareCorners(gap: Rect, corners: Rect[]): boolean {
    const surroundings = grown(gap, HAIR);
    return this.slabs
      .overlapping(surroundings)
      .every((slab) => corners.some((corner) => contains(corner, between(slab, surroundings))));
  }
}
