import { type Rect, rectanglesOf, type Shape } from "../base/geometry.js";
import type { LayoutDatabase } from "./database.js";
import type { Changes } from "./journal.js";
import { forEachShape, ownersIn, type ShapeVisitor } from "./shapes.js";
import { NONE, OwnerKind, ownerOf, type Table, tableAt } from "./tables.js";

export interface IndexedShape extends Rect {
  /** See `ownerOf`. */
  owner: number;
  label?: string;
}

/** Which shapes an index holds. */
export interface Selection {
  /** Equal selections have equal keys. */
  key: string;
  /** About the size of a search, in database units. */
  binSize: number;
  forEachShape(owner: number, visit: ShapeVisitor): void;
}

const MOST_BINS_A_SIDE = 2048;
const MOST_COORDINATE = 2 ** 31 - 1;
const USUAL_BIN_MICRONS = 4;

const indexes = new WeakMap<LayoutDatabase, Map<string, SpatialIndex>>();

/** A layout's shapes by place, in its own memory. It follows the journal, and a search changes nothing in it. */
export class SpatialIndex {
  /** Of the kernel's `SpatialIndex`, for other threads. */
  readonly address: number;
  /** The kernel's units in a database unit: half those of the LEF, in which every edge of a wire is whole. */
  readonly scale: number;
  private readonly shapes: Table<"shapes">;

  /** Made once for each selection. By default it has every shape. */
  static of(db: LayoutDatabase, selection: Selection = everything(db)): SpatialIndex {
    const known = indexes.get(db) ?? new Map<string, SpatialIndex>();
    const index = known.get(selection.key) ?? new SpatialIndex(db, selection);
    indexes.set(db, known.set(selection.key, index));
    return index;
  }

  private constructor(
    private readonly db: LayoutDatabase,
    private readonly selection: Selection,
  ) {
    const { kernel } = db.store;
    const { unitsPerMicron, lefUnitsPerMicron = unitsPerMicron } = db.technology;
    const { xlo, ylo, xhi, yhi } = db.floorplan.die;
    const farthest = Math.max(-xlo, -ylo, xhi, yhi, 1);
    this.scale = Math.min((2 * lefUnitsPerMicron) / unitsPerMicron, Math.floor(MOST_COORDINATE / farthest) || 1);
    const size = Math.max(selection.binSize, Math.max(xhi - xlo, yhi - ylo) / MOST_BINS_A_SIDE, 1);
    const [columns, rows] = [xhi - xlo, yhi - ylo].map((extent) => Math.max(1, Math.ceil(extent / size)));
    this.address = kernel.exports.createIndex(this.down(xlo), this.down(ylo), this.up(size), columns, rows);
    this.shapes = tableAt(kernel, kernel.exports.shapesIn(this.address), "shapes");
    for (const owner of ownersIn(db)) this.add(owner);
    db.journal.subscribe((changes) => this.follow(changes));
  }

  /** The shapes on a layer that overlap or touch an area. A polygon is there as the rectangles that cover it. */
  search(layer: string, area: Rect): IndexedShape[] {
    const { kernel, names, catalogues } = this.db.store;
    const { shapes, scale } = this;
    this.pass(area);
    kernel.exports.search(this.address, catalogues.layers.rowOf(layer));
    const found = kernel.exports.wordBuffer(NONE);
    if (kernel.word(found) === 0) return [];
    return Array.from(kernel.listAt(found), (shape) => ({
      xlo: shapes.xlo.at(shape) / scale,
      ylo: shapes.ylo.at(shape) / scale,
      xhi: shapes.xhi.at(shape) / scale,
      yhi: shapes.yhi.at(shape) / scale,
      owner: shapes.owner.at(shape),
      label: names.optionalWord(shapes.label.at(shape)),
    }));
  }

  /** Counts a shape among an owner's although the layout does not have it, until that owner next changes. */
  insert(owner: number, shape: Shape, label?: string): void {
    this.addShape(owner, shape, label === undefined ? NONE : this.db.store.names.intern(label));
  }

  private add(owner: number): void {
    const { names } = this.db.store;
    let [lastLabel, labelId]: [string | undefined, number] = [undefined, NONE];
    this.selection.forEachShape(owner, (shape, label) => {
      if (label !== lastLabel) [lastLabel, labelId] = [label, label === undefined ? NONE : names.intern(label)];
      this.addShape(owner, shape, labelId);
    });
  }

  private addShape(owner: number, shape: Shape, label: number): void {
    const { kernel, catalogues } = this.db.store;
    const layer = catalogues.layers.rowOf(shape.layer);
    for (const rect of rectanglesOf(shape)) {
      this.pass(rect);
      kernel.exports.addShape(this.address, layer, owner, label);
    }
  }

  private follow({ instances, nets, specialNets, isFloorplanChanged }: Changes): void {
    const { db } = this;
    const refresh = (kind: OwnerKind, rows: number[], count: number): void => {
      for (const row of rows) {
        db.store.kernel.exports.removeShapesOf(this.address, ownerOf(kind, row));
        if (row < count) this.add(ownerOf(kind, row));
      }
    };
    refresh(OwnerKind.instance, instances, db.instances.count);
    refresh(OwnerKind.net, nets, db.nets.count);
    refresh(OwnerKind.specialNet, specialNets, db.specialNets.count);
    refresh(OwnerKind.floorplan, isFloorplanChanged ? [0] : [], 1);
  }

  /** Rounded outward, so that no search misses a shape. */
  private pass({ xlo, ylo, xhi, yhi }: Rect): void {
    this.db.store.kernel.exports.setBox(this.down(xlo), this.down(ylo), this.up(xhi), this.up(yhi));
  }

  private down(length: number): number {
    return 0 - this.up(-length);
  }

  /** The allowance takes off the error of the product. */
  private up(length: number): number {
    return Math.max(-MOST_COORDINATE, Math.min(MOST_COORDINATE, Math.ceil(length * this.scale - 1e-6)));
  }
}

function everything(db: LayoutDatabase): Selection {
  const binSize = USUAL_BIN_MICRONS * db.technology.unitsPerMicron;
  return { key: "everything", binSize, forEachShape: (owner, visit) => forEachShape(db, owner, visit) };
}
