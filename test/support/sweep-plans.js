// Plans as the command reads and expands them.
import { parseFile } from "../../src/api/common.js";
import { Field } from "../../src/base/field.js";
import { checkPlan, expandPlan } from "../../src/studies/sweep/plan.js";
import { parsePlan } from "../../src/studies/sweep/plan-file.js";

export const readSweepPlan = (contents, { source = "plan" } = {}) =>
  parseFile({ source, contents }, "sweep plan", parsePlan).plan;
export const expandSweep = (plan) => expandPlan(checkPlan(Field.of(plan)).plan);
