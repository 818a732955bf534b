import type { Command } from "commander";
import type { PowerOptions } from "../../api/power-routing.js";
import type { RoutingProblem } from "../../model/problem.js";

export interface PowerFlags {
  power?: string;
}

export function addPowerFlags(command: Command): Command {
  return command.option("--power <file>", "power domains and modes, in JSON");
}

export function loadPower({ power }: PowerFlags, _problem: RoutingProblem): { power: PowerOptions["power"] } {
  return { power: power === undefined ? undefined : {} };
}
