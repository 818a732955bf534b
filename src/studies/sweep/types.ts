// An experiment: its plan, the runs that the plan stands for, and a row of results for each run.

/** A flag's value. `true` gives a switch, `false` and `null` leave the flag out, and a list repeats it. */
export type SweepValue = string | number | boolean | null | Array<string | number>;

/** Values by the flags' long names, without the dashes in front. */
export type SweepFlags = Record<string, SweepValue>;

/** The command's file, its files, or flags together with an optional `name` and `files`. */
export type SweepInput = string | string[] | SweepFlags;

/** For each flag, its value or a list of the values to try. */
export type SweepGrid = Record<string, SweepValue | SweepValue[]>;

export interface SweepPlan {
  version: 1;
  title?: string;
  command: string;
  inputs?: SweepInput[];
  methods?: string[];
  /** Every combination within a grid is run, one grid after another. */
  options?: SweepGrid | SweepGrid[];
  seeds?: number[];
  /** The name of each run's result, whose ending may choose the format. */
  output?: string;
  /** The figures to show, such as `after.wns`. */
  metrics?: string[];
  /** The seconds after which a run is ended, and fails. */
  timeout?: number;
}

/** What tells one run of a plan from the others. */
export interface SweepPoint {
  command: string;
  /** The input's name. */
  input: string;
  method: string | null;
  options: SweepFlags;
  seed: number | null;
}

export interface SweepRun extends SweepPoint {
  /** The command's arguments. */
  files: string[];
  /** Those of the input, the method, the options and the seed together. */
  flags: SweepFlags;
}

export const ROW_FORMAT = "gridloom-sweep-1";

/** `unmet` has a result that misses the command's goal. `lost` was ended from outside, and does not count as finished. */
export const SWEEP_STATUSES = ["ok", "unmet", "failed", "lost"] as const;
export type SweepStatus = (typeof SWEEP_STATUSES)[number];

/** A command's summary, with each list replaced by its length. */
export interface SweepFigures {
  [key: string]: string | number | boolean | null | SweepFigures;
}

/** The part of a row that is known before the run. */
export interface RowHead extends SweepPoint {
  format: typeof ROW_FORMAT;
  /** Of Gridloom. */
  version: string;
  /** The same for any run of the same command line on the same bytes. */
  id: string;
  /** What follows the command's name, but for the flags that say where results go. */
  arguments: string[];
  /** The SHA-256 of each file, or null if it cannot be read. */
  inputs: Record<string, string | null>;
  inputHash: string;
}

export interface SweepRow extends RowHead {
  status: SweepStatus;
  exitCode: number | null;
  error: string | null;
  summary: SweepFigures;
  outputs: Record<string, string>;
  outputHash: string | null;
  /** All that may differ between two runs with one id. */
  timing: { seconds?: number; cpuSeconds?: number; peakMegabytes?: number };
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function hasResult({ status }: SweepRow): boolean {
  return status === "ok" || status === "unmet";
}

/** Nested figures under names such as `after.wns`. */
export function flatFigures(figures: SweepFigures, prefix = ""): Array<[string, SweepValue]> {
  return Object.entries(figures).flatMap(([key, value]): Array<[string, SweepValue]> => {
    return isRecord(value) ? flatFigures(value, `${prefix}${key}.`) : [[prefix + key, value]];
  });
}
