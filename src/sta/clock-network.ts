// How what is set on a clock and on the pins along its way combine.
import { type Clock, noValues, type PinConstraints, type Values } from "../db/constraints.js";
import type { ClockNetwork } from "./tag.js";

export function networkAtSource({ isPropagated, latency, uncertainty }: Clock, rules?: PinConstraints): ClockNetwork {
  return {
    idealLatency: isPropagated ? noValues() : (latency.map((given) => given ?? 0) as Values),
    sourceLatency: rules?.sourceLatency,
    hasIdealSlew: !isPropagated,
    uncertainty,
  };
}

/** A pin overrides only the edges and the sides that it names. */
export function networkPast(before: ClockNetwork, rules: PinConstraints): ClockNetwork {
  const { propagatesClocks, clockLatency, uncertainty } = rules;
  if (!propagatesClocks && !clockLatency && !uncertainty) return before;
  const latency = propagatesClocks ? noValues() : before.idealLatency;
  return {
    idealLatency: latency.map((old, lane) => clockLatency?.[lane] ?? old) as Values,
    sourceLatency: before.sourceLatency,
    hasIdealSlew: before.hasIdealSlew && !propagatesClocks,
    uncertainty: [uncertainty?.[0] ?? before.uncertainty[0], uncertainty?.[1] ?? before.uncertainty[1]],
  };
}
