// DRC repair where wiring has just been drawn or cut: patches for the net's own rules, evictions for the others'.

import type { Rect } from "../../base/geometry.js";
import type { WirePath } from "../../db/design.js";
import type { Draft } from "./draft.js";
import { COVER, FINDING, JUMP, RUN, type Stop } from "./kernel.js";
import { onMask } from "./layout-shapes.js";
import { isPin, type Owner, type Piece } from "./pieces.js";
import { elementSketch, patchPath, pathsAlong } from "./sketches.js";
import { type Box, gapBetween, grown, has, isCut } from "./stack.js";

/** A broken rule that no patch repairs. */
export interface Flaw {
  piece: Piece;
  box: Box;
}

/** A box of a piece, and the part of the chip in which its faults count. */
interface Subject {
  piece: Piece;
  index: number;
  zone: Rect;
}

const MOST_PATCH_ROUNDS = 5;
const EVERYWHERE = { xlo: -(2 ** 29), ylo: -(2 ** 29), xhi: 2 ** 29, yhi: 2 ** 29 };

/** Adds a path that the search has just found. If that would break a rule, it only adds a history marker there. */
export function draw(
  draft: Draft,
  owner: Owner,
  stops: readonly Stop[],
  bridges: ReadonlySet<Owner>,
): Flaw | undefined {
  const { kernel, layoutShapes } = draft;
  const sketches = pathsAlong(draft.stack, stops).map((path) => elementSketch(layoutShapes, path));
  const pads = sketches.flatMap(({ kind, boxes }) => (kind === "via" ? boxes : []));
  const hidden = new Set(pads.filter((pad) => !isCut(pad.mask) && kernel.isCovered(pad, COVER.friends)));
  for (const shape of sketches.flatMap(({ boxes }) => boxes.flatMap((box) => kernel.touching(box)))) {
    const holder = draft.owners[kernel.calls.ownerOf(shape)];
    if (!bridges.has(holder)) continue;
    const taken = [...holder.pieces];
    draft.transfer(taken, owner);
    for (const piece of taken) {
      piece.isReused = true;
      draft.link(piece);
    }
  }
  const landings = stops.filter(({ move }, i) => i === 0 || move === JUMP || stops[i - 1].move === JUMP);
  for (const stop of landings) draft.splitAt(owner, stop.mask, stop);
  const drawn = sketches.map((sketch) => draft.add(sketch, owner));
  const subjects = drawn.flatMap((piece) => subjectsOf(draft, piece, EVERYWHERE));
  const flaw = settle(
    draft,
    subjects.filter(({ piece, index }) => !hidden.has(piece.boxes[index])),
    drawn,
    hidden,
  );
  if (flaw) chargeFor(draft, flaw, drawn);
  return flaw;
}

/** Inspects an owner's metal where some has been cut from it. */
export function repairDirtyRegions(draft: Draft, owner: Owner): Flaw | undefined {
  const subjects: Subject[] = [];
  for (const piece of owner.pieces) {
    for (const region of isPin(piece) ? [] : piece.dirtyRegions)
      subjects.push(...subjectsOf(draft, piece, region).filter(({ index }) => piece.boxes[index].mask === region.mask));
  }
  const flaw = settle(draft, subjects, [], new Set()) ?? partFromStrangers(draft, subjects);
  if (!flaw) for (const piece of owner.pieces) piece.dirtyRegions = [];
  return flaw;
}

function subjectsOf(draft: Draft, piece: Piece, zone: Rect): Subject[] {
  return piece.boxes.flatMap(({ mask }, index) => (has(draft.openMasks, mask) ? [{ piece, index, zone }] : []));
}

