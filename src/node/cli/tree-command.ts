import { basename } from "node:path";
import { type Command, Option } from "commander";
import { parseFile } from "../../formats/input-file.js";
import { parseNets } from "../../steiner/formats/nets.js";
import { treeChunks } from "../../steiner/formats/trees-json.js";
import { METRICS, TREE_METHOD_NAMES } from "../../steiner/methods.js";
import { treeReport } from "../../steiner/report.js";
import { TECHNOLOGIES } from "../../steiner/technologies.js";
import { treeFigures, treeVerdict } from "../../steiner/text-report.js";
import { buildTrees } from "../../steiner/tree.js";
import { drawTrees, InputError, type TreeOptions } from "../index.js";
import { addRunFlags, addSummaryFlags, EXIT, parseNumber, type SummaryFlags } from "./common.js";
import { checkOutputs, namedInput, writeOutput } from "./files.js";
import { ProgressBar, printJson, printTable } from "./terminal.js";

type TreeFlags = SummaryFlags & Omit<TreeOptions, "signal" | "onProgress"> & { output?: string };

const MOST_NETS_DRAWN = 1024;

export function addCommand(program: Command): void {
  const command = program
    .command("tree")
    .description("build a Steiner tree for each net by itself")
    .argument("<nets>", "JSON Lines, JSON, STP, OR-Library, or counts followed by pins and rectangles")
    .option("-o, --output <file>", "write the trees as JSON Lines, or as a picture if it ends in .svg; .gz compresses")
    .addOption(new Option("--method <name>", "the algorithm").choices(TREE_METHOD_NAMES).default("default"))
    .addOption(
      new Option("--metric <name>", "the directions of wires (default: rectilinear, or the method's own)").choices(
        METRICS,
      ),
    )
    .option("--max-stretch <ratio>", "no path may be longer than this times its shortest way", parseNumber)
    .option("--max-delay <ns>", "the Elmore delay limit of sinks that have none of their own", parseNumber)
    .option("--details", "add radius, stretch, bends and delays to each tree")
    .addOption(
      new Option("--technology <name>", "the electrical values (default: tost)").choices(Object.keys(TECHNOLOGIES)),
    )
    .option("--driver-resistance <ohm>", "overrides the technology", parseNumber)
    .option("--wire-resistance <ohm/um>", "overrides the technology", parseNumber)
    .option("--wire-capacitance <fF/um>", "overrides the technology", parseNumber)
    .option("--sink-load <fF>", "overrides the technology", parseNumber)
    .option(
      "--delay-ratio <share>",
      "delay-reroute: reroute sinks slower than this share of the worst (default: 0.7)",
      parseNumber,
    )
    .option("--virtual-nodes <n>", "eco-aware: how many to add to each net (default: 2)", parseNumber)
    .option("--reach <length>", "eco-aware: how far a spare may be from a wire (default: 5% of the net)", parseNumber);
  addSummaryFlags(addRunFlags(command)).action(runTree);
}

async function runTree(path: string, flags: TreeFlags): Promise<void> {
  const { output, report, json, quiet = false, ...options } = flags;
  checkOutputs([output, report], [path]);
  const nets = parseFile(namedInput(path), "nets", parseNets);
  const isPicture = /\.svg(\.gz)?$/i.test(output ?? "");
  if (isPicture && nets.count > MOST_NETS_DRAWN) {
    throw new InputError(`an SVG file takes at most ${MOST_NETS_DRAWN} nets, not ${nets.count}`, { source: path });
  }

  const bar = new ProgressBar(quiet);
  const trees = await buildTrees(nets, {
    ...options,
    onProgress: ({ fraction }) => bar.update(fraction, "building trees"),
  }).finally(() => bar.show(""));

  const summary = trees.summary();
  if (output) await writeOutput(output, isPicture ? [drawTrees(nets.toArray(), trees.toArray())] : treeChunks(trees));
  if (report) {
    const page = treeReport(basename(path), summary, {
      net: (index) => nets.at(index),
      tree: (index) => trees.at(index),
    });
    await writeOutput(report, [page]);
  }
  if (json) printJson(summary);
  else
    printTable(
      `Steiner trees by the method "${options.method}"`,
      treeFigures(summary),
      [treeVerdict(summary)],
      [output, report],
    );
  process.exitCode = summary.unmet === 0 ? EXIT.goalMet : EXIT.goalMissed;
}
