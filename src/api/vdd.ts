// The public face of supply assignment.

import type { Design } from "../db/design.js";
import type { SupplyLibrary } from "../db/library.js";
import { parseSupplyLibraries } from "../formats/liberty/library.js";
import type { Circuit } from "../logic/circuits/circuit.js";
import type { VddOptions, VddProgress } from "../studies/vdd/options.js";
import type { VddResult } from "../studies/vdd/supplies.js";
import { assignmentText, parseSupplyModel } from "../studies/vdd/supplies-file.js";
import type { SupplyModel } from "../studies/vdd/supply-model.js";
import { type InputFile, parseFile, parseFiles, type ReportOptions } from "./common.js";

export type { CurvePoint, LevelShifter, SupplyNode, SupplyProblem, VddSummary } from "../studies/vdd/supplies.js";
export type { SupplyLibrary, SupplyModel, VddOptions, VddProgress, VddResult };

/** Gives each gate the supply that makes for the least power, with level shifters, under a limit on delay. */
export async function vdd<Netlist extends Circuit | Design>(
  netlist: Netlist,
  options: VddOptions = {},
): Promise<VddResult<Netlist>> {
  return (await import("../studies/vdd/vdd.js")).vdd(netlist, options) as Promise<VddResult<Netlist>>;
}

/** Reads Liberty files with their power data, as one library for each nominal voltage, highest first. */
export function readSupplyLibraries(files: readonly InputFile[]): SupplyLibrary[] {
  const libraries = parseFiles(files, "Liberty", parseSupplyLibraries);
  return libraries.map((library) => ({ ...library, cells: new Map(library.cells) }));
}

export function readSupplyModel(file: InputFile): SupplyModel {
  return parseFile(file, "supply model", parseSupplyModel);
}

/** The result of `vdd` as JSON, with every delay and power that it rests on. */
export function writeSupplyAssignment(result: VddResult): Uint8Array {
  return new TextEncoder().encode(assignmentText(result));
}

/** A self-contained HTML page about the result of `vdd`. */
export async function renderVddReport(
  result: VddResult,
  { title = result.problem.name }: ReportOptions = {},
): Promise<string> {
  return (await import("../studies/vdd/report.js")).suppliesReport(title, result);
}
