import { basename } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import { InputError } from "../../base/errors.js";
import type { Rect } from "../../base/geometry.js";
import { counted, grouped } from "../../base/phrases.js";
import { checkFigures, checkVerdict, describeChanges, describeViolation, sampleOf } from "../../drc/text-report.js";
import type { Violation } from "../../drc/violations.js";
import { isSuccess } from "../../route/global/text-report.js";
import { isX, type XOptions } from "../../studies/x/options.js";
import { check, readProblem, readRoutes, renderReport } from "../index.js";
import { addIdleRunFlags, addSummaryFlags, EXIT, parseNumber, repeatable, type SummaryFlags } from "./common.js";
import { loadDesign } from "./design-files.js";
import { addLayoutFlags, type DesignFlags, designPaths } from "./design-flags.js";
import { checkOutputs, readInput, writeOutput } from "./files.js";
import { addPowerFlags, loadPower, type PowerFlags } from "./power-flags.js";
import { printJson, printSummary, printTable, printWarnings } from "./terminal.js";
import { addXFlags } from "./x-flags.js";

interface CheckFlags extends SummaryFlags, DesignFlags, XOptions, PowerFlags {
  before?: string;
  net?: string[];
  window?: Rect[];
}

const MOST_LISTED = 12;

export function addCommand(program: Command): void {
  const command = program
    .command("check")
    .description("find a layout's opens, shorts and rule violations, or score routes by the ISPD 2008 rules")
    .argument("[problem]", "an ISPD98 or ISPD 2007/2008 problem, gzipped or not; or give --lef and --def")
    .argument("[routes]", "routes in the ISPD 2008 format, gzipped or not");
  const commonFlags = addPowerFlags(addXFlags(addSummaryFlags(addIdleRunFlags(command)))).options.length;
  addLayoutFlags(command)
    .option("--before <file>", "an earlier DEF: name the masks that differ, and list its violations apart")
    .option("--net <name>", "check only this net; repeat it for several", repeatable)
    .option("--window <xlo,ylo,xhi,yhi>", "check only this area, in micrometres; repeat it for several", parseWindow);
  command.action((problem: string | undefined, routes: string | undefined, flags: CheckFlags) => {
    if (problem === undefined) {
      if (flags.def !== undefined) return checkLayout(flags);
      throw new InputError("missing required argument: a problem and its routes, or --lef and --def");
    }
    const layoutFlag = command.options.slice(commonFlags).find((flag) => flag.attributeName() in flags);
    if (layoutFlag) throw new InputError(`${layoutFlag.long} is for a layout, not an ISPD problem`);
    if (routes === undefined) throw new InputError("missing required argument 'routes'");
    return checkProblem(problem, routes, flags);
  });
}

function parseWindow(text: string, earlier: Rect[] = []): Rect[] {
  const corners = text.split(",");
  if (corners.length !== 4) throw new InvalidArgumentError("Expected four numbers, parted by commas.");
  const [xlo, ylo, xhi, yhi] = corners.map((corner) => parseNumber(corner.trim()));
  return [...earlier, { xlo, ylo, xhi, yhi }];
}

async function checkLayout(flags: CheckFlags): Promise<void> {
  const { json, report, lef, def = "", before: beforePath } = flags;
  if (isX(flags) || flags.power) throw new InputError("the X architecture and power domains are for ISPD problems");
  checkOutputs([report], [...designPaths(flags), ...designPaths({ def: beforePath })]);
  const design = loadDesign(flags);
  const before = beforePath === undefined ? undefined : loadDesign({ lef, def: beforePath });
  const result = await check(design, { before, nets: flags.net, windows: flags.window });
  printWarnings([...new Set([...design.warnings, ...(before?.warnings ?? []), ...result.warnings])]);
  if (report) await writeOutput(report, [await renderReport(design, result, { title: basename(def) })]);
  const { violations, existingViolations = [], uncheckedRules } = result;
  const remarks = [checkVerdict(result), ...violationLines(violations), ...describeChanges(result)];
  if (existingViolations.length > 0) remarks.push("There before:", ...violationLines(existingViolations));
  if (uncheckedRules.length > 0) remarks.push(`Not checked: ${uncheckedRules.map(({ rule }) => rule).join(", ")}.`);
  if (json) printJson(result);
  else printTable(`${counted(result.nets, "net")} of ${design.name}`, checkFigures(result), remarks, [report]);
  process.exitCode = result.faults === 0 ? EXIT.goalMet : EXIT.goalMissed;
}

function violationLines(violations: Violation[]): string[] {
  const lines = sampleOf(violations, MOST_LISTED).map((violation) => `  ${describeViolation(violation)}`);
  const others = violations.length - lines.length;
  return others > 0 ? [...lines, `  and ${grouped(others)} more, which --json lists`] : lines;
}

async function checkProblem(problemPath: string, routesPath: string, flags: CheckFlags): Promise<void> {
  const { json, report } = flags;
  checkOutputs([report], [problemPath, routesPath, flags.power ?? problemPath]);
  const problem = readProblem(readInput(problemPath), { source: problemPath });
  const routes = readRoutes(problem, readInput(routesPath), { source: routesPath, architecture: flags.architecture });
  const summary = await check(problem, routes, { ...flags, ...loadPower(flags, problem) });
  if (report)
    await writeOutput(report, [await renderReport(problem, { ...summary, routes }, { title: basename(routesPath) })]);
  if (json) printJson(summary);
  else printSummary(problem, summary, [report]);
  process.exitCode = isSuccess(summary) ? EXIT.goalMet : EXIT.goalMissed;
}
