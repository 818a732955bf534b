// Sentences about the check of a layout, shared by the terminal and the report.

import { counted, grouped } from "../base/phrases.js";
import type { LayoutCheck, Violation, ViolationKind } from "./violations.js";

export const KIND_NAMES: Record<ViolationKind, string> = {
  open: "Open",
  short: "Short",
  blockage: "Blockage",
  width: "Width",
  spacing: "Spacing",
  endOfLine: "End of line",
  area: "Area",
  cutSpacing: "Cut spacing",
  enclosure: "Enclosure",
};
const MOST_NAMES = 4;

export const rounded = (value: number): number => Number(value.toFixed(6));

export function checkFigures(result: LayoutCheck): Array<[label: string, value: string]> {
  const { opens, shorts, ruleViolations, existingViolations, changedMasks } = result;
  const figures: Array<[string, number]> = [
    ["Opens", opens],
    ["Shorts", shorts],
    ["Rule violations", ruleViolations],
  ];
  if (existingViolations) figures.push(["There before", existingViolations.length]);
  if (changedMasks) figures.push(["Changed masks", changedMasks.length]);
  return figures.map(([label, count]) => [label, grouped(count)]);
}

export function checkVerdict({ faults, existingViolations }: LayoutCheck): string {
  const age = existingViolations ? "new " : "";
  return faults === 0 ? `No ${age}open, short or rule violation.` : `Found ${counted(faults, `${age}fault`)}.`;
}

/** Nothing unless there was an earlier layout. */
export function describeChanges({ changedMasks, cellsRemoved = 0, cellsAdded = 0 }: LayoutCheck): string[] {
  if (!changedMasks) return [];
  const masks =
    changedMasks.length > 0 ? `Masks that differ: ${changedMasks.join(", ")}.` : "No metal or via mask differs.";
  if (cellsRemoved + cellsAdded === 0) return [masks];
  return [
    masks,
    `The cells differ too: ${grouped(cellsRemoved)} gone from their places, and ${grouped(cellsAdded)} in new ones.`,
  ];
}

export function describePlace({ box }: Violation): string {
  return `(${rounded((box.xlo + box.xhi) / 2)}, ${rounded((box.ylo + box.yhi) / 2)}) µm`;
}

/** Who takes part, and by how much the rule is missed. */
export function describeFault({ kind, nets, objects, found, required }: Violation): string {
  if (kind === "open") return `net ${nets[0]} does not reach ${listed(objects)}`;
  const parties = listed([...nets.map((net) => `net ${net}`), ...objects]);
  if (kind === "blockage" && found === 0) return `${parties} is in a routing blockage`;
  if (kind === "enclosure") return `too little metal round a cut of ${parties}`;
  if (found === undefined || required === undefined) return parties;
  return `${parties}: ${rounded(found)} ${kind === "area" ? "µm²" : "µm"}, where the rule is ${rounded(required)}`;
}

export function describeViolation(violation: Violation): string {
  return `${KIND_NAMES[violation.kind]} on ${violation.layer} at ${describePlace(violation)}: ${describeFault(violation)}`;
}

/** Takes turns among the kinds and layers, so that a rare fault is not lost behind a common one. */
export function sampleOf(violations: readonly Violation[], most: number): Violation[] {
  const seen = new Map<string, number>();
  const turns = violations.map(({ kind, layer }, position) => {
    const turn = seen.get(`${kind} ${layer}`) ?? 0;
    seen.set(`${kind} ${layer}`, turn + 1);
    return { turn, position };
  });
  const chosen = turns.sort((a, b) => a.turn - b.turn).slice(0, most);
  return chosen.sort((a, b) => a.position - b.position).map(({ position }) => violations[position]);
}

function listed(names: string[]): string {
  const parts =
    names.length > MOST_NAMES
      ? [...names.slice(0, MOST_NAMES - 1), `${grouped(names.length - MOST_NAMES + 1)} more`]
      : names;
  return parts.length > 1 ? `${parts.slice(0, -1).join(", ")} and ${parts.at(-1)}` : parts.join("");
}
