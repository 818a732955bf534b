// Plane geometry of layouts, in database units.

export interface Point {
  x: number;
  y: number;
}

export interface Rect {
  xlo: number;
  ylo: number;
  xhi: number;
  yhi: number;
}

/** A rectangle, or a polygon together with its bounds. */
export interface Area extends Rect {
  polygon?: Point[];
}

export interface Shape extends Area {
  layer: string;
}

/** As DEF names them: W, S and E turn anticlockwise by 90, 180 and 270 degrees, and F then mirrors x. */
export const ORIENTATIONS = ["N", "W", "S", "E", "FN", "FW", "FS", "FE"] as const;
export type Orientation = (typeof ORIENTATIONS)[number];

/** Copies on a grid. */
export interface Repetition {
  countX: number;
  countY: number;
  stepX: number;
  stepY: number;
}

/** Turns about the origin, and then moves the origin to x, y. */
export interface Transform extends Point {
  orientation: Orientation;
}

/** The rectangle with two opposite corners. */
export function rectBetween(a: Point, b: Point): Rect {
  return { xlo: Math.min(a.x, b.x), ylo: Math.min(a.y, b.y), xhi: Math.max(a.x, b.x), yhi: Math.max(a.y, b.y) };
}

/** The least rectangle round some others. */
export function boundingRect(rects: Iterable<Rect>): Rect {
  const bounds = { xlo: Infinity, ylo: Infinity, xhi: -Infinity, yhi: -Infinity };
  for (const { xlo, ylo, xhi, yhi } of rects) {
    bounds.xlo = Math.min(bounds.xlo, xlo);
    bounds.ylo = Math.min(bounds.ylo, ylo);
    bounds.xhi = Math.max(bounds.xhi, xhi);
    bounds.yhi = Math.max(bounds.yhi, yhi);
  }
  return bounds;
}

export function polygonArea(polygon: Point[]): Area {
  return { ...boundingRect(polygon.map((corner) => rectBetween(corner, corner))), polygon };
}

/** What a polygon leaves of its bounds: one outline goes round both, and crosses over at the bottom. */
export function outsideOf({ polygon, xlo, ylo, xhi, yhi }: Area): Area | undefined {
  if (!polygon) return undefined;
  const lowest = polygon.findIndex(({ y }) => y === ylo);
  const bounds: Point[] = [
    { x: xlo, y: ylo },
    { x: xlo, y: yhi },
    { x: xhi, y: yhi },
    { x: xhi, y: ylo },
  ];
  return polygonArea([...polygon.slice(lowest), ...polygon.slice(0, lowest + 1), ...bounds]);
}

export function centreOf({ xlo, ylo, xhi, yhi }: Rect): Point {
  return { x: (xlo + xhi) / 2, y: (ylo + yhi) / 2 };
}

/** Whether x and y change places. */
export function isSideways(orientation: Orientation): boolean {
  return orientation.endsWith("W") || orientation.endsWith("E");
}

export function transformPoint({ x, y }: Point, to: Transform): Point {
  switch (to.orientation) {
    case "N":
      return { x: to.x + x, y: to.y + y };
    case "W":
      return { x: to.x - y, y: to.y + x };
    case "S":
      return { x: to.x - x, y: to.y - y };
    case "E":
      return { x: to.x + y, y: to.y - x };
    case "FN":
      return { x: to.x - x, y: to.y + y };
    case "FW":
      return { x: to.x + y, y: to.y + x };
    case "FS":
      return { x: to.x + x, y: to.y - y };
    case "FE":
      return { x: to.x - y, y: to.y - x };
  }
}

export function transformRect({ xlo, ylo, xhi, yhi }: Rect, to: Transform): Rect {
  return rectBetween(transformPoint({ x: xlo, y: ylo }, to), transformPoint({ x: xhi, y: yhi }, to));
}

export function transformShape(shape: Shape, to: Transform): Shape {
  const moved = onLayer(shape.layer, transformRect(shape, to));
  if (shape.polygon) moved.polygon = shape.polygon.map((corner) => transformPoint(corner, to));
  return moved;
}

export function onLayer(layer: string, { xlo, ylo, xhi, yhi, polygon }: Area): Shape {
  return polygon ? { layer, xlo, ylo, xhi, yhi, polygon } : { layer, xlo, ylo, xhi, yhi };
}

