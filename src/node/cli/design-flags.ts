import type { Command } from "commander";
import { repeatable } from "./common.js";

export interface DesignFlags {
  lef?: string[];
  def?: string;
  verilog?: string[];
  top?: string;
}

export function addLayoutFlags(command: Command): Command {
  return command
    .option("--lef <file>", "layers, vias and cells; repeat it for several files", repeatable)
    .option("--def <file>", "the layout");
}

export function addNetlistFlags(command: Command): Command {
  return command
    .option("--verilog <file>", "a structural netlist; repeat it for several files", repeatable)
    .option("--top <module>", "the top module (default: the one that no other uses)");
}

/** The files that the flags name, which no output may replace. */
export function designPaths({ lef = [], def, verilog = [] }: DesignFlags): string[] {
  return [...lef, ...(def === undefined ? [] : [def]), ...verilog];
}
