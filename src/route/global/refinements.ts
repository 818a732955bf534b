// What the kernels can be told about a chip beyond what a contest's problem says.
import { demandOn, type RoutingProblem } from "./problem.js";

/** Mirrors assembly/route/global/cell.ts. */
export const OBSTRUCTION = { none: 0, wall: 1, solid: 2 } as const;

export interface Refinements {
  /** For each rule and layer, the capacity that a wire takes, or 0 if it may not go there. Rule 0 takes one track. */
  demands: number[][];
  /** Each net's rule. */
  rules: Uint16Array;
  /** In tiles of wire. */
  viaCost: number;
  /** An `OBSTRUCTION` for each layer of each tile, or empty. It needs every layer to run one way. */
  obstructions: Uint8Array;
  timing?: KernelTiming;
}

/** Of a tile of wire, and of the via up to it. */
export interface TileParasitics {
  resistance: number;
  capacitance: number;
  viaResistance: number;
}

export interface KernelTiming {
  /** What trees are shaped for, before they have layers. */
  typical: TileParasitics;
  layers: TileParasitics[];
  /** Zero for a net that is not critical. A critical net's pins are grouped by tile, the driver's first. */
  driverResistances: Float64Array;
  /** Two numbers a pin: how many tiles of wire a unit of its delay is worth, and its capacitance. */
  pins: Float64Array;
}

/** The contests' terms: a rule for each width of net, and a via at the cost of a tile. */
export function contestRefinements({ layers, nets }: RoutingProblem): Refinements {
  const narrowest = Math.min(...layers.map((layer) => layer.minWidth));
  const demandsOf = (width: number): number[] => layers.map((layer) => demandOn(layer, width));
  const demands = [demandsOf(narrowest)];
  const ruleOfWidth: number[] = [];
  const rules = new Uint16Array(nets.widths.length);
  for (let net = 0; net < rules.length; net++) {
    const width = nets.widths[net];
    if (width <= narrowest) continue;
    ruleOfWidth[width] ??= demands.push(demandsOf(width)) - 1;
    rules[net] = ruleOfWidth[width];
  }
  return { demands, rules, viaCost: 1, obstructions: new Uint8Array() };
}
