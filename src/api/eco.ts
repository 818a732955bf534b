// The public face of metal-only ECO.

import { inFormOf, withDatabase } from "../db/adapter.js";
import { type Database, requireLayoutDatabase } from "../db/database.js";
import type { Design } from "../db/design.js";
import { type AnyDesign, asDesign, isHandle, type ResultFor, type WithHandle, withObjects } from "../db/handle.js";
import { requireLayout } from "../db/layout.js";
import type { EcoOptions } from "../eco/options.js";
import type { EcoResult } from "../eco/types.js";
import { ecoScriptText } from "../opt/change-script.js";
import type { ReportOptions } from "./common.js";

export type { EcoMethod } from "../eco/repair/repair.js";
export type * from "../eco/types.js";
export type { EcoSlacks } from "../opt/slacks.js";
export type { EcoOptions };

type AnyEcoOptions = Omit<EcoOptions, "target"> & { target?: AnyDesign };

/** Changes only connections, so that a design meets its limits and its timing, and has the target's function. */
export function eco<Given extends AnyDesign>(
  design: Given,
  options: AnyEcoOptions,
): Promise<ResultFor<Given, EcoResult>>;
export function eco(design: Design, options: EcoOptions): Promise<EcoResult>;
export async function eco(design: AnyDesign, options: AnyEcoOptions): Promise<EcoResult | WithHandle<EcoResult>> {
  const { eco } = await import("../eco/flow.js");
  const settings = isHandle(options?.target) ? { ...options, target: asDesign(options.target) } : options;
  return inFormOf(design, await eco(asDesign(design), settings as EcoOptions));
}

/** A Tcl script for OpenSTA that turns the netlist of one layout into that of another. */
export function writeEcoScript(before: AnyDesign, after: AnyDesign): Uint8Array {
  const withLayout = (design: AnyDesign, work: (db: Database) => string): string =>
    withDatabase(isHandle(design) ? design : requireLayout(design), "none", (db) => work(requireLayoutDatabase(db)));
  return new TextEncoder().encode(withLayout(before, (old) => withLayout(after, (now) => ecoScriptText(old, now))));
}

/** A self-contained HTML page about what `eco` made of a design. */
export async function renderEcoReport(
  design: AnyDesign,
  result: EcoResult | WithHandle<EcoResult>,
  { title = design.name }: ReportOptions = {},
): Promise<string> {
  const { ecoReport } = await import("../eco/report.js");
  return ecoReport(title, requireLayout(asDesign(design)), withObjects(result));
}
