import { type Command, Option } from "commander";
import { readCircuit, writeBench, writeBlif } from "../../api/circuits.js";
import { writeVerilog } from "../../api/design.js";
import {
  readSupplyLibraries,
  readSupplyModel,
  renderVddReport,
  type VddOptions,
  vdd,
  writeSupplyAssignment,
} from "../../api/vdd.js";
import { InputError } from "../../base/errors.js";
import type { Design } from "../../db/design.js";
import type { Circuit } from "../../logic/circuits/circuit.js";
import { summaryOf, type VddResult } from "../../studies/vdd/supplies.js";
import {
  CURVE_COLUMNS,
  curveRow,
  describeAssignment,
  supplyFigures,
  supplyVerdict,
} from "../../studies/vdd/text-report.js";
import {
  addRunFlags,
  addSummaryFlags,
  EXIT,
  interruptibly,
  parseNumber,
  repeatable,
  type SummaryFlags,
} from "./common.js";
import { loadDesign } from "./design-files.js";
import { addNetlistFlags, type DesignFlags } from "./design-flags.js";
import { checkOutputs, namedInput, readInput, writeOutput } from "./files.js";
import { ProgressBar, printJson, printTable, printWarnings } from "./terminal.js";

interface VddFlags extends SummaryFlags, Pick<DesignFlags, "verilog" | "top">, Omit<VddOptions, "model" | "libraries"> {
  output?: string;
  netlist?: string;
  lib?: string[];
  model?: string;
}

export function addCommand(program: Command): void {
  const command = program
    .command("vdd")
    .description("give each gate one of several supplies, for the least power under a limit on delay")
    .argument("[circuit]", "a .bench, BLIF or Verilog file");
  addNetlistFlags(command)
    .option("--lib <file>", "Liberty cells; repeat it, with a nominal voltage for each supply", repeatable)
    .option("--model <file.json>", "the gates' delays and powers (default: the paper's model, with random delays)")
    .option("--supplies <n>", "how many the paper's model has (default: 2)", parseNumber)
    .option("--delay-limit <ns>", "the longest that a path may take", parseNumber)
    .option(
      "--delay-factor <x>",
      "the limit, as a multiple of the delay on the highest supply (default: 1)",
      parseNumber,
    )
    .option(
      "--shifter-power <uW>",
      "of each level shifter (default: from the libraries or the model; the paper's has 0)",
      parseNumber,
    )
    .option("--shifter-delay <ns>", "of each level shifter, likewise", parseNumber)
    .option("--shifter-cell <name>", "the Liberty cell that shifts levels")
    .option("--high-outputs", "bring every output up to the highest supply")
    .option("--activity <x>", "with --lib, a signal's transitions in each cycle (default: 0.1)", parseNumber)
    .option("--frequency <MHz>", "with --lib (default: one cycle for the delay on the highest supply)", parseNumber)
    .option("--gap <percent>", "stop once the power is proven to be this near the least", parseNumber)
    .option("--curve-points <n>", "points on the curve of power against delay (default: 7)", parseNumber)
    .addOption(new Option("--method <name>", "the algorithm").choices(["default"]).default("default"))
    .option(
      "-o, --output <file>",
      "write the assignment and all delays as JSON, or the netlist if it is .bench, .blif or .v",
    )
    .option("--netlist <file>", "write the netlist with its shifters");
  addSummaryFlags(addRunFlags(command)).action(async (path: string | undefined, flags: VddFlags) => {
    process.exitCode = await interruptibly((signal) => runVdd(path, flags, signal));
  });
}

async function runVdd(path: string | undefined, flags: VddFlags, signal: AbortSignal): Promise<number> {
  const { output, netlist, report, json, quiet = false, lib, model, verilog = [], top, ...options } = flags;
  const sources = path === undefined ? verilog : [path, ...verilog];
  const isVerilog = path === undefined || formatOf(path) === "verilog";
  if (sources.length === 0 || (!isVerilog && (sources.length > 1 || top)))
    throw new InputError("vdd needs either one .bench or BLIF file, or Verilog");
  const written = [output, netlist, report];
  checkOutputs(written, [...sources, ...(lib ?? []), ...(model === undefined ? [] : [model])]);
  const netlistPaths = [output && formatOf(output) && output, netlist].filter((each): each is string => !!each);
  for (const each of netlistPaths) {
    if (formatOf(each) && (formatOf(each) === "verilog") !== isVerilog)
      throw new InputError(`this netlist can only be written as ${isVerilog ? "Verilog" : ".bench or BLIF"}`, {
        source: each,
      });
  }

  const libraries = lib && readSupplyLibraries(lib.map(namedInput));
  const given = isVerilog
    ? loadDesign({ verilog: sources, top }, libraries?.[0])
    : readCircuit(readInput(path), { source: path });
  const bar = new ProgressBar(quiet);
  const result = await vdd(given, {
    ...options,
    libraries,
    model: model === undefined ? undefined : readSupplyModel(namedInput(model)),
    signal,
    onProgress: ({ fraction, stage, savingPercent, gapPercent }) =>
      bar.update(fraction, `${stage}: saving ${savingPercent.toFixed(2)}%, gap ${gapPercent.toFixed(2)}%`),
  }).finally(() => bar.show(""));
  printWarnings(result.warnings);

  if (output && !formatOf(output)) await writeOutput(output, [writeSupplyAssignment(result)]);
  for (const each of netlistPaths)
    await writeOutput(each, [netlistBytes(result.netlist, formatOf(each) ?? formatOf(sources[0]))]);
  if (report) await writeOutput(report, [await renderVddReport(result)]);
  if (json) printJson(summaryOf(result));
  else
    printTable(
      describeAssignment(result),
      supplyFigures(result),
      [supplyVerdict(result), ...curveLines(result)],
      written,
    );
  return EXIT.goalMet;
}

function formatOf(path: string): string | undefined {
  const extension = /\.(bench|blif|s?v|vg)(\.gz)?$/i.exec(path)?.[1].toLowerCase();
  return extension?.includes("v") ? "verilog" : extension;
}

function netlistBytes(netlist: Circuit | Design, format: string | undefined): Uint8Array {
  if ("instances" in netlist) return writeVerilog(netlist);
  return format === "bench" ? writeBench(netlist) : writeBlif(netlist);
}

function curveLines({ curve }: VddResult): string[] {
  const rows = curve.length > 1 ? [CURVE_COLUMNS, ...curve.map(curveRow)] : [];
  return rows.map((row) => row.map((cell) => cell.padStart(14)).join(""));
}
