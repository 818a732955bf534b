import { InputError, requireChoice } from "../base/errors.js";
import type { Library } from "../db/library.js";
import { type RunOptions, runDefaults } from "../runtime/options.js";
import type { PlaceIteration } from "./results.js";

export const PLACE_METHODS = ["default", "bell"] as const;
export const SPARE_METHODS = ["aware", "uniform", "post"] as const;

export interface PlaceProgress extends PlaceIteration {
  /** A guess at how much of the run is done, from 0 to 1. It never falls. */
  fraction: number;
}

export interface PlaceOptions extends RunOptions {
  /** "bell" is log-sum-exp wirelength and bell-shaped density, by conjugate gradients. */
  method?: (typeof PLACE_METHODS)[number];
  /** The share of any neighbourhood that cells may fill. Default 0.7, or a little more than they need. */
  density?: number;
  /** Spares for each logic cell. */
  spareRate?: number;
  /** Rates for the types of the named cells, in place of `spareRate`. Their spares are those very cells. */
  spareRates?: Record<string, number>;
  /** Default "aware". */
  spareMethod?: (typeof SPARE_METHODS)[number];
  /** With it, cells are of one type if they have the same function. Without it, their names and pins decide. */
  library?: Library;
  /** Rejects the run with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (progress: PlaceProgress) => void;
}

export type PlaceSettings = PlaceOptions & Required<RunOptions & Pick<PlaceOptions, "method" | "spareMethod">>;

/** With fewer cells than this for each thread, waking a worker for a pass costs more than it saves. */
const CELLS_PER_THREAD = 4000;

export function withDefaults(options: PlaceOptions, cells: number): PlaceSettings {
  const { method = "default", spareMethod = "aware", density, spareRate = 0, spareRates = {} } = options;
  requireChoice(method, PLACE_METHODS, "method");
  requireChoice(spareMethod, SPARE_METHODS, "the spare method");
  if (density !== undefined && !(isShare(density) && density > 0)) {
    throw new InputError(`the density must be above 0 and at most 1, such as 0.7, not ${density}`);
  }
  for (const rate of [spareRate, ...Object.values(spareRates)]) {
    if (!isShare(rate)) throw new InputError(`a spare rate must be from 0 to 1, such as 0.02 for 2%, not ${rate}`);
  }
  return { ...options, method, spareMethod, ...runDefaults(options, cells / CELLS_PER_THREAD) };
}

function isShare(value: number): boolean {
  return typeof value === "number" && value >= 0 && value <= 1;
}
