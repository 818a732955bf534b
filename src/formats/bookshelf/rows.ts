import { ORIENTATIONS } from "../../base/geometry.js";
import type { Row } from "../../db/design.js";
import type { Site } from "../../db/technology.js";
import type { TextFile } from "../decode.js";
import { Lines } from "./lines.js";

/** Reads an .scl file. Each subrow becomes a row, and each size of site gets a name. */
export function readRows(file: TextFile): { rows: Row[]; sites: Map<string, Site> } {
  const lines = new Lines(file, ["NumRows"]);
  const rows: Row[] = [];
  const sites = new Map<string, Site>();
  let count = 0;
  for (; lines.next(); count++) {
    if (!lines.is("CoreRow")) throw lines.unexpected('"CoreRow"');
    if (!lines.is("Horizontal", 1)) throw lines.unexpected('"Horizontal"', 1);
    const { y, height, width, spacing, orientation, subrows } = readFields(lines);
    const stepX = spacing ?? width;
    if (y === undefined || height === undefined || stepX === undefined || subrows.length === 0) {
      throw lines.error("a row needs a Coordinate, a Height, a Sitespacing or Sitewidth, and a SubrowOrigin");
    }
    const site = { name: `site_${width ?? stepX}x${height}`, width: width ?? stepX, height };
    sites.set(site.name, site);
    for (const { x, countX } of subrows) {
      rows.push({ name: `row_${rows.length}`, site: site.name, x, y, orientation, countX, countY: 1, stepX, stepY: 0 });
    }
  }
  lines.checkCount("NumRows", count);
  return { rows, sites };
}

interface Fields extends Partial<Record<"y" | "height" | "width" | "spacing", number>> {
  orientation: Row["orientation"];
  subrows: Array<{ x: number; countX: number }>;
}

function readFields(lines: Lines): Fields {
  const fields: Fields = { orientation: "N", subrows: [] };
  const length = (): number => lines.number(1, "a length above 0", (value) => value > 0);
  while (lines.next() && !lines.is("End")) {
    if (lines.is("Coordinate")) fields.y = lines.number(1, "a coordinate");
    else if (lines.is("Height")) fields.height = length();
    else if (lines.is("Sitewidth")) fields.width = length();
    else if (lines.is("Sitespacing")) fields.spacing = length();
    // Many files give a number here, which says nothing.
    else if (lines.is("Siteorient")) fields.orientation = ORIENTATIONS.find((name) => lines.is(name, 1)) ?? "N";
    else if (lines.is("SubrowOrigin")) {
      if (!lines.is("NumSites", 2)) throw lines.unexpected('"NumSites"', 2);
      fields.subrows.push({ x: lines.number(1, "a coordinate"), countX: lines.count(3, "a number of sites") });
    } else if (!lines.is("Sitesymmetry")) throw lines.unexpected('a field of a row, or "End"');
  }
  if (!lines.is("End")) throw lines.unexpected('"End"');
  return fields;
}
