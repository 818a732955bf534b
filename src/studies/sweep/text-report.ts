// Sentences about sweeps, shared by the terminal and the page.

import { counted, grouped } from "../../base/phrases.js";
import type { SweepPoint, SweepRow, SweepStatus, SweepValue } from "./types.js";

export type Variant = Pick<SweepPoint, "method" | "options">;

/** `pending` runs have no row yet. */
export type Tally = Record<SweepStatus | "runs" | "pending", number>;

export function tally(rows: readonly SweepRow[], runs: number): Tally {
  const counts = { runs, ok: 0, unmet: 0, failed: 0, lost: 0, pending: runs - rows.length };
  for (const { status } of rows) counts[status]++;
  return counts;
}

export function tallyFigures({ runs, ok, unmet, failed, lost }: Tally): Array<[label: string, value: string]> {
  return [
    ["Runs", grouped(runs)],
    ["Goal met", grouped(ok)],
    ["Goal missed", grouped(unmet)],
    ["Failed or lost", grouped(failed + lost)],
  ];
}

export function sweepVerdict({ runs, ok, unmet, failed, lost, pending }: Tally): string {
  if (ok === runs) return "Every run met its goal.";
  const sentences = [
    unmet > 0 && `${counted(unmet, "run")} gave a result that misses the goal.`,
    failed > 0 && `${counted(failed, "run")} failed; --retry tries again.`,
    lost + pending > 0 && `The same command takes up the ${counted(lost + pending, "unfinished run")}.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

function describeOption(name: string, value: SweepValue): string[] {
  if (value === null || value === false) return [];
  return [value === true ? name : `${name} ${[value].flat().join(" ")}`];
}

export function describeVariant({ method, options }: Variant): string {
  const settings = Object.entries(options).flatMap(([name, value]) => describeOption(name, value));
  return [method ?? [], settings].flat().join(", ");
}

export function describePoint(point: SweepPoint): string {
  return [point.input, describeVariant(point), point.seed !== null && `seed ${point.seed}`].filter(Boolean).join(", ");
}

/** Whole numbers in full, and others to six digits. */
export function figureText(value: number): string {
  const rounded = Math.abs(value) >= 1e5 ? Math.round(value) : Number(value.toPrecision(6));
  return String(rounded).replace(/\d+/, (whole) => grouped(Number(whole)));
}
