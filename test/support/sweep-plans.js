// Plans as the command reads and expands them.
import { textBytes } from "../../src/api/common.js";
import { parsePlan } from "../../src/formats/sweep-plan.js";
import { Field } from "../../src/model/field.js";
import { checkPlan, expandPlan } from "../../src/model/sweep-plan.js";

export const readSweepPlan = (contents, { source = "plan" } = {}) =>
  parsePlan(textBytes(contents, source), source).plan;
export const expandSweep = (plan) => expandPlan(checkPlan(Field.of(plan)).plan);
