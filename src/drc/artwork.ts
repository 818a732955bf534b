// Everything that a layout draws, as rectangles on layers.

import { type Area, type Point, type Rect, rectanglesOf, type Shape, transformShape } from "../base/geometry.js";
import { type Layout, PORT, type Terminal } from "../db/design.js";
import { instanceTransform, masterOf } from "../db/layout.js";
import { forEachNetShape } from "../db/wiring.js";
import type { Owner, Owners } from "./owners.js";
import { RectIndex } from "./rect-index.js";
import { exact } from "./rects.js";

export interface Source {
  kind: "wiring" | "pin" | "obstruction" | "fill";
  /** Fill and obstructions have none. */
  owner?: Owner;
  /** The instance that it is a part of. */
  cell?: number;
  terminal?: Terminal;
}

export interface Piece extends Rect {
  /** Counts all the pieces of all layers. */
  id: number;
  source: Source;
  /** It is a slice of a shape with a slanted side, so its edges are not the real ones. */
  isStair: boolean;
}

export interface Artwork {
  layout: Layout;
  /** The metal and cut layers, from the bottom up. */
  layers: Map<string, RectIndex<Piece>>;
  pieceCount: number;
}

/** Says which shapes are wanted. */
export type ShapeFilter = (shape: Shape, source: Source) => boolean;

const STAIRS_PER_SLANT = 256;

export function drawArtwork(layout: Layout, owners: Owners, isWanted?: ShapeFilter): Artwork {
  const drawn = layout.technology.layers.filter(({ kind }) => kind !== "other");
  const lists = new Map(drawn.map(({ name }): [string, Piece[]] => [name, []]));
  let pieceCount = 0;
  forEachShape(layout, owners, (shape, source) => {
    const list = lists.get(shape.layer);
    if (!list || (isWanted && !isWanted(shape, source))) return;
    const isStair = isSlanted(shape);
    for (const { xlo, ylo, xhi, yhi } of slices(shape)) {
      const piece = {
        xlo: exact(xlo),
        ylo: exact(ylo),
        xhi: exact(xhi),
        yhi: exact(yhi),
        id: pieceCount,
        source,
        isStair,
      };
      if (piece.xlo >= piece.xhi || piece.ylo >= piece.yhi) continue;
      list.push(piece);
      pieceCount++;
    }
  });
  return { layout, pieceCount, layers: new Map([...lists].map(([name, list]) => [name, new RectIndex(list)])) };
}

function forEachShape(layout: Layout, owners: Owners, visit: (shape: Shape, source: Source) => void): void {
  for (const owner of owners.nets.values()) {
    const source: Source = { kind: "wiring", owner };
    for (const net of owner.statements) forEachNetShape(layout.technology, net, (shape) => visit(shape, source));
  }
  for (const port of layout.ports) {
    const source: Source = {
      kind: "pin",
      owner: owners.ofPin(PORT, port),
      terminal: { instance: PORT, pin: port.name },
    };
    for (const shape of port.shapes) visit(shape, source);
  }
  for (const [cell, instance] of layout.instances.entries()) {
    const { pins, obstructions } = masterOf(layout, instance);
    const transform = instanceTransform(layout, instance);
    for (const pin of pins.values()) {
      const source: Source = {
        kind: "pin",
        owner: owners.ofPin(cell, pin),
        cell,
        terminal: { instance: cell, pin: pin.name },
      };
      for (const shape of pin.shapes) visit(transformShape(shape, transform), source);
    }
    const source: Source = { kind: "obstruction", cell };
    for (const shape of obstructions) visit(transformShape(shape, transform), source);
  }
  const fill: Source = { kind: "fill" };
  for (const shape of layout.floorplan.fills) visit(shape, fill);
}

function isSlanted({ polygon }: Area): boolean {
  return polygon?.some(({ x, y }, i) => x !== polygon.at(i - 1)?.x && y !== polygon.at(i - 1)?.y) ?? false;
}

/** Rectangles that cover an area, with a fine staircase for each slanted side. */
export function slices(area: Area): Rect[] {
  const { polygon } = area;
  if (!polygon) return [area];
  const corners = polygon.flatMap((from, i): Point[] => {
    const to = polygon[(i + 1) % polygon.length];
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const stairs = Math.max(Math.min(Math.floor(Math.abs(dx)), Math.floor(Math.abs(dy)), STAIRS_PER_SLANT), 1);
    return Array.from({ length: stairs }, (_, stair) => ({
      x: from.x + Math.round((dx * stair) / stairs),
      y: from.y + Math.round((dy * stair) / stairs),
    }));
  });
  return rectanglesOf({ ...area, polygon: corners });
}

export function conducts({ source }: Piece): boolean {
  return source.kind !== "obstruction";
}
