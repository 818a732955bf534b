// Questions about the nets of a routing, answered from its flat arrays, since there may be millions.
import { boundsOf } from "../../../base/polygon.js";
import { decodeName } from "../../../base/utf8.js";
import { PIN_FIELDS } from "../../../route/global/problem.js";
import type { TileBox } from "../../../route/global/results.js";
import { SEGMENT_FIELDS } from "../../../route/global/routes.js";
import type { Routed } from "./routed.js";

export type Tile = readonly [x: number, y: number];

export interface NetShape {
  pins: Tile[];
  /** A via's ends are on one tile. */
  segments: Array<{ from: Tile; to: Tile; layer: number }>;
}

export function nameOf({ nets }: Routed, net: number): string {
  return decodeName(nets.nameBytes.subarray(nets.firstNameByte[net], nets.firstNameByte[net + 1]));
}

/** The first few nets whose names hold the text. One with just that name comes first. */
export function findNets({ nets: { nameBytes, firstNameByte } }: Routed, text: string, most: number): number[] {
  const wanted = new TextEncoder().encode(text);
  const found: number[] = [];
  for (let net = 0; net + 1 < firstNameByte.length; net++) {
    const [start, lastStart] = [firstNameByte[net], firstNameByte[net + 1] - wanted.length];
    if (found.length >= most && lastStart !== start) continue;
    for (let at = start; at <= lastStart; at++) {
      let same = 0;
      while (same < wanted.length && nameBytes[at + same] === wanted[same]) same++;
      if (same < wanted.length) continue;
      if (lastStart === start) found.unshift(net);
      else found.push(net);
      break;
    }
  }
  return found.slice(0, most);
}

export function shapeOf(
  { nets: { firstPin, pins }, routes: { firstSegment, segments } }: Routed,
  net: number,
): NetShape {
  const shape: NetShape = { pins: [], segments: [] };
  for (let at = firstPin[net] * PIN_FIELDS; at < firstPin[net + 1] * PIN_FIELDS; at += PIN_FIELDS)
    shape.pins.push([pins[at], pins[at + 1]]);
  for (let at = firstSegment[net] * SEGMENT_FIELDS; at < firstSegment[net + 1] * SEGMENT_FIELDS; at += SEGMENT_FIELDS) {
    const [x1, y1, layer, x2, y2] = segments.subarray(at, at + SEGMENT_FIELDS);
    shape.segments.push({ from: [x1, y1], to: [x2, y2], layer });
  }
  return shape;
}

/** The nets with a wire on a tile, on any of the layers. */
export function netsOn(
  { routes: { firstSegment, segments } }: Routed,
  [x, y]: Tile,
  layers: ReadonlySet<number>,
): number[] {
  const found: number[] = [];
  for (let net = 0; net + 1 < firstSegment.length; net++) {
    for (
      let at = firstSegment[net] * SEGMENT_FIELDS;
      at < firstSegment[net + 1] * SEGMENT_FIELDS;
      at += SEGMENT_FIELDS
    ) {
      const ax = segments[at] - x;
      const ay = segments[at + 1] - y;
      const bx = segments[at + 3] - x;
      const by = segments[at + 4] - y;
      const isBetween = ax * by === ay * bx && ax * bx + ay * by <= 0;
      if (!isBetween || segments[at + 2] !== segments[at + 5] || !layers.has(segments[at + 2])) continue;
      found.push(net);
      break;
    }
  }
  return found;
}

export function extentOf({ pins, segments }: NetShape): TileBox {
  const [left, bottom, right, top] = boundsOf([...pins, ...segments.flatMap(({ from, to }) => [from, to])]);
  return { left, bottom, right, top };
}
