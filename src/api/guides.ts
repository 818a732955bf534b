// The public face of routing real designs. `route` and `renderReport` take them too.

import { concatenate } from "../base/arrays.js";
import { InputError } from "../base/errors.js";
import type { Design } from "../db/design.js";
import type { NetGuide } from "../db/guides.js";
import { decodeText } from "../formats/decode.js";
import { guideChunks, parseGuides } from "../formats/guides/guide-file.js";
import type { Rerouter } from "../route/global/layout/rerouter.js";
import { type LayoutRouteOptions, solveLayout } from "../route/global/layout/route.js";
import { type InputFile, parseFile } from "./common.js";

export type { NetGuide } from "../db/guides.js";
export type { Rerouted, RerouteOptions, Rerouter } from "../route/global/layout/rerouter.js";
export type {
  GcellGrid,
  LayerCongestion,
  LayerSummary,
  LayoutHotSpot,
  LayoutRouteSummary,
  LayoutRouting,
} from "../route/global/layout/results.js";
export type { LayoutRouteOptions } from "../route/global/layout/route.js";

/** Routes a design as `route` does, and keeps it ready to follow edits. */
export async function openRerouter(design: Design, options: LayoutRouteOptions = {}): Promise<Rerouter> {
  const { job, attempt } = await solveLayout(design, options);
  const { LayoutRerouter } = await import("../route/global/layout/rerouter.js");
  return LayoutRerouter.open(job, attempt);
}

/** Reads any router's guide file, gzipped or not. With a design, its nets and layers are checked. */
export function readGuides(file: InputFile, design?: Design): NetGuide[] {
  return parseFile(file, "guides", (bytes, source) => parseGuides({ source, text: decodeText(bytes, source) }, design));
}

/** The bytes of a guide file. */
export function writeGuides(guides: readonly NetGuide[]): Uint8Array {
  if (!Array.isArray(guides)) throw new InputError("expected a list of guides, such as the `guides` of a routing");
  const encoder = new TextEncoder();
  return concatenate(Array.from(guideChunks(guides), (text) => encoder.encode(text)));
}
