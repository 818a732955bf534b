// Reads SDC: Tcl, with the commands below. Any other command is skipped with a warning.
import { type Constraints, noConstraints } from "../../db/constraints.js";
import type { Design } from "../../db/design.js";
import type { Library } from "../../db/library.js";
import type { SourceText } from "../source-text.js";
import { BUILTINS } from "../tcl/builtins.js";
import { type Handler, type Host, Interpreter } from "../tcl/interpreter.js";
import { List, sizeOf } from "../tcl/values.js";
import { Call, type Command, type Reading, syntaxOf } from "./call.js";
import { Catalogue } from "./catalogue.js";
import { CLOCK_COMMANDS } from "./clocks.js";
import { COLLECTION_COMMANDS } from "./collections.js";
import { DERATE_COMMANDS } from "./derates.js";
import { ENVIRONMENT_COMMANDS } from "./environment.js";
import { EXCEPTION_COMMANDS } from "./exceptions.js";
import { Netlist } from "./netlist.js";
import { QUERIES } from "./queries.js";

const COMMANDS = {
  ...QUERIES,
  ...COLLECTION_COMMANDS,
  ...CLOCK_COMMANDS,
  ...DERATE_COMMANDS,
  ...ENVIRONMENT_COMMANDS,
  ...EXCEPTION_COMMANDS,
};
const STEPS_PER_COMMAND = 16;

export type Surroundings = Pick<Host, "env" | "readFile">;

export function parseSdc(
  files: readonly SourceText[],
  design: Design,
  library: Library,
  surroundings: Surroundings,
): Constraints {
  const constraints = noConstraints();
  // A loop would say the same thing many times.
  const warnings = new Set<string>();
  const tcl = new Interpreter(tclCommands(), {
    ...surroundings,
    warn: (message) => warnings.add(message),
    objectCount: design.instances.length + design.ports.length,
  });
  const netlist = new Netlist(design, library, tcl.meter);
  const catalogue = new Catalogue(netlist, constraints);
  const reading: Reading = { tcl, netlist, catalogue, constraints, units: library.units, clockNetworks: new Map() };
  for (const [name, command] of Object.entries(COMMANDS)) {
    const handler = handlerOf(reading, command, name in CLOCK_COMMANDS || /disable|case|logic/.test(name));
    tcl.commands.set(name, handler);
    // Timers take get_port for get_ports, and so on.
    if (/^get_.*s$/.test(name)) tcl.commands.set(name.slice(0, -1), handler);
  }
  for (const file of files) {
    reading.units = { ...library.units };
    tcl.read(file);
  }
  constraints.warnings = [...warnings];
  return constraints;
}

/** Those that need no design. */
export function tclCommands(): Map<string, Handler> {
  return new Map(
    Object.entries({ ...BUILTINS, foreach_in_collection: BUILTINS.foreach, index_collection: BUILTINS.lindex }),
  );
}

function handlerOf(reading: Reading, command: Command, movesClocks: boolean): Handler {
  const syntax = syntaxOf(command);
  return ({ meter }, name, words) => {
    meter.spend(STEPS_PER_COMMAND);
    for (const word of words) meter.spendOn(sizeOf(word));
    const result = command.run(new Call(reading, name, syntax, words)) ?? "";
    if (movesClocks && reading.clockNetworks.size > 0) reading.clockNetworks.clear();
    if (!Array.isArray(result)) return result;
    meter.spend(result.length);
    return List.of(result);
  };
}
