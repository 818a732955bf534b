// Where a design's cells and pins lie on the chip.

import { InputError } from "../base/errors.js";
import {
  boundingRect,
  centreOf,
  type Point,
  type Rect,
  type Shape,
  type Transform,
  transformRect,
  transformShape,
} from "../base/geometry.js";
import { type Design, type Instance, type Layout, PORT, type Port, type Row, type Terminal } from "./design.js";
import { undefinedMaster } from "./missing-lef.js";
import type { Named } from "./names.js";
import { type Master, outlineOf, type Technology } from "./technology.js";

export function hasLayout(design: Design): design is Layout {
  return design.technology !== undefined && design.floorplan !== undefined;
}

export function requireLayout(design: Design): Layout {
  if (hasLayout(design)) return design;
  throw new InputError("this needs a layout, from LEF and DEF, and not only a netlist", { source: design.source });
}

/** Names the first cell that has no place. */
export function requirePlaced(design: Design): Layout {
  const layout = requireLayout(design);
  const unplaced = layout.instances.filter(({ placement }) => !placement);
  if (unplaced.length > 0) throw notPlaced(layout, unplaced[0], unplaced.length - 1);
  return layout;
}

export function notPlaced({ source }: Pick<Design, "source">, { name, line }: Named, others = 0): InputError {
  const rest = others === 0 ? "" : `, nor ${others === 1 ? "is 1 other" : `are ${others} others`}`;
  return new InputError(`cell ${name} is not placed${rest}`, { source, line });
}

export function masterOf({ technology, source }: Layout, { name, cell, line }: Instance): Master {
  const master = technology.masters.get(cell);
  if (!master) throw new InputError(undefinedMaster(technology, cell, name), { source, line });
  return master;
}

/** From a master's coordinates to the chip's, given where its lower left corner lies once it is turned. */
export function masterTransform(master: Master, { x, y, orientation }: Transform): Transform {
  const turned = transformRect(outlineOf(master), { x: 0, y: 0, orientation });
  return { x: x - turned.xlo, y: y - turned.ylo, orientation };
}

export function instanceTransform(layout: Layout, instance: Instance): Transform {
  if (!instance.placement) throw notPlaced(layout, instance);
  return masterTransform(masterOf(layout, instance), instance.placement);
}

export function placedOutline(master: Master, placement: Transform): Rect {
  return transformRect(outlineOf(master), masterTransform(master, placement));
}

export function instanceOutline(layout: Layout, instance: Instance): Rect {
  return transformRect(outlineOf(masterOf(layout, instance)), instanceTransform(layout, instance));
}

function onChip(layout: Layout, instance: Instance, shapes: Shape[]): Shape[] {
  const transform = instanceTransform(layout, instance);
  return shapes.map((shape) => transformShape(shape, transform));
}

export function pinShapes(layout: Layout, instance: Instance, pin: string): Shape[] {
  return onChip(layout, instance, masterOf(layout, instance).pins.get(pin)?.shapes ?? []);
}

export function obstructionShapes(layout: Layout, instance: Instance): Shape[] {
  return onChip(layout, instance, masterOf(layout, instance).obstructions);
}

export function rowOutline({ sites }: Technology, { site, x, y, countX, countY, stepX, stepY }: Row): Rect {
  const { width = stepX, height = stepY } = sites.get(site) ?? {};
  return { xlo: x, ylo: y, xhi: x + (countX - 1) * stepX + width, yhi: y + (countY - 1) * stepY + height };
}

const portTables = new WeakMap<Port[], Map<string, Port>>();

export function findPort({ ports }: Design, name: string): Port | undefined {
  let table = portTables.get(ports);
  if (!table) {
    table = new Map(ports.map((port) => [port.name, port]));
    portTables.set(ports, table);
  }
  return table.get(name);
}

/** Empty for a port that is not placed. */
export function terminalShapes(layout: Layout, { instance, pin }: Terminal): Shape[] {
  if (instance === PORT) return findPort(layout, pin)?.shapes ?? [];
  return pinShapes(layout, layout.instances[instance], pin);
}

/** The middle of the bounds of its metal, or of its cell if it has none. */
export function pinCentre(master: Master, placement: Transform, pin: string): Point {
  const shapes = master.pins.get(pin)?.shapes;
  const bounds = shapes?.length ? boundingRect(shapes) : outlineOf(master);
  return centreOf(transformRect(bounds, masterTransform(master, placement)));
}

/** An unplaced port has none. */
export function portCentre(port: Port | undefined): Point | undefined {
  return port?.shapes.length ? centreOf(boundingRect(port.shapes)) : undefined;
}

export function terminalCentre(layout: Layout, { instance, pin }: Terminal): Point | undefined {
  if (instance === PORT) return portCentre(findPort(layout, pin));
  const cell = layout.instances[instance];
  if (!cell.placement) throw notPlaced(layout, cell);
  return pinCentre(masterOf(layout, cell), cell.placement, pin);
}
