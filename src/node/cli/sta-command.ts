import { type Command, Option } from "commander";
import { createTimer, renderTimingReport, writeSpef } from "../../api/timing.js";
import type { Design } from "../../db/design.js";
import { type RunOptions, runDefaults } from "../../runtime/options.js";
import type { TimerOptions } from "../../sta/engine.js";
import type { Timing } from "../../sta/results.js";
import {
  describeTimed,
  describeViolation,
  meetsTiming,
  pathLines,
  timingFigures,
  timingText,
  timingVerdict,
} from "../../sta/text-report.js";
import { WIRE_CHOICES } from "../../sta/wires/wire-model.js";
import { addIdleRunFlags, addSummaryFlags, EXIT, parseNumber, type SummaryFlags } from "./common.js";
import { loadDesign, loadLibrary, loadTimerOptions } from "./design-files.js";
import { addLayoutFlags, addNetlistFlags, type DesignFlags, designPaths } from "./design-flags.js";
import { checkOutputs, writeOutput } from "./files.js";
import { printJson, printTable, printWarnings } from "./terminal.js";
import { addSpefFlag, addTimingFlags, type TimingFlags, timingPaths } from "./timing-flags.js";

interface StaFlags extends SummaryFlags, DesignFlags, TimingFlags, RunOptions, Pick<TimerOptions, "wires" | "strict"> {
  output?: string;
  writeSpef?: string;
  paths?: number;
}

const VIOLATIONS_SHOWN = 5;

export function addCommand(program: Command): void {
  const command = program
    .command("sta")
    .description("check a design's setup and hold times, and its limits on slew and load");
  addSpefFlag(addTimingFlags(addNetlistFlags(addLayoutFlags(command))))
    .addOption(
      new Option("--wires <source>", "best takes each net from SPEF, else its route, else an estimate")
        .choices(WIRE_CHOICES)
        .default("best"),
    )
    .addOption(new Option("--method <name>", "the algorithm").choices(["default"]).default("default"))
    .option("--strict", "depart from OpenSTA where it is optimistic: ranges of pin capacitance, and OR clock gates")
    .option("--paths <n>", "report the paths to this many endpoints, for setup and for hold", parseNumber)
    .option("-o, --output <file>", "write the paths, the broken limits and every endpoint's slack as text")
    .option("--write-spef <file>", "write the parasitics that were used");
  addSummaryFlags(addIdleRunFlags(command)).action(async (flags: StaFlags) => {
    process.exitCode = await runSta(flags);
  });
}

async function runSta(flags: StaFlags): Promise<number> {
  const { output, report, writeSpef: spefOutput, wires, strict, paths } = flags;
  // Timing has no use for these, but a bad value is refused as it is by every other command.
  runDefaults(flags, 1);
  checkOutputs([output, report, spefOutput], [...designPaths(flags), ...timingPaths(flags)]);
  const library = loadLibrary(flags);
  const design = loadDesign(flags, library);
  const timer = await createTimer(design, { ...loadTimerOptions(flags, design, library), wires, strict });
  const timing = timer.summary({ paths });
  printWarnings(timing.warnings);

  if (output) await writeOutput(output, [timingText(design, timing)]);
  if (spefOutput) await writeOutput(spefOutput, [writeSpef(design, timer.parasitics(), library)]);
  if (report) await writeOutput(report, [await renderTimingReport(design, timing)]);
  if (flags.json) printJson(timing);
  else printTiming(design, timing, paths !== undefined, [output, spefOutput, report]);
  return meetsTiming(timing) ? EXIT.goalMet : EXIT.goalMissed;
}

/** Unless paths were asked for, only the worst failing one of each side is shown. */
function printTiming(design: Design, timing: Timing, showsAll: boolean, written: Array<string | undefined>): void {
  const shown = timing.paths.filter(({ side, slack }, i, all) => showsAll || (slack < 0 && side !== all[i - 1]?.side));
  const remarks = [
    timingVerdict(timing),
    ...timing.violations.slice(0, VIOLATIONS_SHOWN).map((violation) => `  ${describeViolation(violation)}`),
    ...shown.flatMap((path) => ["", ...pathLines(path)]),
  ];
  printTable(describeTimed(design, timing), timingFigures(timing), remarks, written);
}
