import { renderReport, route } from "../../api/route.js";
import { InputError } from "../../base/errors.js";
import { describeArea, grouped } from "../../base/phrases.js";
import type { AnyDesign } from "../../db/handle.js";
import { guideChunks } from "../../formats/guides/guide-file.js";
import type { GcellGrid, LayoutRouteSummary } from "../../route/global/layout/results.js";
import type { LayoutRouteOptions } from "../../route/global/layout/route.js";
import {
  describeGrid,
  describeLayoutBottleneck,
  describeTimingGain,
  layoutFigures,
  slackFigures,
} from "../../route/global/layout/text-report.js";
import { describeNets, isSuccess, verdict } from "../../route/global/text-report.js";
import { EXIT } from "./common.js";
import { loadDesign, loadLibrary, loadTimerOptions, openHandle } from "./design-files.js";
import { designPaths } from "./design-flags.js";
import { checkOutputs, writeOutput } from "./files.js";
import type { LayoutFlags } from "./route-flags.js";
import { withProgress } from "./route-progress.js";
import { printJson, printTable, printWarnings } from "./terminal.js";
import { timingPaths } from "./timing-flags.js";

export async function routeLayout(flags: LayoutFlags, signal: AbortSignal): Promise<number> {
  const { output, report, json, quiet = false, lib, sdc, rc, detailed, power, ...settings } = flags;
  if (power !== undefined) throw new InputError("--power is for an ISPD problem, not a layout");
  checkOutputs([output, report], [...designPaths(flags), ...timingPaths(flags)]);
  if ((lib ?? sdc ?? rc) && !(lib && sdc)) throw new InputError("timing-driven routing needs both --lib and --sdc");
  const prepare = (design: AnyDesign): LayoutRouteOptions => {
    const options = { ...settings, ...(lib && loadTimerOptions(flags, design, loadLibrary(flags))) };
    printWarnings(design.warnings);
    return options;
  };
  if (detailed) {
    const design = loadDesign(flags);
    const options = prepare(design);
    const wires = await withProgress(quiet, signal, (controls) => route(design, { ...options, ...controls, detailed }));
    return (await import("./detail-output.js")).deliverWires(wires, flags);
  }
  const design = await openHandle(flags, { keepsText: false, signal });
  const options = prepare(design);
  const routing = await withProgress(quiet, signal, (controls) => route(design, { ...options, ...controls }));

  const { guides, grid, congestion, timing, history, times, ...summary } = routing;
  printWarnings(timing?.warnings.filter((warning) => !design.warnings.includes(warning)) ?? []);
  if (output) await writeOutput(output, guideChunks(guides));
  if (report) await writeOutput(report, [await renderReport(design, routing)]);
  if (json) printJson(summary);
  else printLayoutSummary(summary, grid, [output, report]);
  return isSuccess(summary) ? EXIT.goalMet : EXIT.goalMissed;
}

function printLayoutSummary(summary: LayoutRouteSummary, grid: GcellGrid, written: Array<string | undefined>): void {
  const lines = [
    ...describeTimingGain(summary),
    verdict(summary),
    ...summary.bottlenecks.map((bottleneck) => `  ${describeLayoutBottleneck(grid, bottleneck)}`),
    ...(summary.hotSpots.length > 0 ? ["Hot spots:"] : []),
    ...summary.hotSpots.flatMap((spot) => [
      `  ${describeArea(spot.area)}: overflow ${grouped(spot.overflow)} on ${spot.layerNames.join(", ")}`,
      `    nets ${describeNets(spot)}`,
    ]),
  ];
  printTable(describeGrid(summary, grid), [...layoutFigures(summary), ...slackFigures(summary)], lines, written);
}
