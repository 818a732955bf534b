// Sentences about power domains. Each function takes a whole result, and says nothing if that has no `power`.
import type { PowerSummary, PowerViolation } from "../model/power.js";
import { counted, grouped } from "./words.js";

interface Result {
  power?: PowerSummary;
}

export function powerFigures({ power }: Result): Array<[label: string, value: string]> {
  if (!power) return [];
  return [
    ["Level shifters", grouped(power.levelShifters)],
    ["Fewest shifters", grouped(power.fewestLevelShifters)],
    ["Power violations", grouped(power.violations)],
  ];
}

export function powerVerdict({ power }: Result): string {
  if (!power) return "";
  if (power.violations === 0) return "Every net keeps to its driving length and out of the forbidden regions.";
  const sentences = [
    power.drivingViolations > 0 && `The driving length is exceeded in ${counted(power.drivingViolations, "place")}.`,
    power.forbiddenViolations > 0 && `Forbidden regions are entered ${counted(power.forbiddenViolations, "time")}.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

/** A line for each of the first violations. */
export function powerViolations({ power }: Result): string[] {
  return power?.firstViolations.map(describeViolation) ?? [];
}

function describeViolation(violation: PowerViolation): string {
  const { net, region, x, y } = violation;
  if (violation.kind === "forbidden") return `net ${net} enters the forbidden region ${region} at tile (${x}, ${y})`;
  const stretch = `${counted(violation.length, "tile")} without a repeater`;
  return `net ${net} enters ${region} at tile (${x}, ${y}) and runs ${stretch}; its limit is ${violation.limit}`;
}
