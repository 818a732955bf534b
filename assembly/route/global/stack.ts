import { Span } from "../../core/span";
import { HORIZONTAL, Point, X_STEP, Y_STEP } from "./point";

/** What one tile of wire costs when nothing is in the way. Mirrored in src/route/global/kernel.ts. */
export const WIRE_COST = 32;
/** A bend within a layer is free in the score; this only breaks ties towards straight wires. */
const BEND_COST = 1;

// See `uploadStack` in src/route/global/kernel.ts.
const STACK_FIELDS = 2;
const PLANE_FIELDS = 3;

/** A rule says what a net's wire takes on each plane. This one is that of the narrowest wire. */
export const ONE_TRACK = 0;

/** The wires of one layer that run along one axis. A layer that allows both axes has two planes. */
@final
@unmanaged
export class Plane {
  readonly step: Point;
  readonly tracksPerUnit: f32;
  /** The cost of the vias from plane 0 up to here. */
  height: i32 = 0;

  constructor(
    readonly layer: i32,
    readonly axis: i32,
    readonly capacity: i32,
    /** The capacity that a wire of each rule takes; none if the rule bars it from this plane. */
    private readonly demands: Span<i32>,
  ) {
    this.step = axis === HORIZONTAL ? X_STEP : Y_STEP;
    this.tracksPerUnit = 1 / f32(demands[ONE_TRACK]);
  }

  @inline
  demandOf(rule: i32): i32 {
    return this.demands[rule];
  }

  @inline
  bars(rule: i32): bool {
    return this.demands[rule] === 0;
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
    const rules = fields[0];
    const viaCost = fields[1];
    const planes = Span.of<Plane>((fields.length - STACK_FIELDS) / (PLANE_FIELDS + rules));
    for (let i = 0, at = STACK_FIELDS; i < planes.length; i++, at += PLANE_FIELDS + rules) {
      const demands = Span.of<i32>(rules);
      for (let rule = 0; rule < rules; rule++) demands[rule] = fields[at + PLANE_FIELDS + rule];
      const plane = new Plane(fields[at], fields[at + 1], fields[at + 2], demands);
      if (i > 0) plane.height = planes[i - 1].height + (plane.layer === planes[i - 1].layer ? BEND_COST : viaCost);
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

/** From two spans that TypeScript has filled. */
export function stackOf(planes: usize, pinPlanes: usize): Stack {
  return new Stack(changetype<Span<i32>>(planes), changetype<Span<i32>>(pinPlanes));
}
