import { ORIENTATIONS } from "../base/geometry.js";
import type { Instance, Placement } from "./design.js";
import { Objects, type Store } from "./objects.js";
import { addressOf, codeOf, NONE, OwnerKind, PLACEMENT_STATUSES, type Table, tableAt, wholeUnits } from "./tables.js";

type Attributes = Pick<Instance, "halo" | "routeHalo" | "region" | "maskShift">;

export class Instances extends Objects<Table<"instances">> {
  private readonly attributes: Table<"attributes">;

  constructor(store: Store) {
    const { kernel } = store;
    super(store, OwnerKind.instance, tableAt(kernel, addressOf(kernel, "instances"), "instances"));
    this.attributes = tableAt(kernel, addressOf(kernel, "attributes"), "attributes");
  }

  /** The name of its LEF master and its Liberty cell. */
  cellOf(instance: number): string {
    return this.store.catalogues.masters.nameOf(this.columns.master.at(instance));
  }

  isPlaced(instance: number): boolean {
    return this.columns.status.at(instance) !== NONE;
  }

  placementOf(instance: number): Placement | undefined {
    if (!this.isPlaced(instance)) return undefined;
    const { x, y, orientation, status } = this.columns;
    return {
      x: x.at(instance),
      y: y.at(instance),
      orientation: ORIENTATIONS[orientation.at(instance)],
      status: PLACEMENT_STATUSES[status.at(instance)],
    };
  }

  attributesOf(instance: number): Attributes | undefined {
    const row = this.columns.attributes.at(instance);
    if (row === NONE) return undefined;
    const { names } = this.store;
    const at = (column: Exclude<keyof Table<"attributes">, "address">): number => this.attributes[column].at(row);
    const [left, bottom, right, top] = [at("haloLeft"), at("haloBottom"), at("haloRight"), at("haloTop")];
    const [minLayer, maxLayer, region, maskShift] = (
      ["routeHaloFrom", "routeHaloTo", "region", "maskShift"] as const
    ).map((column) => names.optionalWord(at(column)));
    return {
      ...(at("isHaloSoft") !== NONE && { halo: { left, bottom, right, top, isSoft: at("isHaloSoft") === 1 } }),
      ...(minLayer && maxLayer && { routeHalo: { distance: at("routeHalo"), minLayer, maxLayer } }),
      ...(region && { region }),
      ...(maskShift && { maskShift }),
    };
  }

  /** As a `Design` has it. */
  objectOf(row: number): Instance {
    const { name, line, spelling } = this.namedOf(row);
    const [placement, statement] = [this.placementOf(row), this.statementOf(row)];
    const instance: Instance = { name, cell: this.cellOf(row), line, placement, statement };
    if (spelling !== undefined) instance.spelling = spelling;
    return Object.assign(instance, this.attributesOf(row));
  }

  add(instance: Instance): number {
    const row = this.addRow(instance);
    this.describe(row, instance);
    return row;
  }

  /** Makes a row another instance, which takes over its pins. */
  replace(row: number, instance: Instance): void {
    const { kernel, names } = this.store;
    kernel.exports.renameInstance(row, names.intern(instance.name));
    this.setOrigin(row, instance);
    this.describe(row, instance);
  }

  /** Its pins stay on their nets. */
  setCell(instance: number, cell: string): void {
    this.columns.master.set(instance, this.store.catalogues.masters.rowOf(cell));
    this.touch(instance);
  }

  /** To the nearest database unit. */
  place(instance: number, placement: Placement | undefined): void {
    const { x, y, orientation, status } = this.columns;
    x.set(instance, placement ? wholeUnits(placement.x) : NONE);
    y.set(instance, placement ? wholeUnits(placement.y) : NONE);
    orientation.set(instance, placement ? codeOf(ORIENTATIONS, placement.orientation, "an orientation") : NONE);
    status.set(instance, placement ? codeOf(PLACEMENT_STATUSES, placement.status, "a status") : NONE);
    this.touch(instance);
  }

  /** Takes its pins off their nets. The last instance takes its row. */
  remove(instance: number): void {
    this.store.kernel.exports.removeInstance(instance);
  }

  /** The same for several, in ascending order. The others close up, and so keep their order. */
  removeAll(instances: readonly number[]): void {
    this.store.kernel.pass(instances);
    this.store.kernel.exports.removeInstances();
  }

  private describe(row: number, instance: Instance): void {
    const { halo, routeHalo, region, maskShift } = instance;
    this.setCell(row, instance.cell);
    this.place(row, instance.placement);
    this.columns.attributes.set(row, (halo ?? routeHalo ?? region ?? maskShift) ? this.addAttributes(instance) : NONE);
  }

  private addAttributes({ halo, routeHalo, region, maskShift }: Attributes): number {
    const { attributes } = this;
    const { kernel, names } = this.store;
    const row = kernel.exports.addRow(attributes.address);
    if (halo) {
      attributes.isHaloSoft.set(row, Number(halo.isSoft));
      attributes.haloLeft.set(row, halo.left);
      attributes.haloBottom.set(row, halo.bottom);
      attributes.haloRight.set(row, halo.right);
      attributes.haloTop.set(row, halo.top);
    }
    attributes.routeHalo.set(row, routeHalo?.distance ?? NONE);
    attributes.routeHaloFrom.set(row, names.optionalWordId(routeHalo?.minLayer));
    attributes.routeHaloTo.set(row, names.optionalWordId(routeHalo?.maxLayer));
    attributes.region.set(row, names.optionalWordId(region));
    attributes.maskShift.set(row, names.optionalWordId(maskShift));
    return row;
  }
}
