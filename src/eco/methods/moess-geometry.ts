// Where MOESS looks for a buffer.
import type { Point, Rect } from "../../base/geometry.js";
import { manhattan } from "../../base/geometry.js";
import { nearest } from "../pool.js";

/** From a source, each time to the nearest that is left. */
export function minimumChain<T extends { at: Point }>(source: Point, pins: readonly T[]): T[] {
  const [chain, left]: T[][] = [[], [...pins]];
  while (left.length > 0) {
    const [next] = nearest(left, chain.at(-1)?.at ?? source, 1);
    chain.push(...left.splice(left.indexOf(next), 1));
  }
  return chain;
}

/**
 * The ideal places for a buffer that can drive `reach` more wire: that far from the pin on the straight way to the
 * source. If that is on a macro, they lie on the ways round it, the shorter first.
 */
export function idealPlaces(pin: Point, source: Point, reach: number, macros: readonly Rect[]): Point[] {
  const straight = along([pin, source], reach);
  const macro = macros.find((rect) => crosses(straight, straight, rect));
  if (!macro) return [straight];
  const ways = [
    ...[macro.ylo, macro.yhi].map((y) => [pin, { x: pin.x, y }, { x: source.x, y }, source]),
    ...[macro.xlo, macro.xhi].map((x) => [pin, { x, y: pin.y }, { x, y: source.y }, source]),
  ];
  return ways
    .filter((way) => !way.slice(1).some((point, i) => crosses(way[i], point, macro)))
    .sort((a, b) => lengthOf(a) - lengthOf(b))
    .map((way) => along(way, reach));
}

/** The nearest to the ideal place among those in both diamonds: round the pin, and round that place. */
export function searchDiamonds<T extends { at: Point }>(
  spares: readonly T[],
  pin: Point,
  ideal: Point,
  radius: number,
): T | undefined {
  const inside = spares.filter(({ at }) => manhattan(at, pin) <= radius && manhattan(at, ideal) <= radius);
  return nearest(inside, ideal, 1)[0];
}

function lengthOf(way: readonly Point[]): number {
  return way.slice(1).reduce((sum, point, i) => sum + manhattan(way[i], point), 0);
}

function along([from, to, ...rest]: readonly Point[], length: number): Point {
  const leg = manhattan(from, to);
  if (length >= leg) return rest.length > 0 ? along([to, ...rest], length - leg) : to;
  return { x: from.x + ((to.x - from.x) * length) / leg, y: from.y + ((to.y - from.y) * length) / leg };
}

/** Whether a level or upright line enters a rectangle. */
function crosses(a: Point, b: Point, { xlo, ylo, xhi, yhi }: Rect): boolean {
  return Math.max(a.x, b.x) > xlo && Math.min(a.x, b.x) < xhi && Math.max(a.y, b.y) > ylo && Math.min(a.y, b.y) < yhi;
}
