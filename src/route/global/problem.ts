import { InputError, requireInteger } from "../../base/errors.js";
import { decodeName } from "../../base/utf8.js";

/** The largest problems that are accepted. */
export const LIMITS = Object.freeze({
  side: 4096,
  layers: 32,
  /** Width x height x layers. */
  points: 2 ** 26,
  nets: 10_000_000,
  pins: 50_000_000,
  pinsPerNet: 100_000,
  capacity: 2 ** 30,
  /** Of a wire, and of the space beside it. */
  wireWidth: 32_767,
  coordinate: 2 ** 40,
});

export const HORIZONTAL = 0;
export const VERTICAL = 1;
export type Axis = typeof HORIZONTAL | typeof VERTICAL;
export const AXES = [HORIZONTAL, VERTICAL] as const;

export const PIN_FIELDS = 3;
export const ADJUSTMENT_FIELDS = 5;

/** A wire takes max(its net's width, `minWidth`) + `spacing` of each edge's capacity. */
export interface Layer {
  horizontalCapacity: number;
  verticalCapacity: number;
  minWidth: number;
  spacing: number;
}

/** How tiles map to the coordinates in files. */
export interface Frame {
  left: number;
  bottom: number;
  tileWidth: number;
  tileHeight: number;
}

/** Nets in flat arrays, so that millions cost little. */
export interface Nets {
  /** The names, back to back, as the file spelled them. Use `netName` for text. */
  nameBytes: Uint8Array;
  /** Net n's name runs from `firstNameByte[n]` up to `firstNameByte[n + 1]`. */
  firstNameByte: Int32Array;
  ids: Int32Array;
  widths: Uint16Array;
  /** Net n has the pins from `firstPin[n]` up to `firstPin[n + 1]`. */
  firstPin: Int32Array;
  /** Three numbers a pin: the tile's x and y, and an index into `layers`. */
  pins: Uint16Array;
}

/** A grid of tiles on a stack of layers, and the nets to connect on it. */
export interface RoutingProblem {
  width: number;
  height: number;
  layers: Layer[];
  frame: Frame;
  nets: Nets;
  /**
   * Edges whose capacity is not their layer's, five numbers each: the lower tile's x and y, an index into
   * `layers`, 0 for horizontal or 1 for vertical, and the capacity. A later entry overrides an earlier one.
   */
  adjustments: Int32Array;
}

export function netCount(problem: RoutingProblem): number {
  return problem.nets.widths.length;
}

/** The name of the net at an index. */
export function netName({ nets }: RoutingProblem, net: number): string {
  return decodeName(nets.nameBytes.subarray(nets.firstNameByte[net], nets.firstNameByte[net + 1]));
}

export function capacityAlong(layer: Layer, axis: Axis): number {
  return axis === HORIZONTAL ? layer.horizontalCapacity : layer.verticalCapacity;
}

/** The capacity that a wire of a net of this width takes. */
export function demandOn(layer: Layer, width: number): number {
  return Math.max(width, layer.minWidth) + layer.spacing;
}

/** The capacity that the narrowest wire takes: one track. */
export function pitchOf(layer: Layer): number {
  return layer.minWidth + layer.spacing;
}

/** Why a grid is too large, if it is. */
export function gridSizeFault(width: number, height: number, layers: number): string | undefined {
  if (width * height * layers <= LIMITS.points) return undefined;
  return `a grid of ${width} x ${height} x ${layers} is past the limit of ${LIMITS.points} tiles over all layers`;
}

/** Throws unless every invariant holds. The kernels trust their input, so nothing reaches them unchecked. */
export function checkProblem(problem: RoutingProblem): void {
  if (!(problem?.nets?.pins instanceof Uint16Array)) {
    throw new InputError("expected a routing problem, as readProblem and createProblem return");
  }
  checkGrid(problem);
  checkNets(problem);
  checkAdjustments(problem);
}

export function checkGrid({ width, height, layers, frame }: Omit<RoutingProblem, "nets" | "adjustments">): void {
  requireInteger(width, 1, LIMITS.side, "the grid's width");
  requireInteger(height, 1, LIMITS.side, "the grid's height");
  requireInteger(layers.length, 1, LIMITS.layers, "the number of layers");
  const fault = gridSizeFault(width, height, layers.length);
  if (fault) throw new InputError(fault);
  layers.forEach((layer, index) => {
    const name = `layer ${index + 1}'s`;
    for (const axis of AXES) requireInteger(capacityAlong(layer, axis), 0, LIMITS.capacity, `${name} capacity`);
    requireInteger(layer.minWidth, 1, LIMITS.wireWidth, `${name} minimum width`);
    requireInteger(layer.spacing, 0, LIMITS.wireWidth, `${name} spacing`);
  });
  for (const origin of [frame.left, frame.bottom])
    requireInteger(origin, -LIMITS.coordinate, LIMITS.coordinate, "the origin");
  for (const size of [frame.tileWidth, frame.tileHeight]) requireInteger(size, 1, LIMITS.coordinate, "the tile size");
}

function checkNets(problem: RoutingProblem): void {
  const { firstPin, pins, widths, ids, firstNameByte } = problem.nets;
  const count = widths.length;
  requireInteger(count, 0, LIMITS.nets, "the number of nets");
  requireInteger(pins.length / PIN_FIELDS, 0, LIMITS.pins, "the number of pins");
  const lengthsAgree = ids.length === count && firstPin.length === count + 1 && firstNameByte.length === count + 1;
  if (!lengthsAgree || firstPin[0] !== 0 || firstPin[count] * PIN_FIELDS !== pins.length) {
    throw new InputError("the arrays of the nets differ in length");
  }
  const { width, height } = problem;
  const layers = problem.layers.length;
  for (let net = 0; net < count; net++) {
    const degree = firstPin[net + 1] - firstPin[net];
    if (degree < 1 || degree > LIMITS.pinsPerNet || widths[net] > LIMITS.wireWidth) {
      requireInteger(degree, 1, LIMITS.pinsPerNet, `the number of pins of net ${netName(problem, net)}`);
      requireInteger(widths[net], 0, LIMITS.wireWidth, `the width of net ${netName(problem, net)}`);
    }
    for (let at = firstPin[net] * PIN_FIELDS; at < firstPin[net + 1] * PIN_FIELDS; at += PIN_FIELDS) {
      if (pins[at] >= width || pins[at + 1] >= height || pins[at + 2] >= layers) {
        throw new InputError(`net ${netName(problem, net)} has a pin off the grid`);
      }
    }
  }
}

function checkAdjustments({ width, height, layers, adjustments }: RoutingProblem): void {
  for (let at = 0; at < adjustments.length; at += ADJUSTMENT_FIELDS) {
    const axis = adjustments[at + 3];
    requireInteger(axis, HORIZONTAL, VERTICAL, "an adjustment's axis");
    requireInteger(adjustments[at], 0, width - (axis === HORIZONTAL ? 2 : 1), "an adjustment's x");
    requireInteger(adjustments[at + 1], 0, height - (axis === VERTICAL ? 2 : 1), "an adjustment's y");
    requireInteger(adjustments[at + 2] + 1, 1, layers.length, "an adjustment's layer");
    requireInteger(adjustments[at + 4], 0, LIMITS.capacity, "an adjustment's capacity");
  }
}
