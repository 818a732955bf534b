// The few operations on rectangles that all the rules are written in.
import type { Rect } from "../base/geometry.js";
import { contains } from "../base/geometry.js";

/** Thinner than any feature. A strip this thick beside an edge tells what lies on that side of it. */
export const HAIR = 1 / 1024;

/** A LEF that is finer than its DEF gives fractions of a unit. This takes the errors of arithmetic off them. */
export function exact(value: number): number {
  return Number.isInteger(value) ? value : Math.round(value * 1e4) / 1e4;
}

export function widthOf({ xlo, ylo, xhi, yhi }: Rect): number {
  return exact(Math.min(xhi - xlo, yhi - ylo));
}

export function grown({ xlo, ylo, xhi, yhi }: Rect, x: number, y = x): Rect {
  return { xlo: exact(xlo - x), ylo: exact(ylo - y), xhi: exact(xhi + x), yhi: exact(yhi + y) };
}

/** Whether they have some area in common. */
export function overlaps(a: Rect, b: Rect): boolean {
  return a.xlo < b.xhi && b.xlo < a.xhi && a.ylo < b.yhi && b.ylo < a.yhi;
}

/** Below zero, it is the length over which they lie side by side. */
export function gapInX(a: Rect, b: Rect): number {
  return exact(Math.max(a.xlo, b.xlo) - Math.min(a.xhi, b.xhi));
}

export function gapInY(a: Rect, b: Rect): number {
  return exact(Math.max(a.ylo, b.ylo) - Math.min(a.yhi, b.yhi));
}

export function distance(a: Rect, b: Rect): number {
  const x = Math.max(gapInX(a, b), 0);
  const y = Math.max(gapInY(a, b), 0);
  return x === 0 || y === 0 ? x + y : Math.sqrt(x * x + y * y);
}

/** What two rectangles have in common, or the gap that parts them. */
export function between(a: Rect, b: Rect): Rect {
  const [left, right] = [Math.max(a.xlo, b.xlo), Math.min(a.xhi, b.xhi)];
  const [bottom, top] = [Math.max(a.ylo, b.ylo), Math.min(a.yhi, b.yhi)];
  return {
    xlo: Math.min(left, right),
    ylo: Math.min(bottom, top),
    xhi: Math.max(left, right),
    yhi: Math.max(bottom, top),
  };
}

/** The hair of `rect` that is nearest to `other`: a stretch of one side, or a corner. */
export function facing(rect: Rect, other: Rect): Rect {
  const { xlo, ylo, xhi, yhi } = between(rect, other);
  const part = { xlo, ylo, xhi, yhi };
  if (other.xlo >= rect.xhi) [part.xlo, part.xhi] = [exact(xlo - HAIR), xlo];
  if (other.xhi <= rect.xlo) [part.xlo, part.xhi] = [xhi, exact(xhi + HAIR)];
  if (other.ylo >= rect.yhi) [part.ylo, part.yhi] = [exact(ylo - HAIR), ylo];
  if (other.yhi <= rect.ylo) [part.ylo, part.yhi] = [yhi, exact(yhi + HAIR)];
  return part;
}

export const SIDES = [0, 1, 2, 3] as const;
export const [RIGHT, TOP, LEFT] = SIDES;

export function oppositeOf(side: number): number {
  return (side + 2) % 4;
}

/** The band that lies `from` to `to` outside a side, and reaches `overhang` past both its ends. */
export function band({ xlo, ylo, xhi, yhi }: Rect, side: number, from: number, to: number, overhang = 0): Rect {
  if (side === RIGHT) return grown({ xlo: xhi + from, ylo, xhi: xhi + to, yhi }, 0, overhang);
  if (side === LEFT) return grown({ xlo: xlo - to, ylo, xhi: xlo - from, yhi }, 0, overhang);
  if (side === TOP) return grown({ xlo, ylo: yhi + from, xhi, yhi: yhi + to }, overhang, 0);
  return grown({ xlo, ylo: ylo - to, xhi, yhi: ylo - from }, overhang, 0);
}

/** The parts of a rectangle that none of the others covers. They do not overlap. */
export function uncovered(rect: Rect, covers: readonly Rect[]): Rect[] {
  if (covers.some((cover) => contains(cover, rect))) return [];
  let parts = [rect];
  for (const cover of covers) {
    if (!overlaps(rect, cover)) continue;
    const left: Rect[] = [];
    for (const part of parts) {
      if (!overlaps(part, cover)) {
        left.push(part);
        continue;
      }
      const { xlo, ylo, xhi, yhi } = part;
      const common = between(part, cover);
      if (ylo < common.ylo) left.push({ xlo, ylo, xhi, yhi: common.ylo });
      if (common.yhi < yhi) left.push({ xlo, ylo: common.yhi, xhi, yhi });
      if (xlo < common.xlo) left.push({ xlo, ylo: common.ylo, xhi: common.xlo, yhi: common.yhi });
      if (common.xhi < xhi) left.push({ xlo: common.xhi, ylo: common.ylo, xhi, yhi: common.yhi });
    }
    parts = left;
  }
  return parts;
}

export function isCovered(rect: Rect, covers: readonly Rect[]): boolean {
  return uncovered(rect, covers).length === 0;
}
