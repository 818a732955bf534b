// The public face of a sweep's results. Running one takes files and processes, and so is left to the command.

import { InputError } from "../base/errors.js";
import { parseFile } from "../formats/input-file.js";
import type { FileContents } from "../formats/text.js";
import { checkRow, parseRows } from "../studies/sweep/rows-file.js";
import { groupRows, type SweepGroup } from "../studies/sweep/statistics.js";
import type { SweepRow } from "../studies/sweep/types.js";
import type { ReadOptions, ReportOptions } from "./common.js";

export type { SweepGroup, SweepSpread } from "../studies/sweep/statistics.js";
export type { SweepRow, SweepStatus } from "../studies/sweep/types.js";

export interface SweepReportOptions extends ReportOptions {
  /** The figures to show. Default: the first few that vary, and the time. */
  metrics?: readonly string[];
  /** How many runs the plan has, if some have no row yet. */
  planned?: number;
}

/** Reads a results.jsonl, even one that is still being written. */
export function readSweepRows(contents: FileContents, { source = "rows" }: ReadOptions = {}): SweepRow[] {
  return parseFile({ source, contents }, "rows", parseRows);
}

/** The median and the spread of every figure, over the seeds. */
export function summarizeSweep(rows: readonly SweepRow[]): SweepGroup[] {
  return groupRows(checkRows(rows));
}

/** A self-contained HTML page with medians, spreads and plots. */
export async function renderSweepReport(
  rows: readonly SweepRow[],
  { title = "Sweep", metrics, planned }: SweepReportOptions = {},
): Promise<string> {
  const { sweepReport } = await import("../studies/sweep/report.js");
  return sweepReport(title, checkRows(rows), planned ?? rows.length, metrics);
}

function checkRows(rows: readonly SweepRow[]): SweepRow[] {
  if (!Array.isArray(rows)) throw new InputError("expected a list of a sweep's rows");
  return rows.map((row) => checkRow(row));
}
