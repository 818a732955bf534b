// The public face of supply assignment.

import { handleOf, importDesign } from "../db/adapter.js";
import type { Design, DesignHandle } from "../db/design.js";
import { type AnyDesign, asDesign, isHandle } from "../db/handle.js";
import type { SupplyLibrary } from "../db/library.js";
import { type InputFile, parseFile, parseFiles } from "../formats/input-file.js";
import { parseSupplyLibraries } from "../formats/liberty/library.js";
import type { Circuit } from "../logic/circuits/circuit.js";
import type { VddOptions, VddProgress } from "../studies/vdd/options.js";
import type { VddResult } from "../studies/vdd/supplies.js";
import { assignmentText, parseSupplyModel } from "../studies/vdd/supplies-file.js";
import type { SupplyModel } from "../studies/vdd/supply-model.js";
import type { ReportOptions } from "./common.js";

export type { CurvePoint, LevelShifter, SupplyNode, SupplyProblem, VddSummary } from "../studies/vdd/supplies.js";
export type { SupplyLibrary, SupplyModel, VddOptions, VddProgress, VddResult };

/** Gives each gate the supply that makes for the least power, with level shifters, under a limit on delay. */
export async function vdd<Netlist extends Circuit | AnyDesign>(
  netlist: Netlist,
  options: VddOptions = {},
): Promise<VddResult<Netlist>> {
  const { vdd } = await import("../studies/vdd/vdd.js");
  if (!isHandle(netlist)) return (await vdd(netlist as Circuit | Design, options)) as VddResult<Netlist>;
  const result = await vdd(asDesign(netlist), options);
  return { ...result, netlist: handleOf(importDesign(result.netlist as Design)) as Netlist };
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
export function writeSupplyAssignment(result: VddResult | VddResult<DesignHandle>): Uint8Array {
  return new TextEncoder().encode(assignmentText(withNetlistObjects(result)));
}

/** A self-contained HTML page about the result of `vdd`. */
export async function renderVddReport(
  result: VddResult | VddResult<DesignHandle>,
  { title = result.problem.name }: ReportOptions = {},
): Promise<string> {
  return (await import("../studies/vdd/report.js")).suppliesReport(title, withNetlistObjects(result));
}

function withNetlistObjects(result: VddResult | VddResult<DesignHandle>): VddResult {
  return isHandle(result?.netlist) ? { ...result, netlist: asDesign(result.netlist) } : (result as VddResult);
}
