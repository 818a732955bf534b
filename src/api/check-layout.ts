// The public face of checking: a layout by its geometry, or the routes of an ISPD problem.

import { InputError } from "../base/errors.js";
import { type AnyDesign, asDesign, isDesign } from "../db/handle.js";
import type { LayoutCheckOptions } from "../drc/check.js";
import type { LayoutCheck } from "../drc/violations.js";
import { check as checkRoutes } from "../route/global/check.js";
import type { RoutingProblem } from "../route/global/problem.js";
import type { CheckSummary } from "../route/global/results.js";
import type { Routes } from "../route/global/routes.js";
import { checkWithPower, type PowerOptions } from "../studies/power-domains/entry.js";
import { checkX, isX, type XOptions } from "../studies/x/entry.js";

export type { UncheckedRule } from "../drc/unchecked-rules.js";
export type { LayoutCheck, MaskChange, Violation, ViolationKind } from "../drc/violations.js";
export type { LayoutCheckOptions };

type AnyCheckOptions = Omit<LayoutCheckOptions, "before"> & { before?: AnyDesign };

/** Finds a layout's opens, shorts and rule violations, and with `before`, the masks that differ. */
export function check(design: AnyDesign, options?: AnyCheckOptions): Promise<LayoutCheck>;
/** Scores any router's routes by the ISPD 2008 rules. */
export function check(
  problem: RoutingProblem,
  routes: Routes,
  options?: XOptions & PowerOptions,
): Promise<CheckSummary>;
export async function check(
  chip: AnyDesign | RoutingProblem,
  given?: AnyCheckOptions | Routes,
  options: XOptions & PowerOptions = {},
): Promise<LayoutCheck | CheckSummary> {
  if (!isDesign(chip)) {
    if (isX(options) && options.power) throw new InputError("power domains need the rectilinear architecture");
    if (isX(options)) return checkX(chip, given as Routes, options);
    return options.power ? checkWithPower(chip, given as Routes, options) : checkRoutes(chip, given as Routes);
  }
  const { checkLayout } = await import("../drc/check.js");
  const { before, ...rest } = (given ?? {}) as AnyCheckOptions;
  return checkLayout(asDesign(chip), { ...rest, before: before && asDesign(before) });
}
