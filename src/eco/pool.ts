// The cells that an ECO may put to work: spares, dead logic, cells that it has freed, and gate-array tiles.

import type { Point } from "../base/geometry.js";
import { manhattan } from "../base/geometry.js";
import type { Guard } from "../opt/guard.js";
import type { Netlist } from "../opt/netlist.js";
import { findTiles, tileSetOf } from "../place/spares/gate-array.js";
import type { Spare as FoundSpare, GateArray } from "../place/spares/types.js";

/** A cell to be had: an idle instance, or one to make of the first free tiles of a run. */
export type Spare = { cell: string; at: Point } & (
  | { instance: number; run?: undefined }
  | { instance?: undefined; run: Run }
);

/** Tiles side by side. They are used from the left, so those that stay free are always contiguous. */
export interface Run extends Point {
  /** Instances. The point is the lower left corner of the first. */
  tiles: number[];
  used: number;
}

/** What one change does to the pool. */
export interface Turnover {
  /** Idle instances that it puts to work, and working ones that it frees. */
  taken: number[];
  freed: number[];
  /** Each cell that it makes of tiles, by the leftmost. */
  configured: Array<{ instance: number; cell: string; run: Run }>;
}

export class SparePool {
  /** Every instance that the design's function does not need, whether or not it may be used. */
  readonly idle: Set<number>;
  readonly runs: Run[] = [];
  /** How many tiles each gate-array cell covers. */
  readonly sizes = new Map<string, number>();
  readonly tile = { width: 0, height: 0 };
  /** Names of instances not to offer. A tile's name bars the rest of its run. */
  readonly forbidden = new Set<string>();
  private readonly idleAtFirst: ReadonlySet<number>;
  private readonly spares = new WeakMap<object, Spare>();

  constructor(
    private readonly netlist: Netlist,
    private readonly guard: Guard,
    found: readonly FoundSpare[],
    gateArray?: GateArray,
  ) {
    const { layout, library } = netlist;
    this.idle = new Set(found.filter(({ drivesPort }) => !drivesPort).map(({ instance }) => instance));
    this.idleAtFirst = new Set(this.idle);
    if (!gateArray) return;
    const { tile, sizes } = tileSetOf(layout, gateArray, library);
    this.tile = tile;
    this.sizes = new Map([...sizes].filter(([cell]) => guard.mayUse(cell)));
    const indices = new Map(layout.instances.map(({ name }, index) => [name, index]));
    for (const { x, y, tiles } of findTiles(layout, gateArray))
      this.runs.push({ x, y, tiles: tiles.map((name) => indices.get(name) as number), used: 0 });
  }

  /** The idle instances that may be used, in the design's order. */
  cells(): Spare[] {
    return [...this.idle]
      .sort((a, b) => a - b)
      .filter((instance) => this.isOffered(instance))
      .map((instance) => this.spareAt(instance));
  }

  freeTiles({ tiles, used }: Run): number {
    const { instances } = this.netlist.layout;
    const isBarred = (tile: number, at: number): boolean =>
      at >= used && (this.forbidden.has(instances[tile].name) || this.guard.cells.has(tile));
    const end = tiles.findIndex(isBarred);
    return (end < 0 ? tiles.length : end) - used;
  }

  /** The cell that the next tiles of a run would make, once `skipped` more are gone. */
  carve(run: Run, cell: string, skipped = 0): Spare {
    const middle = run.used + skipped + (this.sizes.get(cell) as number) / 2;
    return { cell, run, at: { x: run.x + middle * this.tile.width, y: run.y + this.tile.height / 2 } };
  }

  /** The idle cells, and every cell that each run has room for. */
  all(): Spare[] {
    const carved = this.runs.flatMap((run) => {
      const free = this.freeTiles(run);
      return [...this.sizes].flatMap(([cell, size]) => (size <= free ? this.carve(run, cell) : []));
    });
    return [...this.cells(), ...carved];
  }

  /** Whether they can all be had together. */
  has(...spares: Spare[]): boolean {
    return spares.every(({ instance, run, cell }, i) => {
      const rivals = spares.slice(0, i + 1).filter((other) => other.instance === instance && other.run === run);
      if (run) return rivals.reduce((sum, each) => sum + this.sizeOf(each), 0) <= this.freeTiles(run);
      return (
        rivals.length === 1 &&
        this.idle.has(instance) &&
        this.isOffered(instance) &&
        this.spareAt(instance).cell === cell
      );
    });
  }

  /** In tiles. An instance counts as one. */
  sizeOf({ run, cell }: Spare): number {
    return run ? (this.sizes.get(cell) as number) : 1;
  }

  /** Whether it was idle before the ECO, as against freed by it. */
  wasIdle(instance: number): boolean {
    return this.idleAtFirst.has(instance);
  }

  /** The spares, and the cells made of tiles, that are now at work. A tie cell can serve any number more. */
  used(): number[] {
    const { instances } = this.netlist.layout;
    const tiles = this.runs.flatMap(({ tiles, used }) => tiles.slice(0, used));
    const made = tiles.filter((tile) => this.sizes.has(instances[tile].cell));
    const isAtWork = (instance: number): boolean =>
      !this.idle.has(instance) && this.netlist.functionOf(instance)?.role !== "tie";
    return [...this.idleAtFirst, ...made].filter(isAtWork);
  }

  /** The tiles that lie under a cell which starts to their left. */
  covered(): number[] {
    const { instances } = this.netlist.layout;
    return this.runs.flatMap(({ tiles, used }) =>
      tiles.slice(0, used).filter((tile) => !this.sizes.has(instances[tile].cell)),
    );
  }

  follow({ taken, freed, configured }: Turnover, direction: 1 | -1): void {
    for (const instance of direction > 0 ? taken : freed) this.idle.delete(instance);
    for (const instance of direction > 0 ? freed : taken) this.idle.add(instance);
    for (const { run, cell } of configured) run.used += direction * (this.sizes.get(cell) as number);
  }

  /** A register may keep its clock, but any other cell must be free to leave its nets. */
  private isOffered(instance: number): boolean {
    const { netlist, guard } = this;
    const { name, cell } = netlist.layout.instances[instance];
    if (this.forbidden.has(name) || guard.cells.has(instance) || guard.named.has(instance)) return false;
    const pins = [...netlist.inputsOf(instance), ...netlist.outputsOf(instance)];
    const nets = netlist.netsOn(pins.filter((pin) => !netlist.specOf(pin)?.isClock));
    return guard.mayUse(cell) && !nets.some((net) => guard.nets.has(net));
  }

  private spareAt(instance: number): Spare {
    const object = this.netlist.layout.instances[instance];
    const spare = this.spares.get(object) ?? { instance, cell: object.cell, at: this.netlist.centreOf(instance) };
    this.spares.set(object, spare);
    return spare;
  }
}

/** The nearest first. Ties keep their order. */
export function nearest<T extends { at: Point }>(items: readonly T[], to: Point, count: number): T[] {
  const best: Array<{ item: T; gap: number }> = [];
  for (const item of items) {
    const gap = manhattan(item.at, to);
    if (best.length === count && gap >= best[count - 1].gap) continue;
    const place = best.findIndex((other) => other.gap > gap);
    best.splice(place < 0 ? best.length : place, 0, { item, gap });
    if (best.length > count) best.pop();
  }
  return best.map(({ item }) => item);
}
