import type { Units } from "../../db/library.js";
import { PLAIN, type Punctuation } from "../../db/names.js";
import { parseUnit } from "../units.js";
import type { SpefWords } from "./words.js";

export interface SpefHeader extends Punctuation {
  /** Between an instance and its pin, or a net and its inner node. */
  delimiter: string;
  capacitanceUnit: number;
  resistanceUnit: number;
  includesPins: boolean;
  /** The names that `*1`, `*2` and so on stand for. */
  names: Map<number, string>;
}

export const NET_KEYWORDS = ["*D_NET", "*R_NET", "*D_PNET", "*R_PNET"];

/** Reads up to the first net. Tools leave out lines that the standard demands, so only the units must be there. */
export function readHeader(words: SpefWords): SpefHeader {
  const header = { ...PLAIN, delimiter: ":", capacitanceUnit: 0, resistanceUnit: 0, includesPins: false };
  const names = new Map<number, string>();
  if (words.word !== "*SPEF") throw words.unexpected('"*SPEF"');
  while (!words.atEnd && !NET_KEYWORDS.includes(words.word)) {
    if (words.accept("*NAME_MAP")) readNames(words, names);
    else if (words.accept("*DIVIDER")) header.divider = words.take("a divider");
    else if (words.accept("*DELIMITER")) header.delimiter = words.take("a delimiter");
    else if (words.accept("*BUS_DELIMITER")) header.brackets = words.takeEntries().join("") || PLAIN.brackets;
    else if (words.accept("*C_UNIT")) header.capacitanceUnit = readUnit(words, "capacitance");
    else if (words.accept("*R_UNIT")) header.resistanceUnit = readUnit(words, "resistance");
    else if (words.accept("*DESIGN_FLOW")) header.includesPins = /PIN_CAP\s+INPUT/.test(words.takeEntries().join());
    else {
      words.advance();
      words.skipEntries();
    }
  }
  if (!header.capacitanceUnit || !header.resistanceUnit) throw words.unexpected("*C_UNIT and *R_UNIT before the nets");
  return { ...header, names };
}

function readNames(words: SpefWords, names: Map<number, string>): void {
  while (words.atEntry) {
    const { word } = words;
    const index = word[0] === "*" ? Number(word.slice(1)) : Number.NaN;
    if (!Number.isInteger(index)) throw words.unexpected("an index such as *1");
    words.advance();
    names.set(index, words.take("a name"));
  }
}

function readUnit(words: SpefWords, quantity: keyof Units): number {
  const { start } = words;
  const unit = parseUnit(words.takeEntries().join(""), quantity);
  if (!unit) throw words.file.unexpected(`a unit of ${quantity}`, start);
  return unit;
}
