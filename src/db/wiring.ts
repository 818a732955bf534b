// What the routing statements of a net come to: wires, vias and metal.

import { InputError } from "../base/errors.js";
import {
  type Orientation,
  onLayer,
  type Point,
  repeated,
  type Shape,
  shifted,
  strokeArea,
  transformRect,
} from "../base/geometry.js";
import type { Net, PathStep, SpecialNet, WirePath } from "./design.js";
import type { Technology, Via } from "./technology.js";

export interface Wire {
  layer: string;
  width: number;
  from: Point;
  to: Point;
  /** How far its metal reaches past each end. */
  fromExtension: number;
  toExtension: number;
}

export interface PlacedVia extends Point {
  via: Via;
  orientation: Orientation;
  /** The names of the two layers that it joins. */
  lower: string;
  upper: string;
}

export interface WiringVisitor {
  wire?(wire: Wire): void;
  via?(via: PlacedVia): void;
  patch?(shape: Shape): void;
}

const viaEnds = new WeakMap<Via, [lower: string, upper: string]>();

/** The lowest and the highest layer of a via that are not cuts, if it has any. */
export function findViaLayers({ layers }: Technology, via: Via): [lower: string, upper: string] | undefined {
  let ends = viaEnds.get(via);
  if (!ends) {
    const used = layers.filter(({ name }) => via.shapes.some(({ layer }) => layer === name));
    const metals = used.filter(({ kind }) => kind === "routing");
    const joined = metals.length > 1 ? metals : used.filter(({ kind }) => kind !== "cut");
    if (joined.length === 0) return undefined;
    ends = [joined[0].name, joined[joined.length - 1].name];
    viaEnds.set(via, ends);
  }
  return ends;
}

export function viaLayers(technology: Technology, via: Via): [lower: string, upper: string] {
  const ends = findViaLayers(technology, via);
  if (!ends) throw new InputError(`via ${via.name} has no metal`);
  return ends;
}

/** The width of a wire on a layer, under a non-default rule or none. */
export function wireWidth({ layers, rules }: Technology, layer: string, rule?: string): number {
  const special = rule === undefined ? undefined : rules.get(rule)?.layers.get(layer);
  if (special) return special.width;
  for (const each of layers) if (each.name === layer && each.kind === "routing") return each.width;
  return 0;
}

/** Visits a path's wires, vias and patches in order. `netRule` is its net's non-default rule. */
export function walkPath(
  technology: Technology,
  path: WirePath,
  netRule: string | undefined,
  visitor: WiringVisitor,
): void {
  const rule = path.rule ?? netRule;
  let { layer, taper } = path;
  let from: PathStep | undefined;
  for (const step of path.steps) {
    if (from && visitor.wire && hasWire(from, step)) {
      const width = path.width ?? wireWidth(technology, layer, taper === true ? undefined : (taper ?? rule));
      // Special wires end flush with their points.
      const usual = path.width === undefined ? width / 2 : 0;
      const fromExtension = from.extension ?? usual;
      visitor.wire({ layer, width, from, to: step, fromExtension, toExtension: step.extension ?? usual });
    }
    const { x, y, patch, viaArray, viaOrientation: orientation = "N" } = step;
    if (patch) visitor.patch?.(onLayer(layer, transformRect(patch, { x, y, orientation: "N" })));
    if (step.via !== undefined) {
      const via = technology.vias.get(step.via);
      if (!via) throw new InputError(`via ${step.via} is not defined`);
      const [lower, upper] = viaLayers(technology, via);
      if (!viaArray) visitor.via?.({ x, y, via, orientation, lower, upper });
      else for (const at of repeated(step, viaArray)) visitor.via?.({ ...at, via, orientation, lower, upper });
      layer = layer === lower ? upper : lower;
      taper = undefined;
    }
    from = step;
  }
}

/** A step that stays where it is only to stack a via or add a patch draws no wire. */
function hasWire(from: PathStep, to: PathStep): boolean {
  return !to.isVirtual && (from.x !== to.x || from.y !== to.y || (to.via === undefined && !to.patch));
}

export function walkNet(technology: Technology, net: Net, visitor: WiringVisitor): void {
  for (const path of net.paths) walkPath(technology, path, net.rule, visitor);
}

/** Whether a router must keep it. */
export function isFixed({ status }: WirePath): boolean {
  return status === "fixed" || status === "cover";
}

export function wireShape({ layer, from, to, width, fromExtension, toExtension }: Wire): Shape {
  return onLayer(layer, strokeArea(from, to, width, fromExtension, toExtension));
}

export function forEachPathShape(
  technology: Technology,
  path: WirePath,
  netRule: string | undefined,
  visit: (shape: Shape) => void,
): void {
  walkPath(technology, path, netRule, {
    wire: (wire) => wire.width > 0 && visit(wireShape(wire)),
    via(placed) {
      for (const shape of shifted(placed.via.shapes, placed, placed.orientation)) visit(shape);
    },
    patch: visit,
  });
}

/** Visits all the metal and cuts of a net, on the chip, but not its pins. */
export function forEachNetShape(technology: Technology, net: Net | SpecialNet, visit: (shape: Shape) => void): void {
  for (const path of net.paths) forEachPathShape(technology, path, net.rule, visit);
  if ("shapes" in net) for (const shape of net.shapes) visit(shape);
}
