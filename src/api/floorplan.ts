// The public face of routing between blocks.
import { floorplanRoutesText } from "../formats/floorplan-routes.js";
import { parseJsonFile } from "../formats/json-file.js";
import type { FileContents } from "../formats/text.js";
import { InputError } from "../model/errors.js";
import { Field } from "../model/field.js";
import { type BlockFloorplan, checkFloorplan, type FloorplanRouting } from "../model/floorplan.js";
import type { FloorplanOptions } from "../route/blocks/run.js";
import { type ReadOptions, type ReportOptions, textBytes } from "./common.js";

export type {
  BlockFloorplan,
  FloorplanRegion,
  FloorplanRoute,
  FloorplanRouting,
  FloorplanSummary,
  Unroutability,
} from "../model/floorplan.js";
export type { FloorplanOptions };

const VERSION = 1;
const MOST_MEBIBYTES = 32;

/** Reads a floorplan in JSON, gzipped or not. */
export function readFloorplan(contents: FileContents, { source = "floorplan" }: ReadOptions = {}): BlockFloorplan {
  return checkFloorplan(parseJsonFile(textBytes(contents, source), source, VERSION, MOST_MEBIBYTES));
}

/** Finds the channels and switchboxes, routes every net through them, and says whether the floorplan is routable. */
export async function routeFloorplan(
  floorplan: BlockFloorplan,
  options: FloorplanOptions = {},
): Promise<FloorplanRouting> {
  checkFloorplan(Field.of(floorplan));
  const { routeBlocks } = await import("../route/blocks/route.js");
  return routeBlocks(floorplan, options);
}

/** The bytes of a result file. */
export function writeFloorplanRoutes(routing: FloorplanRouting): Uint8Array {
  requireRouting(routing);
  return new TextEncoder().encode(floorplanRoutesText(routing));
}

/** A self-contained HTML page with the blocks, the regions, their loads and the routes. */
export async function renderFloorplanReport(
  floorplan: BlockFloorplan,
  routing: FloorplanRouting,
  { title = "Floorplan" }: ReportOptions = {},
): Promise<string> {
  requireRouting(routing, floorplan?.nets?.length ?? -1);
  const { floorplanReport } = await import("../report/floorplan-report.js");
  return floorplanReport(title, floorplan, routing);
}

function requireRouting(routing: FloorplanRouting, nets = routing?.nets): void {
  if (!Array.isArray(routing?.regions) || routing.routes?.length !== nets)
    throw new InputError("expected what `routeFloorplan` returns for this floorplan");
}
