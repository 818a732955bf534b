import { type Command, Option } from "commander";

/** For `route` and `check`. The flags are named as the library's options. */
export function addXFlags(command: Command): Command {
  return command.addOption(
    new Option("--architecture <name>", "x allows diagonal wires").choices(["rectilinear", "x"]),
  );
}

/** For `route` alone. */
export function addXRouteFlags(command: Command): Command {
  return addXFlags(command);
}
