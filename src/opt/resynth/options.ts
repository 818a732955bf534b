import { InputError, requireChoice } from "../../base/errors.js";
import type { Constraints } from "../../db/constraints.js";
import type { Library } from "../../db/library.js";
import type { RcTable } from "../../db/parasitics.js";
import { type RunOptions, runDefaults } from "../../runtime/options.js";

export const RESYNTH_METHODS = ["default", "ldr"] as const;
export type ResynthMethod = (typeof RESYNTH_METHODS)[number];

export interface ResynthOptions extends RunOptions {
  library: Library;
  constraints: Constraints;
  /** Takes the place of the LEF's resistances and capacitances. */
  rc?: RcTable;
  /** "ldr" is the layout-driven resynthesis of Ishioka and Murofushi. */
  method?: ResynthMethod;
  /** By what share the number of logic cells may grow. Default 0.05. */
  maxGrowth?: number;
  /** Stops once every endpoint has this setup slack, in nanoseconds. By default, it goes on for as long as it gains. */
  slack?: number;
  /** Patterns for the names of spares, as `findSpares` takes them. */
  spareNames?: readonly string[];
  /** Disregards `set_dont_touch`. */
  ignoreDontTouch?: boolean;
  /** Ends the search early, with the best design so far. */
  signal?: AbortSignal;
  /** `share` is how much of the stage has gone. */
  onProgress?(stage: string, share: number): void;
}

export type ResynthSettings = ResynthOptions &
  Required<RunOptions & Pick<ResynthOptions, "method" | "maxGrowth" | "onProgress">>;

export const DEFAULT_GROWTH = 0.05;

export function withDefaults(options: ResynthOptions): ResynthSettings {
  if (!(options?.library?.cells instanceof Map)) throw new InputError("expected a library, as readLiberty returns");
  if (!(options.constraints?.clocks instanceof Map)) throw new InputError("expected constraints, as readSdc returns");
  const { method = "default", maxGrowth = DEFAULT_GROWTH, slack = 0, onProgress = () => {} } = options;
  requireChoice(method, RESYNTH_METHODS, "the method");
  if (!(Number.isFinite(maxGrowth) && maxGrowth >= 0))
    throw new InputError(`the growth must be a share of 0 or more, not ${maxGrowth}`);
  if (!Number.isFinite(slack)) throw new InputError(`the slack must be a number of nanoseconds, not ${slack}`);
  return { ...options, ...runDefaults(options, 1), method, maxGrowth, onProgress };
}
