// Sentences about an FPGA mapping, shared by the terminal and the report.

import { counted, grouped } from "../../base/phrases.js";
import type { FpgaSummary } from "./types.js";

export function describeFpga({ given, lutInputs, method }: FpgaSummary): string {
  const target = lutInputs ? `${lutInputs}-input lookup tables` : "multiplexer modules";
  const by = method === "default" ? "" : `, by ${method}`;
  return `${counted(given.gates, "gate")} and ${counted(given.registers, "register")} in ${target}${by}`;
}

export function fpgaFigures(summary: FpgaSummary): Array<[label: string, value: string]> {
  const { modules, sequential, combinational, mappingAlone, levels } = summary;
  return Object.entries({
    Modules: modules,
    Sequential: sequential,
    Combinational: combinational,
    "Mapping alone": mappingAlone.modules,
    Levels: levels,
  }).map(([label, value]) => [label, grouped(value)]);
}

export function fpgaVerdict({ modules, mappingAlone, method, interrupted }: FpgaSummary): string {
  if (interrupted) return "Interrupted; this is the best result so far.";
  if (mappingAlone.sequential === 0) return "There are no registers to merge or to move.";
  const merging = `Merging registers with their logic saves ${counted(mappingAlone.unmerged - mappingAlone.modules, "module")}`;
  if (method === "map") return `${merging}.`;
  const saved = mappingAlone.modules - modules;
  return `${merging}, and retiming and mapping again ${saved > 0 ? grouped(saved) : "no"} more.`;
}
