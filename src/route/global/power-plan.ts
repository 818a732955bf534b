// Multiple dynamic supply voltages. Places and lengths are in tiles, and a rectangle includes its borders.
import type { Corners } from "../../base/field.js";

export interface PowerDomain {
  name: string;
  voltage: number;
  /** A later domain lies over an earlier one. One domain may have none, and then takes the rest of the chip. */
  rectangles?: readonly Corners[];
  /** How far a net driven from this domain may run where it can have no repeater. */
  drivingLength: number;
  /** Other lengths, by the name of the domain from which the net enters such a stretch. */
  drivingLengthFrom?: Readonly<Record<string, number>>;
}

export interface PowerMode {
  name: string;
  /** The domains that are shut down. */
  off?: readonly string[];
  /** Of the domains that are not at their usual voltage. */
  voltages?: Readonly<Record<string, number>>;
}

/** Only nets with a pin in it may enter it. */
export interface ForbiddenRegion {
  name: string;
  rectangles: readonly Corners[];
}

export interface PowerPlan {
  version?: 1;
  domains: readonly PowerDomain[];
  /** By default there is one, with every domain on. */
  modes?: readonly PowerMode[];
  forbidden?: readonly ForbiddenRegion[];
  /** The tiles of wire that it is worth to save a level shifter. Default 10. */
  shifterCost?: number;
}

export type PowerViolation = {
  net: string;
  /** The domain or the forbidden region, and the tile at which the net enters it. */
  region: string;
  x: number;
  y: number;
} & ({ kind: "forbidden" } | { kind: "driving-length"; length: number; limit: number });

/** What `route` and `check` add to their results, as `power`. */
export interface PowerSummary {
  levelShifters: number;
  /** One for each net and each domain of higher voltage in which it has a receiver. */
  fewestLevelShifters: number;
  /** The sum of the next two. */
  violations: number;
  /** Stretches without repeaters that are too long. */
  drivingViolations: number;
  /** Pairs of a net and a forbidden region that it enters. */
  forbiddenViolations: number;
  firstViolations: PowerViolation[];
  /** In the order of the plan's domains. */
  levelShiftersByDomain: number[];
  plan: PowerPlan;
}
