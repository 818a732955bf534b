import { type Area, type Rect, rectanglesOf } from "../../../base/geometry.js";
import type { Gcells } from "./gcells.js";

const GCELLS_PER_BIN = 4;
/** A slanted side becomes a stair with this many steps to a gcell. */
const STEPS_PER_GCELL = 8;
const MOST_STEPS = 256;

export interface Obstacle extends Rect {
  net?: string;
}

/** Finds the fixed metal round a pin. Unlike a packed tree, it can follow a macro that moves. */
export class ObstacleIndex {
  private readonly bins = new Map<number, Obstacle[]>();

  constructor(private readonly gcells: Gcells) {}

  add(level: number, obstacle: Obstacle): void {
    for (const key of this.keysOf(level, obstacle)) {
      const bin = this.bins.get(key);
      if (bin) bin.push(obstacle);
      else this.bins.set(key, [obstacle]);
    }
  }

  /** Takes away one that is equal to the one given. */
  remove(level: number, obstacle: Obstacle): void {
    const isEqual = (other: Obstacle): boolean =>
      other.net === obstacle.net && holds(other, obstacle) && holds(obstacle, other);
    for (const key of this.keysOf(level, obstacle)) {
      const bin = this.bins.get(key) ?? [];
      bin.splice(bin.findIndex(isEqual), 1);
    }
  }

  /** Whether the metal of another net covers all of a rectangle, and `margin` more on every side. */
  covers(level: number, rect: Rect, net: string, margin = 0): boolean {
    const { x, y } = this.gcells;
    const bin = this.bins.get(this.keyOf(level, x.cellAt(rect.xlo), y.cellAt(rect.ylo)));
    return bin?.some((obstacle) => holds(obstacle, rect, margin) && obstacle.net !== net) ?? false;
  }

  /** Whether the metal of another net covers any of a rectangle. */
  meets(level: number, { xlo, ylo, xhi, yhi }: Rect, net: string): boolean {
    const isInTheWay = (other: Obstacle): boolean =>
      other.xlo < xhi && xlo < other.xhi && other.ylo < yhi && ylo < other.yhi && other.net !== net;
    return this.keysOf(level, { xlo, ylo, xhi, yhi }).some((key) => this.bins.get(key)?.some(isInTheWay));
  }

  private keyOf(level: number, x: number, y: number): number {
    const { gcells } = this;
    return level * gcells.count + gcells.tileAt(x - (x % GCELLS_PER_BIN), y - (y % GCELLS_PER_BIN));
  }

  private keysOf(level: number, rect: Rect): number[] {
    const { left, bottom, right, top } = this.gcells.boxOf(rect);
    const keys: number[] = [];
    for (let y = bottom - (bottom % GCELLS_PER_BIN); y <= top; y += GCELLS_PER_BIN) {
      for (let x = left - (left % GCELLS_PER_BIN); x <= right; x += GCELLS_PER_BIN) keys.push(this.keyOf(level, x, y));
    }
    return keys;
  }
}

function holds(outer: Rect, inner: Rect, margin = 0): boolean {
  const holdsX = outer.xlo <= inner.xlo - margin && inner.xhi + margin <= outer.xhi;
  return holdsX && outer.ylo <= inner.ylo - margin && inner.yhi + margin <= outer.yhi;
}

/** Rectangles that cover an area, and follow its slanted sides closely. */
export function fineRectangles(area: Area, gcellSize: number): Rect[] {
  if (!area.polygon) return [area];
  const polygon = area.polygon.flatMap((from, i, corners) => {
    const to = corners[(i + 1) % corners.length];
    const slant = Math.min(Math.abs(to.x - from.x), Math.abs(to.y - from.y));
    const steps = Math.min(MOST_STEPS, 1 + Math.floor((slant * STEPS_PER_GCELL) / gcellSize));
    return Array.from({ length: steps }, (_, step) => ({
      x: from.x + Math.round(((to.x - from.x) * step) / steps),
      y: from.y + Math.round(((to.y - from.y) * step) / steps),
    }));
  });
  return rectanglesOf({ ...area, polygon });
}
