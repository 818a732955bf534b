// Plans as the command reads and expands them.

import { Field } from "../../src/base/field.js";
import { parseFile } from "../../src/formats/input-file.js";
import { checkPlan, expandPlan } from "../../src/studies/sweep/plan.js";
import { parsePlan } from "../../src/studies/sweep/plan-file.js";

export const readSweepPlan = (contents, { source = "plan" } = {}) =>
  parseFile({ source, contents }, "sweep plan", parsePlan).plan;
export const expandSweep = (plan) => expandPlan(checkPlan(Field.of(plan)).plan);
