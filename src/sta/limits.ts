// The limits on slew, capacitance and fanout: the tightest of the library's, the design's and the pin's own.
import { type Constraints, LATE, type Limits, laneOf } from "../db/constraints.js";
import { FALL, RISE } from "../db/library.js";
import { totalLoad } from "./delays.js";
import type { Pin } from "./pin.js";
import type { LimitViolation } from "./results.js";
import { nanoseconds } from "./ticks.js";

const [LATE_RISE, LATE_FALL] = [laneOf(LATE, RISE), laneOf(LATE, FALL)];
const UNLIMITED = Number.POSITIVE_INFINITY;

export function worstSlew({ slews }: Pin): number {
  return nanoseconds(Math.max(slews[LATE_RISE], slews[LATE_FALL]));
}

export function worstLoad(driver: Pin): number {
  return Math.max(totalLoad(driver, LATE_RISE), totalLoad(driver, LATE_FALL));
}

export function limitAt({ spec, rules, arrivals }: Pin, kind: keyof Limits, { limits }: Constraints): number {
  const cells = kind === "slew" ? spec?.maxSlew : kind === "fanout" ? spec?.maxFanout : spec?.maxCapacitance;
  // Libraries write a limit of zero for none.
  let limit = Math.min(cells || UNLIMITED, limits[kind] ?? UNLIMITED, rules?.limits?.[kind] ?? UNLIMITED);
  if (kind !== "slew") return limit;
  for (let i = 0; i < arrivals.length; i++) {
    const { tag } = arrivals[i];
    const maxSlew = tag.launch?.clock.spec.maxSlew;
    limit = Math.min(limit, (tag.isClock ? maxSlew?.clock : maxSlew?.data) ?? UNLIMITED);
  }
  return limit;
}

/** The worst first, by how many times its limit each is. */
export function violationsAmong(pins: readonly Pin[], constraints: Constraints): LimitViolation[] {
  const violations: LimitViolation[] = [];
  const check = (pin: Pin, kind: keyof Limits, value: number): void => {
    const limit = limitAt(pin, kind, constraints);
    if (value > limit) violations.push({ pin: pin.name, kind, value: Number(value.toPrecision(6)), limit });
  };
  for (const pin of pins) {
    if (!pin.wire || pin.value !== undefined) continue;
    // The network of an ideal clock is not built yet.
    if (pin.idealSlews) continue;
    check(pin, "slew", worstSlew(pin));
    if (!pin.isDriver) continue;
    check(pin, "capacitance", worstLoad(pin));
    check(
      pin,
      "fanout",
      pin.loads.reduce((sum, { spec }) => sum + (spec?.fanoutLoad ?? 0), 0),
    );
  }
  const excess = ({ value, limit }: LimitViolation): number => value / limit;
  return violations.sort((a, b) => excess(b) - excess(a) || compareText(a.pin + a.kind, b.pin + b.kind));
}

export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
