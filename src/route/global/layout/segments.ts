import { SEGMENT_FIELDS } from "../routes.js";

/** A gcell on a level. */
export interface Place {
  x: number;
  y: number;
  level: number;
}

/** A straight wire or a via stack; or, if its ends are the same, a gcell that a guide must cover. */
export type Segment = readonly [from: Place, to: Place];

/** From the kernels' fields, whose layers count from the level `lowest`. */
export function unpackSegments(fields: Uint16Array, lowest: number): Segment[] {
  const placeAt = (at: number): Place => ({ x: fields[at], y: fields[at + 1], level: lowest + fields[at + 2] });
  const segments: Segment[] = [];
  for (let at = 0; at < fields.length; at += SEGMENT_FIELDS) segments.push([placeAt(at), placeAt(at + 3)]);
  return segments;
}

/** Visits the places of a segment in ascending order. */
export function forEachPlace([from, to]: Segment, visit: (x: number, y: number, level: number) => void): void {
  for (let level = Math.min(from.level, to.level); level <= Math.max(from.level, to.level); level++) {
    for (let y = Math.min(from.y, to.y); y <= Math.max(from.y, to.y); y++) {
      for (let x = Math.min(from.x, to.x); x <= Math.max(from.x, to.x); x++) visit(x, y, level);
    }
  }
}

export function onLevel({ x, y }: Place, level: number): Place {
  return { x, y, level };
}
