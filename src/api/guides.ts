// The public face of routing real designs. `route` and `renderReport` take them too.

import { concatenate } from "../base/arrays.js";
import { InputError } from "../base/errors.js";
import { importDesign } from "../db/adapter.js";
import type { NetGuide } from "../db/guides.js";
import { type AnyDesign, asDesign } from "../db/handle.js";
import { requireLayout } from "../db/layout.js";
import { decodeText } from "../formats/decode.js";
import { guideChunks, parseGuides } from "../formats/guides/guide-file.js";
import { type InputFile, parseFile } from "../formats/input-file.js";
import type { Rerouter } from "../route/global/layout/rerouter.js";
import type { LayoutRouteOptions } from "../route/global/layout/route.js";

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
export async function openRerouter(design: AnyDesign, options: LayoutRouteOptions = {}): Promise<Rerouter> {
  const { LayoutRerouter } = await import("../route/global/layout/rerouter.js");
  const { solveLayout } = await import("../route/global/layout/route.js");
  const layout = asDesign(design);
  const { job, attempt } = await solveLayout(importDesign(layout, "fixed wires"), options, layout);
  return LayoutRerouter.open(requireLayout(layout), job, attempt);
}

/** Reads any router's guide file, gzipped or not. With a design, its nets and layers are checked. */
export function readGuides(file: InputFile, design?: AnyDesign): NetGuide[] {
  return parseFile(file, "guides", (bytes, source) =>
    parseGuides({ source, text: decodeText(bytes, source) }, design && asDesign(design)),
  );
}

/** The bytes of a guide file. */
export function writeGuides(guides: Iterable<NetGuide>): Uint8Array {
  return concatenate([...streamGuides(guides)]);
}

/** The same bytes, a chunk at a time. */
export function streamGuides(guides: Iterable<NetGuide>): Iterable<Uint8Array> {
  if (typeof guides !== "object" || !guides?.[Symbol.iterator])
    throw new InputError("expected a list of guides, such as the `guides` of a routing");
  return guideChunks(guides);
}
