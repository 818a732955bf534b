import { CONTROL_COMMANDS } from "./commands/control.js";
import { dict } from "./commands/dicts.js";
import { FILE_COMMANDS } from "./commands/files.js";
import { format } from "./commands/format.js";
import { LIST_COMMANDS } from "./commands/lists.js";
import { PROCEDURE_COMMANDS } from "./commands/procedures.js";
import { REGEXP_COMMANDS } from "./commands/regexp.js";
import { string } from "./commands/strings.js";
import type { Handler } from "./interpreter.js";

/** Tcl's own commands. None of them runs a program, writes a file, or reads the clock. */
export const BUILTINS: Readonly<Record<string, Handler>> = {
  ...CONTROL_COMMANDS,
  ...PROCEDURE_COMMANDS,
  ...LIST_COMMANDS,
  ...REGEXP_COMMANDS,
  ...FILE_COMMANDS,
  dict,
  format,
  string,
};
