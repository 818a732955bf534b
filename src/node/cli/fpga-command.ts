import { basename } from "node:path";
import { type Command, Option } from "commander";
import { InputError } from "../../base/errors.js";
import { counted } from "../../base/phrases.js";
import { describeFpga, fpgaFigures, fpgaVerdict } from "../../studies/fpga/text-report.js";
import { FPGA_METHODS, FPGA_TARGETS } from "../../studies/fpga/types.js";
import { type FpgaOptions, fpga, readCircuit, renderFpgaReport, writeBlif } from "../index.js";
import { addRunFlags, addSummaryFlags, EXIT, interruptibly, parseNumber, type SummaryFlags } from "./common.js";
import { checkOutputs, readInput, writeOutput } from "./files.js";
import { ProgressBar, printJson, printTable, printWarnings } from "./terminal.js";

type FpgaFlags = SummaryFlags & FpgaOptions & { output?: string };

export function addCommand(program: Command): void {
  const command = program
    .command("fpga")
    .description("map a sequential circuit to the fewest FPGA modules, with retiming")
    .argument("<circuit>", "ISCAS .bench or BLIF")
    .option("-o, --output <file>", "write the modules as BLIF; .gz compresses")
    .addOption(
      new Option("--target <name>", "Actel-style multiplexer modules (the default), or lookup tables").choices(
        FPGA_TARGETS,
      ),
    )
    .option("-k, --lut-inputs <k>", "lookup tables with this many inputs, from 2 to 6 (default: 4)", parseNumber)
    .addOption(
      new Option("--method <name>", "hsieh retimes backward with replication; map moves no register")
        .choices(FPGA_METHODS)
        .default("default"),
    );
  addSummaryFlags(addRunFlags(command)).action(async (path: string, flags: FpgaFlags) => {
    process.exitCode = await interruptibly((signal) => runFpga(path, flags, signal));
  });
}

async function runFpga(path: string, flags: FpgaFlags, signal: AbortSignal): Promise<number> {
  const { output, report, json, quiet = false, ...options } = flags;
  const written = [output, report];
  if (output && /\.(bench|v)(\.gz)?$/i.test(output))
    throw new InputError("modules can only be written as BLIF", { source: output });
  checkOutputs(written, [path]);
  const given = readCircuit(readInput(path), { source: path });
  printWarnings(given.warnings);

  const bar = new ProgressBar(quiet);
  const result = await fpga(given, {
    ...options,
    signal,
    onProgress: ({ fraction, stage, modules }) => bar.update(fraction, `${stage}: ${counted(modules, "module")}`),
  }).finally(() => bar.show(""));
  const { circuit, stages, ...summary } = result;
  printWarnings(summary.warnings);

  if (output) await writeOutput(output, [writeBlif(circuit)]);
  if (report) await writeOutput(report, [await renderFpgaReport(result, { title: basename(path) })]);
  if (json) printJson({ ...summary, warnings: [...given.warnings, ...summary.warnings] });
  else printTable(describeFpga(summary), fpgaFigures(summary), [fpgaVerdict(summary)], written);
  return EXIT.goalMet;
}
