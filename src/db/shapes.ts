// The metal and the cuts of a layout, on the chip, by what they belong to.

import { InputError } from "../base/errors.js";
import { onLayer, type Shape, type Transform, transformShape } from "../base/geometry.js";
import type { LayoutDatabase } from "./database.js";
import { PORT, type Terminal, type WirePath } from "./design.js";
import { masterTransform, notPlaced } from "./layout.js";
import { undefinedMaster } from "./missing-lef.js";
import type { Nets } from "./nets.js";
import { kindOfOwner, OwnerKind, ownerOf, rowOfOwner } from "./tables.js";
import type { Master } from "./technology.js";
import { forEachPathShape } from "./wiring.js";

/** `label` names the pin, the port or the net that the shape is part of. */
export type ShapeVisitor = (shape: Shape, label?: string) => void;

export function requireMaster(db: LayoutDatabase, instance: number): Master {
  const { instances, technology, source } = db;
  const master = db.masterOf(instance);
  if (master) return master;
  const problem = undefinedMaster(technology, instances.cellOf(instance), instances.nameOf(instance));
  throw new InputError(problem, { source, line: instances.lineOf(instance) });
}

/** Names the first cell that has no place. */
export function requireAllPlaced({ instances, source }: LayoutDatabase): void {
  const unplaced: number[] = [];
  for (let instance = 0; instance < instances.count; instance++)
    if (!instances.isPlaced(instance)) unplaced.push(instance);
  if (unplaced.length > 0) throw notPlaced({ source }, instances.namedOf(unplaced[0]), unplaced.length - 1);
}

/** From an instance's master to the chip. */
export function transformOf(db: LayoutDatabase, instance: number): Transform {
  const placement = db.instances.placementOf(instance);
  if (!placement) throw notPlaced(db, db.instances.namedOf(instance));
  return masterTransform(requireMaster(db, instance), placement);
}

/** Empty for a port that is not placed. */
export function shapesOfTerminal(db: LayoutDatabase, { instance, pin }: Terminal): Shape[] {
  if (instance === PORT) return db.portNamed(pin)?.shapes ?? [];
  const transform = transformOf(db, instance);
  return (requireMaster(db, instance).pins.get(pin)?.shapes ?? []).map((shape) => transformShape(shape, transform));
}

/** The floorplan, and every special net, instance and net. */
export function* ownersIn({ instances, nets, specialNets }: LayoutDatabase): Generator<number> {
  yield ownerOf(OwnerKind.floorplan, 0);
  for (const objects of [specialNets, instances, nets])
    for (let row = 0; row < objects.count; row++) yield ownerOf(objects.kind, row);
}

/** A net's wiring, or some of its paths, without its pins. */
export function forEachWiringShape(
  db: LayoutDatabase,
  nets: Nets,
  net: number,
  visit: (shape: Shape) => void,
  paths?: WirePath[],
): void {
  const rule = nets.ruleOf(net);
  const visitPath = (path: WirePath): void => forEachPathShape(db.technology, path, rule, visit);
  if (paths) for (const path of paths) visitPath(path);
  else nets.forEachPath(net, visitPath, visit);
}

/** All that an owner draws. The floorplan's are the ports, the fills and the routing blockages. */
export function forEachShape(db: LayoutDatabase, owner: number, visit: ShapeVisitor): void {
  const [kind, row] = [kindOfOwner(owner), rowOfOwner(owner)];
  if (kind === OwnerKind.floorplan) {
    for (const { name, shapes } of db.ports) for (const shape of shapes) visit(shape, name);
    for (const shape of db.floorplan.fills) visit(shape);
    for (const blockage of db.floorplan.blockages)
      if (blockage.kind === "routing") for (const area of blockage.areas) visit(onLayer(blockage.layer, area));
  } else if (kind !== OwnerKind.instance) {
    const nets = kind === OwnerKind.net ? db.nets : db.specialNets;
    const name = nets.nameOf(row);
    forEachWiringShape(db, nets, row, (shape) => visit(shape, name));
  } else if (db.instances.isPlaced(row)) {
    const [{ pins, obstructions }, transform] = [requireMaster(db, row), transformOf(db, row)];
    for (const { name, shapes } of pins.values())
      for (const shape of shapes) visit(transformShape(shape, transform), name);
    for (const shape of obstructions) visit(transformShape(shape, transform));
  }
}
