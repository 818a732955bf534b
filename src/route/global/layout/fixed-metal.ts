// The metal of a layout that new wires must keep clear of.

import { onLayer, outsideOf, type Shape, transformShape } from "../../../base/geometry.js";
import type { Instance, Layout, Net, Port, SpecialNet } from "../../../db/design.js";
import { instanceTransform, masterOf } from "../../../db/layout.js";
import { isStandardCell } from "../../../db/roles.js";
import { isSupply, type Master, routingLayers } from "../../../db/technology.js";
import { forEachNetShape } from "../../../db/wiring.js";

export interface FixedShape {
  shape: Shape;
  /** By default, what the layer's rules ask for metal of its size. "least" suits an outline that is no real wire. */
  spacing?: number | "least";
  /** The net whose metal it is. */
  net?: string;
  /** Part of a standard cell, which is drawn so that its pins can be reached. */
  isInCell?: boolean;
}

export type FixedShapeVisitor = (fixed: FixedShape) => void;

/** A net as far as its wiring may not be changed. */
export function fixedPart(net: Net): Net | undefined {
  const paths = net.paths.filter(({ status }) => status === "fixed" || status === "cover");
  return paths.length > 0 ? { ...net, paths } : undefined;
}

export function forEachFloorplanShape({ floorplan, technology }: Layout, visit: FixedShapeVisitor): void {
  for (const net of floorplan.specialNets) forEachWiringShape({ technology }, net, visit);
  for (const shape of floorplan.fills) visit({ shape });
  for (const blockage of floorplan.blockages) {
    if (blockage.kind !== "routing" || blockage.onlyFor) continue;
    for (const area of blockage.areas)
      visit({ shape: onLayer(blockage.layer, area), spacing: blockage.spacing ?? "least" });
  }
  const outside = outsideOf(floorplan.die);
  if (outside) for (const { name } of routingLayers(technology)) visit({ shape: onLayer(name, outside), spacing: 0 });
}

export function forEachWiringShape(
  { technology }: Pick<Layout, "technology">,
  net: Net | SpecialNet,
  visit: FixedShapeVisitor,
): void {
  forEachNetShape(technology, net, (shape) => visit({ shape, net: net.name }));
}

export function forEachPortShape(port: Port, visit: FixedShapeVisitor): void {
  if (isSupply(port)) for (const shape of port.shapes) visit({ shape, net: port.name });
}

/** The obstructions and supply pins of cells. Most lie below the routing, so each master is sifted once. */
export class CellShapes {
  private readonly sifted = new WeakMap<Master, FixedShape[]>();

  constructor(private readonly isRoutedOn: (layer: string) => boolean) {}

  forEach(layout: Layout, instance: Instance, visit: FixedShapeVisitor): void {
    const shapes = this.of(masterOf(layout, instance));
    if (shapes.length === 0) return;
    const transform = instanceTransform(layout, instance);
    for (const { shape, spacing, isInCell } of shapes)
      visit({ shape: transformShape(shape, transform), spacing, isInCell });
  }

  private of(master: Master): FixedShape[] {
    let shapes = this.sifted.get(master);
    if (!shapes) {
      const isInCell = isStandardCell(master);
      const supplies = [...master.pins.values()].filter(isSupply).flatMap((pin) => pin.shapes);
      shapes = [
        ...master.obstructions.map((shape): FixedShape => ({ shape, spacing: "least", isInCell })),
        ...supplies.map((shape) => ({ shape, isInCell })),
      ].filter(({ shape }) => !isInCell || this.isRoutedOn(shape.layer));
      this.sifted.set(master, shapes);
    }
    return shapes;
  }
}
