// The public face of routing between blocks. `route` and `renderReport` take a floorplan in place of a problem.

import { parseFile } from "../formats/input-file.js";
import { parseJsonFile } from "../formats/json-file.js";
import type { FileContents } from "../formats/text.js";
import { requireRouting } from "../studies/channels/entry.js";
import { type BlockFloorplan, checkFloorplan, type FloorplanRouting } from "../studies/channels/floorplan.js";
import { floorplanRoutesText } from "../studies/channels/routes-file.js";
import type { FloorplanOptions } from "../studies/channels/run.js";
import type { ReadOptions } from "./common.js";

export type {
  BlockFloorplan,
  FloorplanRegion,
  FloorplanRoute,
  FloorplanRouting,
  FloorplanSummary,
  Unroutability,
} from "../studies/channels/floorplan.js";
export type { FloorplanOptions };

const VERSION = 1;
const MOST_MEBIBYTES = 32;

/** Reads a floorplan in JSON, gzipped or not. */
export function readFloorplan(contents: FileContents, { source = "floorplan" }: ReadOptions = {}): BlockFloorplan {
  return parseFile({ source, contents }, "floorplan", (bytes) =>
    checkFloorplan(parseJsonFile(bytes, source, VERSION, MOST_MEBIBYTES)),
  );
}

/** The bytes of a result file. */
export function writeFloorplanRoutes(routing: FloorplanRouting): Uint8Array {
  requireRouting(routing);
  return new TextEncoder().encode(floorplanRoutesText(routing));
}
