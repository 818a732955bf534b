// Reads what the flags of design-flags.ts and timing-flags.ts name.
import { parseFiles } from "../../api/common.js";
import { openDesign } from "../../api/open-design.js";
import { readRc, readSdc, readSpef } from "../../api/timing.js";
import { InputError } from "../../base/errors.js";
import type { Design } from "../../db/design.js";
import type { Library } from "../../db/library.js";
import { parseLibraries } from "../../formats/liberty/library.js";
import type { TimerOptions } from "../../sta/engine.js";
import type { DesignFlags } from "./design-flags.js";
import { namedInput } from "./files.js";
import type { TimingFlags } from "./timing-flags.js";

/** Unlike `readDesign`, reads only the masters that come to be used. */
export function loadDesign({ lef, def, verilog, top }: DesignFlags, library?: Library): Design {
  return openDesign({
    lef: lef?.map(namedInput),
    def: def === undefined ? undefined : namedInput(def),
    verilog: verilog?.map(namedInput),
    top,
    library,
  });
}

/** Unlike `readLiberty`, reads only the cells that come to be used. */
export function loadLibrary({ lib }: TimingFlags): Library {
  if (!lib) throw new InputError("timing needs the cells' Liberty files: give --lib");
  return parseFiles(lib.map(namedInput), "Liberty", parseLibraries);
}

export function loadTimerOptions({ sdc, spef, rc }: TimingFlags, design: Design, library: Library): TimerOptions {
  return {
    library,
    constraints: sdc && readSdc(sdc.map(namedInput), design, library),
    parasitics: spef === undefined ? undefined : readSpef(namedInput(spef), design),
    rc: rc === undefined ? undefined : readRc(namedInput(rc), library),
  };
}
