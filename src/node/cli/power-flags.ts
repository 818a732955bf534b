import type { Command } from "commander";
import { readPowerPlan } from "../../api/power.js";
import type { RoutingProblem } from "../../route/global/problem.js";
import type { PowerOptions } from "../../studies/power-domains/entry.js";
import { readInput } from "./files.js";

export interface PowerFlags {
  power?: string;
}

export function addPowerFlags(command: Command): Command {
  return command.option("--power <file>", "power domains and modes, in JSON; a net's first pin is its driver");
}

export function loadPower({ power }: PowerFlags, problem: RoutingProblem): { power: PowerOptions["power"] } {
  return { power: power === undefined ? undefined : readPowerPlan(problem, readInput(power), { source: power }) };
}
