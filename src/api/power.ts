// The public face of power domains. `route` and `check` take a plan as their option `power`.

import { parseFile } from "../formats/input-file.js";
import { parseJsonFile } from "../formats/json-file.js";
import type { FileContents } from "../formats/text.js";
import type { PowerPlan } from "../route/global/power-plan.js";
import { checkProblem, type RoutingProblem } from "../route/global/problem.js";
import { mapPower } from "../studies/power-domains/power-map.js";
import type { ReadOptions } from "./common.js";

export type {
  ForbiddenRegion,
  PowerDomain,
  PowerMode,
  PowerPlan,
  PowerSummary,
  PowerViolation,
} from "../route/global/power-plan.js";

const VERSION = 1;
const MOST_MEBIBYTES = 4;

/** Reads a file of power domains and modes, and checks it against the problem's grid. */
export function readPowerPlan(
  problem: RoutingProblem,
  contents: FileContents,
  { source = "power" }: ReadOptions = {},
): PowerPlan {
  checkProblem(problem);
  return parseFile(
    { source, contents },
    "power",
    (bytes) => mapPower(parseJsonFile(bytes, source, VERSION, MOST_MEBIBYTES), problem).plan,
  );
}
