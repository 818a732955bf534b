// Sentences about the spares that are added to a layout or found in it, shared by the terminal and the report.

import { counted, grouped } from "../../base/phrases.js";
import type { WithHandle } from "../../db/handle.js";
import { microns, spareFigures } from "../text-report.js";
import type { Spare, SpareReason, SparesResult, SparesSummary, TileRun } from "./types.js";

const REASONS: Record<SpareReason, string> = { name: "by its name", tied: "tied off and unused", dead: "dead logic" };

export function describeSpares({ design, spares, logicCells }: SparesResult | WithHandle<SparesResult>): string {
  return `${design.name}: ${counted(spares, "spare")} added for ${counted(logicCells, "logic cell")}`;
}

export function sparesFigures(summary: SparesSummary): Array<[label: string, value: string]> {
  return [
    ...spareFigures(summary),
    ["Longest tie", microns(summary.longestTie)],
    ["Fillers removed", grouped(summary.fillersRemoved)],
    ["Fillers added", grouped(summary.fillersAdded)],
  ];
}

export function sparesVerdict({ shortfalls, tieNets, wiring }: SparesSummary): string {
  const missing = shortfalls.reduce((sum, shortfall) => sum + shortfall.missing, 0);
  const room =
    missing > 0 ? `${counted(missing, "spare")} found no room.` : "Every spare found room, and nothing moved.";
  return tieNets.length > 0 && !wiring
    ? `${room} Wires are still to be drawn for ${counted(tieNets.length, "tie net")}.`
    : room;
}

export function spareLines(spares: readonly Spare[]): string[] {
  const [nameWidth, cellWidth] = (["name", "cell"] as const).map((key) =>
    spares.reduce((most, spare) => Math.max(most, spare[key].length), 0),
  );
  return spares.map(({ name, cell, role, reason, drivesPort }) => {
    const why = `${REASONS[reason]}${drivesPort ? ", drives a port" : ""}`;
    return `  ${name.padEnd(nameWidth)}  ${cell.padEnd(cellWidth)}  ${role.padEnd(11)}  ${why}`;
  });
}

export function describeTileRun({ tiles }: TileRun): string {
  return `${counted(tiles.length, "free tile")} from ${tiles[0]}`;
}
