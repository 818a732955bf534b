// Sentences and figures about resynthesis, shared by the terminal and the report.

import { counted, grouped } from "../../base/phrases.js";
import { time } from "../../sta/text-report.js";
import { slackRows } from "../text-report.js";
import type { ResynthFigures, ResynthSummary } from "./types.js";

export function describeResynth(name: string, { method, changes }: ResynthSummary): string {
  const count = Object.values(changes).reduce((sum, each) => sum + each, 0);
  return `${name}: ${counted(count, "change")}${method === "default" ? "" : `, by the ${method} method`}`;
}

export function resynthRows(summary: ResynthSummary): Array<[label: string, before: string, after: string]> {
  const row = (label: string, key: "cells" | "area" | "hpwl"): [string, string, string] => {
    const text = (figures: ResynthFigures): string => grouped(Math.round(figures[key]));
    return [label, text(summary.before), text(summary.after)];
  };
  return [...slackRows(summary), row("Cells", "cells"), row("Area, µm²", "area"), row("HPWL, µm", "hpwl")];
}

/** The commonest first. */
export function changeRows({ changes }: ResynthSummary): Array<[kind: string, count: string]> {
  return Object.entries(changes)
    .sort(([, a], [, b]) => b - a)
    .map(([kind, count]) => [kind, grouped(count)]);
}

export function resynthVerdict({ before, after, changes, isMet }: ResynthSummary): string {
  const gain = (after.worstSlack ?? 0) - (before.worstSlack ?? 0);
  const outcome =
    Object.keys(changes).length > 0
      ? `The worst slack gained ${time(gain)} ns, and the function is proved.`
      : "No gate was changed.";
  const shortfall =
    after.failing > 0 ? `Setup still fails at ${counted(after.failing, "endpoint")}` : "The slack falls short";
  return `${outcome} ${isMet ? "Setup is met" : shortfall}, on estimated wires.`;
}
