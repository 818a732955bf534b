import { withRoom } from "../base/arrays.js";
import { centreOf, type Point, type Rect } from "../base/geometry.js";
import { handleOf, importDesign } from "../db/adapter.js";
import { type Frame, type LayoutDatabase, requireLayoutDatabase } from "../db/database.js";
import {
  type DesignHandle,
  type Instance,
  type Layout,
  type Net,
  type Placement,
  PORT,
  type Terminal,
} from "../db/design.js";
import { type AnyDesign, databaseIn, isHandle } from "../db/handle.js";
import { notPlaced, pinCentre, placedOutline, portCentre, requireLayout } from "../db/layout.js";
import type { Nets } from "../db/nets.js";
import { requireMaster } from "../db/shapes.js";
import { NONE } from "../db/tables.js";
import type { Master, Technology } from "../db/technology.js";

/**
 * A command's own copy of a layout, to edit. It keeps the corners of cells beside the database, which holds only whole
 * units: a rough placement has fractions, and so may Bookshelf. So cells are added, placed and removed only through it.
 */
export class WorkingLayout {
  readonly db: LayoutDatabase;
  /** Undefined if it came as a handle. */
  private readonly given?: Layout;
  private xs: Float64Array;
  private ys: Float64Array;
  /** For each instance, its index in the design that was given, or `NONE`. */
  private origins: Int32Array;
  /** By their rows in the database's catalogue. */
  private readonly masters: Master[] = [];

  constructor(design: AnyDesign) {
    this.given = isHandle(design) ? undefined : requireLayout(design);
    this.db = requireLayoutDatabase(isHandle(design) ? databaseIn(design).copy() : importDesign(design));
    const { columns, count } = this.db.instances;
    const corners = (axis: keyof Point): Float64Array =>
      new Float64Array(count).map((_, i) => this.given?.instances[i].placement?.[axis] ?? columns[axis].at(i));
    [this.xs, this.ys] = [corners("x"), corners("y")];
    this.origins = new Int32Array(count).map((_, i) => i);
  }

  get source(): string {
    return this.db.source;
  }

  get technology(): Technology {
    return this.db.technology;
  }

  get floorplan(): Frame {
    return this.db.floorplan;
  }

  instancesWhere(test: (instance: number) => boolean): number[] {
    const chosen: number[] = [];
    for (let instance = 0; instance < this.db.instances.count; instance++) if (test(instance)) chosen.push(instance);
    return chosen;
  }

  masterOf(instance: number): Master {
    const row = this.db.instances.columns.master.at(instance);
    this.masters[row] ??= requireMaster(this.db, instance);
    return this.masters[row];
  }

  /** Each once, in the order of the instances. */
  usedMasters(): Set<Master> {
    const used = new Set<Master>();
    for (let instance = 0; instance < this.db.instances.count; instance++) used.add(this.masterOf(instance));
    return used;
  }

  placementOf(instance: number): Placement | undefined {
    const placement = this.db.instances.placementOf(instance);
    if (placement) [placement.x, placement.y] = [this.xs[instance], this.ys[instance]];
    return placement;
  }

  outlineOf(instance: number): Rect {
    return placedOutline(this.masterOf(instance), this.requirePlacement(instance));
  }

  centreOf(instance: number): Point {
    return centreOf(this.outlineOf(instance));
  }

  centresOf(instances: readonly number[]): Point[] {
    return instances.map((instance) => this.centreOf(instance));
  }

  /** An unplaced port has none. */
  terminalCentre({ instance, pin }: Terminal): Point | undefined {
    if (instance === PORT) return portCentre(this.db.portNamed(pin));
    return pinCentre(this.masterOf(instance), this.requirePlacement(instance), pin);
  }

  place(instance: number, placement: Placement | undefined): void {
    this.db.instances.place(instance, placement);
    if (placement) [this.xs[instance], this.ys[instance]] = [placement.x, placement.y];
  }

  add(instance: Instance): number {
    const row = this.db.instances.add(instance);
    [this.xs, this.ys] = [withRoom(this.xs, row + 1), withRoom(this.ys, row + 1)];
    this.origins = withRoom(this.origins, row + 1);
    this.origins[row] = NONE;
    this.place(row, instance.placement);
    return row;
  }

  /** The others close up. Returns the new index of each instance, which is `NONE` for one that went. */
  remove(isRemoved: (instance: number) => boolean): Int32Array {
    const indices = new Int32Array(this.db.instances.count);
    const removed = this.instancesWhere(isRemoved);
    for (const instance of removed) indices[instance] = NONE;
    for (let from = 0, to = 0; from < indices.length; from++) {
      if (indices[from] === NONE) continue;
      for (const column of [this.xs, this.ys, this.origins]) column[to] = column[from];
      indices[from] = to++;
    }
    this.db.instances.removeAll(removed);
    return indices;
  }

  /** Ends the work, with the layout in the form that it came in. Objects that have not changed are the given ones. */
  finish(): Layout | DesignHandle {
    const { db, given } = this;
    if (!given) return handleOf(db);
    const layout: Layout = {
      ...given,
      ports: [...db.ports],
      instances: Array.from({ length: db.instances.count }, (_, row) => this.instanceAt(row, given)),
      nets: revisedNets(db.nets, given.nets),
      floorplan: { ...given.floorplan, specialNets: revisedNets(db.specialNets, given.floorplan.specialNets) },
    };
    db.release();
    return layout;
  }

  private requirePlacement(instance: number): Placement {
    const placement = this.placementOf(instance);
    if (!placement) throw notPlaced(this, this.db.instances.namedOf(instance));
    return placement;
  }

  private instanceAt(row: number, given: Layout): Instance {
    const placement = this.placementOf(row);
    if (this.origins[row] === NONE) return { ...this.db.instances.objectOf(row), placement };
    const instance = given.instances[this.origins[row]];
    const keys = ["x", "y", "orientation", "status"] as const;
    return keys.every((key) => instance.placement?.[key] === placement?.[key]) ? instance : { ...instance, placement };
  }
}

/** Placement adds nets, changes their pins and takes paths away, but removes no net and draws no wire. */
function revisedNets<T extends Net>(nets: Nets, given: readonly T[]): T[] {
  return Array.from({ length: nets.count }, (_, row) => {
    const [before, after] = [given[row], nets.objectOf(row)];
    if (!before) return after as T;
    const { terminals } = after;
    const paths = after.paths.length === before.paths.length ? before.paths : after.paths;
    const joinsSame =
      terminals.length === before.terminals.length &&
      before.terminals.every(({ instance, pin }, i) => instance === terminals[i].instance && pin === terminals[i].pin);
    return joinsSame && paths === before.paths ? before : { ...before, terminals, paths };
  });
}

/** Reads a layout, which the work must not keep. */
export function inspect<T>(design: AnyDesign, work: (layout: WorkingLayout) => T): T {
  const layout = new WorkingLayout(design);
  try {
    return work(layout);
  } finally {
    layout.db.release();
  }
}
