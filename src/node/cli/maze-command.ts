import { basename } from "node:path";
import { type Command, Option } from "commander";
import { DEFAULT_METHOD, METHOD_NAMES } from "../../studies/maze/methods.js";
import { mazeResultJson } from "../../studies/maze/result-file.js";
import { describeMaze, mazeFigures, mazeVerdict } from "../../studies/maze/text-report.js";
import { type MazeOptions, maze, readMaze, renderMazeReport } from "../index.js";
import { addIdleRunFlags, addSummaryFlags, EXIT, parseNumber, type SummaryFlags } from "./common.js";
import { checkOutputs, readInput, writeOutput } from "./files.js";
import { printError, printJson, printTable } from "./terminal.js";

type MazeFlags = SummaryFlags & Omit<MazeOptions, "trace"> & { output?: string; trace?: string };

export function addCommand(program: Command): void {
  const command = program
    .command("maze")
    .description("join the pins of a text map by a classic maze or line search")
    .argument("<map>", "rows of . (free), # (wall), S, T and weights 1 to 9; a blank line starts a layer")
    .option("-o, --output <file>", "write the paths as JSON; .gz compresses")
    .addOption(new Option("--method <name>", "the algorithm").choices(METHOD_NAMES).default(DEFAULT_METHOD))
    .option("--framing", "lee: search a box around the pins first")
    .option("--double-fan-out", "lee: spread waves from both ends")
    .option("--via-cost <n>", "the cost of a change of layer (default: the map's, or 1)", parseNumber)
    .option("--trace <file>", "write the paths and every step of the search as JSON");
  addSummaryFlags(addIdleRunFlags(command)).action(runMaze);
}

async function runMaze(path: string, flags: MazeFlags): Promise<void> {
  const { output, trace: tracePath, report, json, method, framing, doubleFanOut, viaCost } = flags;
  const written = [output, tracePath, report];
  checkOutputs(written, [path]);
  const map = readMaze(readInput(path), { source: path });
  const result = await maze(map, { method, framing, doubleFanOut, viaCost, trace: tracePath !== undefined });

  const { paths, visits, trace, ...summary } = result;
  if (output) await writeOutput(output, [mazeResultJson(map, { ...summary, paths, visits })]);
  if (tracePath) await writeOutput(tracePath, [mazeResultJson(map, result)]);
  if (report) await writeOutput(report, [await renderMazeReport(map, result, { title: basename(path) })]);
  if (json) printJson(summary);
  else printTable(describeMaze(map, summary), mazeFigures(summary), [mazeVerdict(map, summary)], written);
  if (json && !summary.found) printError(mazeVerdict(map, summary));
  process.exitCode = summary.found ? EXIT.goalMet : EXIT.goalMissed;
}
