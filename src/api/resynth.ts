// The public face of resynthesis.
import type { ResynthOptions } from "../logic/resynth/options.js";
import type { Design } from "../model/design.js";
import { requireLayout } from "../model/layout.js";
import type { ResynthResult } from "../model/resynth.js";
import type { ReportOptions } from "./common.js";

export type { ResynthMethod } from "../logic/resynth/options.js";
export type * from "../model/resynth.js";
export type { ResynthOptions };

/** Makes a placed design faster by changing its gates, and proves that its function is the same. */
export async function resynth(design: Design, options: ResynthOptions): Promise<ResynthResult> {
  return (await import("../logic/resynth/flow.js")).resynth(design, options);
}

/** A self-contained HTML page about what `resynth` made of a design. */
export async function renderResynthReport(
  design: Design,
  result: ResynthResult,
  { title = design.name }: ReportOptions = {},
): Promise<string> {
  const { resynthReport } = await import("../report/resynth-report.js");
  return resynthReport(title, requireLayout(design), result);
}
