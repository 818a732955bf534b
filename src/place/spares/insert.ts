// Adds spares to a layout that is placed, and perhaps routed.

import { InputError } from "../../base/errors.js";
import { boundingRect, type Rect } from "../../base/geometry.js";
import { Connectivity } from "../../db/connectivity.js";
import type { AnyDesign, WithHandle } from "../../db/handle.js";
import { rowOutline } from "../../db/layout.js";
import { isLogic } from "../../db/roles.js";
import { requireAllPlaced } from "../../db/shapes.js";
import { type RunOptions, runDefaults } from "../../runtime/options.js";
import type { Shortfall } from "../results.js";
import { measureSpares } from "../spare-distance.js";
import { WorkingLayout } from "../working-layout.js";
import { Catalogue } from "./catalogue.js";
import { looseFillers, refill } from "./fillers.js";
import { type FindSparesOptions, nameMatcher, sparesOf } from "./find-spares.js";
import { tileSetOf } from "./gate-array.js";
import { Room } from "./room.js";
import { stockStandardCells } from "./standard-cells.js";
import type { Job, Stock } from "./stock.js";
import { connectSupplies } from "./supplies.js";
import { tieOff } from "./tie-off.js";
import { stockTiles } from "./tiles.js";
import type { GateArray, Spare, SparesResult } from "./types.js";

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
export function insertSpares(design: AnyDesign, options: SparesOptions): SparesResult | WithHandle<SparesResult> {
  const { library, gateArray, mix, rate = DEFAULT_RATE } = options;
  const { effort } = runDefaults(options, 1);
  if (!(rate > 0 && rate <= 1)) throw new InputError(`the rate must be above 0 and at most 1, not ${rate}`);
  if (!library && !gateArray)
    throw new InputError("spares are chosen by their functions, which needs a Liberty library");
  if (mix && gateArray) throw new InputError("give a mix of standard cells or a gate array, not both");
  const layout = new WorkingLayout(design);
  const { db, technology } = layout;
  requireAllPlaced(db);
  const tileSet = gateArray && tileSetOf(layout, gateArray, library);

  const tiles = tileMasters(layout, options);
  const fillers = looseFillers(layout, (instance) => tiles.has(db.instances.cellOf(instance)));
  const room = new Room(layout, (instance) => !fillers.has(instance));
  const catalogue = new Catalogue(technology, layout.usedMasters(), room.sites, library);
  const logic = logicCells(layout, sparesOf(new Connectivity(db, library), options.spareNames));
  const job: Job = {
    layout,
    room,
    catalogue,
    logic,
    count: Math.max(1, Math.round(rate * logic.length)),
    rounds: ROUNDS[effort],
  };

  const stock = tileSet ? stockTiles(job, tileSet) : stockStandardCells(job, mix);
  const fillerMasters = () => catalogue.fillers((name) => !tiles.has(name));
  const { removed, added, openSites } = refill(layout, fillers, stock.added, room, fillerMasters);
  connectSupplies(layout, [...stock.added, ...added]);
  const indices = layout.remove((instance) => removed.has(instance));
  const spares = stock.added.map((spare) => indices[spare]);
  const spareGroups = [...stock.served].map(([cell, served]) => ({
    cell,
    spares: spares.filter((spare) => db.instances.cellOf(spare) === cell),
    served: served.map((instance) => indices[instance]),
  }));
  const tied = tieOff(layout, spares, library);
  const warnings = [];
  if (openSites > 0) warnings.push(`sites beside the spares that no filler fits: ${openSites}`);
  if (tied.longestTie === null && tied.tieNets.length > 0)
    warnings.push(`there is no tie cell among the spares, so their inputs join the net ${tied.tieNets[0]}`);
  const shortfalls = shortfallsOf(layout, stock.missing);
  return {
    ...measureSpares(layout, spareGroups),
    logicCells: logic.length,
    design: layout.finish(),
    ...tied,
    fillersRemoved: removed.size,
    fillersAdded: added.length,
    shortfalls,
    warnings,
    spareGroups,
  } as SparesResult | WithHandle<SparesResult>;
}

/** To LEF a free tile looks like a filler, so a master that only spares have is taken for one too. */
function tileMasters(layout: WorkingLayout, { gateArray, spareNames }: SparesOptions): Set<string> {
  const { instances } = layout.db;
  const isNamed = nameMatcher(spareNames);
  const tiles = new Set([...layout.usedMasters()].map(({ name }) => name));
  for (let instance = 0; instance < instances.count; instance++)
    if (!isNamed(instances.nameOf(instance))) tiles.delete(instances.cellOf(instance));
  return gateArray ? tiles.add(gateArray.tile) : tiles;
}

/** Spares that the layout has already are not among them, but logic that is merely dead is. */
function logicCells(layout: WorkingLayout, found: readonly Spare[]): number[] {
  const spares = new Set(found.flatMap(({ instance, reason }) => (reason === "dead" ? [] : instance)));
  const logic = layout.instancesWhere((instance) => isLogic(layout.masterOf(instance)) && !spares.has(instance));
  if (logic.length > 0) return logic;
  const problem = `a rate is a share of the logic cells, and there are 0 among the ${layout.db.instances.count} cells (${spares.size} are spares)`;
  throw new InputError(problem, { source: layout.source });
}

function shortfallsOf({ technology, floorplan }: WorkingLayout, missing: Stock["missing"]): Shortfall[] {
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
