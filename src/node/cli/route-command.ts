import { basename } from "node:path";
import { type Command, Option } from "commander";
import { routeChunks } from "../../formats/ispd-routes-writer.js";
import { grouped, isSuccess } from "../../report/words.js";
import { METHODS } from "../../route/options.js";
import { bootSpareWorker, nodeHost } from "../host.js";
import { type RouteOptions, readProblem, renderReport, route } from "../index.js";
import { addRunFlags, addSummaryFlags, EXIT, interruptibly, parseNumber, type SummaryFlags } from "./common.js";
import { checkOutputs, readInput, writeOutput } from "./files.js";
import { ProgressBar, printJson, printSummary } from "./terminal.js";

type RouteFlags = SummaryFlags & Omit<RouteOptions, "signal" | "onProgress"> & { output?: string };

/** From here on, a problem is likely to be worth a second thread. */
const LARGE_INPUT_BYTES = 500_000;

export function addRouteCommand(program: Command): void {
  const command = program
    .command("route")
    .description("route every net of a chip with no overflow and the least wire and vias")
    .argument("<problem>", "an ISPD98 or ISPD 2007/2008 problem, gzipped or not")
    .option("-o, --output <file>", "write the routes in the ISPD 2008 format; .gz compresses")
    .addOption(new Option("--method <name>", "the algorithm").choices(METHODS).default("default"))
    .option("--time-limit <seconds>", "stop improving after this long, and keep the best result", parseNumber);
  addSummaryFlags(addRunFlags(command)).action(async (path: string, flags: RouteFlags) => {
    process.exitCode = await interruptibly((signal) => runRoute(path, flags, signal));
  });
}

async function runRoute(path: string, flags: RouteFlags, signal: AbortSignal): Promise<number> {
  const { output, report, json, quiet = false, ...options } = flags;
  checkOutputs([output, report], [path]);
  const contents = readInput(path);
  if (contents.length > LARGE_INPUT_BYTES && (options.threads ?? nodeHost.cores) > 1) bootSpareWorker();
  const problem = readProblem(contents, { source: path });

  const bar = new ProgressBar(quiet);
  bar.show("routing");
  signal.addEventListener("abort", () => bar.show("saving the best result so far; press Ctrl-C again to give it up"));
  const routing = await route(problem, {
    ...options,
    signal,
    onProgress: ({ fraction, stage, totalOverflow, wirelength }) => {
      if (!signal.aborted)
        bar.update(fraction, `${stage}: overflow ${grouped(totalOverflow)}, length ${grouped(wirelength)}`);
    },
  }).finally(() => bar.show(""));

  const { routes, history, times, ...summary } = routing;
  if (output) await writeOutput(output, routeChunks(problem, routes));
  if (report) await writeOutput(report, [await renderReport(problem, routing, { title: basename(path) })]);
  if (json) printJson(summary);
  else printSummary(problem, summary, [output, report]);
  return isSuccess(summary) ? EXIT.goalMet : EXIT.goalMissed;
}
