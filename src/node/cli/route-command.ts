import { basename } from "node:path";
import { type Command, Option } from "commander";
import { InputError } from "../../base/errors.js";
import { METHODS } from "../../route/global/catalogue.js";
import { routeChunks } from "../../route/global/ispd/routes-writer.js";
import { isSuccess } from "../../route/global/text-report.js";
import { bootSpareWorker, nodeHost } from "../host.js";
import { readProblem, renderReport, route } from "../index.js";
import { addRunFlags, addSummaryFlags, EXIT, interruptibly, parseNumber, repeatable } from "./common.js";
import { addLayoutFlags } from "./design-flags.js";
import { checkOutputs, readInput, writeOutput } from "./files.js";
import { addPowerFlags, loadPower } from "./power-flags.js";
import type { LayoutFlags, RouteFlags } from "./route-flags.js";
import { isFloorplanFile, routeFloorplanFile } from "./route-floorplan.js";
import { withProgress } from "./route-progress.js";
import { printJson, printSummary } from "./terminal.js";
import { addTimingFlags } from "./timing-flags.js";
import { addXRouteFlags } from "./x-flags.js";

/** From here on, a problem is likely to be worth a second thread. */
const LARGE_INPUT_BYTES = 2_000_000;

export function addCommand(program: Command): void {
  const command = program
    .command("route")
    .description("route every net of a chip with no overflow and the least wire and vias")
    .argument(
      "[problem]",
      "an ISPD98 or ISPD 2007/2008 problem or a floorplan, gzipped or not; or give --lef and --def",
    )
    .option("-o, --output <file>", "write ISPD 2008 routes for a problem, or guides for a DEF; .gz compresses")
    .addOption(new Option("--method <name>", "the algorithm").choices(METHODS).default("default"))
    .option(
      "--variant <name>",
      "rrr: shortest, longest, enclosed-pins or given; nthu: 2.0 or 1.0; nctu: heuristic or optimal",
    )
    .option("--time-limit <seconds>", "stop improving after this long, and keep the best result", parseNumber);
  const commonFlags = addPowerFlags(addXRouteFlags(addSummaryFlags(addRunFlags(command)))).options.length;
  addTimingFlags(addLayoutFlags(command))
    .option("--detailed", "go on to draw the wires along the guides, and write a routed DEF")
    .option("--layers <first-last>", "the layers to route on (default: all above the lowest)")
    .option("--clock-layers <first-last>", "the layers for clock nets (default: the same)")
    .option(
      "--derate <[first-last=]share>",
      "hold back a share of the tracks; repeat it for several ranges",
      repeatable,
    )
    .option("--gcell <µm>", "the side of a gcell (default: 15 track pitches)", parseNumber);
  command.action(async (path: string | undefined, flags: LayoutFlags) => {
    const layoutFlag = command.options.slice(commonFlags).find((flag) => flag.attributeName() in flags);
    if (path !== undefined && layoutFlag)
      throw new InputError(`${layoutFlag.long} is for a layout, not an ISPD problem`);
    if (path === undefined && flags.def === undefined)
      throw new InputError("missing required argument: a problem, or --lef and --def");
    process.exitCode = await interruptibly(async (signal) => {
      if (path !== undefined) return routeProblem(path, flags, signal);
      return (await import("./route-layout.js")).routeLayout(flags, signal);
    });
  });
}

async function routeProblem(path: string, flags: RouteFlags, signal: AbortSignal): Promise<number> {
  const { output, report, json, quiet = false, ...settings } = flags;
  checkOutputs([output, report], [path, flags.power ?? path]);
  const contents = readInput(path);
  if (isFloorplanFile(contents)) return routeFloorplanFile(path, contents, { ...flags, signal });
  if (contents.length > LARGE_INPUT_BYTES && (flags.threads ?? nodeHost.cores) > 1) bootSpareWorker();
  const problem = readProblem(contents, { source: path });
  const options = { ...settings, ...loadPower(flags, problem) };
  const routing = await withProgress(quiet, signal, (controls) => route(problem, { ...options, ...controls }));

  const { routes, history, times, ...summary } = routing;
  if (output) await writeOutput(output, routeChunks(problem, routes, { recycles: true }));
  if (report) await writeOutput(report, [await renderReport(problem, routing, { title: basename(path) })]);
  if (json) printJson(summary);
  else printSummary(problem, summary, [output, report]);
  return isSuccess(summary) ? EXIT.goalMet : EXIT.goalMissed;
}
