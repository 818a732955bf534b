// A problem's layers as the kernels see them: a stack of planes that each carry wires along one axis.
import {
  ADJUSTMENT_FIELDS,
  AXES,
  type Axis,
  capacityAlong,
  HORIZONTAL,
  LIMITS,
  type RoutingProblem,
} from "./problem.js";
import { OBSTRUCTION, type Refinements } from "./refinements.js";

export interface Plane {
  layer: number;
  axis: Axis;
  capacity: number;
  /** For each rule; the first is one track. See `Refinements`. */
  demands: number[];
}

export interface Stack extends Pick<Refinements, "viaCost" | "obstructions"> {
  planes: Plane[];
  /** For each layer, the plane that its pins lie on. */
  pinPlanes: Int32Array;
  /** Four numbers an edge whose capacity is not its plane's: x, y, plane and capacity. */
  adjustments: Int32Array;
}

const PLANE_ADJUSTMENT_FIELDS = 4;

/** A plane for each direction that has capacity somewhere on a layer, and at least one for each layer and each axis. */
export function fullStack({ layers, adjustments }: RoutingProblem, refinements: Omit<Refinements, "rules">): Stack {
  const isOpen = layers.map((layer) => AXES.map((axis) => capacityAlong(layer, axis) > 0));
  for (let at = 0; at < adjustments.length; at += ADJUSTMENT_FIELDS) {
    if (adjustments[at + 4] > 0) isOpen[adjustments[at + 2]][adjustments[at + 3]] = true;
  }
  isOpen.forEach((open, layer) => {
    if (!open.includes(true)) open[layer % AXES.length] = true;
  });
  for (const axis of AXES) isOpen[0][axis] ||= !isOpen.some((open) => open[axis]);

  const planes: Plane[] = [];
  const planeIndex = layers.map((layer, index) =>
    AXES.map((axis) => {
      if (!isOpen[index][axis]) return -1;
      const demands = refinements.demands.map((ofRule) => ofRule[index]);
      return planes.push({ layer: index, axis, capacity: capacityAlong(layer, axis), demands }) - 1;
    }),
  );
  const onPlanes = new Int32Array((adjustments.length / ADJUSTMENT_FIELDS) * PLANE_ADJUSTMENT_FIELDS);
  let length = 0;
  for (let at = 0; at < adjustments.length; at += ADJUSTMENT_FIELDS) {
    const plane = planeIndex[adjustments[at + 2]][adjustments[at + 3]];
    if (plane < 0) continue;
    onPlanes[length++] = adjustments[at];
    onPlanes[length++] = adjustments[at + 1];
    onPlanes[length++] = plane;
    onPlanes[length++] = adjustments[at + 4];
  }
  const pinPlanes = Int32Array.from(layers, (_, layer) => planes.findIndex((plane) => plane.layer === layer));
  const { viaCost, obstructions } = refinements;
  return { planes, pinPlanes, adjustments: onPlanes.subarray(0, length), viaCost, obstructions };
}

/**
 * The same chip on two planes, one for each axis, whose edges have the whole tracks of all the layers.
 * A route that fits here can always be lifted onto the layers, unless some nets are wider than a track.
 */
export function planarStack(full: Stack, width: number, height: number): Stack {
  const tracksIn = (plane: Plane, capacity: number): number => Math.floor(capacity / plane.demands[0]);
  const bendsAreFree = full.planes.some((plane, i) => plane.layer === full.planes[i + 1]?.layer);
  const tracks = AXES.map(() => 0);
  for (const plane of full.planes) tracks[plane.axis] += tracksIn(plane, plane.capacity);
  // Wide nets are measured by the plane that will carry most of them.
  const typical = AXES.map((axis) =>
    full.planes
      .filter((plane) => plane.axis === axis)
      .reduce((best, plane) => (tracksIn(plane, plane.capacity) > tracksIn(best, best.capacity) ? plane : best)),
  );
  const capacityOf = (axis: number, count: number): number =>
    Math.min(count * typical[axis].demands[0], LIMITS.capacity);
  const demandWhereAllowed = (axis: number, rule: number): number =>
    full.planes.find((plane) => plane.axis === axis && plane.demands[rule] > 0)?.demands[rule] ?? 0;
  const planes = AXES.map((axis) => ({
    axis,
    demands: typical[axis].demands.map((demand, rule) => demand || demandWhereAllowed(axis, rule)),
    layer: axis === HORIZONTAL || bendsAreFree ? 0 : 1,
    capacity: capacityOf(axis, tracks[axis]),
  }));

  // Backwards, because the last adjustment of an edge is the one that counts.
  const { adjustments } = full;
  const tiles = adjustments.length > 0 ? width * height : 0;
  const isAdjusted = new Uint8Array(tiles * full.planes.length);
  const extraTracks = new Float64Array(tiles * AXES.length);
  for (let at = adjustments.length - PLANE_ADJUSTMENT_FIELDS; at >= 0; at -= PLANE_ADJUSTMENT_FIELDS) {
    const tile = adjustments[at + 1] * width + adjustments[at];
    const edge = tile * full.planes.length + adjustments[at + 2];
    if (isAdjusted[edge]) continue;
    isAdjusted[edge] = 1;
    const plane = full.planes[adjustments[at + 2]];
    extraTracks[tile * AXES.length + plane.axis] +=
      tracksIn(plane, adjustments[at + 3]) - tracksIn(plane, plane.capacity);
  }
  const projected = adjustments.slice();
  for (let at = 0; at < projected.length; at += PLANE_ADJUSTMENT_FIELDS) {
    const { axis } = full.planes[adjustments[at + 2]];
    const tile = adjustments[at + 1] * width + adjustments[at];
    projected[at + 2] = axis;
    projected[at + 3] = capacityOf(axis, tracks[axis] + extraTracks[tile * AXES.length + axis]);
  }
  const pinPlanes = full.pinPlanes.map((plane) => full.planes[plane].axis);
  return { planes, pinPlanes, adjustments: projected, viaCost: full.viaCost, obstructions: projectWalls(full) };
}

/** The capacity of every edge, plane by plane. */
export function capacityMaps({ planes, adjustments }: Stack, width: number, height: number): Int32Array[] {
  const maps = planes.map(({ capacity }) => new Int32Array(width * height).fill(capacity));
  for (let at = 0; at < adjustments.length; at += PLANE_ADJUSTMENT_FIELDS)
    maps[adjustments[at + 2]][adjustments[at + 1] * width + adjustments[at]] = adjustments[at + 3];
  return maps;
}

/** An edge of the projection is a wall if it is one on every layer. */
function projectWalls({ planes, obstructions }: Stack): Uint8Array {
  const tiles = obstructions.length / planes.length;
  const walls = new Uint8Array(tiles * AXES.length).fill(OBSTRUCTION.wall);
  for (const [plane, { axis }] of planes.entries()) {
    for (let tile = 0; tile < tiles; tile++) {
      if (obstructions[tile * planes.length + plane] === OBSTRUCTION.none)
        walls[tile * AXES.length + axis] = OBSTRUCTION.none;
    }
  }
  return walls;
}
