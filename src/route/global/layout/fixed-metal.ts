// The metal of a layout that new wires must keep clear of.
import { onLayer, outsideOf, type Shape, transformShape } from "../../../base/geometry.js";
import type { LayoutDatabase } from "../../../db/database.js";
import { isStandardCell } from "../../../db/roles.js";
import { forEachWiringShape, requireMaster, transformOf } from "../../../db/shapes.js";
import { kindOfOwner, OwnerKind, rowOfOwner } from "../../../db/tables.js";
import { isSupply, type Master, routingLayers } from "../../../db/technology.js";

export interface FixedShape {
  shape: Shape;
  /** By default, what the layer's rules ask for metal of its size. "least" suits an outline that is no real wire. */
  spacing?: number | "least";
  /** The net whose metal it is. */
  net?: string;
}

type Visitor = (fixed: FixedShape) => void;

export class FixedMetal {
  /** The obstructions and supply pins of cells. Most lie below the routing, so each master is sifted once. */
  private readonly sifted = new WeakMap<Master, FixedShape[]>();

  /** `countsInCells` says on which layers the metal of standard cells is wanted. */
  constructor(
    private readonly db: LayoutDatabase,
    private readonly countsInCells: (layer: string) => boolean,
  ) {}

  forEachOf(owner: number, visit: Visitor): void {
    const { db } = this;
    const [kind, row] = [kindOfOwner(owner), rowOfOwner(owner)];
    if (kind === OwnerKind.floorplan) this.forEachInFloorplan(visit);
    else if (kind === OwnerKind.instance) this.forEachInCell(row, visit);
    else {
      const [nets, paths] = kind === OwnerKind.net ? [db.nets, db.nets.fixedPathsOf(row)] : [db.specialNets];
      if (paths?.length === 0) return;
      const net = nets.nameOf(row);
      forEachWiringShape(db, nets, row, (shape) => visit({ shape, net }), paths);
    }
  }

  private forEachInFloorplan(visit: Visitor): void {
    const { floorplan, technology, ports } = this.db;
    for (const port of ports.filter(isSupply)) for (const shape of port.shapes) visit({ shape, net: port.name });
    for (const shape of floorplan.fills) visit({ shape });
    for (const blockage of floorplan.blockages) {
      if (blockage.kind !== "routing" || blockage.onlyFor) continue;
      for (const area of blockage.areas)
        visit({ shape: onLayer(blockage.layer, area), spacing: blockage.spacing ?? "least" });
    }
    const outside = outsideOf(floorplan.die);
    if (outside) for (const { name } of routingLayers(technology)) visit({ shape: onLayer(name, outside), spacing: 0 });
  }

  private forEachInCell(instance: number, visit: Visitor): void {
    const shapes = this.shapesOf(requireMaster(this.db, instance));
    if (shapes.length === 0) return;
    const transform = transformOf(this.db, instance);
    for (const { shape, spacing } of shapes) visit({ shape: transformShape(shape, transform), spacing });
  }

  private shapesOf(master: Master): FixedShape[] {
    let shapes = this.sifted.get(master);
    if (!shapes) {
      const supplies = [...master.pins.values()].filter(isSupply).flatMap((pin) => pin.shapes);
      shapes = [
        ...master.obstructions.map((shape): FixedShape => ({ shape, spacing: "least" })),
        ...supplies.map((shape) => ({ shape })),
      ].filter(({ shape }) => !isStandardCell(master) || this.countsInCells(shape.layer));
      this.sifted.set(master, shapes);
    }
    return shapes;
  }
}
