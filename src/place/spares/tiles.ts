// Spreads runs of gate-array tiles among the logic.
import { InputError } from "../../base/errors.js";
import { boundingRect, onLayer, type Point, type Shape, shifted } from "../../base/geometry.js";
import { signalPins } from "../../db/roles.js";
import { isSupply, type Master, type MasterPin } from "../../db/technology.js";
import { clusterCentres } from "../medians.js";
import { freshNames, takenIn } from "./fresh-names.js";
import { TILE_PREFIX, type TileSet } from "./gate-array.js";
import { type Job, requireRoom, type Stock } from "./stock.js";

/** Each run is long enough for the widest cell. One that finds no room is cut in two. */
export function stockTiles(job: Job, { tile, sizes }: TileSet): Stock {
  const { layout, room, logic, count } = job;
  const objection =
    tile.width % room.sites.siteWidth ? "it is not a whole number of sites wide" : job.catalogue.objectionTo(tile);
  if (objection) throw new InputError(`${tile.name} cannot be a tile: ${objection}`);
  requireRoom(job, [{ master: tile, count }]);
  const cells = [...sizes.keys()].flatMap((name) => layout.technology.masters.get(name) ?? []);
  const runs = new Map<number, Master>();
  const nextName = freshNames(takenIn(layout.db), TILE_PREFIX);
  const stock: Stock = { added: [], missing: [], served: new Map([[tile.name, logic]]) };

  const runCount = Math.max(1, Math.floor(count / Math.max(...sizes.values())));
  const wishes: Array<{ target: Point; length: number }> = clusterCentres(
    layout.centresOf(logic),
    runCount,
    job.rounds,
  ).map((target, i) => ({ target, length: Math.floor((count + i) / runCount) }));
  for (const { target, length } of wishes) {
    const run = runs.get(length) ?? runMaster(tile, cells, length);
    runs.set(length, run);
    const placement = room.claim(run, target);
    if (placement) {
      for (let i = 0; i < length; i++) {
        const x = placement.x + i * tile.width;
        stock.added.push(layout.add({ name: nextName(), cell: tile.name, placement: { ...placement, x } }));
      }
    } else if (length > 1) wishes.push({ target, length: length - (length >> 1) }, { target, length: length >> 1 });
    else stock.missing.push({ cell: tile.name, target });
  }
  return stock;
}

/**
 * A run as one cell. Its obstructions hold the metal of whatever its tiles may become, and on each tile it has the pins
 * of the one-tile cell that has the most. It is never mirrored, so that runs which meet make one.
 */
function runMaster(tile: Master, cells: readonly Master[], length: number): Master {
  const width = length * tile.width;
  const reserved = new Map<string, Shape>();
  for (const cell of [tile, ...cells].filter((each) => each.width <= width)) {
    for (const shape of [...cell.obstructions, ...signalPins(cell).flatMap(({ shapes }) => shapes)]) {
      const swept = { ...shape, xhi: shape.xhi + width - cell.width };
      reserved.set(shape.layer, onLayer(shape.layer, boundingRect([swept, reserved.get(shape.layer) ?? swept])));
    }
  }
  const [busiest = tile] = cells.filter((cell) => cell.width === tile.width).sort((a, b) => b.pins.size - a.pins.size);
  const pattern = [...[...tile.pins.values()].filter(isSupply), ...signalPins(busiest)];
  const pins = Array.from({ length }, (_, i) =>
    pattern.map((pin): [string, MasterPin] => [
      `${i} ${pin.name}`,
      { ...pin, shapes: shifted(pin.shapes, { x: i * tile.width, y: 0 }) },
    ]),
  );
  return { ...tile, width, symmetry: [], pins: new Map(pins.flat()), obstructions: [...reserved.values()] };
}
