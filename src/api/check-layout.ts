// The public face of checking: a layout by its geometry, or the routes of an ISPD problem.
import type { LayoutCheckOptions } from "../detail/check/check.js";
import type { Design } from "../model/design.js";
import { InputError } from "../model/errors.js";
import type { RoutingProblem } from "../model/problem.js";
import type { CheckSummary } from "../model/results.js";
import type { Routes } from "../model/routes.js";
import type { LayoutCheck } from "../model/violations.js";
import { check as checkRoutes } from "../route/check.js";
import { isDesign } from "./common.js";
import { checkWithPower, type PowerOptions } from "./power-routing.js";
import { checkX, isX, type XOptions } from "./x-routing.js";

export type { UncheckedRule } from "../model/design-rules.js";
export type { LayoutCheck, MaskChange, Violation, ViolationKind } from "../model/violations.js";
export type { LayoutCheckOptions };

/** Finds a layout's opens, shorts and rule violations, and with `before`, the masks that differ. */
export function check(design: Design, options?: LayoutCheckOptions): Promise<LayoutCheck>;
/** Scores any router's routes by the ISPD 2008 rules. */
export function check(
  problem: RoutingProblem,
  routes: Routes,
  options?: XOptions & PowerOptions,
): Promise<CheckSummary>;
export async function check(
  chip: Design | RoutingProblem,
  given?: LayoutCheckOptions | Routes,
  options: XOptions & PowerOptions = {},
): Promise<LayoutCheck | CheckSummary> {
  if (!isDesign(chip)) {
    if (isX(options) && options.power) throw new InputError("power domains need the rectilinear architecture");
    if (isX(options)) return checkX(chip, given as Routes, options);
    return options.power ? checkWithPower(chip, given as Routes, options) : checkRoutes(chip, given as Routes);
  }
  const { checkLayout } = await import("../detail/check/check.js");
  return checkLayout(chip, given as LayoutCheckOptions | undefined);
}
