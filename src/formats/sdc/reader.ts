// Reads SDC as data. There are no loops, procedures, files or programs: a command is one of those below, or is skipped
// with a warning.

import { locate } from "../../base/errors.js";
import { type Constraints, noConstraints } from "../../db/constraints.js";
import type { Design } from "../../db/design.js";
import type { Library } from "../../db/library.js";
import { SourceText } from "../source-text.js";
import { calculate } from "./arithmetic.js";
import { Call, type Reading, Unsupported } from "./call.js";
import { Catalogue } from "./catalogue.js";
import { CLOCK_COMMANDS } from "./clocks.js";
import { ENVIRONMENT_COMMANDS } from "./environment.js";
import { EXCEPTION_COMMANDS } from "./exceptions.js";
import { QUERIES, variableKey } from "./queries.js";
import { type Interpreter, TclReader, textOf, type Value } from "./tcl.js";

const COMMANDS = new Map(
  Object.entries({ ...QUERIES, ...CLOCK_COMMANDS, ...ENVIRONMENT_COMMANDS, ...EXCEPTION_COMMANDS }),
);
const MAX_EXPRESSION_DEPTH = 20;

export function parseSdc(
  files: ReadonlyArray<{ bytes: Uint8Array; source: string }>,
  design: Design,
  library: Library,
): Constraints {
  const constraints = noConstraints();
  const catalogue = new Catalogue(design, library, constraints);
  const variables = new Map<string, Value>();
  for (const { bytes, source } of files)
    new SdcFile(new SourceText(bytes, source), {
      catalogue,
      constraints,
      variables,
      units: { ...library.units },
    }).read();
  return constraints;
}

class SdcFile implements Interpreter {
  private readonly reader: TclReader;
  private expressionDepth = 0;

  constructor(
    private readonly file: SourceText,
    private readonly reading: Reading,
  ) {
    this.reader = new TclReader(file, this);
  }

  read(): void {
    this.reader.script();
  }

  call([head = "", ...words]: Value[], offset: number): Value {
    const name = textOf(head);
    if (name === "expr") return this.expression(textOf(words), offset);
    if (!/^[\w:.-]+$/.test(name)) throw this.file.unexpected("a command", offset);
    // Timers take get_port for get_ports, and so on.
    const command = COMMANDS.get(name) ?? (name.startsWith("get_") ? COMMANDS.get(`${name}s`) : undefined);
    const place = this.file.placeOf(offset);
    let form = name;
    try {
      if (command) return command.run(new Call(this.reading, name, command, words, place)) ?? "";
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      form = `${name} ${error.message}`;
    }
    this.reading.constraints.warnings.push(locate(`${form} is not supported, and was skipped`, place));
    return "";
  }

  variable(name: string, offset: number): Value {
    const value = this.reading.variables.get(variableKey(name));
    if (value !== undefined) return value;
    const hint = variableKey(name).startsWith("env(") ? "; the environment is never read" : "";
    throw this.file.error(`the variable ${name} is not set${hint}`, offset);
  }

  private expression(text: string, offset: number): string {
    if (++this.expressionDepth > MAX_EXPRESSION_DEPTH) throw this.file.error("expr is nested too deep", offset);
    const substituted = this.reader.within(text, offset).substituted();
    this.expressionDepth--;
    const value = calculate(substituted);
    if (value === undefined) throw this.file.error(`expr: cannot work out "${substituted.slice(0, 80)}"`, offset);
    return value;
  }
}
