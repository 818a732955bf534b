// The wiring that a net has already, and must keep.

import type { Point } from "../../../base/geometry.js";
import { UnionFind } from "../../../base/union-find.js";
import type { WirePath } from "../../../db/design.js";
import type { Technology } from "../../../db/technology.js";
import { walkPath } from "../../../db/wiring.js";
import type { Resources } from "./resources.js";
import { forEachPlace, type Place, type Segment } from "./segments.js";

/** From gcell to gcell. */
export function prewiredSegments(technology: Technology, resources: Resources, paths: WirePath[]): Segment[] {
  const segments: Segment[] = [];
  const { gcells } = resources;
  const placeOf = ({ x, y }: Point, layer: string): Place | undefined => {
    const level = resources.levelOf(layer);
    return level === undefined ? undefined : { x: gcells.x.cellAt(x), y: gcells.y.cellAt(y), level };
  };
  for (const path of paths) {
    walkPath(technology, path, undefined, {
      wire({ from, to, layer }) {
        const [start, end] = [placeOf(from, layer), placeOf(to, layer)];
        if (!start || !end) return;
        const corner = { ...start, x: end.x };
        segments.push([start, corner], [corner, end]);
      },
      via(via) {
        const [lower, upper] = [placeOf(via, via.lower), placeOf(via, via.upper)];
        if (lower && upper) segments.push([lower, upper]);
      },
    });
  }
  return segments;
}

export interface Pieces {
  /** For each pin, the piece that it touches, if any. */
  ofPin: Array<number | undefined>;
  /** Where each piece can be met, whether or not a pin touches it. */
  places: Map<number, Place[]>;
}

/** Sorts wiring into the pieces that hang together, by themselves or through a pin. */
export function findPieces(segments: Segment[], pins: Place[][]): Pieces {
  const keyOf = ({ x, y, level }: Place): string => `${x} ${y} ${level}`;
  const joined = new UnionFind(segments.length);
  const wired = new Map<string, { place: Place; segment: number }>();
  for (const [segment, ends] of segments.entries()) {
    forEachPlace(ends, (x, y, level) => {
      const place = { x, y, level };
      const earlier = wired.get(keyOf(place));
      if (earlier) joined.join(segment, earlier.segment);
      else wired.set(keyOf(place), { place, segment });
    });
  }
  const touched = pins.map((parts) => parts.flatMap((part) => wired.get(keyOf(part)) ?? []));
  for (const touches of touched) for (const { segment } of touches) joined.join(segment, touches[0].segment);
  const places = new Map<number, Place[]>();
  for (const { place, segment } of wired.values()) {
    const piece = joined.find(segment);
    if (!places.has(piece)) places.set(piece, []);
    places.get(piece)?.push(place);
  }
  return { ofPin: touched.map(([first]) => first && joined.find(first.segment)), places };
}
