import { basename } from "node:path";
import { type Command, Option } from "commander";
import { InputError } from "../../base/errors.js";
import { grouped } from "../../base/phrases.js";
import { requireLayoutDatabase } from "../../db/database.js";
import type { DesignHandle } from "../../db/design.js";
import { databaseIn } from "../../db/handle.js";
import { defChunks } from "../../formats/lefdef/def-writer.js";
import { PLACE_METHODS, SPARE_METHODS } from "../../place/options.js";
import { place } from "../../place/place.js";
import { describePlacement, describeShortfall, placementFigures } from "../../place/text-report.js";
import { type PlaceOptions, renderPlacementReport } from "../index.js";
import { isAux, listedPaths, loadBookshelf, partPaths, saveBookshelf } from "./bookshelf-files.js";
import {
  addRunFlags,
  addSummaryFlags,
  EXIT,
  interruptibly,
  parseNumber,
  repeatable,
  type SummaryFlags,
} from "./common.js";
import { loadLibrary, openHandle } from "./design-files.js";
import { addLayoutFlags, type DesignFlags, designPaths } from "./design-flags.js";
import { checkOutputs, writeOutput } from "./files.js";
import { ProgressBar, printJson, printTable, printWarnings } from "./terminal.js";

type Rates = Pick<PlaceOptions, "spareRate" | "spareRates">;

interface PlaceFlags
  extends SummaryFlags,
    DesignFlags,
    Pick<PlaceOptions, "method" | "density" | "spareMethod" | "effort" | "seed" | "threads"> {
  output?: string;
  lib?: string[];
  spareRate?: Rates;
}

/** The terminal names this many; the report and `--json` have them all. */
const SHOWN_SHORTFALLS = 10;

export function addCommand(program: Command): void {
  const command = program
    .command("place")
    .description("place a design's cells from scratch, with spare cells near to those that may need them")
    .argument("[design.aux]", "a Bookshelf design, in place of --lef and --def");
  addLayoutFlags(command)
    .option(
      "--lib <file>",
      "Liberty, to group cells into spare types by function; repeat it for several files",
      repeatable,
    )
    .option("-o, --output <file>", "write the placed DEF, or Bookshelf if it ends in .pl or .aux; .gz compresses")
    .option("--density <share>", "how full any neighbourhood may be (default: 0.7, or more if need be)", parseNumber)
    .option(
      "--spare-rate <[cell=]rate>",
      "spares for each logic cell, or for each of one cell's type; repeat it",
      parseRate,
    )
    .addOption(
      new Option("--spare-method <name>", "uniform and post are baselines").choices(SPARE_METHODS).default("aware"),
    )
    .addOption(new Option("--method <name>", "the global placer").choices(PLACE_METHODS).default("default"));
  addSummaryFlags(addRunFlags(command)).action(async (aux: string | undefined, flags: PlaceFlags) => {
    process.exitCode = await interruptibly((signal) => runPlace(aux, flags, signal));
  });
}

function parseRate(text: string, earlier: Rates = {}): Rates {
  const split = text.lastIndexOf("=");
  const rate = parseNumber(text.slice(split + 1));
  return split < 0
    ? { ...earlier, spareRate: rate }
    : { ...earlier, spareRates: { ...earlier.spareRates, [text.slice(0, split)]: rate } };
}

async function runPlace(aux: string | undefined, flags: PlaceFlags, signal: AbortSignal): Promise<number> {
  const { output, report, json, quiet = false, lef, def, lib = [], spareRate, ...options } = flags;
  if (aux === undefined ? !def : lef || def)
    throw new InputError("place needs either --lef and --def, or a Bookshelf .aux file");
  const isBookshelfOut = output !== undefined && (aux !== undefined || /\.(aux|pl|pl\.gz)$/i.test(output));
  if (isBookshelfOut) checkBookshelfOutput(output, spareRate);
  const parts = aux === undefined ? undefined : listedPaths(aux);
  const written = [...(output && isAux(output) ? partPaths(output) : []), output, report];
  checkOutputs(written, [...(aux && parts ? [aux, ...Object.values(parts)] : designPaths(flags)), ...lib]);

  const library = flags.lib && loadLibrary(flags);
  const keepsText = output !== undefined && !isBookshelfOut;
  const given = parts ? loadBookshelf(parts) : await openHandle(flags, { keepsText, signal });
  const readWarnings = [...(library?.warnings ?? []), ...given.warnings];
  printWarnings(readWarnings);

  const bar = new ProgressBar(quiet);
  const result = await place(given, {
    ...options,
    ...spareRate,
    library,
    signal,
    onProgress: ({ fraction, stage, hpwl }) =>
      bar.update(fraction, `${stage}: wirelength ${grouped(Math.round(hpwl))}`),
  }).finally(() => bar.show(""));
  const { design, spareGroups, history, times, ...summary } = result;
  printWarnings(summary.warnings);

  if (isBookshelfOut) await saveBookshelf(output, design);
  else if (output) await writeOutput(output, defChunks(requireLayoutDatabase(databaseIn(design as DesignHandle))));
  if (report)
    await writeOutput(report, [await renderPlacementReport(result, { title: basename(aux ?? given.source) })]);
  const { shortfalls } = summary;
  const remarks = shortfalls.slice(0, SHOWN_SHORTFALLS).map(describeShortfall);
  if (shortfalls.length > SHOWN_SHORTFALLS)
    remarks.push(`--json and --report list ${shortfalls.length - SHOWN_SHORTFALLS} more shortfalls.`);
  if (json) printJson({ ...summary, warnings: [...readWarnings, ...summary.warnings] });
  else printTable(describePlacement(result), placementFigures(result), remarks, written);
  return shortfalls.length === 0 ? EXIT.goalMet : EXIT.goalMissed;
}

function checkBookshelfOutput(output: string, { spareRate = 0, spareRates = {} }: Rates = {}): void {
  if (/\.def(\.gz)?$/i.test(output)) {
    throw new InputError("a Bookshelf design has no LEF to go with a DEF; write a .pl or an .aux file", {
      source: output,
    });
  }
  if (!isAux(output) && [spareRate, ...Object.values(spareRates)].some((rate) => rate > 0)) {
    throw new InputError("spares are new nodes, which a .pl file cannot declare; write an .aux file", {
      source: output,
    });
  }
}
