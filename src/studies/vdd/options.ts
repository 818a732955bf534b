import { InputError, requireChoice, requireInteger } from "../../base/errors.js";
import { Field } from "../../base/field.js";
import type { SupplyLibrary } from "../../db/library.js";
import { type RunOptions, runDefaults } from "../../runtime/options.js";
import { LARGEST_FIGURE, MOST_SUPPLIES } from "./supplies.js";
import { checkSupplyModel, type SupplyModel } from "./supply-model.js";

export interface VddProgress {
  /** A guess at how much of the run is done, from 0 to 1. It never falls. */
  fraction: number;
  stage: "assignment" | "curve";
  savingPercent: number;
  gapPercent: number;
}

/** The figures come from `libraries`, or from `model`, or else from the paper's model. */
export interface VddOptions extends RunOptions {
  method?: "default";
  /** As `readSupplyLibraries` returns them. */
  libraries?: readonly SupplyLibrary[];
  model?: SupplyModel;
  /** How many the paper's model has. Default 2. */
  supplies?: number;
  /** In nanoseconds. */
  delayLimit?: number;
  /** The limit as a multiple of the delay on the highest supply. Default 1. */
  delayFactor?: number;
  /** Of every shifter, in microwatts and nanoseconds, in place of what the model or the libraries say. */
  shifterPower?: number;
  shifterDelay?: number;
  /** Default: the smallest level shifter in the libraries, or else the smallest buffer. */
  shifterCell?: string;
  /** Whether outputs must be at the highest supply's level. */
  highOutputs?: boolean;
  /** With libraries: a signal's transitions in each cycle. Default 0.1. */
  activity?: number;
  /** With libraries, in megahertz. Default: one cycle for the delay on the highest supply. */
  frequency?: number;
  /** The search ends once the gap is proven to be no more than this, in percent. */
  gap?: number;
  /** Points on the curve of power against delay, besides the result's. Default 7. */
  curvePoints?: number;
  /** Ends the search, with the best assignment so far. */
  signal?: AbortSignal;
  onProgress?: (progress: VddProgress) => void;
}

export type VddSettings = VddOptions & Required<RunOptions & Pick<VddOptions, "supplies" | "activity" | "curvePoints">>;

export function withDefaults(options: VddOptions): VddSettings {
  const { method = "default", libraries, model, supplies = 2, activity = 0.1, curvePoints = 7 } = options;
  requireChoice(method, ["default"], "method");
  requireInteger(supplies, 2, MOST_SUPPLIES, "the number of supplies");
  requireInteger(curvePoints, 0, 1000, "the number of points on the curve");
  requireFigure(options.delayLimit, "the delay limit");
  requireFigure(options.delayFactor, "the delay factor");
  requireFigure(options.shifterPower, "a shifter's power");
  requireFigure(options.shifterDelay, "a shifter's delay");
  requireFigure(options.frequency, "the frequency", 1e6);
  requireFigure(activity, "the activity", 2);
  requireFigure(options.gap, "the gap", 100);
  if (options.delayLimit !== undefined && options.delayFactor !== undefined)
    throw new InputError("give a delay limit or a delay factor, not both");
  if ([libraries, model, options.supplies].filter((source) => source !== undefined).length > 1)
    throw new InputError("give just one of libraries, a model, and a number of supplies for the paper's model");
  if (libraries) checkLibraries(libraries);
  else if ((options.activity ?? options.frequency ?? options.shifterCell) !== undefined)
    throw new InputError("an activity, a frequency and a shifter cell apply only to Liberty libraries");
  if (model) checkSupplyModel(Field.of(model));
  return { ...options, ...runDefaults(options, 1), supplies, activity, curvePoints };
}

function requireFigure(value: number | undefined, what: string, most = LARGEST_FIGURE): void {
  if (value !== undefined && !(typeof value === "number" && value >= 0 && value <= most))
    throw new InputError(`${what} must be a number from 0 to ${most}, not ${value}`);
}

function checkLibraries(libraries: readonly SupplyLibrary[]): void {
  const isInOrder = (library: SupplyLibrary, i: number): boolean =>
    library?.voltage < (libraries[i - 1]?.voltage ?? Infinity);
  if (!Array.isArray(libraries) || !libraries.every(isInOrder))
    throw new InputError("expected libraries as readSupplyLibraries returns them");
  if (libraries.length < 2 || libraries.length > MOST_SUPPLIES) {
    const found = libraries.map(({ voltage }) => `${voltage} V`).join(", ") || "none";
    throw new InputError(
      `expected Liberty files of 2 to ${MOST_SUPPLIES} nominal voltages, one for each supply; found ${found}`,
    );
  }
}
