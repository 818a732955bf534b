// Reads a design and its timing files in the order that the commands do, so that the first complaint is the same.
import { parseFiles } from "../../formats/input-file.js";
import { parseLibraries } from "../../formats/liberty/library.js";
import { type Design, type Library, readDesign, readSdc, type TimerOptions } from "../index.js";
import { readFile, readFiles } from "./files.js";

/** By the names of the flags that would give them. */
export interface DesignInputs {
  lef: File[];
  def: File;
  lib?: File[];
  sdc?: File[];
}

export function filesOf({ lef, def, lib = [], sdc = [] }: DesignInputs): File[] {
  return [...lef, def, ...lib, ...sdc];
}

/** Like the commands, and unlike `readLiberty`, it reads only the cells that come to be used. */
export async function loadLibrary({ lib = [] }: DesignInputs): Promise<Library> {
  return parseFiles(await readFiles(lib), "Liberty", parseLibraries);
}

export async function loadDesign({ lef, def }: DesignInputs, library?: Library): Promise<Design> {
  return readDesign({ lef: await readFiles(lef), def: await readFile(def), library });
}

export async function loadTimerOptions(
  { sdc = [] }: DesignInputs,
  design: Design,
  library: Library,
): Promise<TimerOptions> {
  return { library, constraints: sdc.length > 0 ? readSdc(await readFiles(sdc), design, library) : undefined };
}
