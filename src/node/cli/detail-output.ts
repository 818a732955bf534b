// The results of `route --detailed`.
import type { DetailedRouting } from "../../route/detailed/results.js";
import {
  describeFaults,
  describeUnchecked,
  detailFigures,
  isClean,
  wiringVerdict,
} from "../../route/detailed/text-report.js";
import { renderReport, writeDef } from "../index.js";
import { EXIT, type SummaryFlags } from "./common.js";
import { writeOutput } from "./files.js";
import { printJson, printTable } from "./terminal.js";

export async function deliverWires(
  routing: DetailedRouting,
  { output, report, json }: SummaryFlags & { output?: string },
): Promise<number> {
  const { design, ...summary } = routing;
  if (output) await writeOutput(output, [writeDef(design)]);
  if (report) await writeOutput(report, [await renderReport(design, routing)]);
  const remarks = [
    wiringVerdict(summary),
    ...describeFaults(summary).map((fault) => `  ${fault}`),
    ...describeUnchecked(summary),
  ];
  if (json) printJson(summary);
  else printTable(`Wires of ${design.name}`, detailFigures(summary), remarks, [output, report]);
  return isClean(summary) ? EXIT.goalMet : EXIT.goalMissed;
}
