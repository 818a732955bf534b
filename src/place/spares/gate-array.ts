// Metal-configurable spares, after Chang, Jiang and Chang, "ECO Optimization Using Metal-Configurable Gate-Array Spare
// Cells". A cell covers whole tiles of one row, so the masks below the metal stay as they are.

import { InputError } from "../../base/errors.js";
import { type Instance, type Layout, removeInstances } from "../../db/design.js";
import type { Library } from "../../db/library.js";
import { SPARE_PREFIX, signalPins } from "../../db/roles.js";
import type { Master } from "../../db/technology.js";
import type { GateArray, TileRun } from "./types.js";

export const TILE_PREFIX = `${SPARE_PREFIX}tile_`;

export interface TileSet {
  tile: Master;
  /** How many tiles each cell covers. */
  sizes: Map<string, number>;
}

/** A cell to make of a free tile, and of as many to its right as it needs. */
export interface TileUse {
  /** The leftmost tile's name. */
  tile: string;
  cell: string;
  /** The default is the tile's. */
  name?: string;
}

/** Lengths that LEF gives in finer units than the DEF's may be off by rounding. */
const SLACK = 1e-6;

/** Checks a gate array against the LEF, and against the Liberty if there is one. */
export function tileSetOf({ technology }: Pick<Layout, "technology">, array: GateArray, library?: Library): TileSet {
  const error = (problem: string): InputError => new InputError(problem, { source: array.source });
  const masterNamed = (name: string): Master => {
    const master = technology.masters.get(name);
    if (!master) throw error(`no LEF defines the master ${name}`);
    return master;
  };
  const sizeOf = ({ width, height }: Master): string =>
    `${width / technology.unitsPerMicron} by ${height / technology.unitsPerMicron} µm`;
  const tile = masterNamed(array.tile);
  if (signalPins(tile).length > 0) throw error(`the tile ${tile.name} has signal pins, so it is not a free tile`);
  const sizes = array.cells.map((name): [string, number] => {
    const master = masterNamed(name);
    const tiles = Math.round(master.width / tile.width);
    if (master.height !== tile.height || !(tiles > 0 && Math.abs(tiles * tile.width - master.width) < SLACK))
      throw error(`${name} is ${sizeOf(master)}, which is not a row of tiles of ${sizeOf(tile)}`);
    if (library && !library.cells.has(name)) throw error(`no Liberty file defines the cell ${name}`);
    return [name, tiles];
  });
  return { tile, sizes: new Map(sizes) };
}

/** The free tiles, from the bottom up and from left to right. A run is what the paper calls a spare array. */
export function findTiles(layout: Layout, array: GateArray): TileRun[] {
  const { width } = tileSetOf(layout, array).tile;
  const tiles = layout.instances
    .flatMap(({ name, cell, placement }) => (cell === array.tile && placement ? { name, ...placement } : []))
    .sort((a, b) => a.y - b.y || a.x - b.x);
  const runs: TileRun[] = [];
  for (const { name, x, y, orientation } of tiles) {
    const run = runs.at(-1);
    const abuts = run?.y === y && Math.abs(run.x + run.tiles.length * width - x) < SLACK;
    if (abuts && run.orientation === orientation) run.tiles.push(name);
    else runs.push({ x, y, orientation, tiles: [name] });
  }
  return runs;
}

/**
 * Each cell takes the place of its leftmost tile, with its signal pins open. Its other tiles leave the design, so the
 * indices of later instances close up.
 */
export function configureTiles(layout: Layout, array: GateArray, uses: readonly TileUse[]): Layout {
  const { sizes } = tileSetOf(layout, array);
  const places = new Map(
    findTiles(layout, array).flatMap(({ tiles }) => tiles.map((name, at) => [name, { tiles, at }])),
  );
  const names = new Set(layout.instances.map(({ name }) => name));
  const covered = new Set<string>();
  for (const { tile, cell, name = tile } of uses) {
    const [size, place] = [sizes.get(cell), places.get(tile)];
    if (size === undefined) throw new InputError(`tiles cannot become a ${cell}`, { source: array.source });
    if (!place) throw new InputError(`${tile} is not a free tile`);
    const tiles = place.tiles.slice(place.at, place.at + size);
    if (tiles.length < size || tiles.some((each) => covered.has(each)))
      throw new InputError(`a ${cell} needs ${size} free tiles side by side, and there are fewer from ${tile} on`);
    if (name !== tile && names.has(name)) throw new InputError(`there is a cell named ${name} already`);
    names.add(name);
    for (const each of tiles) covered.add(each);
  }
  const useOf = new Map(uses.map((use) => [use.tile, use]));
  const instances = layout.instances.map((instance): Instance => {
    const use = useOf.get(instance.name);
    if (!use) return instance;
    const { cell, name = instance.name } = use;
    return { ...instance, cell, name, spelling: name === instance.name ? instance.spelling : undefined };
  });
  return removeInstances({ ...layout, instances }, ({ name, cell }) => cell === array.tile && covered.has(name));
}
