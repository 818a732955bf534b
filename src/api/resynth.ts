// The public face of resynthesis.

import { inFormOf } from "../db/adapter.js";
import type { Design } from "../db/design.js";
import { type AnyDesign, asDesign, type ResultFor, type WithHandle, withObjects } from "../db/handle.js";
import { requireLayout } from "../db/layout.js";
import type { ResynthOptions } from "../opt/resynth/options.js";
import type { ResynthResult } from "../opt/resynth/types.js";
import type { ReportOptions } from "./common.js";

export type { ResynthMethod } from "../opt/resynth/options.js";
export type * from "../opt/resynth/types.js";
export type { ResynthOptions };

/** Makes a placed design faster by changing its gates, and proves that its function is the same. */
export function resynth<Given extends AnyDesign>(
  design: Given,
  options: ResynthOptions,
): Promise<ResultFor<Given, ResynthResult>>;
export function resynth(design: Design, options: ResynthOptions): Promise<ResynthResult>;
export async function resynth(
  design: AnyDesign,
  options: ResynthOptions,
): Promise<ResynthResult | WithHandle<ResynthResult>> {
  return inFormOf(design, await (await import("../opt/resynth/flow.js")).resynth(asDesign(design), options));
}

/** A self-contained HTML page about what `resynth` made of a design. */
export async function renderResynthReport(
  design: AnyDesign,
  result: ResynthResult | WithHandle<ResynthResult>,
  { title = design.name }: ReportOptions = {},
): Promise<string> {
  const { resynthReport } = await import("../opt/resynth/report.js");
  return resynthReport(title, requireLayout(asDesign(design)), withObjects(result));
}
