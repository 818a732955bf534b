// Sentences about the routing of a layout, shared by the terminal and the report.

import { counted, describeArea, grouped } from "../../../base/phrases.js";
import { time } from "../../../sta/text-report.js";
import type { Bottleneck } from "../results.js";
import { describeCrossing } from "../text-report.js";
import { type GcellGrid, gcellArea, type LayoutRouteSummary, type SlackTotals } from "./results.js";

export function rounded(length: number): string {
  return length < 100 ? String(Number(length.toFixed(2))) : grouped(Math.round(length));
}

export function describeGrid({ nets, gcellSize }: LayoutRouteSummary, { columns, rows, layers }: GcellGrid): string {
  return `${counted(nets, "net")} on ${columns} x ${rows} gcells of ${gcellSize} µm, ${layers[0]} to ${layers.at(-1)}`;
}

export function describeLayoutBottleneck(grid: GcellGrid, bottleneck: Bottleneck): string {
  const { kind, box } = bottleneck;
  const area = gcellArea(grid, box);
  const cut = box.right < grid.columns - 1 ? `x = ${area.xhi}` : `y = ${area.yhi}`;
  return describeCrossing(bottleneck, kind === "cut" ? `the line ${cut} µm` : `the border of ${describeArea(area)}`);
}

export function layoutFigures(summary: LayoutRouteSummary): Array<[label: string, value: string]> {
  return [
    ["Total overflow", grouped(summary.totalOverflow)],
    ["Max overflow", grouped(summary.maxOverflow)],
    ["Wire, µm", rounded(summary.wire)],
    ["Lower bound, µm", rounded(summary.lowerBound)],
    ["Guides, µm", rounded(summary.guideLength)],
    ["Vias", grouped(summary.vias)],
  ];
}

/** None for a routing that was not timed. */
export function slackFigures({
  wns,
  tns = 0,
  worstSlack = null,
}: Partial<SlackTotals>): Array<[label: string, value: string]> {
  if (wns === undefined) return [];
  return [
    ["WNS, ns", time(wns)],
    ["TNS, ns", time(tns)],
    ["Worst slack, ns", time(worstSlack)],
  ];
}

export function describeTimingGain({ untimed }: LayoutRouteSummary): string[] {
  if (!untimed || untimed.worstSlack === null) return [];
  const slacks = `a worst slack of ${time(untimed.worstSlack)} ns and a TNS of ${time(untimed.tns)} ns`;
  return [`Routing with no heed of timing gives ${slacks}.`];
}
