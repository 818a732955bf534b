import { centreOf, type Point, type Rect } from "../base/geometry.js";

/** A region, the cells in it that ask for one type of spare, and how many of those spares are its share. */
export interface Slice {
  region: Rect;
  cells: Point[];
  spares: number;
  halves?: [Slice, Slice];
}

/** Halves a region across its longer side until each part has few spares, which follow the cells in proportion. */
export function slice(region: Rect, cells: Point[], spares: number, maxSpares: number): Slice {
  const { xlo, ylo, xhi, yhi } = region;
  if (spares <= maxSpares || Math.max(xhi - xlo, yhi - ylo) < 1e-6) return { region, cells, spares };
  const middle = centreOf(region);
  const axis = xhi - xlo >= yhi - ylo ? "x" : "y";
  const lower = cells.filter((cell) => cell[axis] < middle[axis]);
  const upper = cells.filter((cell) => cell[axis] >= middle[axis]);
  const lowerSpares = Math.round((spares * lower.length) / cells.length);
  const halves: [Slice, Slice] = [
    slice({ ...region, [`${axis}hi`]: middle[axis] }, lower, lowerSpares, maxSpares),
    slice({ ...region, [`${axis}lo`]: middle[axis] }, upper, spares - lowerSpares, maxSpares),
  ];
  return { region, cells, spares, halves };
}

export function leavesOf(tree: Slice): Slice[] {
  return tree.halves ? tree.halves.flatMap(leavesOf) : [tree];
}
