// The public face of static timing.

import { InputError } from "../base/errors.js";
import { ownObjects } from "../db/adapter.js";
import type { Constraints } from "../db/constraints.js";
import { type AnyDesign, asDesign } from "../db/handle.js";
import type { Library } from "../db/library.js";
import type { Parasitics, RcTable } from "../db/parasitics.js";
import { type InputFile, parseFile, parseFiles } from "../formats/input-file.js";
import { parseLibraries } from "../formats/liberty/library.js";
import { parseSdc } from "../formats/sdc/reader.js";
import { SourceText } from "../formats/source-text.js";
import { parseSpef } from "../formats/spef/reader.js";
import { spefText } from "../formats/spef/writer.js";
import type { TimerOptions } from "../sta/engine.js";
import type { Timing } from "../sta/results.js";
import type { StaOptions, SummaryOptions, Timer } from "../sta/timer.js";
import { parseRcTable } from "../sta/wires/rc-table.js";
import type { ReportOptions } from "./common.js";
import { type SdcOptions, surroundingsOf } from "./sdc-options.js";

export type { Constraints } from "../db/constraints.js";
export type { Expression } from "../db/expression.js";
export type { Arc, Cell, CellPin, Library, Storage, Table } from "../db/library.js";
export type { Parasitics, RcNetwork, RcTable, WireRc } from "../db/parasitics.js";
export type { Edit } from "../sta/netlist-editor.js";
export type * from "../sta/results.js";
export type { SdcOptions, StaOptions, SummaryOptions, Timer, TimerOptions };

/** Times a design once. */
export async function sta(design: AnyDesign, options: StaOptions): Promise<Timing> {
  return (await import("../sta/timer.js")).sta(asDesign(design), options);
}

/** Times a design, and keeps it ready to follow edits. */
export async function createTimer(design: AnyDesign, options: TimerOptions): Promise<Timer> {
  return (await import("../sta/timer.js")).createTimer(ownObjects(design), options);
}

/** Reads one Liberty file, or several as one library. */
export function readLiberty(files: InputFile | readonly InputFile[]): Library {
  if ([files].flat().length === 0) throw new InputError("expected at least one Liberty file");
  const library = parseFiles(files, "Liberty", parseLibraries);
  return { ...library, cells: new Map(library.cells) };
}

/** Reads SDC files in order. Their numbers are in the library's units. They see only what the options give them. */
export function readSdc(
  files: InputFile | readonly InputFile[],
  design: AnyDesign,
  library: Library,
  options: SdcOptions = {},
): Constraints {
  const surroundings = surroundingsOf(options);
  return parseFiles(files, "SDC", (opened) => {
    const texts = opened.map(({ bytes, source }) => new SourceText(bytes, source));
    return parseSdc(texts, asDesign(design), library, surroundings);
  });
}

export function readSpef(file: InputFile, design: AnyDesign): Parasitics {
  return parseFile(file, "SPEF", (bytes, source) => parseSpef(bytes, source, asDesign(design)));
}

/** Reads a table of each layer's resistance and capacitance, in the library's units. */
export function readRc(file: InputFile, library: Library): RcTable {
  return parseFile(file, "RC table", (bytes, source) => parseRcTable(bytes, source, library.units));
}

/** The library gives the pins their directions. */
export function writeSpef(design: AnyDesign, parasitics: Parasitics, library: Library): Uint8Array {
  return new TextEncoder().encode(spefText(asDesign(design), parasitics, library));
}

/** A self-contained HTML page about the result of `sta`. */
export async function renderTimingReport(
  design: AnyDesign,
  timing: Timing,
  { title = design.name }: ReportOptions = {},
): Promise<string> {
  const { timingReport } = await import("../sta/report.js");
  return timingReport(title, asDesign(design), timing);
}
