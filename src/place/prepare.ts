// What happens to a layout before placement, and after it: which cells move, whether they fit, and what goes stale.

import { InputError } from "../base/errors.js";
import { PORT } from "../db/design.js";
import { isFiller, isSpareName, isStandardCell, isTap } from "../db/roles.js";
import type { Master } from "../db/technology.js";
import type { FreeSites, Size } from "./free-sites.js";
import { isUnplaced } from "./ports.js";
import type { SpareType } from "./spare-types.js";
import type { WorkingLayout } from "./working-layout.js";

const DEFAULT_DENSITY = 0.7;
/** Without some slack over the mean density, cells could not gather where their nets want them. */
const DENSITY_SLACK = 0.03;
/** A taller cell moves so far to find room that the others are better placed again round it. */
const MAX_CELL_ROWS = 4;

export function isMacro(master: Master, sites: FreeSites): boolean {
  return !isStandardCell(master) || sites.rowsFor(master) > MAX_CELL_ROWS;
}

/** Removes the fillers, and takes every cell that may move off its place. */
export function clear(layout: WorkingLayout, warnings: string[]): void {
  const { instances } = layout.db;
  const isLoose = (instance: number): boolean => (layout.placementOf(instance)?.status ?? "placed") === "placed";
  const { length: given } = layout.remove((instance) => isLoose(instance) && isFiller(layout.masterOf(instance)));
  const fillers = given - instances.count;
  let [anchored, spares] = [0, 0];
  for (let instance = 0; instance < instances.count; instance++) {
    if (!isLoose(instance)) continue;
    const [placement, master] = [layout.placementOf(instance), layout.masterOf(instance)];
    const stays = placement && (!isStandardCell(master) || isTap(master));
    layout.place(instance, stays ? { ...placement, status: "fixed" } : undefined);
    if (stays) anchored++;
    else if (isSpareName(instances.nameOf(instance))) spares++;
  }
  const ports = layout.db.ports.filter(isUnplaced).length;
  if (fillers > 0) warnings.push(`filler cells were removed to make room: ${fillers}`);
  if (anchored > 0) warnings.push(`macros, pads and taps that had a place keep it, and are now fixed: ${anchored}`);
  if (ports > 0) warnings.push(`ports that had no place were put on the edge of the die: ${ports}`);
  if (spares > 0)
    warnings.push(`spares that the design already had are placed like other cells, and not counted: ${spares}`);
  if (layout.floorplan.regions?.length) warnings.push("the DEF's regions do not bind the placement");
}

/** Checks that the cells and spares fit, and settles the density limit. */
export function budget(
  layout: WorkingLayout,
  moving: readonly number[],
  sites: FreeSites,
  types: readonly SpareType[],
  asked: number | undefined,
): { density: number; utilisation: number } {
  const sitesOf = (size: Size): number => sites.sitesFor(size) * sites.rowsFor(size);
  const masters = moving.map((instance) => layout.masterOf(instance));
  const cells = masters.reduce((sum, master) => sum + sitesOf(master), 0);
  const macros = masters.reduce((sum, master) => sum + (isMacro(master, sites) ? sitesOf(master) : 0), 0);
  const spares = types.reduce((sum, { master, count }) => sum + count * sitesOf(master), 0);
  const free = sites.count;
  const refusal = (problem: string): InputError => new InputError(problem, { source: layout.source });
  const percent = (share: number): string => `${(Math.ceil(1000 * share) / 10).toFixed(1)}%`;
  if (cells > free) {
    const share = free > 0 ? `, which is ${percent(cells / free)} of the room` : "";
    throw refusal(`the cells need ${cells} sites and the rows have ${free} free${share}`);
  }
  if (cells + spares > free) {
    const count = types.reduce((sum, type) => sum + type.count, 0);
    throw refusal(
      `the spare rate does not fit: ${count} spares need ${spares} sites, and the cells leave ${free - cells} of ${free}`,
    );
  }
  // Macros cannot spread, so they count as room that is gone, as fixed ones do.
  const [needed, room] = [cells + spares - macros, free - macros];
  const utilisation = needed / Math.max(1, room);
  if (asked !== undefined && asked < utilisation) {
    const need = `the cells${spares > 0 ? " and spares" : ""} need ${needed} of ${room} free sites`;
    throw refusal(`a density of ${asked} is too low: ${need}, which is ${percent(utilisation)}`);
  }
  const density = asked ?? Math.min(1, Math.max(DEFAULT_DENSITY, Math.ceil(100 * (utilisation + DENSITY_SLACK)) / 100));
  return { density, utilisation };
}

/** Any wire may now run into a pin, so only fixed ones stay, and only on nets whose cells all stay. */
export function dropWiring({ db }: WorkingLayout, moved: readonly number[], warnings: string[]): void {
  const { instances, nets } = db;
  const hasMoved = new Uint8Array(instances.count);
  for (const instance of moved) hasMoved[instance] = 1;
  let dropped = 0;
  for (let net = 0; net < nets.count; net++) {
    if (!nets.isWired(net)) continue;
    const staysJoined = nets.terminalsOf(net).every(({ instance }) => instance === PORT || !hasMoved[instance]);
    const kept = staysJoined ? nets.fixedPathsOf(net) : [];
    if (kept.length > 0 && kept.length === nets.pathsOf(net).length) continue;
    nets.setWires(net, kept);
    dropped++;
  }
  if (dropped > 0) warnings.push(`nets lost their wiring, since the cells have moved: ${dropped}`);
}
