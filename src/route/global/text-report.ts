// Sentences about results, shared by the terminal and the report.
import { counted, grouped, listed } from "../../base/phrases.js";
import type { RoutingProblem } from "./problem.js";
import type { Bottleneck, CheckSummary, HotSpot, Quality, RouteSummary, TileBox } from "./results.js";

export function describeProblem({ width, height, layers, nets }: RoutingProblem): string {
  return `${counted(nets.widths.length, "net")} on ${width} x ${height} tiles and ${counted(layers.length, "layer")}`;
}

export function describeBox({ left, bottom, right, top }: TileBox): string {
  return left === right && bottom === top
    ? `tile (${left}, ${bottom})`
    : `tiles (${left}, ${bottom}) to (${right}, ${top})`;
}

export function describeNets({ nets, netCount }: HotSpot): string {
  return listed(nets, netCount);
}

export function describeBottleneck({ width }: RoutingProblem, bottleneck: Bottleneck): string {
  const { kind, box } = bottleneck;
  const cut =
    box.right < width - 1 ? `columns ${box.right} and ${box.right + 1}` : `rows ${box.top} and ${box.top + 1}`;
  return describeCrossing(bottleneck, kind === "cut" ? `the cut between ${cut}` : `the border of ${describeBox(box)}`);
}

export function describeCrossing({ nets, tracksNeeded, tracksAvailable }: Bottleneck, border: string): string {
  const need = tracksNeeded === nets ? "" : `, needing ${counted(tracksNeeded, "track")},`;
  return `${counted(nets, "net")}${need} must cross ${border}, which has ${counted(tracksAvailable, "track")}.`;
}

export function figures(quality: Quality): Array<[label: string, value: string]> {
  return [
    ["Total overflow", grouped(quality.totalOverflow)],
    ["Max overflow", grouped(quality.maxOverflow)],
    ["Wire", grouped(quality.wire)],
    ["Vias", grouped(quality.vias)],
    ["Wire plus vias", grouped(quality.wirelength)],
    ["Lower bound", grouped(quality.lowerBound)],
    ...xFigures(quality),
    ...powerFigures(quality),
  ];
}

function xFigures({ xModel, xAssignment, diagonalSteps = 0, crossovers = 0 }: Quality): Array<[string, string]> {
  if (!xModel) return [];
  const rows: Array<[string, string]> = [
    ["Diagonal steps", grouped(diagonalSteps)],
    ["Crossovers", grouped(crossovers)],
    ["X model", xModel],
  ];
  return xAssignment ? [...rows, ["X assignment", xAssignment]] : rows;
}

export function isSuccess(summary: RouteSummary | CheckSummary): boolean {
  return summary.totalOverflow === 0 && !("faults" in summary && summary.faults > 0) && !summary.power?.violations;
}

export function verdict(summary: RouteSummary | CheckSummary): string {
  const sentences: string[] = [];
  if ("faults" in summary) {
    if (summary.faults > 0) sentences.push(`The routes have ${counted(summary.faults, "fault")}.`);
    if (summary.excusedNets > 0)
      sentences.push(`The contest rules excuse ${counted(summary.excusedNets, "unconnected net")}.`);
  } else if (summary.stoppedBy === "time-limit") {
    sentences.push(`Stopped at the time limit of ${summary.timeLimit} s with the best result so far.`);
  } else if (summary.stoppedBy === "abort") {
    sentences.push("Interrupted; this is the best result so far.");
  } else if (summary.stoppedBy === "stalled") {
    sentences.push("Stopped because overflow no longer fell.");
  }
  if (summary.totalOverflow > 0) sentences.push(`Overflow of ${grouped(summary.totalOverflow)} remains.`);
  else sentences.push(isSuccess(summary) ? "The routing is complete and no edge overflows." : "No edge overflows.");
  if (summary.power) sentences.push(powerVerdict(summary));
  if (summary.bottlenecks.length > 0) sentences.push("No router can succeed on this problem:");
  return sentences.join(" ");
}

export function powerFigures({ power }: Pick<Quality, "power">): Array<[label: string, value: string]> {
  if (!power) return [];
  return [
    ["Level shifters", grouped(power.levelShifters)],
    ["Fewest shifters", grouped(power.fewestLevelShifters)],
    ["Power violations", grouped(power.violations)],
  ];
}

export function powerVerdict({ power }: Pick<Quality, "power">): string {
  if (!power) return "";
  if (power.violations === 0) return "Every net keeps to its driving length and out of the forbidden regions.";
  const sentences = [
    power.drivingViolations > 0 && `The driving length is exceeded in ${counted(power.drivingViolations, "place")}.`,
    power.forbiddenViolations > 0 && `Forbidden regions are entered ${counted(power.forbiddenViolations, "time")}.`,
  ];
  return sentences.filter(Boolean).join(" ");
}
