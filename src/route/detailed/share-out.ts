// Shares the old wiring of the changed nets out among the new ones, and cuts it wherever two of them would meet.
import { boundingRect } from "../../base/geometry.js";
import type { Draft } from "./draft.js";
import type { Failure } from "./failure.js";
import { NOBODY, RUN } from "./kernel.js";
import { flood, isPin, type Owner, type Piece, partsOf, trunkOf } from "./pieces.js";
import { type Box, gapBetween } from "./stack.js";

/** Each net keeps the wires between its own pins, those with the most pins first. What none of them needs is released. */
export function shareOut(draft: Draft, changed: readonly Owner[]): Failure | undefined {
  for (const owner of changed) draft.open(owner);
  const pieces = changed.flatMap((owner) => [...owner.pieces]);
  const claims = new Map<Piece, Owner>();
  const homes = new Map(pieces.filter(isPin).map((pin) => [pin, pin.owner]));
  const pool = draft.newOwner();
  draft.transfer(pieces, pool);
  for (const piece of pieces) draft.link(piece);

  const isStuck = (piece: Piece): boolean => !draft.isRemovable(piece);
  for (const [pin, owner] of homes) {
    const island = flood(pin, isStuck);
    const stranger = island.find((piece) => (homes.get(piece) ?? owner) !== owner);
    if (stranger) {
      const link = island.find((piece) => !isPin(piece) && piece.neighbours.has(pin)) ?? stranger;
      const box = link.boxes.find(({ mask }) => ((link.needs & ~draft.openMasks) >> mask) & 1) ?? link.boxes[0];
      return { cause: "joined", owner, pin, obstacle: box && { box, owner: homes.get(stranger) } };
    }
    for (const piece of island) claims.set(piece, owner);
  }
  for (const part of partsOf(pool.pieces)) {
    const pinsByOwner = new Map<Owner, Piece[]>();
    for (const pin of part.filter(isPin)) {
      const owner = homes.get(pin) as Owner;
      pinsByOwner.set(owner, [...(pinsByOwner.get(owner) ?? []), pin]);
    }
    for (const [owner, pins] of [...pinsByOwner].sort((a, b) => b[1].length - a[1].length)) {
      const isOthers = (piece: Piece): boolean => (claims.get(piece) ?? owner) !== owner;
      const isFree = (piece: Piece): boolean => !isOthers(piece) && ![...piece.neighbours].some(isOthers);
      for (const piece of neededBy(draft, pins, isFree)) claims.set(piece, owner);
    }
  }
  for (const [piece, owner] of claims) draft.transfer([piece], owner);
  draft.release([...pool.pieces]);
  return undefined;
}

/** The wiring between some pins, with its patches and with the frozen metal that cannot be parted from it. */
export function neededBy(draft: Draft, pins: readonly Piece[], isFree: (piece: Piece) => boolean): Set<Piece> {
  const needed = trunkOf(pins, isFree);
  for (const piece of needed) {
    for (const other of piece.neighbours)
      if (!draft.isRemovable(other) || (other.kind === "patch" && isFree(other))) needed.add(other);
  }
  return needed;
}

/** Metal of a cell that is new in its place, and the net that it is a pin of. */
export interface Newcomer {
  box: Box;
  owner: number;
}

/** Tears up the old wiring that is in the way of new cells. */
export function makeRoom(draft: Draft, newcomers: readonly Newcomer[]): Failure | undefined {
  for (const { box, owner } of newcomers) {
    for (const { shape, piece } of draft.piecesFrom(() => draft.kernel.conflicts(box, RUN.none, owner))) {
      const holder = draft.kernel.calls.ownerOf(shape);
      if (holder === NOBODY || (piece ? isPin(piece) : draft.owners[holder].netShapes?.special)) continue;
      if (piece && draft.isEvictable(piece)) draft.evict(piece);
      else if (gapBetween(box, draft.kernel.boxOf(shape)) === 0)
        return { cause: "joined", owner: draft.owners[holder], obstacle: { box } };
    }
  }
  return undefined;
}

/** Short nets have the least choice, so they go first. */
export function spanOf({ pieces }: Owner): number {
  const { xlo, ylo, xhi, yhi } = boundingRect([...pieces].filter(isPin).flatMap(({ boxes }) => boxes));
  return Math.max(0, xhi - xlo + yhi - ylo);
}
