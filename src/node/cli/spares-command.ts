import { type Command, InvalidArgumentError, Option } from "commander";
import { streamDef, writeVerilog } from "../../api/design.js";
import {
  findSpares,
  findTiles,
  readGateArray,
  renderSparesReport,
  type SparesOptions,
  type SparesSummary,
  spares,
} from "../../api/spares.js";
import { InputError } from "../../base/errors.js";
import { counted, grouped } from "../../base/phrases.js";
import type { DesignHandle } from "../../db/design.js";
import { DEFAULT_RATE } from "../../place/spares/insert.js";
import {
  describeSpares,
  describeTileRun,
  spareLines,
  sparesFigures,
  sparesVerdict,
} from "../../place/spares/text-report.js";
import { describeShortfall } from "../../place/text-report.js";
import { describeTies, isClean } from "../../route/detailed/text-report.js";
import type { RunOptions } from "../../runtime/options.js";
import { addRunFlags, addSummaryFlags, EXIT, parseNumber, repeatable, type SummaryFlags } from "./common.js";
import { loadLibrary, openHandle } from "./design-files.js";
import { addLayoutFlags, addNetlistFlags, type DesignFlags, designPaths } from "./design-flags.js";
import { checkOutputs, namedInput, writeOutput } from "./files.js";
import { printJson, printTable, printWarnings } from "./terminal.js";

interface SparesFlags
  extends SummaryFlags,
    DesignFlags,
    RunOptions,
    Pick<SparesOptions, "rate" | "mix" | "spareNames"> {
  lib?: string[];
  gateArray?: string;
  list?: boolean;
  output?: string;
  writeVerilog?: string;
}

const SHORTFALLS_SHOWN = 12;

export function addCommand(program: Command): void {
  const command = program
    .command("spares")
    .description("add spare cells to a placed or routed layout, or list those that it has");
  addLayoutFlags(command)
    .option("--lib <file>", "Liberty cells; repeat it for several files", repeatable)
    .option("--rate <share>", "how many spares to add, as a share of the logic cells", parseNumber, DEFAULT_RATE)
    .option("--mix <cell=weight>", "a cell to add in place of the usual mix; repeat it for several", parseWeight)
    .option("--gate-array <file.json>", "add this gate array's tiles in place of standard cells")
    .option(
      "--spare-names <pattern>",
      "how the design names its spares; repeat it for several (default: *spare*)",
      repeatable,
    )
    .addOption(new Option("--method <name>", "the algorithm").choices(["default"]).default("default"))
    .option("-o, --output <file.def>", "write the layout with its spares")
    .option("--write-verilog <file.v>", "write its netlist too")
    .addOption(
      new Option("--list", "list the spares that a layout or a netlist has, and add none").conflicts([
        "rate",
        "mix",
        "output",
        "writeVerilog",
        "report",
      ]),
    );
  addSummaryFlags(addRunFlags(addNetlistFlags(command))).action(async (flags: SparesFlags) => {
    process.exitCode = await runSpares(flags);
  });
}

function parseWeight(text: string, earlier: Record<string, number> = {}): Record<string, number> {
  const [, cell, weight = "1"] = /^([^=]+)(?:=(.*))?$/.exec(text) ?? [];
  if (!cell) throw new InvalidArgumentError("Expected a cell's name and a weight, as in BUF_X4=3.");
  return { ...earlier, [cell]: parseNumber(weight) };
}

async function runSpares(flags: SparesFlags): Promise<number> {
  const { output, writeVerilog: verilogOutput, report, lib = [] } = flags;
  const written = [output, verilogOutput, report];
  checkOutputs(written, [...designPaths(flags), ...lib, ...(flags.gateArray === undefined ? [] : [flags.gateArray])]);
  if (!flags.lib && !flags.list && flags.gateArray === undefined)
    throw new InputError("spares are chosen by their functions: give --lib");
  const library = flags.lib && loadLibrary(flags);
  const gateArray = flags.gateArray === undefined ? undefined : readGateArray(namedInput(flags.gateArray));
  const design = await openHandle(flags, { library, keepsText: true });
  const readWarnings = [...(library?.warnings ?? []), ...design.warnings];
  printWarnings(readWarnings);
  const options = { ...flags, library, gateArray };
  if (flags.list) return listSpares(design, options, flags);

  const result = await spares(design, options);
  const { design: layout, spareGroups: _, ...summary } = result;
  printWarnings(summary.warnings);
  if (output) await writeOutput(output, streamDef(layout));
  if (verilogOutput) await writeOutput(verilogOutput, [writeVerilog(layout)]);
  if (report) await writeOutput(report, [await renderSparesReport(result)]);
  if (flags.json) printJson({ ...summary, warnings: [...readWarnings, ...summary.warnings] });
  else printTable(describeSpares(result), sparesFigures(result), remarksOn(result), written);
  const isUnwired = summary.wiring && !isClean(summary.wiring);
  return summary.shortfalls.length > 0 || isUnwired ? EXIT.goalMissed : EXIT.goalMet;
}

function remarksOn(summary: SparesSummary): string[] {
  const { spareTypes, shortfalls } = summary;
  const hidden = shortfalls.length - SHORTFALLS_SHOWN;
  return [
    "By type:",
    ...spareTypes.map(({ cell, spares }) => `  ${grouped(spares).padStart(6)}  ${cell}`),
    sparesVerdict(summary),
    ...shortfalls.slice(0, SHORTFALLS_SHOWN).map((shortfall) => `  ${describeShortfall(shortfall)}`),
    ...(hidden > 0 ? [`  --json and --report give the other ${grouped(hidden)}.`] : []),
    ...(summary.wiring ? describeTies(summary.wiring) : []),
  ];
}

function listSpares(design: DesignHandle, options: SparesOptions, { json }: SummaryFlags): number {
  const cells = findSpares(design, options);
  const tileRuns = options.gateArray ? findTiles(design, options.gateArray) : [];
  const count = tileRuns.reduce((sum, { tiles }) => sum + tiles.length, cells.length);
  const lines = [...spareLines(cells), ...tileRuns.map((run) => `  ${describeTileRun(run)}`)];
  if (json) printJson({ spares: count, cells, tileRuns });
  else printTable(`${design.name}: ${counted(count, "spare")}`, [], lines, []);
  return EXIT.goalMet;
}
