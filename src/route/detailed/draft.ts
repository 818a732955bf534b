// The wiring during one attempt. Between two steps it has no short and breaks no rule; nets that are open wait their turn.

import { boundingRect, type Point, type Rect } from "../../base/geometry.js";
import type { Net, WirePath } from "../../db/design.js";
import { elementsOf, isInside, kindOf, stretchesOf } from "./elements.js";
import { COVER, type Kernel, NOBODY } from "./kernel.js";
import type { LayoutShapes } from "./layout-shapes.js";
import { type Origin, type Owner, type Piece, partsOf, type Sketch } from "./pieces.js";
import { contactsOf, elementSketch, fillSketch, pinSketch } from "./sketches.js";
import { type Box, bit, gapBetween, has, isCut, type MaskSet, type Stack, setOf } from "./stack.js";

/** What tearing up metal costs, in pitches of new wire for each pitch of the conflict. */
const EVICTION = { floating: 2, rerouted: 10, undisturbed: 30, perRepeat: 3 };

export class Draft {
  readonly stack: Stack;
  readonly kernel: Kernel;
  readonly owners: Owner[];
  /** The last is served first. */
  readonly waiting: Owner[] = [];
  private readonly floaters: Owner[];
  private readonly pieceOfShape = new Map<number, Piece>();
  private readonly railsOfOwner = new Map<number, Piece>();
  private readonly contactCache = new WeakMap<Piece, Box[]>();
  private statementCount = 0;

  /** `pinned` are the owners that are never moved for another's sake. */
  constructor(
    readonly layoutShapes: LayoutShapes,
    readonly openMasks: MaskSet,
    private readonly pinned: ReadonlySet<number>,
  ) {
    this.stack = layoutShapes.stack;
    this.kernel = layoutShapes.kernel;
    this.kernel.calls.beginAttempt(openMasks);
    this.owners = layoutShapes.shapesByOwner.map((netShapes, id) => {
      return { id, netShapes, pieces: new Set(), isOpen: false, floating: netShapes.floating, evictions: 0 };
    });
    this.floaters = this.owners.filter(({ floating }) => floating);
    for (const owner of this.owners) this.setEvictionCost(owner, EVICTION.undisturbed);
  }

  isRemovable({ needs }: Sketch): boolean {
    return (needs & ~this.openMasks) === 0;
  }

  isEvictable(piece: Piece): boolean {
    return this.isRemovable(piece) && !this.pinned.has(piece.owner.id);
  }

  contactsOf(piece: Piece): Box[] {
    const contacts = this.contactCache.get(piece) ?? contactsOf(this.stack, this.openMasks, piece);
    this.contactCache.set(piece, contacts);
    return contacts;
  }

  /** The pieces behind some shapes, whose owners are opened for it. An obstruction has no piece. */
  piecesFrom(query: () => number[]): Array<{ shape: number; piece?: Piece }> {
    const closed = query()
      .map((shape) => this.kernel.calls.ownerOf(shape))
      .filter((id) => id !== NOBODY && !this.owners[id].isOpen && !this.pinned.has(id));
    for (const id of closed) this.open(this.owners[id]);
    return query().map((shape) => ({ shape, piece: this.pieceOfShape.get(shape) }));
  }

  /** Turns an owner's shapes into pieces, which can be changed. */
  open(owner: Owner): void {
    if (owner.isOpen || !owner.netShapes) return;
    const { net, rails, fills, ranges } = owner.netShapes;
    owner.isOpen = true;
    for (const range of ranges) this.kernel.calls.hide(...range);
    // Special wiring is vast, so it keeps its shapes, and its piece has none.
    if (rails) this.railsOfOwner.set(owner.id, this.add({ ...pinSketch(rails), boxes: [] }, owner));
    for (const terminal of net?.terminals ?? []) {
      const boxes = this.layoutShapes.terminalBoxes(terminal);
      if (boxes.length > 0) this.add(pinSketch(boxes, terminal), owner);
    }
    for (const fill of fills) this.add(fillSketch(this.stack, fill), owner);
    if (net) this.addOldWiring(net, owner);
    if (owner.floating) this.separate(owner);
  }

