import { basename } from "node:path";
import type { Command } from "commander";
import { isSuccess } from "../../report/words.js";
import { check, readProblem, readRoutes, renderReport } from "../index.js";
import { addSummaryFlags, EXIT, type SummaryFlags } from "./common.js";
import { checkOutputs, readInput, writeOutput } from "./files.js";
import { printJson, printSummary } from "./terminal.js";

export function addCheckCommand(program: Command): void {
  const command = program
    .command("check")
    .description("score any router's output by the ISPD 2008 rules")
    .argument("<problem>", "an ISPD98 or ISPD 2007/2008 problem, gzipped or not")
    .argument("<routes>", "routes in the ISPD 2008 format, gzipped or not");
  addSummaryFlags(command).action(runCheck);
}

async function runCheck(problemPath: string, routesPath: string, { json, report }: SummaryFlags): Promise<void> {
  checkOutputs([report], [problemPath, routesPath]);
  const problem = readProblem(readInput(problemPath), { source: problemPath });
  const routes = readRoutes(problem, readInput(routesPath), { source: routesPath });
  const summary = await check(problem, routes);
  if (report)
    await writeOutput(report, [await renderReport(problem, { ...summary, routes }, { title: basename(routesPath) })]);
  if (json) printJson(summary);
  else printSummary(problem, summary, [report]);
  process.exitCode = isSuccess(summary) ? EXIT.goalMet : EXIT.goalMissed;
}
