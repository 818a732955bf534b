// The public face of metal-only ECO.

import type { Design } from "../db/design.js";
import { requireLayout } from "../db/layout.js";
import type { EcoOptions } from "../eco/options.js";
import type { EcoResult } from "../eco/types.js";
import { ecoScriptText } from "../opt/change-script.js";
import type { ReportOptions } from "./common.js";

export type { EcoMethod } from "../eco/repair/repair.js";
export type * from "../eco/types.js";
export type { EcoSlacks } from "../opt/slacks.js";
export type { EcoOptions };

/** Changes only connections, so that a design meets its limits and its timing, and has the target's function. */
export async function eco(design: Design, options: EcoOptions): Promise<EcoResult> {
  return (await import("../eco/flow.js")).eco(design, options);
}

/** A Tcl script for OpenSTA that turns the netlist of one layout into that of another. */
export function writeEcoScript(before: Design, after: Design): Uint8Array {
  return new TextEncoder().encode(ecoScriptText(requireLayout(before), requireLayout(after)));
}

/** A self-contained HTML page about what `eco` made of a design. */
export async function renderEcoReport(
  design: Design,
  result: EcoResult,
  { title = design.name }: ReportOptions = {},
): Promise<string> {
  const { ecoReport } = await import("../eco/report.js");
  return ecoReport(title, requireLayout(design), result);
}
