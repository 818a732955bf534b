import { boundingRect, type Rect, rectBetween } from "../base/geometry.js";
import type { WorkingLayout } from "./working-layout.js";

/** The box round the centres of a net's pins, if any has a place. */
export function netBounds(layout: WorkingLayout, net: number): Rect | undefined {
  const centres = layout.db.nets.terminalsOf(net).flatMap((terminal) => layout.terminalCentre(terminal) ?? []);
  return centres.length > 0 ? boundingRect(centres.map((centre) => rectBetween(centre, centre))) : undefined;
}

/** The half-perimeters of those boxes, in micrometres. */
export function halfPerimeterWirelength(layout: WorkingLayout): number {
  let length = 0;
  for (let net = 0; net < layout.db.nets.count; net++) {
    const bounds = netBounds(layout, net);
    if (bounds) length += bounds.xhi - bounds.xlo + bounds.yhi - bounds.ylo;
  }
  return length / layout.technology.unitsPerMicron;
}
