import type { Command } from "commander";
import { repeatable } from "./common.js";

export interface TimingFlags {
  lib?: string[];
  sdc?: string[];
  spef?: string;
  rc?: string;
}

export function addTimingFlags(command: Command): Command {
  return command
    .option("--lib <file>", "Liberty cells; repeat it for several files", repeatable)
    .option("--sdc <file>", "timing constraints; repeat it for several files", repeatable)
    .option("--rc <file>", "each layer's resistance and capacitance, in place of the LEF's");
}

export function addSpefFlag(command: Command): Command {
  return command.option("--spef <file>", "the wires' parasitics");
}

/** The files that the flags name, which no output may replace. */
export function timingPaths({ lib = [], sdc = [], spef, rc }: TimingFlags): string[] {
  return [...lib, ...sdc, spef, rc].filter((path) => path !== undefined);
}
