import { join } from "node:path";
import { type Command, Option } from "commander";
import { writeDef, writeVerilog } from "../../api/design.js";
import { type EcoOptions, eco, renderEcoReport, writeEcoScript } from "../../api/eco.js";
import { readGateArray } from "../../api/spares.js";
import { writeSpef } from "../../api/timing.js";
import type { Layout } from "../../db/design.js";
import { requireLayout } from "../../db/layout.js";
import { DISTANCES } from "../../eco/methods/assignment.js";
import { DEFAULT_MARGIN } from "../../eco/options.js";
import { GOALS } from "../../eco/repair/evaluator.js";
import { ECO_METHODS } from "../../eco/repair/repair.js";
import {
  describeEco,
  describeObstacle,
  ecoVerdict,
  isFinished,
  isLeftUnwired,
  spareFigures,
  UNWIRED,
} from "../../eco/text-report.js";
import type { EcoSummary } from "../../eco/types.js";
import { slackRows } from "../../opt/text-report.js";
import { describeSetback, describeWiring } from "../../route/detailed/text-report.js";
import { addRunFlags, addSummaryFlags, EXIT, parseNumber, repeatable, type SummaryFlags } from "./common.js";
import { loadDesign, loadLibrary, loadTimerOptions } from "./design-files.js";
import { addLayoutFlags, type DesignFlags, designPaths } from "./design-flags.js";
import { checkOutputs, namedInput, writeOutput } from "./files.js";
import { parseList, parsePrices } from "./mask-flags.js";
import { withFolder } from "./output-folder.js";
import { ProgressBar, printJson, printTable, printWarnings } from "./terminal.js";
import { addSpefFlag, addTimingFlags, type TimingFlags, timingPaths } from "./timing-flags.js";

interface EcoFlags
  extends SummaryFlags,
    DesignFlags,
    TimingFlags,
    Omit<EcoOptions, "library" | "rc" | "target" | "gateArray"> {
  output: string;
  target?: string[];
  gateArray?: string;
}

const FILES = ["eco.def", "eco.v", "eco.spef", "changes.tcl"];
const CHANGES_SHOWN = 12;

export function addCommand(program: Command): void {
  const command = program
    .command("eco")
    .description("fix timing, slew, load and logic with the spares on the chip, changing only connections");
  addSpefFlag(addTimingFlags(addLayoutFlags(command)))
    .requiredOption("-o, --output <dir>", `where to write ${FILES.join(", ")}`)
    .option("--target <file.v>", "the revised netlist, for a functional ECO; repeat it for several files", repeatable)
    .option("--gate-array <file.json>", "also use the free tiles of this gate array")
    .option("--spare-names <pattern>", "how spares are named; repeat it for several (default: *spare*)", repeatable)
    .addOption(new Option("--method <name>", "a published method of repair").choices(ECO_METHODS).default("default"))
    .addOption(new Option("--distance <measure>", "for the assignment method").choices(Object.keys(DISTANCES)))
    .option("--repair <list>", `what to repair (default: ${GOALS})`, (text) => text.split(",").filter(Boolean))
    .option("--margin <ns>", "the slack to give each repaired endpoint", parseNumber, DEFAULT_MARGIN)
    .option("--touch-clocks", "let clock nets change")
    .option("--ignore-dont-touch", "disregard set_dont_touch")
    .option("--no-route", "leave the changed nets without wires, for another router")
    .option("--masks <list>", "the metal and via masks that may change (default: all)", parseList)
    .option("--mask-cost <layer=price>", "prices of masks, with commas between or repeated (default: 1)", parsePrices)
    .option("--no-reuse", "use no released wire and no fill as a bridge")
    .option("--strict", "depart from OpenSTA where it is optimistic, as in sta");
  addSummaryFlags(addRunFlags(command)).action(async (flags: EcoFlags) => {
    process.exitCode = await withFolder(flags.output, () => runEco(flags));
  });
}

async function runEco(flags: EcoFlags): Promise<number> {
  const { output, report, target, gateArray, rc, ...options } = flags;
  const paths = FILES.map((name) => join(output, name));
  const inputs = [...designPaths(flags), ...timingPaths(flags), ...(target ?? []), gateArray ?? []].flat();
  checkOutputs([...paths, report], inputs);
  const library = loadLibrary(flags);
  const design = loadDesign(flags, library);
  const bar = new ProgressBar(flags.quiet ?? false);
  const result = await eco(design, {
    ...options,
    ...loadTimerOptions(flags, design, library),
    target: target && loadDesign({ verilog: target, lef: flags.lef }, library),
    gateArray: gateArray === undefined ? undefined : readGateArray(namedInput(gateArray)),
    onProgress: (stage, share) => bar.update(share, stage),
  }).finally(() => bar.show(""));
  const { design: changed, parasitics, timing, idle, ...summary } = result;
  printWarnings(summary.warnings);

  const contents = [
    writeDef(changed),
    writeVerilog(changed),
    writeSpef(changed, parasitics, library),
    writeEcoScript(design, changed),
  ];
  for (const [i, path] of paths.entries()) await writeOutput(path, [contents[i]]);
  if (report) await writeOutput(report, [await renderEcoReport(design, result)]);
  if (flags.json) printJson(summary);
  else printEco(requireLayout(design), summary, [...paths, report]);
  return isFinished(summary) ? EXIT.goalMet : EXIT.goalMissed;
}

function printEco(design: Layout, summary: EcoSummary, written: Array<string | undefined>): void {
  const { changes, obstacles, wiring } = summary;
  const pair = (before: string, after: string): string => `${before.padStart(12)}${after.padStart(12)}`;
  const rows: Array<[string, string]> = [
    ["", pair("before", "after")],
    ...slackRows(summary).map(([label, before, after]): [string, string] => [label, pair(before, after)]),
    ...spareFigures(summary).map(([label, value]): [string, string] => [label, pair("", value)]),
  ];
  const remarks = [
    ...changes.slice(0, CHANGES_SHOWN).map(({ description }) => description),
    ...(changes.length > CHANGES_SHOWN ? [`and ${changes.length - CHANGES_SHOWN} more`] : []),
    ...(changes.length === 0 ? [] : isLeftUnwired(design, summary) ? [UNWIRED] : describeWiring(wiring)),
    ecoVerdict(summary),
    ...obstacles.map((obstacle) => `  ${describeObstacle(obstacle)}`),
    ...describeSetback(wiring).map((line) => `  ${line}`),
  ];
  printTable(describeEco(design.name, summary), rows, remarks, written);
}
