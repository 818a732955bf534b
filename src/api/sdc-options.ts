// What an SDC file may see beyond its own text.
import { InputError } from "../base/errors.js";
import { type InputFile, openFile } from "../formats/input-file.js";
import type { Surroundings } from "../formats/sdc/reader.js";
import { SourceText } from "../formats/source-text.js";
import { readAs } from "../formats/wrong-kind.js";

export interface SdcOptions {
  /** What `$::env(NAME)` holds, such as `process.env`. It is never changed. Without it, no such variable is set. */
  env?: Readonly<Record<string, string | undefined>>;
  /**
   * Gives the file that `source` or `file exists` names, or undefined if there is none. It is called once for each
   * path, as the script spells it. Without it, those commands are skipped with a warning.
   */
  readFile?: (path: string) => InputFile | undefined;
}

export function surroundingsOf({ env = {}, readFile }: SdcOptions): Surroundings {
  if (typeof env !== "object" || env === null || Object.values(env).some((value) => typeof (value ?? "") !== "string"))
    throw new InputError("env must be an object whose values are strings");
  if (readFile === undefined) return { env };
  if (typeof readFile !== "function") throw new InputError("readFile must be a function");
  const files = new Map<string, SourceText | undefined>();
  const read = (path: string): SourceText | undefined => {
    const file = readFile(path);
    if (file === undefined || file === null) return undefined;
    const opened = openFile(file, path);
    return readAs({ SDC: [opened] }, () => new SourceText(opened.bytes, opened.source));
  };
  return {
    env,
    readFile(path) {
      if (!files.has(path)) files.set(path, read(path));
      return files.get(path);
    },
  };
}
