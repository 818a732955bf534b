// The public face of resynthesis.

import type { Design } from "../db/design.js";
import { requireLayout } from "../db/layout.js";
import type { ResynthOptions } from "../opt/resynth/options.js";
import type { ResynthResult } from "../opt/resynth/types.js";
import type { ReportOptions } from "./common.js";

export type { ResynthMethod } from "../opt/resynth/options.js";
export type * from "../opt/resynth/types.js";
export type { ResynthOptions };

/** Makes a placed design faster by changing its gates, and proves that its function is the same. */
export async function resynth(design: Design, options: ResynthOptions): Promise<ResynthResult> {
  return (await import("../opt/resynth/flow.js")).resynth(design, options);
}

/** A self-contained HTML page about what `resynth` made of a design. */
export async function renderResynthReport(
  design: Design,
  result: ResynthResult,
  { title = design.name }: ReportOptions = {},
): Promise<string> {
  const { resynthReport } = await import("../opt/resynth/report.js");
  return resynthReport(title, requireLayout(design), result);
}
