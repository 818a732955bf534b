// The public face of spare cells and gate arrays.

import { inFormOf } from "../db/adapter.js";
import type { Design, DesignHandle } from "../db/design.js";
import { type AnyDesign, asDesign, isHandle, type WithHandle, withObjects } from "../db/handle.js";
import { requireLayout } from "../db/layout.js";
import { isRouted } from "../db/routed.js";
import { parseGateArray } from "../place/spares/gate-array-file.js";
import type { SparesOptions } from "../place/spares/insert.js";
import type { GateArray, SparesResult } from "../place/spares/types.js";
import { type InputFile, parseFile, type ReportOptions } from "./common.js";

export type { CellRole } from "../db/cell-function.js";
export { type FindSparesOptions, findSpares } from "../place/spares/find-spares.js";
export { configureTiles, findTiles, type TileUse } from "../place/spares/gate-array.js";
export type { GateArray, Spare, SpareReason, SparesResult, SparesSummary, TileRun } from "../place/spares/types.js";
export type { SparesOptions };

/** Adds tied-off spares to a placed or routed layout, in the place of fillers and whitespace. No cell moves. */
export function spares(design: DesignHandle, options?: SparesOptions): Promise<WithHandle<SparesResult>>;
export function spares(design: Design, options?: SparesOptions): Promise<SparesResult>;
export async function spares(
  design: AnyDesign,
  options: SparesOptions = {},
): Promise<SparesResult | WithHandle<SparesResult>> {
  const { insertSpares } = await import("../place/spares/insert.js");
  const result = insertSpares(design, options);
  if (!isRouted(isHandle(design) ? design : requireLayout(design))) return result;
  const { routeTies } = await import("../route/detailed/route-ties.js");
  const [before, after] = [design, result.design].map((each) => requireLayout(asDesign(each)));
  return inFormOf(design, { ...result, ...(await routeTies(before, after)) });
}

export function readGateArray(file: InputFile): GateArray {
  return parseFile(file, "gate array", parseGateArray);
}

/** A self-contained HTML page about the result of `spares`. */
export async function renderSparesReport(
  added: SparesResult | WithHandle<SparesResult>,
  { title = added.design.name }: ReportOptions = {},
): Promise<string> {
  const { distanceMaps } = await import("../place/spare-distance.js");
  const { sparesReport } = await import("../place/spares/report.js");
  const result = withObjects(added);
  return sparesReport(title, result, distanceMaps(result.design, result.spareGroups));
}
