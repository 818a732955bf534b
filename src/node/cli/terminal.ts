import type { RoutingProblem } from "../../model/problem.js";
import type { CheckSummary, RouteSummary } from "../../model/results.js";
import {
  describeBottleneck,
  describeBox,
  describeNets,
  describeProblem,
  figures,
  grouped,
  verdict,
} from "../../report/words.js";
import type { RouteProgress } from "../../route/options.js";

const BAR_WIDTH = 24;
const CLEAR_LINE = "\r\x1b[K";

/** Names come from files, and must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, "?");
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value)}\n`);
}

export function printSummary(
  problem: RoutingProblem,
  summary: RouteSummary | CheckSummary,
  written: Array<string | undefined>,
): void {
  const lines = [
    describeProblem(problem),
    ...figures(summary).map(([label, value]) => `  ${label.padEnd(16)}${value.padStart(12)}`),
    verdict(summary),
    ...summary.bottlenecks.map((bottleneck) => `  ${describeBottleneck(problem, bottleneck)}`),
  ];
  if ("faults" in summary && summary.faults > 0)
    lines.push("First faults:", ...summary.firstFaults.map((fault) => `  ${fault}`));
  if (summary.hotSpots.length > 0) lines.push("Hot spots:");
  for (const spot of summary.hotSpots) {
    const layers = `layer${spot.layers.length > 1 ? "s" : ""} ${spot.layers.join(", ")}`;
    lines.push(
      `  ${describeBox(spot.box)}: overflow ${grouped(spot.overflow)} on ${layers}`,
      `    nets ${describeNets(spot)}`,
    );
  }
  for (const path of written) if (path) lines.push(`Wrote ${path}`);
  process.stdout.write(`${printable(lines.join("\n"))}\n`);
}

/** One line on standard error that rewrites itself, if that is a terminal. */
export class ProgressBar {
  private readonly isShown: boolean;

  constructor(quiet: boolean) {
    this.isShown = !quiet && process.stderr.isTTY;
  }

  update({ stage, fraction, totalOverflow, wirelength }: RouteProgress): void {
    const bar = "#".repeat(Math.round(BAR_WIDTH * fraction)).padEnd(BAR_WIDTH, ".");
    this.show(`[${bar}] ${stage}: overflow ${grouped(totalOverflow)}, length ${grouped(wirelength)}`);
  }

  show(text: string): void {
    if (this.isShown) process.stderr.write(CLEAR_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
  }
}