export function shifted(shapes: readonly Shape[], { x, y }: Point, orientation: Orientation = "N"): Shape[] {
  return shapes.map((shape) => transformShape(shape, { x, y, orientation }));
}

/** Where the copies lie, if the first is at `origin`. */
export function repeated(origin: Point, { countX, countY, stepX, stepY }: Repetition): Point[] {
  return Array.from({ length: countX * countY }, (_, i) => ({
    x: origin.x + (i % countX) * stepX,
    y: origin.y + Math.floor(i / countX) * stepY,
  }));
}

/** The metal of a wire that reaches past its two ends by given lengths. A slanted one is a polygon. */
export function strokeArea(from: Point, to: Point, width: number, beforeStart: number, pastEnd: number): Area {
  const half = width / 2;
  if (from.x > to.x || (from.x === to.x && from.y > to.y)) return strokeArea(to, from, width, pastEnd, beforeStart);
  if (from.y === to.y) return { xlo: from.x - beforeStart, ylo: from.y - half, xhi: to.x + pastEnd, yhi: to.y + half };
  if (from.x === to.x) return { xlo: from.x - half, ylo: from.y - beforeStart, xhi: to.x + half, yhi: to.y + pastEnd };
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const length = Math.sqrt(dx * dx + dy * dy);
  const corner = ({ x, y }: Point, along: number, across: number): Point => ({
    x: Math.round(x + (along * dx - across * dy) / length),
    y: Math.round(y + (along * dy + across * dx) / length),
  });
  return polygonArea([
    corner(from, -beforeStart, -half),
    corner(to, pastEnd, -half),
    corner(to, pastEnd, half),
    corner(from, -beforeStart, half),
  ]);
}

/** Rectangles that make up an area. They cover a slanted side with some room to spare. */
export function rectanglesOf(area: Area): Rect[] {
  const { polygon } = area;
  if (!polygon) return [area];
  const levels = [...new Set(polygon.map(({ y }) => y))].sort((a, b) => a - b);
  const rects: Rect[] = [];
  let below: Rect[] = [];
  for (let level = 1; level < levels.length; level++) {
    const [ylo, yhi] = [levels[level - 1], levels[level]];
    const sides = sidesAcross(polygon, ylo, yhi);
    const band: Rect[] = [];
    for (let i = 0; i + 1 < sides.length; i += 2) {
      const [xlo, xhi] = [sides[i].least, sides[i + 1].most];
      if (xlo === xhi) continue;
      const continued = below.find((rect) => rect.xlo === xlo && rect.xhi === xhi);
      if (continued) continued.yhi = yhi;
      else rects.push({ xlo, ylo, xhi, yhi });
      band.push(continued ?? rects[rects.length - 1]);
    }
    below = band;
  }
  return rects;
}

/** The range of x of each side that crosses a band with no corner inside it, from left to right. */
function sidesAcross(polygon: Point[], ylo: number, yhi: number): Array<{ least: number; most: number }> {
  const sides = polygon.flatMap((a, i) => {
    const b = polygon[(i + 1) % polygon.length];
    if (Math.min(a.y, b.y) > ylo || Math.max(a.y, b.y) < yhi) return [];
    const ends = [ylo, yhi].map((y) => a.x + ((b.x - a.x) * (y - a.y)) / (b.y - a.y));
    return [{ least: Math.min(...ends), most: Math.max(...ends) }];
  });
  return sides.sort((a, b) => a.least + a.most - (b.least + b.most));
}

export function manhattan(a: Point, b: Point): number {
  return Math.abs(a.x - b.x) + Math.abs(a.y - b.y);
}

export function contains(outer: Rect, inner: Rect): boolean {
  return outer.xlo <= inner.xlo && outer.ylo <= inner.ylo && outer.xhi >= inner.xhi && outer.yhi >= inner.yhi;
}

/** All the corners of a polygon, or two of a rectangle. */
export function definingCorners({ xlo, ylo, xhi, yhi, polygon }: Area): Point[] {
  return (
    polygon ?? [
      { x: xlo, y: ylo },
      { x: xhi, y: yhi },
    ]
  );
}
