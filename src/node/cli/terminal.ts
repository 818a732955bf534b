import { fstatSync, writeFileSync } from "node:fs";
import { grouped } from "../../base/phrases.js";
import type { RoutingProblem } from "../../route/global/problem.js";
import type { CheckSummary, RouteSummary } from "../../route/global/results.js";
import {
  describeBottleneck,
  describeBox,
  describeNets,
  describeProblem,
  figures,
  verdict,
} from "../../route/global/text-report.js";
import { powerViolations } from "../../studies/power-domains/text-report.js";

const BAR_WIDTH = 24;
const CLEAR_LINE = "\r\x1b[K";

/** Names come from files, and must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, "?");
}

export function printError(problem: string): void {
  process.stderr.write(`${process.stderr.isTTY ? CLEAR_LINE : ""}gridloom: ${printable(problem)}\n`);
}

export function printWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) process.stderr.write(`warning: ${printable(warning)}\n`);
}

function print(text: string): void {
  if (!fstatSync(1).isFile()) return void process.stdout.write(text);
  // Node's own stream would overlook that a full disk took only a part.
  try {
    writeFileSync(1, text);
  } catch (error) {
    process.stdout.emit("error", error);
  }
}

export function printJson(value: unknown): void {
  print(`${JSON.stringify(value)}\n`);
}

/** A heading, the figures in two columns, remarks, and the files that were written. */
export function printTable(
  heading: string,
  rows: Array<[string, string]>,
  remarks: string[],
  written: Array<string | undefined>,
): void {
  const lines = [
    heading,
    ...rows.map(([label, value]) => `  ${label.padEnd(16)}${value.padStart(12)}`),
    ...remarks,
    ...written.filter(Boolean).map((path) => `Wrote ${path}`),
  ];
  print(`${printable(lines.join("\n"))}\n`);
}

export function printSummary(
  problem: RoutingProblem,
  summary: RouteSummary | CheckSummary,
  written: Array<string | undefined>,
): void {
  const lines = [
    verdict(summary),
    ...summary.bottlenecks.map((bottleneck) => `  ${describeBottleneck(problem, bottleneck)}`),
  ];
  if ("faults" in summary && summary.faults > 0)
    lines.push("First faults:", ...summary.firstFaults.map((fault) => `  ${fault}`));
  if (summary.power?.violations)
    lines.push("First power violations:", ...powerViolations(summary).map((violation) => `  ${violation}`));
  if (summary.hotSpots.length > 0) lines.push("Hot spots:");
  for (const spot of summary.hotSpots) {
    const layers = `layer${spot.layers.length > 1 ? "s" : ""} ${spot.layers.join(", ")}`;
    lines.push(
      `  ${describeBox(spot.box)}: overflow ${grouped(spot.overflow)} on ${layers}`,
      `    nets ${describeNets(spot)}`,
    );
  }
  printTable(describeProblem(problem), figures(summary), lines, written);
}

/** One line on standard error that rewrites itself, if that is a terminal. */
export class ProgressBar {
  private readonly isShown: boolean;

  constructor(quiet: boolean) {
    this.isShown = !quiet && process.stderr.isTTY;
  }

  update(fraction: number, text: string): void {
    this.show(`[${"#".repeat(Math.round(BAR_WIDTH * fraction)).padEnd(BAR_WIDTH, ".")}] ${text}`);
  }

  show(text: string): void {
    if (this.isShown) process.stderr.write(CLEAR_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
  }
}
