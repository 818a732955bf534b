import type { Command } from "commander";
import { describeProblem } from "../../route/global/text-report.js";
import { type GenerateOptions, generate, writeProblem } from "../index.js";
import { parseNumber } from "./common.js";
import { checkOutputs, writeOutput } from "./files.js";
import { printJson } from "./terminal.js";

type GenerateFlags = GenerateOptions & { output: string; json?: boolean };

export function addCommand(program: Command): void {
  program
    .command("generate")
    .description("make a synthetic routing problem with clustered nets, macros and congestion")
    .requiredOption("-o, --output <file>", "write the problem in the ISPD 2008 format; .gz compresses")
    .option("--nets <n>", "the grid grows with the nets (default: 20000)", parseNumber)
    .option("--layers <n>", "alternately horizontal and vertical (default: 6)", parseNumber)
    .option("--macros <n>", "blocks that take the lower layers (default: 6)", parseNumber)
    .option("--supply <factor>", "scale the number of tracks (default: 1, which is tight)", parseNumber)
    .option("--seed <n>", "vary the problem (default: 1)", parseNumber)
    .option("--json", "print the summary as one JSON object")
    .action(runGenerate);
}

async function runGenerate({ output, json, ...options }: GenerateFlags): Promise<void> {
  checkOutputs([output], []);
  const problem = generate(options);
  await writeOutput(output, [writeProblem(problem)]);
  const { width, height, layers, nets } = problem;
  if (json) printJson({ nets: nets.widths.length, width, height, layers: layers.length });
  else process.stdout.write(`${describeProblem(problem)}\n`);
}
