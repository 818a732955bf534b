// What differs between two layouts: masks, cells and violations.
import { addTo } from "../base/arrays.js";
import { boundingRect, contains, type Rect } from "../base/geometry.js";
import type { Layout } from "../db/design.js";
import type { Artwork, Piece } from "./artwork.js";
import { unitedArea } from "./merge.js";
import { RectIndex } from "./rect-index.js";
import { uncovered } from "./rects.js";
import type { MaskChange, Violation } from "./violations.js";

/** A mask is the union of all that is drawn on a layer, whoever owns it and however it is cut up. */
export function maskChanges(before: Artwork, after: Artwork): MaskChange[] {
  return [...after.layers].flatMap(([layer, fresh]) => {
    const old = before.layers.get(layer) ?? new RectIndex<Piece>([]);
    const [onlyOld, onlyFresh] = withoutTwins(old.items, fresh.items);
    const removed = onlyOld.flatMap((rect) => uncovered(rect, fresh.touching(rect)));
    const added = onlyFresh.flatMap((rect) => uncovered(rect, old.touching(rect)));
    if (removed.length + added.length === 0) return [];
    return { layer, added: unitedArea(added), removed: unitedArea(removed), box: boundingRect([...added, ...removed]) };
  });
}

/** Nearly all rectangles are in both lists, and sorting finds them faster than searching does. */
function withoutTwins(first: readonly Rect[], second: readonly Rect[]): [Rect[], Rect[]] {
  const order = (a: Rect, b: Rect): number => a.xlo - b.xlo || a.ylo - b.ylo || a.xhi - b.xhi || a.yhi - b.yhi;
  const [a, b] = [[...first].sort(order), [...second].sort(order)];
  const [onlyA, onlyB]: Rect[][] = [[], []];
  let [i, j] = [0, 0];
  while (i < a.length && j < b.length) {
    const sign = order(a[i], b[j]);
    if (sign < 0) onlyA.push(a[i]);
    if (sign > 0) onlyB.push(b[j]);
    if (sign <= 0) i++;
    if (sign >= 0) j++;
  }
  return [onlyA.concat(a.slice(i)), onlyB.concat(b.slice(j))];
}

export function cellChanges(before: Layout, after: Layout): { cellsRemoved: number; cellsAdded: number } {
  const [old, fresh] = [before, after].map(
    ({ instances }) =>
      new Set(instances.map(({ cell, placement: at }) => `${cell} ${at?.x} ${at?.y} ${at?.orientation}`)),
  );
  const kept = [...fresh].filter((cell) => old.has(cell)).length;
  return { cellsRemoved: old.size - kept, cellsAdded: fresh.size - kept };
}

/** A violation is old if one of its kind covered its place and was no milder. An old open has the same pins. */
export function splitByAge(before: Violation[], after: Violation[]): { fresh: Violation[]; existing: Violation[] } {
  const keyOf = ({ kind, layer, nets, objects }: Violation): string =>
    JSON.stringify(kind === "open" ? [nets, objects] : [kind, layer]);
  const groups = new Map<string, Array<Rect & { found: number }>>();
  for (const violation of before) addTo(groups, keyOf(violation), { ...violation.box, found: violation.found ?? 0 });
  const indexes = new Map([...groups].map(([key, boxes]) => [key, new RectIndex(boxes)]));
  const [fresh, existing]: Violation[][] = [[], []];
  for (const violation of after) {
    const { kind, box, found = 0 } = violation;
    const index = indexes.get(keyOf(violation));
    const isOld =
      kind === "open" ? index : index?.touching(box).some((old) => contains(old, box) && old.found <= found);
    (isOld ? existing : fresh).push(violation);
  }
  return { fresh, existing };
}
