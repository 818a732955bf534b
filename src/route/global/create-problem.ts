import { InputError, requireInteger } from "../../base/errors.js";
import { NetsBuilder } from "./nets-builder.js";
import {
  checkGrid,
  checkProblem,
  type Frame,
  HORIZONTAL,
  type Layer,
  LIMITS,
  type Nets,
  type RoutingProblem,
  VERTICAL,
} from "./problem.js";

export interface NetDescription {
  /** Without spaces. */
  name: string;
  /** Tiles as [x, y] or [x, y, layer]. Layers count from 1, which is the default. */
  pins: ReadonlyArray<readonly number[]>;
  /** By default, each layer's minimum. */
  width?: number;
}

/** The capacity of the edge from a tile to the next one on its right (horizontal) or above it (vertical). */
export interface AdjustmentDescription {
  x: number;
  y: number;
  layer: number;
  direction: "horizontal" | "vertical";
  capacity: number;
}

export interface ProblemDescription {
  width: number;
  height: number;
  /** From the bottom up. By default capacities are 0, and a wire takes 1 unit. */
  layers: ReadonlyArray<Partial<Layer>>;
  nets: readonly NetDescription[];
  adjustments?: readonly AdjustmentDescription[];
  frame?: Frame;
}

export const TILE_FRAME: Frame = { left: 0, bottom: 0, tileWidth: 1, tileHeight: 1 };

/** Packs and checks a problem that is written out as objects. */
export function createProblem(description: ProblemDescription): RoutingProblem {
  const { width, height, frame = TILE_FRAME, adjustments = [] } = description;
  const layers = description.layers.map(
    ({ horizontalCapacity = 0, verticalCapacity = 0, minWidth = 1, spacing = 0 }) => ({
      horizontalCapacity,
      verticalCapacity,
      minWidth,
      spacing,
    }),
  );
  const grid = { width, height, layers, frame: { ...frame } };
  checkGrid(grid);
  const problem = {
    ...grid,
    nets: packNets(description),
    adjustments: Int32Array.from(adjustments.flatMap(packAdjustment)),
  };
  checkProblem(problem);
  return problem;
}

function packNets({ width, height, layers, nets }: ProblemDescription): Nets {
  requireInteger(nets.length, 0, LIMITS.nets, "the number of nets");
  const encoder = new TextEncoder();
  const builder = new NetsBuilder(nets.length);
  nets.forEach(({ name, pins, width: netWidth = 1 }, id) => {
    if (!/^[^\0- ]+$/.test(name)) throw new InputError(`a net's name must be one word, not ${JSON.stringify(name)}`);
    requireInteger(netWidth, 0, LIMITS.wireWidth, `the width of net ${name}`);
    const bytes = encoder.encode(name);
    if (!builder.addNet(bytes, 0, bytes.length, id, netWidth, pins.length))
      throw new InputError(`two nets are named ${name}`);
    for (const [x, y, layer = 1] of pins) {
      requireInteger(x, 0, width - 1, `the x of a pin of net ${name}`);
      requireInteger(y, 0, height - 1, `the y of a pin of net ${name}`);
      requireInteger(layer, 1, layers.length, `the layer of a pin of net ${name}`);
      builder.addPin(x, y, layer - 1);
    }
  });
  return builder.finish();
}

function packAdjustment({ x, y, layer, direction, capacity }: AdjustmentDescription): number[] {
  if (direction !== "horizontal" && direction !== "vertical") {
    throw new InputError(`an adjustment's direction must be horizontal or vertical, not ${direction}`);
  }
  for (const value of [x, y, layer, capacity])
    requireInteger(value, 0, LIMITS.capacity, "each number of an adjustment");
  return [x, y, layer - 1, direction === "horizontal" ? HORIZONTAL : VERTICAL, capacity];
}
