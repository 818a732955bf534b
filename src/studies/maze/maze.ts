import { InputError, requireInteger } from "../../base/errors.js";

/** `x` counts columns from the left and `y` rows from the top, both from 0. Layers count from 1. */
export type MazeCell = [x: number, y: number, layer: number];

export interface MazeMap {
  width: number;
  height: number;
  layers: number;
  /** What it costs to enter each cell, from 1 to 9, or 0 for a wall: row by row, then layer by layer. */
  weights: Uint8Array;
  source: MazeCell;
  targets: MazeCell[];
  /** What a change of layer costs in place of a plain step. Default 1. */
  viaCost?: number;
}

export const WALL = 0;
export const MAX_WEIGHT = 9;
/** These two keep the cost of any path, doubled, within 31 bits. */
export const MAX_CELLS = 2 ** 22;
export const MAX_VIA_COST = 100;
export const MAX_LAYERS = 64;
export const MAX_TARGETS = 256;

export function indexOfCell({ width, height }: MazeMap, [x, y, layer]: MazeCell): number {
  return ((layer - 1) * height + y) * width + x;
}

export function cellAtIndex({ width, height }: Pick<MazeMap, "width" | "height">, index: number): MazeCell {
  const row = Math.floor(index / width);
  return [index % width, row % height, Math.floor(row / height) + 1];
}

/** The kernels trust a map, so one that a caller built must pass this first. */
export function checkMaze(map: MazeMap): void {
  if (!(map?.weights instanceof Uint8Array)) {
    throw new InputError("expected a map: its text, or an object whose weights are a Uint8Array");
  }
  const { width, height, layers, weights, source, targets, viaCost = 1 } = map;
  requireInteger(width, 1, MAX_CELLS, "the width");
  requireInteger(height, 1, MAX_CELLS, "the height");
  requireInteger(layers, 1, MAX_LAYERS, "the number of layers");
  const cells = width * height * layers;
  requireInteger(cells, 2, MAX_CELLS, "the number of cells");
  requireInteger(viaCost, 0, MAX_VIA_COST, "the via cost");
  if (weights.length !== cells) throw new InputError(`expected ${cells} weights, found ${weights.length}`);
  if (weights.some((weight) => weight > MAX_WEIGHT)) throw new InputError(`no weight may be over ${MAX_WEIGHT}`);
  if (!Array.isArray(targets)) throw new InputError("the targets must be an array of [x, y, layer]");
  requireInteger(targets.length, 1, MAX_TARGETS, "the number of targets");
  const taken = new Set<number>();
  for (const pin of [source, ...targets]) {
    if (!Array.isArray(pin)) throw new InputError(`a pin must be [x, y, layer], not ${pin}`);
    requireInteger(pin[0], 0, width - 1, "a pin's x");
    requireInteger(pin[1], 0, height - 1, "a pin's y");
    requireInteger(pin[2], 1, layers, "a pin's layer");
    const index = indexOfCell(map, pin);
    if (weights[index] === WALL) throw new InputError(`the pin at (${pin.join(", ")}) is in a wall`);
    if (taken.has(index)) throw new InputError(`there are two pins at (${pin.join(", ")})`);
    taken.add(index);
  }
}
