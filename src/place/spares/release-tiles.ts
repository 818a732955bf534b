import { type Layout, removeInstances } from "../../model/design.js";
import { InputError } from "../../model/errors.js";
import { TILE_PREFIX, tileSetOf } from "../../model/gate-array.js";
import type { GateArray } from "../../model/spares.js";
import { freshNames } from "./fresh-names.js";
import { addSupplied } from "./supplies.js";

/** Turns configured cells back into free tiles, which are appended. Their nets lose them, and keep their wires. */
export function releaseTiles(layout: Layout, array: GateArray, names: readonly string[]): Layout {
  const { tile, sizes } = tileSetOf(layout, array);
  const byName = new Map(layout.instances.map((instance) => [instance.name, instance]));
  const released = new Set(names);
  const nextName = freshNames(layout, TILE_PREFIX);
  const tiles = [...released].flatMap((name) => {
    const { cell = "", placement } = byName.get(name) ?? {};
    const size = sizes.get(cell);
    if (size === undefined || !placement) throw new InputError(`${name} is not a cell that is made of tiles`);
    return Array.from({ length: size }, (_, i) => {
      const x = placement.x + i * tile.width;
      return { name: nextName(), cell: tile.name, placement: { ...placement, x } };
    });
  });
  return removeInstances(addSupplied(layout, tiles), ({ name }) => released.has(name));
}
