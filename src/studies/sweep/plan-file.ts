import { parseJsonFile } from "../../formats/json-file.js";
import { type CheckedPlan, checkPlan, PLAN_VERSION } from "./plan.js";

const MOST_MEBIBYTES = 16;

export function parsePlan(bytes: Uint8Array, source: string): CheckedPlan {
  return checkPlan(parseJsonFile(bytes, source, PLAN_VERSION, MOST_MEBIBYTES));
}
