// The public face of spare cells and gate arrays.

import { inFormOf } from "../db/adapter.js";
import type { Design, DesignHandle, Layout } from "../db/design.js";
import { type AnyDesign, asDesign, isHandle, type ResultFor, type WithHandle, withObjects } from "../db/handle.js";
import { requireLayout } from "../db/layout.js";
import { isRouted } from "../db/routed.js";
import { type InputFile, parseFile } from "../formats/input-file.js";
import * as tiles from "../place/spares/gate-array.js";
import { parseGateArray } from "../place/spares/gate-array-file.js";
import type { SparesOptions } from "../place/spares/insert.js";
import type { GateArray, SparesResult, TileRun } from "../place/spares/types.js";
import type { ReportOptions } from "./common.js";

export type { CellRole } from "../db/cell-function.js";
export { type FindSparesOptions, findSpares } from "../place/spares/find-spares.js";
export type { TileUse } from "../place/spares/gate-array.js";
export type { GateArray, Spare, SpareReason, SparesResult, SparesSummary, TileRun } from "../place/spares/types.js";
export type { SparesOptions };

/** Adds tied-off spares to a placed or routed layout, in the place of fillers and whitespace. No cell moves. */
export function spares<Given extends AnyDesign>(
  design: Given,
  options?: SparesOptions,
): Promise<ResultFor<Given, SparesResult>>;
export function spares(design: Design, options?: SparesOptions): Promise<SparesResult>;
export async function spares(
  design: AnyDesign,
  options: SparesOptions = {},
): Promise<SparesResult | WithHandle<SparesResult>> {
  const { insertSpares } = await import("../place/spares/insert.js");
  if (!isRouted(isHandle(design) ? design : requireLayout(design))) return insertSpares(design, options);
  // The detailed router works on objects, and the two layouts then share all that is the same.
  const before = requireLayout(asDesign(design));
  const result = insertSpares(before, options) as SparesResult;
  const { routeTies } = await import("../route/detailed/route-ties.js");
  return inFormOf(design, { ...result, ...(await routeTies(before, result.design)) });
}

/** The free tiles, from the bottom up and from left to right. */
export function findTiles(layout: Layout | DesignHandle, array: GateArray): TileRun[] {
  return tiles.findTiles(requireLayout(asDesign(layout)), array);
}

/** Puts cells in the place of tiles, with their signal pins open. The indices of later instances close up. */
export function configureTiles<Given extends Layout | DesignHandle>(
  layout: Given,
  array: GateArray,
  uses: readonly tiles.TileUse[],
): ResultFor<Given, Layout, DesignHandle>;
export function configureTiles(layout: Layout, array: GateArray, uses: readonly tiles.TileUse[]): Layout;
export function configureTiles(layout: AnyDesign, array: GateArray, uses: readonly tiles.TileUse[]): AnyDesign {
  return inFormOf(layout, { design: tiles.configureTiles(requireLayout(asDesign(layout)), array, uses) }).design;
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
