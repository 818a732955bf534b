// Sentences and plain tables about timing, shared by the terminal and the report.

import { counted, grouped } from "../base/phrases.js";
import type { Design } from "../db/design.js";
import type { ClockEvent, LimitViolation, Timing, TimingPath } from "./results.js";

const UNITS: Record<LimitViolation["kind"], string> = { slew: " ns", capacitance: " pF", fanout: "" };
const WIRE_WORDS = { spef: "from SPEF", routed: "from routes", estimated: "estimated", ideal: "ideal" } as const;

export function time(value: number | null): string {
  return value === null ? "none" : value.toFixed(4);
}

export function meetsTiming({ failing, hold, violations }: Timing): boolean {
  return failing + hold.failing + violations.length === 0;
}

export function describeTimed(design: Design, { endpoints, wires }: Timing): string {
  const sources = Object.entries(WIRE_WORDS).flatMap(([source, words]) => {
    const count = wires[source as keyof typeof WIRE_WORDS];
    return count > 0 ? [`${grouped(count)} ${words}`] : [];
  });
  const sizes = `${counted(design.instances.length, "cell")}, ${counted(endpoints.length, "endpoint")}`;
  return `${design.name}: ${sizes}; wires: ${sources.join(", ") || "none"}`;
}

export function timingFigures(timing: Timing): Array<[label: string, value: string]> {
  return [
    ["Worst setup, ns", time(timing.worstSlack)],
    ["Setup TNS, ns", time(timing.tns)],
    ["Worst hold, ns", time(timing.hold.worstSlack)],
    ["Hold TNS, ns", time(timing.hold.tns)],
    ["Wire load, pF", timing.wires.capacitance.toFixed(3)],
  ];
}

export function timingVerdict(timing: Timing): string {
  const { failing, hold, violations, endpoints } = timing;
  if (meetsTiming(timing)) return endpoints.length > 0 ? "Every check and limit is met." : "No path is checked.";
  const faults = [
    failing > 0 && `setup at ${counted(failing, "endpoint")}`,
    hold.failing > 0 && `hold at ${counted(hold.failing, "endpoint")}`,
    ...Object.keys(UNITS).map((kind) => {
      const count = violations.filter((violation) => violation.kind === kind).length;
      return count > 0 && `the ${kind} limit at ${counted(count, "pin")}`;
    }),
  ];
  return `Not met: ${faults.filter(Boolean).join(", ")}.`;
}

export function describeViolation({ pin, kind, value, limit }: LimitViolation): string {
  return `${pin}: ${kind} ${Number(value.toPrecision(4))}${UNITS[kind]}, limit ${Number(limit.toPrecision(4))}`;
}

export function describePathEnds({ startpoint, endpoint, launch, capture, check }: TimingPath): string {
  const at = (event: ClockEvent | null): string => (event ? `${event.clock} ${event.edge}` : "no clock");
  return `${startpoint} (${at(launch)}) to ${endpoint} (${at(capture)}), ${check} check`;
}

export const STAGE_HEADINGS = ["Delay", "Time", "Slew", "Load, pF", "Fanout", "Edge", "Pin"];

/** A row for each driver, with the wire before it, and for the two ends. */
export function stageRows({ stages }: TimingPath): string[][] {
  const shown = stages.filter(({ load }, i) => load !== undefined || i === 0 || i === stages.length - 1);
  return shown.map(({ pin, cell, edge, slew, load, fanout, time: at }, i) => [
    time(at - (shown[i - 1]?.time ?? 0)),
    time(at),
    time(slew),
    load?.toFixed(4) ?? "",
    String(fanout ?? ""),
    edge,
    cell ? `${pin} (${cell})` : pin,
  ]);
}

/** The terms of the required time, then the sums. */
export function requirementRows(path: TimingPath): Array<[label: string, value: string]> {
  const sign = path.side === "setup" ? 1 : -1;
  const terms: Array<[string, number]> = [
    ["clock latency", path.latency],
    ["pessimism removed", sign * path.credit],
    ["uncertainty", -sign * path.uncertainty],
    [path.check === "output" ? "output delay" : `${path.check} time`, -sign * path.margin],
    ["borrowed", path.borrowed],
  ];
  const rows: Array<[string, number]> = [
    [path.capture ? "capturing edge" : "limit", path.gap],
    ...terms.filter(([, value]) => value !== 0),
    ["required", path.required],
    ["arrival", path.arrival],
    ["slack", path.slack],
  ];
  return rows.map(([label, value]) => [label, time(value)]);
}

export function pathLines(path: TimingPath): string[] {
  const row = (cells: string[]): string =>
    `${cells
      .slice(0, -1)
      .map((cell) => cell.padStart(9))
      .join("")}  ${cells.at(-1)}`;
  return [
    describePathEnds(path),
    ...[STAGE_HEADINGS, ...stageRows(path)].map(row),
    ...requirementRows(path).map(([label, value]) => row(["", value, label])),
  ];
}

/** The whole result as text. */
export function timingText(design: Design, timing: Timing): string {
  const slacks = timing.endpoints.map(
    ({ name, setup, hold }) => `${time(setup).padStart(9)}${time(hold).padStart(9)}  ${name}`,
  );
  const blocks = [
    [describeTimed(design, timing), timingVerdict(timing), ...timingFigures(timing).map((figure) => figure.join(": "))],
    ...timing.paths.map(pathLines),
    timing.violations.map(describeViolation),
    ["    Setup     Hold  Endpoint", ...slacks],
  ];
  return `${blocks.flatMap((lines) => (lines.length > 0 ? lines.join("\n") : [])).join("\n\n")}\n`;
}
