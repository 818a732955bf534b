// What the shapes of a layout mean to a new cell.

import { onLayer, type Shape, transformShape } from "../../base/geometry.js";
import type { Nets } from "../../db/nets.js";
import { forEachWiringShape, transformOf } from "../../db/shapes.js";
import { kindOfOwner, OwnerKind, rowOfOwner } from "../../db/tables.js";
import { type Master, type MasterPin, routingLayers } from "../../db/technology.js";
import type { WorkingLayout } from "../working-layout.js";

export interface Traits {
  /** Equal traits have equal labels. */
  label?: string;
  /** What a non-default rule or a blockage asks for, if that is more than the layer does. */
  spacing?: number;
  /** The supply pins that may touch it. */
  feeds?: (pin: MasterPin) => boolean;
  /** A blockage, or a cell's own metal: cells are drawn to abut, but a new wire must keep clear. */
  stopsWiresOnly?: boolean;
}

export const WIRE: Traits = {};
export const CELL: Traits = { label: "cell", stopsWiresOnly: true };

type Visitor = (shape: Shape, traits: Traits) => void;

export class Obstacles {
  private readonly raised = new Map<Master, Shape[]>();

  constructor(
    private readonly layout: WorkingLayout,
    private readonly isOccupant: (instance: number) => boolean,
  ) {}

  forEachOf(owner: number, visit: Visitor): void {
    const [kind, row] = [kindOfOwner(owner), rowOfOwner(owner)];
    if (kind === OwnerKind.instance) this.visitCell(row, visit);
    else if (kind === OwnerKind.net) this.visitNet(row, visit);
    else if (kind === OwnerKind.specialNet) this.visitSpecialNet(row, visit);
    else this.visitFloorplan(visit);
  }

  /** Its metal on the lowest layer stays inside its outline, where nothing new goes. */
  private visitCell(instance: number, visit: Visitor): void {
    if (!this.isOccupant(instance)) return;
    const { layout, raised } = this;
    const master = layout.masterOf(instance);
    let shapes = raised.get(master);
    if (!shapes) {
      const [lowest] = routingLayers(layout.technology);
      shapes = shapesOf(master).filter(({ layer }) => layer !== lowest?.name);
      raised.set(master, shapes);
    }
    for (const shape of shapes) visit(transformShape(shape, transformOf(layout.db, instance)), CELL);
  }

  private visitNet(net: number, visit: Visitor): void {
    const { db } = this.layout;
    const name = db.nets.ruleOf(net);
    const rule = name === undefined ? undefined : db.technology.rules.get(name);
    forEachWiringShape(db, db.nets, net, (shape) => {
      const spacing = rule?.layers.get(shape.layer)?.spacing;
      visit(shape, spacing === undefined ? WIRE : { label: `wire ${spacing}`, spacing });
    });
  }

  private visitSpecialNet(net: number, visit: Visitor): void {
    const { db } = this.layout;
    const traits = { label: `supply ${net}`, feeds: feederOf(db.specialNets, net) };
    forEachWiringShape(db, db.specialNets, net, (shape) => visit(shape, traits));
  }

  private visitFloorplan(visit: Visitor): void {
    const { ports, floorplan } = this.layout.db;
    for (const { use, shapes } of ports)
      for (const shape of shapes) visit(shape, { label: `port ${use}`, feeds: (pin) => pin.use === use });
    for (const shape of floorplan.fills) visit(shape, WIRE);
    for (const blockage of floorplan.blockages) {
      if (blockage.kind !== "routing" || blockage.onlyFor) continue;
      const { layer, spacing, areas } = blockage;
      const traits = { label: `blockage ${spacing}`, spacing, stopsWiresOnly: true };
      for (const area of areas) visit(onLayer(layer, area), traits);
    }
  }
}

export function shapesOf({ pins, obstructions }: Master): Shape[] {
  return [...[...pins.values()].flatMap(({ shapes }) => shapes), ...obstructions];
}

function feederOf(nets: Nets, net: number): Traits["feeds"] {
  const [use, names] = [nets.useOf(net), new Set([nets.nameOf(net), ...nets.allPinsOf(net).map(({ pin }) => pin)])];
  return (pin) => pin.use === use || names.has(pin.name);
}
