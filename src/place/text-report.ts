// Sentences about placements and spares, shared by the terminal and the report.

import { counted, grouped } from "../base/phrases.js";
import type { AnyPlaceResult, PlaceSummary, Shortfall, SpareSummary } from "./results.js";

export function percent(share: number): string {
  return `${(100 * share).toFixed(1)}%`;
}

export function microns(length: number | null): string {
  if (length === null) return "none";
  return `${length >= 1000 ? grouped(Math.round(length)) : length.toFixed(1)} µm`;
}

export function describePlacement({ design, cells }: AnyPlaceResult): string {
  const nets = "counts" in design ? design.counts.nets : design.nets.length;
  return `${design.name}: ${counted(cells, "cell")} placed, with ${counted(nets, "net")}`;
}

export function describeShortfall({ cell, missing, region: { xlo, ylo, xhi, yhi } }: Shortfall): string {
  return `No room for ${counted(missing, `${cell} spare`)} meant for (${xlo}, ${ylo}) to (${xhi}, ${yhi}) µm.`;
}

export function spareFigures(summary: SpareSummary): Array<[label: string, value: string]> {
  if (summary.spareTypes.length === 0) return [];
  return [
    ["Spares", grouped(summary.spares)],
    ["To own spare", microns(summary.averageSpareDistance)],
    ["To any spare", microns(summary.averageAnySpareDistance)],
  ];
}

export function placementFigures(result: PlaceSummary): Array<[label: string, value: string]> {
  return [
    ["Wirelength, µm", grouped(Math.round(result.hpwl))],
    ["Utilisation", percent(result.utilisation)],
    ["Density limit", percent(result.density)],
    ["Above the limit", percent(result.overflow)],
    ...spareFigures(result),
  ];
}
