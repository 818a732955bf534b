// Reads what the flags of design-flags.ts and timing-flags.ts name.

import { type Constraints, readRc, readSdc, readSpef } from "../../api/timing.js";
import { InputError } from "../../base/errors.js";
import { handleOf } from "../../db/adapter.js";
import type { Design, DesignHandle } from "../../db/design.js";
import type { AnyDesign } from "../../db/handle.js";
import type { Library } from "../../db/library.js";
import { readObjects, streamDatabase } from "../../formats/design-files.js";
import { type InputFile, parseFiles } from "../../formats/input-file.js";
import { parseLibraries } from "../../formats/liberty/library.js";
import type { TimerOptions } from "../../sta/engine.js";
import type { DesignFlags } from "./design-flags.js";
import { inputIfPresent, namedInput, protectInputs, streamedInput } from "./files.js";
import type { TimingFlags } from "./timing-flags.js";

/** Unlike `readDesign`, reads only the masters that come to be used. */
export function loadDesign({ lef, def, verilog, top }: DesignFlags, library?: Library): Design {
  return readObjects({
    lef: lef?.map(namedInput),
    def: def === undefined ? undefined : namedInput(def),
    verilog: verilog?.map(namedInput),
    top,
    library,
  });
}

/** A design of any size, with no objects. One that will not be written as DEF need not keep its text. */
export async function openHandle(
  { lef, def, verilog, top }: DesignFlags,
  { library, ...options }: { keepsText: boolean; library?: Library; signal?: AbortSignal },
): Promise<DesignHandle> {
  const files = {
    lef: lef?.map(namedInput),
    def: def === undefined ? undefined : streamedInput(def),
    verilog: verilog?.map(namedInput),
  };
  return handleOf(
    await streamDatabase({ ...files, top, library }, { ...options, size: files.def?.size, isLasting: true }),
  );
}

/** Unlike `readLiberty`, reads only the cells that come to be used. */
export function loadLibrary({ lib }: TimingFlags): Library {
  if (!lib) throw new InputError("timing needs the cells' Liberty files: give --lib");
  return parseFiles(lib.map(namedInput), "Liberty", parseLibraries);
}

function loadSdc(paths: string[], design: AnyDesign, library: Library): Constraints {
  const sourced: string[] = [];
  const readFile = (path: string): InputFile | undefined => {
    sourced.push(path);
    return inputIfPresent(path);
  };
  const constraints = readSdc(paths.map(namedInput), design, library, { env: process.env, readFile });
  // Not as each is read, where the script could catch the refusal.
  protectInputs(sourced);
  return constraints;
}

export function loadTimerOptions({ sdc, spef, rc }: TimingFlags, design: AnyDesign, library: Library): TimerOptions {
  return {
    library,
    constraints: sdc && loadSdc(sdc, design, library),
    parasitics: spef === undefined ? undefined : readSpef(namedInput(spef), design),
    rc: rc === undefined ? undefined : readRc(namedInput(rc), library),
  };
}
