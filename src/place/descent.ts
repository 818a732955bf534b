// What a method of global placement is given, and must do, at each level.
import type { PlacementEngine } from "./engine.js";

/** Lengths are in site widths. */
export interface Level {
  /** Cells or clusters, and fillers. */
  bodies: number;
  isFinest: boolean;
  /** Whether the density limits must follow the cells. Clusters hold their spares' area themselves. */
  hasSpareDemand: boolean;
  binSize: number;
  /** Of all cells and spares. */
  area: number;
  /** The weight of density against wirelength at which the coarser level ended, if there was one. */
  penalty?: number;
  record(length: number, overflow: number): void;
}

export interface Descent {
  needsFillers: boolean;
  /** How many cells of the mean size fill a bin to the density limit. */
  cellsPerBin: number;
  /** Spreads the level's cells, and returns the last weight of density. */
  run(engine: PlacementEngine, level: Level): Promise<number>;
}

/** Maps the cells' charge, and returns the share of their area that is above the limits. */
export async function measureOverflow(engine: PlacementEngine, level: Level): Promise<number> {
  await engine.pass("Charge");
  return engine.kernel.excessArea() / level.area;
}

/** The weight at which density pushes as hard as the nets pull, after a pass that found gradients. */
export function balancedPenalty(engine: PlacementEngine): number {
  const [wire, density] = [engine.total("WireForce"), engine.total("DensityForce")];
  return wire > 0 && density > 0 ? wire / density : 1;
}
