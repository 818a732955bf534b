// The public face of placement.

import type { Design, Layout } from "../db/design.js";
import { type AnyDesign, asDesign, type ResultFor, type WithHandle, withObjects } from "../db/handle.js";
import { requireLayout } from "../db/layout.js";
import { PARTS, type Part, parseBookshelf } from "../formats/bookshelf/reader.js";
import { bookshelfTexts } from "../formats/bookshelf/writer.js";
import { decodeText, type TextFile } from "../formats/decode.js";
import { type InputFile, openFile } from "../formats/input-file.js";
import { readAs } from "../formats/wrong-kind.js";
import type { PlaceOptions, PlaceProgress } from "../place/options.js";
import type { PlaceResult } from "../place/results.js";
import type { ReportOptions } from "./common.js";

export type {
  PlaceIteration,
  PlaceResult,
  PlaceSummary,
  Shortfall,
  SpareGroup,
  SpareSummary,
  SpareTypeSummary,
} from "../place/results.js";
export type { PlaceOptions, PlaceProgress };

/** Places every cell that is not fixed, from scratch and legally, and adds spares near to the cells that may need them. */
export function place<Given extends AnyDesign>(
  design: Given,
  options?: PlaceOptions,
): Promise<ResultFor<Given, PlaceResult>>;
export function place(design: Design, options?: PlaceOptions): Promise<PlaceResult>;
export async function place(
  design: AnyDesign,
  options: PlaceOptions = {},
): Promise<PlaceResult | WithHandle<PlaceResult>> {
  return (await import("../place/place.js")).place(design, options);
}

/** The files that a Bookshelf .aux file lists, by their endings. */
export type BookshelfFiles<File = InputFile> = Record<Part, File>;

export function readBookshelf(files: BookshelfFiles): Layout {
  const opened = PARTS.map((part) => openFile(files[part], part));
  return readAs({ Bookshelf: opened }, () => {
    const text = (part: Part): TextFile => {
      const { source, bytes } = opened[PARTS.indexOf(part)];
      return { source, text: decodeText(bytes, source) };
    };
    return parseBookshelf({ nodes: text("nodes"), nets: text("nets"), pl: text("pl"), scl: text("scl") });
  });
}

export function writeBookshelf(design: AnyDesign): BookshelfFiles<Uint8Array> {
  const texts = bookshelfTexts(requireLayout(asDesign(design)));
  const bytes = (part: Part): Uint8Array => new TextEncoder().encode(texts[part]);
  return { nodes: bytes("nodes"), nets: bytes("nets"), pl: bytes("pl"), scl: bytes("scl") };
}

/** A self-contained HTML page about the result of `place`. */
export async function renderPlacementReport(
  placed: PlaceResult | WithHandle<PlaceResult>,
  { title = "Placement" }: ReportOptions = {},
): Promise<string> {
  const { distanceMaps } = await import("../place/spare-distance.js");
  const { placementReport } = await import("../place/report.js");
  const result = withObjects(placed);
  return placementReport(title, result, distanceMaps(result.design, result.spareGroups));
}
