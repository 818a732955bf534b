import type { Units } from "../../db/library.js";
import type { RcTable, WireRc } from "../../db/parasitics.js";
import { Scanner } from "../../formats/scanner.js";

const HASH = "#".charCodeAt(0);

/**
 * Lines of `layer NAME R C`, `via CUT R`, and `default_signal` or `default_clock` with `R C` or a layer's name.
 * The figures are in the library's units for each micrometre, as OpenROAD's set_layer_rc takes them.
 */
export function parseRcTable(bytes: Uint8Array, source: string, units: Units): RcTable {
  const scanner = new Scanner(bytes, source);
  const table: RcTable = { layers: new Map(), vias: new Map() };
  const name = (expected: string): string => {
    scanner.word(expected);
    return scanner.quote(scanner.wordStart, scanner.wordEnd);
  };
  const amount = (quantity: keyof Units): number => {
    const value = scanner.decimal(`a ${quantity}`);
    if (value < 0) throw scanner.error(`a ${quantity} cannot be negative`);
    return value * units[quantity];
  };
  const wire = (): WireRc => ({ resistance: amount("resistance"), capacitance: amount("capacitance") });
  const typicalWire = (): WireRc => {
    const { at, line } = scanner;
    const named = table.layers.get(name("a layer or a resistance"));
    if (!named) scanner.moveTo(at, line);
    return named ?? wire();
  };

  while (!scanner.atFileEnd) {
    if (scanner.accept("layer")) table.layers.set(name("a layer"), wire());
    else if (scanner.accept("via")) table.vias.set(name("a cut layer"), amount("resistance"));
    else if (scanner.accept("default_signal")) table.signal = typicalWire();
    else if (scanner.accept("default_clock")) table.clock = typicalWire();
    else if (scanner.accept("kind") || bytes[scanner.at] === HASH) {
      scanner.restOfLine();
      continue;
    } else throw scanner.unexpected('"layer", "via", "default_signal" or "default_clock"');
    if (bytes[scanner.at] === HASH) scanner.restOfLine();
    else scanner.endLine();
  }
  if (table.layers.size === 0 && !table.signal) throw scanner.unexpected('"layer" or "default_signal"');
  return table;
}
