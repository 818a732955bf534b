// The union of rectangles, in a form that does not depend on how it was drawn.
import type { Rect } from "../base/geometry.js";
import { exact } from "./rects.js";

export interface Union {
  area: number;
  /** Every rectangle inside it that cannot grow. Each has the width that rules speak of. */
  maximal: Rect[];
}

/** Sweeps upwards. A rectangle ends where the metal above it is narrower, and goes on as what is left of it. */
export function unite(rects: readonly Rect[]): Union {
  const union: Union = { area: 0, maximal: [] };
  let rising: Rect[] = [];
  let top = 0;
  sweep(rects, (ylo, yhi, spans) => {
    const next: Rect[] = [];
    for (const rect of rising) {
      let goesOn = false;
      for (let i = firstSpanPast(spans, rect.xlo); i < spans.length && spans[i] < rect.xhi; i += 2) {
        const xlo = Math.max(spans[i], rect.xlo);
        const xhi = Math.min(spans[i + 1], rect.xhi);
        goesOn = xlo === rect.xlo && xhi === rect.xhi;
        next.push(goesOn ? rect : { xlo, ylo: rect.ylo, xhi, yhi });
      }
      rect.yhi = ylo;
      if (!goesOn) union.maximal.push(rect);
    }
    for (let i = 0; i < spans.length; i += 2) {
      next.push({ xlo: spans[i], ylo, xhi: spans[i + 1], yhi });
      union.area += (spans[i + 1] - spans[i]) * (yhi - ylo);
    }
    // Of those with the same sides, only the tallest is maximal.
    next.sort((a, b) => a.xlo - b.xlo || a.xhi - b.xhi || a.ylo - b.ylo);
    rising = next.filter((rect, i) => i === 0 || rect.xlo !== next[i - 1].xlo || rect.xhi !== next[i - 1].xhi);
    top = yhi;
  });
  for (const rect of rising) {
    rect.yhi = top;
    union.maximal.push(rect);
  }
  union.area = exact(union.area);
  return union;
}

export function unitedArea(rects: readonly Rect[]): number {
  let area = 0;
  sweep(rects, (ylo, yhi, spans) => {
    for (let i = 0; i < spans.length; i += 2) area += (spans[i + 1] - spans[i]) * (yhi - ylo);
  });
  return exact(area);
}

/** Visits each slab with no corner inside it. `spans` has the two ends of each run of metal, from left to right. */
function sweep(rects: readonly Rect[], visit: (ylo: number, yhi: number, spans: number[]) => void): void {
  const waiting = [...rects].sort((a, b) => b.ylo - a.ylo);
  let active: Rect[] = [];
  let ylo = waiting.at(-1)?.ylo ?? 0;
  while (waiting.length + active.length > 0) {
    while (waiting.at(-1)?.ylo === ylo) active.push(waiting.pop() as Rect);
    active.sort((a, b) => a.xlo - b.xlo);
    let yhi = waiting.at(-1)?.ylo ?? Infinity;
    const spans: number[] = [];
    for (const rect of active) {
      const last = spans.length - 1;
      if (last > 0 && rect.xlo <= spans[last]) spans[last] = Math.max(spans[last], rect.xhi);
      else spans.push(rect.xlo, rect.xhi);
      yhi = Math.min(yhi, rect.yhi);
    }
    visit(ylo, yhi, spans);
    active = active.filter((rect) => rect.yhi > yhi);
    ylo = yhi;
  }
}

function firstSpanPast(spans: number[], x: number): number {
  let low = 0;
  let high = spans.length / 2;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (spans[2 * middle + 1] > x) high = middle;
    else low = middle + 1;
  }
  return 2 * low;
}
