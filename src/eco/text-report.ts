// Sentences and figures about an ECO, shared by the terminal and the report.

import { counted, grouped } from "../base/phrases.js";
import type { Layout } from "../db/design.js";
import { isRouted } from "../db/routed.js";
import { time } from "../sta/text-report.js";
import type { EcoObstacle, EcoSummary } from "./types.js";

const UNITS = { slew: " ns", capacitance: " pF", fanout: "" };

export function describeEco(name: string, { method, changes, changedNets }: EcoSummary): string {
  const by = method === "default" ? "" : `, by the ${method} method`;
  return `${name}: ${counted(changes.length, "change")} on ${counted(changedNets.length, "net")}${by}`;
}

export function spareFigures({
  sparesUsed,
  tilesUsed,
  cellsFreed,
  sparesLeft,
}: EcoSummary): Array<[label: string, value: string]> {
  const left = (areTiles: boolean): number =>
    sparesLeft.reduce((sum, { role, count }) => sum + ((role === "tile") === areTiles ? count : 0), 0);
  const figures: Array<[string, number]> = [
    ["Spares used", sparesUsed],
    ["Cells freed", cellsFreed],
    ["Spares left", left(false)],
  ];
  if (tilesUsed + left(true) > 0) figures.push(["Tiles used", tilesUsed], ["Tiles left", left(true)]);
  return figures.map(([label, value]) => [label, grouped(value)]);
}

export const UNWIRED = "The changed nets have no wires yet, so their timing is an estimate.";

/** Whether routing was turned off for a layout that has wires. */
export function isLeftUnwired(original: Layout, { wiring, changedNets }: EcoSummary): boolean {
  return !wiring && changedNets.length > 0 && isRouted(original);
}

export function isFinished({ obstacles, wiring }: EcoSummary): boolean {
  return obstacles.length === 0 && !wiring?.blocked.length;
}

export function ecoVerdict(summary: EcoSummary): string {
  const { changes, after } = summary;
  if (!isFinished(summary)) return "Not finished. This is the best safe result, and these stand in the way:";
  const isAllMet = after.failing + after.hold.failing + after.violations === 0;
  const met = isAllMet ? "Every check and limit is met" : "All that was to be repaired is met";
  return changes.length > 0 ? `${met}, and the function is proved.` : `${met}, with no change.`;
}

export function describeObstacle(obstacle: EcoObstacle): string {
  if (obstacle.check === "function") return `The patch cannot be made, so nothing has changed: ${obstacle.reason}.`;
  const { check, pin, startpoint, slack, culprit, at, reason } = obstacle;
  const place = `${culprit}${at ? ` (${at.x}, ${at.y} µm)` : ""}`;
  if (check === "setup" || check === "hold")
    return `${check} from ${startpoint} to ${pin} fails by ${time(-slack)} ns. At ${place}, ${reason}.`;
  return `${check} at ${pin} is ${Number((-slack).toPrecision(3))}${UNITS[check]} past its limit. At ${place}, ${reason}.`;
}