  add(sketch: Sketch, owner: Owner): Piece {
    const { kind, boxes, cores, needs, path, origin, terminal, fill } = sketch;
    const rule = kind === "via" ? undefined : origin?.statement.rule;
    const shapes = boxes.map((box) =>
      this.kernel.add(box, owner.id, needs, this.layoutShapes.spacingOf(rule, box.mask)),
    );
    const place = { owner, firstShape: shapes[0] ?? 0, neighbours: new Set<Piece>(), dirtyRegions: [] };
    const piece: Piece = { kind, boxes, cores, needs, path, origin, terminal, fill, ...place };
    for (const shape of shapes) this.pieceOfShape.set(shape, piece);
    owner.pieces.add(piece);
    this.link(piece);
    return piece;
  }

  /** Takes a piece away as if it had never been. */
  erase(piece: Piece): void {
    this.kernel.calls.hide(piece.firstShape, piece.firstShape + piece.boxes.length);
    for (const i of piece.boxes.keys()) this.pieceOfShape.delete(piece.firstShape + i);
    for (const other of piece.neighbours) other.neighbours.delete(piece);
    piece.owner.pieces.delete(piece);
  }

  /** Takes a piece away, with the patches on it, and marks a dirty region on what it touched. */
  remove(piece: Piece): void {
    if (!piece.owner.pieces.has(piece)) return;
    this.erase(piece);
    const dirtyRegions = piece.boxes.filter(({ mask }) => !isCut(mask) && has(this.openMasks, mask));
    for (const other of [...piece.neighbours]) {
      other.dirtyRegions.push(...dirtyRegions);
      if (other.kind === "patch" && this.isRemovable(other)) this.remove(other);
    }
  }

  /** Removes a piece that is in the way, and has its owner repaired next. */
  evict(piece: Piece): void {
    if (!piece.owner.pieces.has(piece)) return;
    this.remove(piece);
    if (this.waiting.at(-1) !== piece.owner) piece.owner.evictions++;
    this.enqueue(piece.owner);
  }

  enqueue(owner: Owner): void {
    const place = this.waiting.lastIndexOf(owner);
    if (place >= 0) this.waiting.splice(place, 1);
    this.waiting.push(owner);
    this.setEvictionCost(owner, EVICTION.rerouted);
  }

  transfer(pieces: readonly Piece[], owner: Owner): void {
    for (const piece of pieces) {
      piece.owner.pieces.delete(piece);
      piece.owner = owner;
      owner.pieces.add(piece);
      for (const i of piece.boxes.keys()) this.kernel.calls.setOwner(piece.firstShape + i, owner.id);
    }
  }

  /** Joins a piece to those of its owner that it touches. */
  link(piece: Piece): void {
    for (const box of piece.boxes) {
      for (const shape of this.kernel.touching(box)) {
        const other = this.pieceOfShape.get(shape) ?? this.railsOfOwner.get(this.kernel.calls.ownerOf(shape));
        if (!other || other === piece || other.owner !== piece.owner) continue;
        piece.neighbours.add(other);
        other.neighbours.add(piece);
      }
    }
  }

  /** Cuts an owner's wires where a new one lands on them, so that each side can be pruned by itself. */
  splitAt(owner: Owner, mask: number, point: Point): void {
    for (const piece of [...owner.pieces]) {
      const { kind, path, origin, cores, dirtyRegions } = piece;
      if (kind !== "wire" || !path || cores[0]?.mask !== mask || !this.isRemovable(piece) || !isInside(path, point))
        continue;
      this.erase(piece);
      for (const stretch of stretchesOf(path, [point]))
        this.add(elementSketch(this.layoutShapes, stretch, origin), owner).dirtyRegions.push(...dirtyRegions);
    }
  }

