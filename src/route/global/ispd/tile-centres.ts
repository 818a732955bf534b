import type { RoutingProblem } from "../problem.js";

/** The file coordinates of the middle of each column and row of tiles. */
export function tileCentres({ width, height, frame }: RoutingProblem): { columns: number[]; rows: number[] } {
  const centres = (length: number, origin: number, size: number): number[] =>
    Array.from({ length }, (_, tile) => origin + tile * size + Math.floor(size / 2));
  return {
    columns: centres(width, frame.left, frame.tileWidth),
    rows: centres(height, frame.bottom, frame.tileHeight),
  };
}
