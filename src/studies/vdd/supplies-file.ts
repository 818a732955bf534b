// The two JSON files of supply assignment: the gates' model, and the result.

import { parseJsonFile } from "../../formats/json-file.js";
import { summaryOf, type VddResult } from "./supplies.js";
import { checkSupplyModel, SUPPLY_MODEL_VERSION, type SupplyModel } from "./supply-model.js";

const RESULT_VERSION = 1;
const MOST_MEBIBYTES = 64;

export function parseSupplyModel(bytes: Uint8Array, source: string): SupplyModel {
  return checkSupplyModel(parseJsonFile(bytes, source, SUPPLY_MODEL_VERSION, MOST_MEBIBYTES));
}

/** One node or shifter a line. */
export function assignmentText(result: VddResult): string {
  const { problem, assignment, levelShifters } = result;
  const nodes = problem.nodes.map(({ name, kind, ...figures }, i) => ({
    name,
    kind,
    supply: assignment[i],
    ...figures,
  }));
  const file = { version: RESULT_VERSION, name: problem.name, ...summaryOf(result), nodes, levelShifters };
  const text = (value: unknown): string =>
    Array.isArray(value) && value.length > 0
      ? `[\n${value.map((item) => `    ${JSON.stringify(item)}`).join(",\n")}\n  ]`
      : JSON.stringify(value);
  const members = Object.entries(file).map(([key, value]) => `  "${key}": ${text(value)}`);
  return `{\n${members.join(",\n")}\n}\n`;
}