/** Patches the subjects, and evicts what is in the way of the patches and of `drawn`. On a flaw it erases both instead. */
function settle(
  draft: Draft,
  subjects: Subject[],
  drawn: readonly Piece[],
  hidden: ReadonlySet<Box>,
): Flaw | undefined {
  const added = [...drawn];
  const victims: Array<{ piece: Piece; box: Box }> = [];
  let flaw = patch(draft, [...subjects], added);
  for (const piece of flaw ? [] : added) {
    for (const box of piece.boxes.filter((each) => has(draft.openMasks, each.mask) && !hidden.has(each))) {
      for (const other of draft.piecesFrom(() => draft.kernel.conflicts(box, runOf(piece), piece.owner.id))) {
        const contested = nearestPart(box, draft.kernel.boxOf(other.shape));
        if (other.piece && draft.isEvictable(other.piece)) victims.push({ piece: other.piece, box: contested });
        else flaw ??= { piece, box: contested };
      }
    }
  }
  if (flaw) for (const piece of added) draft.erase(piece);
  for (const { piece, box } of flaw ? [] : victims) {
    // The next to want this place will think twice.
    if (!piece.owner.floating && piece.owner.pieces.has(piece)) draft.kernel.addHistoryMarker(box);
    draft.evict(piece);
  }
  return flaw;
}

/** One patch may repair another's flaw, so flaws count only once no patch is called for. */
function patch(draft: Draft, subjects: Subject[], added: Piece[]): Flaw | undefined {
  const { kernel } = draft;
  for (let round = 0; ; round++) {
    const count = added.length;
    let flaw: Flaw | undefined;
    for (const { piece, index, zone } of [...subjects]) {
      const finding = kernel.about(zone).inspect(piece.firstShape + index);
      if (finding === FINDING.sound) continue;
      const box = kernel.spot(piece.boxes[index].mask);
      if (finding === FINDING.flawed || round === MOST_PATCH_ROUNDS) flaw ??= { piece, box };
      else {
        const fresh = draft.add(elementSketch(draft.layoutShapes, patchPath(draft.stack, box)), piece.owner);
        added.push(fresh);
        subjects.push({ piece: fresh, index: 0, zone: EVERYWHERE });
      }
    }
    if (added.length === count) return flaw;
  }
}

/** A cut may leave two nets closer than they may be, or bare the end of a line. */
function partFromStrangers(draft: Draft, subjects: readonly Subject[]): Flaw | undefined {
  for (const { piece, index, zone } of subjects) {
    const own = piece.boxes[index];
    if (gapBetween(own, zone) > 0) continue;
    const box = nearestPart(own, grown(zone, draft.stack.widthOf(own.mask)));
    for (const other of draft.piecesFrom(() => draft.kernel.conflicts(box, RUN.none, piece.owner.id))) {
      if (other.piece && draft.isEvictable(other.piece)) draft.evict(other.piece);
      else if (gapBetween(draft.kernel.boxOf(other.shape), zone) === 0) return { piece, box };
    }
  }
  return undefined;
}

/** The history marker goes on the new via nearest the flaw, if there is one by it, since that is what can best move. */
export function chargeFor(draft: Draft, { piece, box }: Flaw, drawn: readonly Piece[]): void {
  const isNear = ({ kind, boxes }: Piece): boolean =>
    kind === "via" && boxes.some((pad) => Math.abs(pad.mask - box.mask) <= 1 && gapBetween(pad, box) === 0);
  const via = [piece, ...drawn].find(isNear);
  const cut = via?.boxes.find(({ mask }) => isCut(mask));
  const [x, y] = [via?.cores[0].xlo ?? 0, via?.cores[0].ylo ?? 0];
  draft.kernel.addHistoryMarker(cut ? { mask: cut.mask, xlo: x, ylo: y, xhi: x, yhi: y } : box, piece.owner.id);
}

function runOf({ kind, path }: Piece): number {
  if (kind !== "wire") return RUN.none;
  const [from, to] = (path as WirePath).steps;
  return from.y === to.y ? RUN.alongX : RUN.alongY;
}

/** The part of a box that lies in a rectangle, or else the part of its border that is nearest to it. */
function nearestPart(box: Box, to: Rect): Box {
  const clampX = (x: number): number => Math.min(Math.max(x, box.xlo), box.xhi);
  const clampY = (y: number): number => Math.min(Math.max(y, box.ylo), box.yhi);
  return onMask(box.mask, { xlo: clampX(to.xlo), ylo: clampY(to.ylo), xhi: clampX(to.xhi), yhi: clampY(to.yhi) });
}
