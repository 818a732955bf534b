import { Span } from "../core/span";
import { HORIZONTAL, Point, X_STEP, Y_STEP } from "./point";

/** What one tile of wire costs when nothing is in the way. Mirrored in src/route/engine.ts. */
export const WIRE_COST = 32;
/** The contests count a via as one tile of wire. */
export const VIA_COST = WIRE_COST;
/** A bend within a layer is free in the score; this only breaks ties towards straight wires. */
const BEND_COST = 1;

/** Layer, axis, capacity, minimum width and spacing: see `packPlanes` in src/route/planes.ts. */
const PLANE_FIELDS = 5;

/** The wires of one layer that run along one axis. A layer that allows both axes has two planes. */
@final
@unmanaged
export class Plane {
  readonly step: Point;
  /** The capacity that a wire of minimum width takes. */
  readonly pitch: i32;
  readonly tracksPerUnit: f32;
  /** The cost of the vias from plane 0 up to here. */
  height: i32 = 0;

  constructor(
    readonly layer: i32,
    readonly axis: i32,
    readonly capacity: i32,
    readonly minWidth: i32,
    readonly spacing: i32,
  ) {
    const pitch = minWidth + spacing;
    this.step = axis === HORIZONTAL ? X_STEP : Y_STEP;
    this.pitch = pitch;
    this.tracksPerUnit = 1 / f32(pitch);
  }

  @inline
  demandOf(width: i32): i32 {
    return max(width, this.minWidth) + this.spacing;
  }
}

/** The planes of a grid from the bottom up. Both axes are always present. */
@final
@unmanaged
export class Stack {
  readonly planes: Span<Plane>;

  /** `pinPlanes` gives, for each layer of the problem, the plane on which its pins lie. */
  constructor(
    fields: Span<i32>,
    readonly pinPlanes: Span<i32>,
  ) {
    const planes = Span.of<Plane>(fields.length / PLANE_FIELDS);
    for (let i = 0, at = 0; i < planes.length; i++, at += PLANE_FIELDS) {
      const plane = new Plane(fields[at], fields[at + 1], fields[at + 2], fields[at + 3], fields[at + 4]);
      if (i > 0) plane.height = planes[i - 1].height + (plane.layer === planes[i - 1].layer ? BEND_COST : VIA_COST);
      planes[i] = plane;
    }
    this.planes = planes;
  }

  /** The cost of the via between a plane and the next above it. */
  @inline
  viaAbove(plane: i32): i32 {
    return this.planes[plane + 1].height - this.planes[plane].height;
  }

  cheapestVia(plane: i32): i32 {
    return min(this.viaAbove(max(plane - 1, 0)), this.viaAbove(min(plane, this.planes.length - 2)));
  }

  /** In a stack of two planes, the one that runs along an axis. */
  @inline
  planeAlong(axis: i32): i32 {
    return axis ^ this.planes[0].axis;
  }
}
