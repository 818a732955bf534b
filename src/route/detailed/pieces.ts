// The things that a net is made of, as a graph of what touches what.

import type { Rect, Shape } from "../../base/geometry.js";
import type { Terminal, WirePath } from "../../db/design.js";
import type { ElementKind } from "./elements.js";
import type { NetShapes } from "./layout-shapes.js";
import { type Box, gapBetween, type MaskSet } from "./stack.js";

export interface Owner {
  id: number;
  /** What it had at the start. Metal that is released later gets owners without it. */
  netShapes?: NetShapes;
  /** Empty until it is opened. */
  pieces: Set<Piece>;
  isOpen: boolean;
  /** Only for floating metal. */
  floating?: { bounds: Rect; masks: MaskSet };
  /** How often some of its metal was torn up for another's. */
  evictions: number;
}

/** Where a piece of old wiring stood in the DEF. */
export interface Origin {
  element: WirePath;
  statement: { path: WirePath; rule: string | undefined; elementCount: number; order: number };
}

export interface Sketch {
  /** Special wiring counts as a pin. */
  kind: ElementKind | "pin" | "fill";
  boxes: Box[];
  /** Where other wiring would join it: a wire's middle line, a via's centre on both metals, all of a pin or a fill. */
  cores: Box[];
  /** The masks that taking it away would change. */
  needs: MaskSet;
  path?: WirePath;
  origin?: Origin;
  terminal?: Terminal;
  fill?: Shape;
}

export interface Piece extends Sketch {
  owner: Owner;
  /** Its boxes are the kernel's shapes from this one on. */
  firstShape: number;
  neighbours: Set<Piece>;
  /** Metal that touched it and is gone, so that it must be inspected there. */
  dirtyRegions: Box[];
  /** It was floating, and a net has taken it as a bridge. */
  isReused?: boolean;
}

export const isPin = ({ kind }: Piece): boolean => kind === "pin";

/** The pieces that can be reached from one, through those that `passes`. */
export function flood(start: Piece, passes: (piece: Piece) => boolean = () => true): Piece[] {
  const reached = new Set([start]);
  for (const piece of reached) for (const next of piece.neighbours) if (passes(next)) reached.add(next);
  return [...reached];
}

/** The connected parts of some pieces. */
export function partsOf(pieces: ReadonlySet<Piece>): Piece[][] {
  const seen = new Set<Piece>();
  const parts: Piece[][] = [];
  for (const start of pieces) {
    if (seen.has(start)) continue;
    const part = flood(start, (piece) => pieces.has(piece));
    for (const piece of part) seen.add(piece);
    parts.push(part);
  }
  return parts;
}

/** The pins, and the pieces on the ways between them. Pieces that only brush each other are the last resort. */
export function trunkOf(pins: readonly Piece[], passes: (piece: Piece) => boolean): Set<Piece> {
  const parents = new Map<Piece, Piece | undefined>();
  for (const root of pins) {
    const brushes: Array<[Piece, Piece | undefined]> = [[root, undefined]];
    for (const [start, parent] of brushes) {
      if (parents.has(start)) continue;
      parents.set(start, parent);
      const queue = [start];
      for (const piece of queue) {
        for (const next of piece.neighbours) {
          if (parents.has(next) || !passes(next)) continue;
          if (meetSquarely(piece, next)) {
            parents.set(next, piece);
            queue.push(next);
          } else brushes.push([next, piece]);
        }
      }
    }
  }
  const trunk = new Set<Piece>();
  for (const pin of pins)
    for (let at: Piece | undefined = pin; at && !trunk.has(at); at = parents.get(at)) trunk.add(at);
  return trunk;
}

function meetSquarely(a: Piece, b: Piece): boolean {
  return a.cores.some((core) => b.cores.some((other) => core.mask === other.mask && gapBetween(core, other) === 0));
}
