import { boundingRect, rectBetween } from "../base/geometry.js";
import type { Layout } from "../db/design.js";
import { terminalCentre } from "../db/layout.js";

/** The half-perimeters of the boxes round the centres of each net's pins, in micrometres. */
export function halfPerimeterWirelength(layout: Layout): number {
  let length = 0;
  for (const { terminals } of layout.nets) {
    const centres = terminals.flatMap((terminal) => terminalCentre(layout, terminal) ?? []);
    if (centres.length < 2) continue;
    const { xlo, ylo, xhi, yhi } = boundingRect(centres.map((centre) => rectBetween(centre, centre)));
    length += xhi - xlo + yhi - ylo;
  }
  return length / layout.technology.unitsPerMicron;
}
