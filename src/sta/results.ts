// What timing a design comes to, in nanoseconds and picofarads.

export type WireSource = "spef" | "routed" | "estimated" | "ideal";

export type CheckName =
  "setup" | "hold" | "recovery" | "removal" | "latch" | "gating setup" | "gating hold" | "output" | "delay";

/** Late signals meet the "setup" side of every check, and early ones the "hold" side. */
export type Side = "setup" | "hold";

/** A slack is null where nothing constrains that side. */
export interface Endpoint {
  name: string;
  setup: number | null;
  hold: number | null;
}

export interface SlackSummary {
  /** The worst slack if it is negative, else 0. */
  wns: number;
  /** The sum of the endpoints' negative slacks. */
  tns: number;
  worstSlack: number | null;
  /** How many endpoints have a negative slack. */
  failing: number;
}

export interface LimitViolation {
  pin: string;
  kind: "slew" | "capacitance" | "fanout";
  value: number;
  limit: number;
}

export interface PathStage {
  pin: string;
  /** Undefined at a port. */
  cell?: string;
  edge: "rise" | "fall";
  /** From the stage before. */
  delay: number;
  /** From the launching edge at its source. */
  time: number;
  slew: number;
  /** Of a driver. */
  load?: number;
  fanout?: number;
}

export interface ClockEvent {
  clock: string;
  edge: "rise" | "fall";
}

/** For setup, required = gap + latency + credit - uncertainty - margin + borrowed. For hold, the middle three swap sign. */
export interface TimingPath {
  side: Side;
  check: CheckName;
  startpoint: string;
  endpoint: string;
  launch: ClockEvent | null;
  capture: ClockEvent | null;
  stages: PathStage[];
  arrival: number;
  /** From the launching edge to the capturing one, or the limit on the path's delay. */
  gap: number;
  /** Of the capturing clock. */
  latency: number;
  /** The CRPR credit: clock reconvergence pessimism, given back. */
  credit: number;
  uncertainty: number;
  /** The cell's setup or hold time, or the port's output delay. */
  margin: number;
  /** From the stage after a latch. */
  borrowed: number;
  required: number;
  slack: number;
}

/** The figures at the top level are those of the setup side. */
export interface Timing extends SlackSummary {
  hold: SlackSummary;
  /** In the order of their names. */
  endpoints: Endpoint[];
  /** The worst first. */
  violations: LimitViolation[];
  /** To the worst endpoints of each side, the worst first. */
  paths: TimingPath[];
  /** How many nets took their parasitics from each source, and the capacitance of all their wires. */
  wires: Record<WireSource, number> & { capacitance: number };
  warnings: string[];
}

/** One pin, at its worst edge. */
export interface PinTiming {
  setup: number | null;
  hold: number | null;
  /** The latest, from the launching edge. */
  arrival: number | null;
  slew: number;
  /** All the capacitance on its net. */
  load: number;
  isClock: boolean;
  /** Its level, if it never switches. */
  constant: 0 | 1 | null;
}
