// Adds spares to a layout that is placed, and perhaps routed.

import { InputError } from "../../base/errors.js";
import { boundingRect, type Rect } from "../../base/geometry.js";
import type { Design, Layout } from "../../db/design.js";
import { removeInstances } from "../../db/design.js";
import { masterOf, requirePlaced, rowOutline } from "../../db/layout.js";
import { isLogic } from "../../db/roles.js";
import { type RunOptions, runDefaults } from "../../runtime/options.js";
import type { Shortfall } from "../results.js";
import { measureSpares } from "../spare-distance.js";
import { Catalogue } from "./catalogue.js";
import { looseFillers, refill } from "./fillers.js";
import { type FindSparesOptions, findSpares, nameMatcher } from "./find-spares.js";
import { tileSetOf } from "./gate-array.js";
import { Room } from "./room.js";
import { stockStandardCells } from "./standard-cells.js";
import type { Job, Stock } from "./stock.js";
import { addSupplied } from "./supplies.js";
import { tieOff } from "./tie-off.js";
import { stockTiles } from "./tiles.js";
import type { GateArray, SparesResult } from "./types.js";

export interface SparesOptions extends RunOptions, FindSparesOptions {
  /** How many spares to add, as a share of the logic cells. The default is 0.03. */
  rate?: number;
  /** Weights by cell name, in place of the usual mix. */
  mix?: Readonly<Record<string, number>>;
  /** Adds its tiles, and no standard cells. */
  gateArray?: GateArray;
}

export const DEFAULT_RATE = 0.03;
const ROUNDS = { fast: 0, default: 4, best: 20 };
/** Shortfalls are told by the squares of a grid over the core, with this many to a side. */
const DISTRICTS = 3;

/** Puts spares in the place of fillers and whitespace. No other cell and no wire changes. */
export function insertSpares(design: Design, options: SparesOptions): SparesResult {
  const { library, gateArray, mix, rate = DEFAULT_RATE } = options;
  const { effort } = runDefaults(options, 1);
  if (!(rate > 0 && rate <= 1)) throw new InputError(`the rate must be above 0 and at most 1, not ${rate}`);
  if (!library && !gateArray)
    throw new InputError("spares are chosen by their functions, which needs a Liberty library");
  if (mix && gateArray) throw new InputError("give a mix of standard cells or a gate array, not both");
  const layout = requirePlaced(design);
  const tileSet = gateArray && tileSetOf(layout, gateArray, library);

  const tiles = tileMasters(layout, options);
  const fillers = looseFillers(layout, ({ cell }) => tiles.has(cell));
  const room = new Room(
    layout,
    layout.instances.filter((instance) => !fillers.has(instance)),
  );
  const catalogue = new Catalogue(layout, room.sites, library);
  const logic = logicCells(layout, options);
  const job: Job = {
    layout,
    room,
    catalogue,
    logic,
    count: Math.max(1, Math.round(rate * logic.length)),
    rounds: ROUNDS[effort],
  };

  const stock = tileSet ? stockTiles(job, tileSet) : stockStandardCells(job, mix);
  const { removed, added, openSites } = refill(
    layout,
    fillers,
    stock.added,
    room,
    catalogue.fillers(({ name }) => tiles.has(name)),
  );
  const filled = removeInstances(addSupplied(layout, [...stock.added, ...added]), (instance) => removed.has(instance));
  const indices = new Map(filled.instances.map((instance, index) => [instance, index]));
  const spares = stock.added.flatMap((spare) => indices.get(spare) ?? []);
  const spareGroups = [...stock.served].map(([cell, served]) => ({
    cell,
    spares: spares.filter((index) => filled.instances[index].cell === cell),
    served: served.flatMap((index) => indices.get(layout.instances[index]) ?? []),
  }));
  const tied = tieOff(filled, spares, library);
  const warnings = [];
  if (openSites > 0) warnings.push(`sites beside the spares that no filler fits: ${openSites}`);
  if (tied.longestTie === null && tied.tieNets.length > 0)
    warnings.push(`there is no tie cell among the spares, so their inputs join the net ${tied.tieNets[0]}`);
  return {
    ...measureSpares(filled, spareGroups),
    logicCells: logic.length,
    ...tied,
    fillersRemoved: removed.size,
    fillersAdded: added.length,
    shortfalls: shortfallsOf(layout, stock.missing),
    warnings,
    spareGroups,
  };
}

/** To LEF a free tile looks like a filler, so a master that only spares have is taken for one too. */
function tileMasters({ instances }: Layout, { gateArray, spareNames }: SparesOptions): Set<string> {
  const isNamed = nameMatcher(spareNames);
  const tiles = new Set(instances.map(({ cell }) => cell));
  for (const { name, cell } of instances) if (!isNamed(name)) tiles.delete(cell);
  return gateArray ? tiles.add(gateArray.tile) : tiles;
}

/** Spares that the layout has already are not among them, but logic that is merely dead is. */
function logicCells(layout: Layout, options: FindSparesOptions): number[] {
  const spares = new Set(
    findSpares(layout, options).flatMap(({ instance, reason }) => (reason === "dead" ? [] : instance)),
  );
  const logic = layout.instances.flatMap((instance, index) =>
    isLogic(masterOf(layout, instance)) && !spares.has(index) ? index : [],
  );
  if (logic.length > 0) return logic;
  const problem = `a rate is a share of the logic cells, and there are 0 among the ${layout.instances.length} cells (${spares.size} are spares)`;
  throw new InputError(problem, { source: layout.source });
}

function shortfallsOf({ technology, floorplan }: Layout, missing: Stock["missing"]): Shortfall[] {
  const core = boundingRect(floorplan.rows.map((row) => rowOutline(technology, row)));
  const bandRound = (at: number, from: number, to: number): number[] => {
    const size = (to - from) / DISTRICTS;
    const band = Math.max(0, Math.min(DISTRICTS - 1, Math.floor((at - from) / size)));
    return [band, band + 1].map((edge) => Math.round(from + edge * size) / technology.unitsPerMicron);
  };
  const shortfalls = new Map<string, Shortfall>();
  for (const { cell, target } of missing) {
    const [[xlo, xhi], [ylo, yhi]] = [bandRound(target.x, core.xlo, core.xhi), bandRound(target.y, core.ylo, core.yhi)];
    const region: Rect = { xlo, ylo, xhi, yhi };
    const key = `${cell} ${xlo} ${ylo}`;
    shortfalls.set(key, { cell, missing: (shortfalls.get(key)?.missing ?? 0) + 1, region });
  }
  return [...shortfalls.values()];
}
