import { join } from "node:path";
import { type Command, Option } from "commander";
import { writeDef, writeVerilog } from "../../api/design.js";
import { type ResynthOptions, renderResynthReport, resynth } from "../../api/resynth.js";
import { writeSpef } from "../../api/timing.js";
import { InputError } from "../../base/errors.js";
import { DEFAULT_GROWTH, RESYNTH_METHODS } from "../../opt/resynth/options.js";
import {
  addRunFlags,
  addSummaryFlags,
  EXIT,
  interruptibly,
  parseNumber,
  repeatable,
  type SummaryFlags,
} from "./common.js";
import { loadDesign, loadLibrary, loadTimerOptions } from "./design-files.js";
import { addLayoutFlags, type DesignFlags, designPaths } from "./design-flags.js";
import { checkOutputs, writeOutput } from "./files.js";
import { withFolder } from "./output-folder.js";
import { ProgressBar, printJson, printTable, printWarnings } from "./terminal.js";
import { addTimingFlags, type TimingFlags, timingPaths } from "./timing-flags.js";

interface ResynthFlags
  extends SummaryFlags,
    DesignFlags,
    TimingFlags,
    Omit<ResynthOptions, "library" | "constraints" | "rc"> {
  output: string;
}

const FILES = ["resynth.def", "resynth.v", "resynth.spef"];

export function addCommand(program: Command): void {
  const command = program
    .command("resynth")
    .description("make a placed design faster before tape-out, by remapping, sizing and buffering its gates");
  addTimingFlags(addLayoutFlags(command))
    .requiredOption("-o, --output <dir>", `where to write ${FILES.join(", ")}`)
    .addOption(new Option("--method <name>", "ldr is the published method").choices(RESYNTH_METHODS).default("default"))
    .option("--max-growth <share>", "how much the number of cells may grow", parseNumber, DEFAULT_GROWTH)
    .option("--slack <ns>", "stop once every endpoint has this setup slack (default: go on)", parseNumber)
    .option("--spare-names <pattern>", "how spares are named; repeat it for several (default: *spare*)", repeatable)
    .option("--ignore-dont-touch", "disregard set_dont_touch");
  addSummaryFlags(addRunFlags(command)).action(async (flags: ResynthFlags) => {
    process.exitCode = await withFolder(flags.output, () => interruptibly((signal) => runResynth(flags, signal)));
  });
}

async function runResynth(flags: ResynthFlags, signal: AbortSignal): Promise<number> {
  const { output, report } = flags;
  const paths = FILES.map((name) => join(output, name));
  checkOutputs([...paths, report], [...designPaths(flags), ...timingPaths(flags)]);
  if (flags.def === undefined) throw new InputError("resynthesis needs a placed design: give --lef and --def");
  const library = loadLibrary(flags);
  const design = loadDesign(flags, library);
  const { constraints, rc } = loadTimerOptions(flags, design, library);
  if (!constraints) throw new InputError("resynthesis needs timing constraints: give --sdc");
  const bar = new ProgressBar(flags.quiet ?? false);
  const onProgress = (stage: string, share: number): void => bar.update(share, stage);
  const result = await resynth(design, { ...flags, library, constraints, rc, signal, onProgress }).finally(() =>
    bar.show(""),
  );
  const { design: changed, parasitics, timing, ...summary } = result;
  printWarnings(summary.warnings);

  const contents = [writeDef(changed), writeVerilog(changed), writeSpef(changed, parasitics, library)];
  for (const [i, path] of paths.entries()) await writeOutput(path, [contents[i]]);
  if (report) await writeOutput(report, [await renderResynthReport(design, result)]);
  if (flags.json) printJson(summary);
  else {
    const words = await import("../../opt/resynth/text-report.js");
    const rows = [["", "before", "after"], ...words.resynthRows(summary)].map(
      ([label, before, after]): [string, string] => [label, before.padStart(12) + after.padStart(12)],
    );
    printTable(words.describeResynth(design.name, summary), rows, [words.resynthVerdict(summary)], [...paths, report]);
  }
  return summary.isMet ? EXIT.goalMet : EXIT.goalMissed;
}
