// Sentences about a supply assignment, shared by the terminal and the report.

import { counted, grouped } from "../../base/phrases.js";
import type { CurvePoint, Supply, VddResult, VddSummary } from "./supplies.js";

const SOURCES: Record<VddSummary["model"], string> = {
  paper: "the paper's model with random delays",
  json: "the given model",
  liberty: "Liberty",
};

const short = (figure: number): number => Number(figure.toPrecision(5));
export const nanoseconds = (time: number): string => `${short(time)} ns`;
export const microwatts = (power: number): string => `${short(power)} µW`;
const percent = (share: number): string => `${share.toFixed(2)}%`;

export function describeAssignment({ problem, supplies, model }: VddResult): string {
  const gates = supplies.reduce((sum, supply) => sum + supply.gates, 0);
  return `${problem.name}: ${counted(gates, "gate")} on ${supplies.length} supplies, by ${SOURCES[model]}`;
}

export function supplyName({ name, voltage }: Supply): string {
  return voltage === undefined ? name : `${voltage} V`;
}

export function supplyFigures(summary: VddSummary): Array<[label: string, value: string]> {
  return [
    ["Saving", percent(summary.savingPercent)],
    ["Proven gap", percent(summary.gapPercent)],
    ["Power before", microwatts(summary.originalPower)],
    ["Power after", microwatts(summary.power)],
    ["Delay limit", nanoseconds(summary.delayLimit)],
    ["Delay", nanoseconds(summary.delay)],
    ...summary.supplies.map((supply): [string, string] => [`Gates on ${supplyName(supply)}`, grouped(supply.gates)]),
    ["Shifters", grouped(summary.shifters)],
    ["Shifters' power", microwatts(summary.shifterPower)],
  ];
}

export function supplyVerdict({ gapPercent, lowerBound, hasFreeShifters, isInterrupted }: VddSummary): string {
  const proof = gapPercent === 0 ? "less power" : `less than ${microwatts(lowerBound)}`;
  return [
    isInterrupted && "Interrupted; this is the best result so far.",
    `The limit is met, and no assignment meets it with ${proof}.`,
    hasFreeShifters && "Shifters are counted as free.",
  ]
    .filter(Boolean)
    .join(" ");
}

export const CURVE_COLUMNS = ["Delay limit", "Power", "Lower bound", "Saving"];

export function curveRow({ delayLimit, power, lowerBound, savingPercent }: CurvePoint): string[] {
  return [nanoseconds(delayLimit), microwatts(power), microwatts(lowerBound), percent(savingPercent)];
}
