// The public face of routing real designs. `route` and `renderReport` take them too.
import { decodeText } from "../formats/decode.js";
import { guideChunks, parseGuides } from "../formats/guides.js";
import { concatenate } from "../model/arrays.js";
import type { Design } from "../model/design.js";
import { InputError } from "../model/errors.js";
import type { NetGuide } from "../model/guides.js";
import type { Rerouter } from "../route/layout/rerouter.js";
import { type InputFile, openFile } from "./common.js";
import { type LayoutRouteOptions, solveLayout } from "./layout-routing.js";

export type {
  GcellGrid,
  LayerCongestion,
  LayerSummary,
  LayoutHotSpot,
  LayoutRouteSummary,
  LayoutRouting,
  NetGuide,
} from "../model/guides.js";
export type { Rerouted, RerouteOptions, Rerouter } from "../route/layout/rerouter.js";
export type { LayoutRouteOptions } from "./layout-routing.js";

/** Routes a design as `route` does, and keeps it ready to follow edits. */
export async function openRerouter(design: Design, options: LayoutRouteOptions = {}): Promise<Rerouter> {
  const { job, attempt } = await solveLayout(design, options);
  const { LayoutRerouter } = await import("../route/layout/rerouter.js");
  return LayoutRerouter.open(job, attempt);
}

/** Reads any router's guide file, gzipped or not. With a design, its nets and layers are checked. */
export function readGuides(file: InputFile, design?: Design): NetGuide[] {
  const { source, bytes } = openFile(file, "guides");
  return parseGuides({ source, text: decodeText(bytes, source) }, design);
}

/** The bytes of a guide file. */
export function writeGuides(guides: readonly NetGuide[]): Uint8Array {
  if (!Array.isArray(guides)) throw new InputError("expected a list of guides, such as the `guides` of a routing");
  const encoder = new TextEncoder();
  return concatenate(Array.from(guideChunks(guides), (text) => encoder.encode(text)));
}
