import { type Command, Option } from "commander";
import { X_ASSIGNMENTS, X_MODELS } from "../../route/global/x-figures.js";
import { ARCHITECTURES } from "../../studies/x/options.js";

/** For `route` and `check`. The flags are named as the library's options. */
export function addXFlags(command: Command): Command {
  const model = "diagonals draw on the rectilinear tracks (the default), or have layers of their own";
  const assignment = "shared tracks go to the wires that come (the default), or are split in half beforehand";
  return command
    .addOption(new Option("--architecture <name>", "x allows diagonal wires").choices(ARCHITECTURES))
    .addOption(new Option("--x-model <name>", model).choices(X_MODELS))
    .addOption(new Option("--x-assignment <name>", assignment).choices(X_ASSIGNMENTS));
}

/** For `route` alone. */
export function addXRouteFlags(command: Command): Command {
  return addXFlags(command).option(
    "--x-strategies <list>",
    "for xgrouter: some of e1 (detours), e2 (maze after each box) and e3 (reserve), or none (default: e1,e2,e3)",
    (text) => (text === "none" ? [] : text.split(",").map((name) => name.trim().toLowerCase())),
  );
}
