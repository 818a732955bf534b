// Gives ports that have no place one on the edge of the die, near to their nets.

import { InputError } from "../base/errors.js";
import { centreOf, manhattan, type Point, rectBetween, type Shape } from "../base/geometry.js";
import { PORT, type Port } from "../db/design.js";
import { isSupply, type RoutingLayer, routingLayers } from "../db/technology.js";
import { netBounds } from "./wirelength.js";
import type { WorkingLayout } from "./working-layout.js";

/** Ports take every second track, which leaves a router room to reach them. */
const TRACKS_PER_PORT = 2;
/** How far a port reaches into the die, in widths of its wire. */
const DEPTH = 4;

export function isUnplaced(port: Port): boolean {
  return port.shapes.length === 0 && !isSupply(port);
}

/** Every cell must have a place, if only a rough one. */
export function placePorts(layout: WorkingLayout): void {
  const { db } = layout;
  const open = db.ports.filter(isUnplaced);
  if (open.length === 0) return;
  const slots = freeSlots(layout);
  if (slots.length < open.length) {
    const problem = `${open.length} ports have no place, and the edge of the die has room for ${slots.length}`;
    throw new InputError(problem, { source: layout.source });
  }
  const targets = netCentres(layout);
  const shapes = new Map<Port, Shape>();
  // Ports without a net take what the others leave.
  for (const port of open.sort((a, b) => Number(targets.has(b.name)) - Number(targets.has(a.name)))) {
    const target = targets.get(port.name) ?? centreOf(slots[0]);
    const distances = slots.map((slot) => manhattan(centreOf(slot), target));
    const nearest = distances.reduce((best, distance, i) => (distance < distances[best] ? i : best), 0);
    shapes.set(port, slots.splice(nearest, 1)[0]);
  }
  const ports = db.ports.map((port) => {
    const shape = shapes.get(port);
    return shape ? { ...port, shapes: [shape] } : port;
  });
  db.setPorts(ports);
}

/** By the name of each port on the net. */
function netCentres(layout: WorkingLayout): Map<string, Point> {
  const centres = new Map<string, Point>();
  const { nets } = layout.db;
  for (let net = 0; net < nets.count; net++) {
    const ports = nets.terminalsOf(net).filter(({ instance }) => instance === PORT);
    const bounds = ports.length > 0 && netBounds(layout, net);
    if (bounds) for (const { pin } of ports) centres.set(pin, centreOf(bounds));
  }
  return centres;
}

function freeSlots(layout: WorkingLayout): Shape[] {
  const { xlo, ylo, xhi, yhi, polygon } = layout.floorplan.die;
  const corners = polygon ?? [
    { x: xlo, y: ylo },
    { x: xhi, y: ylo },
    { x: xhi, y: yhi },
    { x: xlo, y: yhi },
  ];
  const sides = corners.map((from, i) => ({ from, to: corners[(i + 1) % corners.length] }));
  // Going anticlockwise, the die is on the left.
  const turn = Math.sign(sides.reduce((sum, { from, to }) => sum + from.x * to.y - to.x * from.y, 0));
  const { ports, specialNets } = layout.db;
  const taken: Shape[] = ports.flatMap(({ shapes }) => shapes);
  const take = (figure: Shape): number => taken.push(figure);
  for (let net = 0; net < specialNets.count; net++) specialNets.forEachPath(net, () => {}, take);
  return sides.flatMap(({ from, to }) => {
    const layer = portLayer(layout, from.x === to.x ? "horizontal" : "vertical");
    if (!layer || (from.x !== to.x && from.y !== to.y)) return [];
    const gap = layer.spacing;
    const others = taken.filter((shape) => shape.layer === layer.name);
    return slotsAlong(layout, layer, from, to, turn).filter((slot) =>
      others.every(
        (other) =>
          other.xlo >= slot.xhi + gap ||
          slot.xlo >= other.xhi + gap ||
          other.ylo >= slot.yhi + gap ||
          slot.ylo >= other.yhi + gap,
      ),
    );
  });
}

/** The lowest that runs in a direction, but for the one that cells use. */
function portLayer({ technology }: WorkingLayout, direction: RoutingLayer["direction"]): RoutingLayer | undefined {
  const layers = routingLayers(technology);
  return [...layers.slice(layers.length > 2 && /^li/i.test(layers[0].name) ? 2 : 1), ...layers].find(
    (layer) => layer.direction === direction,
  );
}

function slotsAlong({ floorplan }: WorkingLayout, layer: RoutingLayer, from: Point, to: Point, turn: number): Shape[] {
  const along = from.x === to.x ? "y" : "x";
  const across = along === "x" ? "y" : "x";
  const tracks = floorplan.tracks.find(({ axis, layers }) => axis === along && layers.includes(layer.name));
  const { start, step } = tracks ?? { start: layer.offset ?? layer.pitch / 2, step: layer.pitch };
  const half = Math.ceil(layer.width / 2);
  const depth = 2 * half * DEPTH;
  const inwards = turn * Math.sign(to[along] - from[along]) * (along === "x" ? 1 : -1);
  const pitch = TRACKS_PER_PORT * step;
  const [low, high] = [Math.min(from[along], to[along]) + 2 * depth, Math.max(from[along], to[along]) - 2 * depth];
  const slots: Shape[] = [];
  for (let at = start + Math.ceil((low - start) / pitch) * pitch; pitch > 0 && at <= high; at += pitch) {
    const outer = { ...from, [along]: Math.round(at) - half };
    const inner = { ...from, [along]: Math.round(at) + half, [across]: from[across] + inwards * depth };
    slots.push({ layer: layer.name, ...rectBetween(outer, inner) });
  }
  return slots;
}