  /** Pieces that no net needs: those on open masks go, and the rest are left floating. */
  release(pieces: readonly Piece[]): void {
    for (const piece of pieces) if (this.isRemovable(piece)) this.remove(piece);
    const left = new Set(pieces.filter((piece) => piece.owner.pieces.has(piece)));
    for (const part of partsOf(left)) this.setFloating(part);
  }

  /** The floating metal in a window that lies partly on frozen masks, and that the open ones can reach. */
  bridgesIn(window: Rect): Owner[] {
    const reachable = this.openMasks | (this.openMasks << 1) | (this.openMasks >> 1);
    const bridges: Owner[] = [];
    for (const owner of this.floaters) {
      const { bounds, masks } = owner.floating as NonNullable<Owner["floating"]>;
      if (gapBetween(bounds, window) > 0 || (masks & ~this.openMasks) === 0 || (masks & reachable) === 0) continue;
      this.open(owner);
      if (owner.pieces.size > 0) bridges.push(owner);
    }
    return bridges;
  }

  newOwner(): Owner {
    const owner: Owner = { id: this.owners.length, pieces: new Set(), isOpen: true, evictions: 0 };
    this.owners.push(owner);
    this.setEvictionCost(owner, EVICTION.floating);
    return owner;
  }

  private setEvictionCost({ id, floating, evictions }: Owner, usual: number): void {
    const cost = (floating ? EVICTION.floating : usual) + EVICTION.perRepeat * evictions;
    this.kernel.calls.setEviction(id, this.pinned.has(id) ? Infinity : cost);
  }

  /** Floating metal keeps its owner if it is all that the owner has. */
  private setFloating(part: Piece[]): void {
    const former = part[0].owner;
    const owner = former.floating && former.pieces.size === part.length ? former : this.newOwner();
    if (owner !== former) this.floaters.push(owner);
    const boxes = part.flatMap((piece) => piece.boxes);
    owner.floating = { bounds: boundingRect(boxes), masks: setOf(boxes.map(({ mask }) => mask)) };
    this.transfer(part, owner);
    if (owner !== former && part.some(({ dirtyRegions }) => dirtyRegions.length > 0)) this.enqueue(owner);
  }

  private separate(owner: Owner): void {
    for (const part of partsOf(owner.pieces).slice(1)) this.setFloating(part);
  }

  /** Wires on open masks are cut at every junction. A via needs no mask on which other metal covers its pad. */
  private addOldWiring({ paths, rule }: Net, owner: Owner): void {
    const sketches = paths.flatMap((path) => {
      const elements = elementsOf(this.layoutShapes.layout.technology, path);
      const statement: Origin["statement"] = {
        path,
        rule,
        elementCount: elements.length,
        order: this.statementCount++,
      };
      return elements.map((element) => elementSketch(this.layoutShapes, element, { element, statement }));
    });
    const vias = sketches.filter(({ kind }) => kind === "via");
    const ends = sketches.flatMap(({ cores, path }) =>
      cores.flatMap(({ mask }) => (path as WirePath).steps.map(({ x, y }) => ({ mask, x, y }))),
    );
    for (const sketch of sketches.filter(({ kind }) => kind !== "via")) {
      const path = sketch.path as WirePath;
      const mayCut = kindOf(path) === "wire" && this.isRemovable(sketch);
      const junctions = mayCut ? ends.filter((end) => end.mask === sketch.cores[0]?.mask && isInside(path, end)) : [];
      if (junctions.length === 0) this.add(sketch, owner);
      else
        for (const part of stretchesOf(path, junctions))
          this.add(elementSketch(this.layoutShapes, part, sketch.origin), owner);
    }
    for (const via of vias) {
      const bare = via.boxes.filter((box) => isCut(box.mask) || !this.kernel.isCovered(box, COVER.present));
      via.needs = bare.reduce((needs, { mask }) => needs | bit(mask), 0);
    }
    for (const via of vias) this.add(via, owner);
  }
}
