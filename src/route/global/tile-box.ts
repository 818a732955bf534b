import type { TileBox } from "./results.js";

export function boxAround(x: number, y: number): TileBox {
  return { left: x, bottom: y, right: x, top: y };
}

export function include(box: TileBox, x: number, y: number): void {
  box.left = Math.min(box.left, x);
  box.bottom = Math.min(box.bottom, y);
  box.right = Math.max(box.right, x);
  box.top = Math.max(box.top, y);
}

export function overlaps(a: TileBox, b: TileBox): boolean {
  return a.left <= b.right && b.left <= a.right && a.bottom <= b.top && b.bottom <= a.top;
}
