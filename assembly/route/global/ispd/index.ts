// The bulk of the contest formats. JavaScript would spend longer on warming up than these spend on a whole chip.
// Data goes in and out through lists, a window of the file at a time. See src/route/global/ispd/kernel.ts.
import { List } from "../../../core/list";
import { NetsReader } from "./nets-reader";
import { RoutesWriter } from "./routes-writer";
import { ids, nameBytes, nameEnds, rowEnds, rows, text, widths } from "./window";

export enum Part {
  Text,
  NameBytes,
  NameEnds,
  Ids,
  Widths,
  RowEnds,
  Rows,
}

let reader = changetype<NetsReader>(0);
let writer = changetype<RoutesWriter>(0);

function withLength<T>(list: List<T>, length: i32): usize {
  if (length >= 0) list.resize(length);
  return changetype<usize>(list);
}

/** Returns a list of the window, resized unless `length` is negative. */
export function listOf(part: Part, length: i32): usize {
  if (part === Part.Text) return withLength(text, length);
  if (part === Part.NameBytes) return withLength(nameBytes, length);
  if (part === Part.NameEnds) return withLength(nameEnds, length);
  if (part === Part.Ids) return withLength(ids, length);
  if (part === Part.Widths) return withLength(widths, length);
  return part === Part.RowEnds ? withLength(rowEnds, length) : withLength(rows, length);
}

export function startReading(
  count: i32,
  width: i32,
  height: i32,
  layers: i32,
  left: f64,
  bottom: f64,
  tileWidth: f64,
  tileHeight: f64,
): void {
  reader = new NetsReader(count, width, height, layers, left, bottom, tileWidth, tileHeight);
}

export function readNets(isLast: bool, mostPins: i32, widest: i32): i32 {
  return reader.read(isLast, mostPins, widest);
}

export function linesRead(): i32 {
  return reader.lines;
}

/** The text must hold the phrases of `RoutesWriter`. */
export function startWriting(width: i32, height: i32, layers: i32): void {
  writer = new RoutesWriter(width, height, layers);
}

export function writeRoutes(): bool {
  return writer.write();
}
