import { InputError } from "../../base/errors.js";
import { Scanner } from "../../formats/scanner.js";
import { NetList } from "../nets.js";
import { readJsonNets } from "./nets-json.js";
import { readPlainNets, readStpNets } from "./nets-text.js";

/** Tells the format from the first word. */
export function parseNets(bytes: Uint8Array, source: string): NetList {
  const scanner = new Scanner(bytes, source);
  const nets = new NetList(source);
  const start = scanner.quote(scanner.at, scanner.at + 8);
  if (/^[[{]/.test(start)) readJsonNets(bytes, source, nets);
  else if (/^(33d32945|section)/i.test(start)) readStpNets(scanner, nets);
  else if (/^\d/.test(start)) readPlainNets(scanner, nets);
  else throw scanner.unexpected("nets as JSON Lines, JSON, STP, OR-Library or a count of pins and obstacles");
  if (nets.count === 0 && !start.startsWith("[")) throw new InputError("there is no net in it", { source });
  return nets;
}
