// The cells that a patch may use: those of the pool, and those that the patch itself puts out of work.
import { functionOf } from "../../db/cell-function.js";
import { PORT } from "../../db/design.js";
import type { Cell } from "../../db/library.js";
import { fitsOf, type Logic, least } from "../../opt/fits.js";
import { keyOf } from "../../opt/netlist.js";
import { aliveness, mostPinsOn } from "../methods/spare-arrays.js";
import type { Run, Spare } from "../pool.js";
import type { EcoState } from "../state.js";
import type { Site } from "./assignment.js";
import type { Patch } from "./patch.js";

// Where a spare costs 1.
const FREED_COST = 0.3;
const TILE_COST = 0.3;
const PIN_COST = 0.02;
const ALIVENESS_COST = 1;

export class Supply {
  readonly freed: Set<number>;
  readonly byCell = new Map<Cell, Spare[]>();
  private readonly sites = new Map<number | Run, Site>();
  private readonly able = new Map<string, Cell[]>();

  constructor(
    private readonly state: EcoState,
    patch: Patch,
  ) {
    const { netlist, pool, guard, wires } = state;
    this.freed = freedBy(state, patch);
    const freed = [...this.freed].map((instance) => ({
      instance,
      cell: netlist.cellNameOf(instance),
      at: netlist.centreOf(instance),
    }));
    for (const spare of [
      ...freed.filter(
        ({ cell, instance }) => guard.mayUse(cell) && !pool.forbidden.has(netlist.layout.instances[instance].name),
      ),
      ...pool.all(),
    ]) {
      const cell = this.cellOf(spare);
      if (!this.byCell.get(cell)?.push(spare)) this.byCell.set(cell, [spare]);
    }
    const arrays = pool.runs.map((run) => ({ freeTiles: pool.freeTiles(run), mostPins: Infinity }));
    const longest = least(arrays, ({ freeTiles }) => -freeTiles);
    const scale = { arrays: longest ? [longest] : [], sizes: new Set(pool.sizes.values()).size };
    for (const run of pool.runs) {
      const room = pool.freeTiles(run);
      const losses = Array.from(
        { length: room + 1 },
        (_, used) => ALIVENESS_COST * (aliveness(room, scale) - aliveness(room - used, scale)),
      );
      const mostPins = mostPinsOn(room * pool.tile.width, wires.pitch);
      this.sites.set(run, { room, mostPins, losses });
    }
  }

  cellOf({ cell }: Spare): Cell {
    return this.state.netlist.library.cells.get(cell) as Cell;
  }

  cellsFor(logic: Logic): Cell[] {
    const key = `${logic.arity} ${logic.table}`;
    const cells = this.able.get(key) ?? [...this.byCell.keys()].filter((cell) => fitsOf(cell, logic).length > 0);
    this.able.set(key, cells);
    return cells;
  }

  /** Those that there is still room for. */
  sparesOf(cells: readonly Cell[]): Spare[] {
    return cells
      .flatMap((cell) => this.byCell.get(cell) ?? [])
      .filter((spare) => this.sizeOf(spare) <= this.siteOf(spare).room);
  }

  /** How many spares and free tiles could be any of some cells. */
  room(cells: readonly Cell[] = [...this.byCell.keys()]): number {
    const sites = new Set(this.sparesOf(cells).map((spare) => this.siteOf(spare)));
    return [...sites].reduce((sum, { room }) => sum + room, 0);
  }

  siteOf({ instance, run }: Spare): Site {
    const site = this.sites.get(run ?? instance) ?? { room: 1, mostPins: Infinity };
    this.sites.set(run ?? instance, site);
    return site;
  }

  sizeOf(spare: Spare): number {
    return this.state.pool.sizeOf(spare);
  }

  pinsOf(spare: Spare): number {
    const { inputs, outputs } = functionOf(this.cellOf(spare));
    return inputs.length + outputs.length;
  }

  /** A cell with more pins could do more for a later ECO. */
  costOf(spare: Spare): number {
    if (spare.run) return TILE_COST * this.sizeOf(spare);
    return (this.freed.has(spare.instance) ? FREED_COST : 1) + PIN_COST * this.pinsOf(spare);
  }

  reserve(spare: Spare): void {
    const [site, size] = [this.siteOf(spare), this.sizeOf(spare)];
    site.room -= size;
    site.mostPins -= this.pinsOf(spare);
    site.losses = site.losses?.slice(size);
  }

  liftPinLimits(): void {
    for (const site of this.sites.values()) site.mostPins = Infinity;
  }
}

/** The unneeded gates that may be replaced, and that feed nothing but each other, idle cells and the pins that move. */
function freedBy({ netlist, pool, guard }: EcoState, { unneeded, sinks }: Patch): Set<number> {
  const moving = new Set(sinks.map(({ terminal }) => keyOf(terminal)));
  const freed = new Set([...unneeded].filter((instance) => guard.mayReplace(instance) && !pool.idle.has(instance)));
  const isGone = (instance: number): boolean =>
    instance !== PORT &&
    !guard.cells.has(instance) &&
    (freed.has(instance) || pool.idle.has(instance) || netlist.functionOf(instance)?.role === "passive");
  for (let before = -1; before !== freed.size; ) {
    before = freed.size;
    for (const instance of freed) {
      const loads = netlist.netsOn(netlist.outputsOf(instance)).flatMap((net) => netlist.loadsOf(net));
      if (!loads.every((load) => moving.has(keyOf(load)) || isGone(load.instance))) freed.delete(instance);
    }
  }
  return freed;
}
