// What an SDC file asks of a design, in nanoseconds and picofarads. A pin is a port's name, or `instance/pin`.
import type { Place } from "../base/errors.js";
import type { ByEdge, Edge } from "./library.js";

/** Every signal is timed twice: as early as it can be, for hold checks, and as late, for setup checks. */
export const EARLY = 0;
export const LATE = 1;
export type MinMax = typeof EARLY | typeof LATE;
export const MIN_MAX = [EARLY, LATE] as const;
export type ByMinMax<T> = [T, T];

/** One for each of min and max and each edge, in the order of `laneOf`. */
export type Lanes<T> = [T, T, T, T];
export type Values = Lanes<number | undefined>;
export const LANES = 4;

export function laneOf(minMax: MinMax, edge: Edge): number {
  return 2 * minMax + edge;
}

export function minMaxOf(lane: number): MinMax {
  return (lane >> 1) as MinMax;
}

export function edgeOf(lane: number): Edge {
  return (lane & 1) as Edge;
}

export function noValues(): Values {
  return [undefined, undefined, undefined, undefined];
}

export interface Constraints {
  clocks: Map<string, Clock>;
  pins: Map<string, PinConstraints>;
  exceptions: Exception[];
  /** Clocks of different groups in one list are never timed against each other. A group alone stands against all. */
  clockGroups: string[][][];
  /** Between two clocks, in place of the capturing clock's own. The last that fits counts. */
  uncertainties: Array<{ from: ClockEdges; to: ClockEdges; value: ByMinMax<number | undefined> }>;
  derates: Derates;
  /** In place of those, by the name of an instance or of a library's cell. */
  localDerates?: Record<"instances" | "cells", Map<string, CellDerates>>;
  /** For the whole design. */
  limits: Limits;
  /** Margins for clock gating checks that neither a pin nor a clock sets. */
  gatingMargin: Values;
  /** An end that is left out stands for any pin. */
  disabledArcs: Array<{ instance?: string; cell?: string; from?: string; to?: string }>;
  /** What an optimiser must leave alone. */
  dontTouch: { instances: string[]; nets: string[] };
  /** Cells that an optimiser must not bring in. */
  dontUse: string[];
  warnings: string[];
}

export interface Clock {
  name: string;
  /** None for a virtual clock. */
  pins: string[];
  /** Either its period and the times of its edges, or how they follow from another clock's. */
  shape: Waveform | Generation;
  isPropagated: boolean;
  sourceLatency: Values;
  /** These two hold while it is ideal. */
  latency: Values;
  slew: Values;
  /** Taken from the slack of hold and of setup checks. */
  uncertainty: ByMinMax<number | undefined>;
  gatingMargin: Values;
  /** For the pins that it reaches, and for those that the data it launches reach. */
  maxSlew: { clock?: number; data?: number };
  place: Place;
}

export interface Waveform {
  period: number;
  edges: ByEdge<number>;
}

export interface Generation {
  source: string;
  master?: string;
  divideBy?: number;
  multiplyBy?: number;
  /** A share of the period. */
  dutyCycle?: number;
  /** The master's edges, counted from 1, at which it rises, falls and rises again, and the shift of each. */
  masterEdges?: number[];
  shifts?: number[];
  isInverted: boolean;
}

export interface Limits {
  slew?: number;
  capacitance?: number;
  fanout?: number;
}

export interface PinConstraints {
  inputDelays?: PortDelay[];
  outputDelays?: PortDelay[];
  /** Outside a port. */
  pinLoad?: Values;
  wireLoad?: Values;
  /** On a driver: the capacitance of its net, in place of the net's wires, and of its pins too if it includes them. */
  netLoad?: { capacitance: Values; includesPins: boolean };
  inputSlew?: Values;
  driveResistance?: Values;
  drivers?: Lanes<DrivingCell | undefined>;
  /** From case analysis: a level, or the only edge that is timed. */
  level?: 0 | 1;
  onlyEdge?: Edge;
  isDisabled?: boolean;
  /** Of an ideal clock, from here on. */
  clockLatency?: Values;
  /** Of the clocks that are defined here, in place of their own. */
  sourceLatency?: Values;
  /** Of the clocks that pass here, from here on, in place of their own. */
  uncertainty?: ByMinMax<number | undefined>;
  /** Clocks that pass here are propagated from here on. */
  propagatesClocks?: boolean;
  stopsClocks?: string[] | "all";
  gatingMargin?: Values;
  skipsGatingCheck?: boolean;
  limits?: Limits;
  /** Some port's delay counts from the clock here. */
  isReference?: boolean;
}

export interface PortDelay {
  clock?: string;
  clockEdge: Edge;
  delays: Values;
  includesSourceLatency: boolean;
  includesNetworkLatency: boolean;
  /** The delay counts from when the clock gets to this pin, and `clockEdge` is the edge there. */
  referencePin?: string;
}

export interface DrivingCell {
  cell: string;
  from?: string;
  to?: string;
  inputSlews: ByEdge<number>;
}

export interface ClockEdges {
  clocks: string[];
  /** Both, if left out. */
  edge?: Edge;
}

/** One -from, -through or -to of an exception. */
export interface PathPoint extends ClockEdges {
  pins: string[];
}

export interface Exception {
  kind: "false" | "delay" | "multicycle";
  /** A delay, or a number of cycles. */
  value: number;
  /** Both, if left out. */
  mode?: MinMax;
  /** Whose periods a multicycle path counts. */
  countedAt?: "start" | "end";
  /** Of a multicycle path that names neither side: it counts for setup, and sets the hold multiplier to 0. */
  resetsHold?: boolean;
  ignoresLatency?: boolean;
  from?: PathPoint;
  through: PathPoint[];
  to?: PathPoint;
  /** Of the data at the endpoint. Both, if left out. */
  endEdge?: Edge;
}

/** Factors on delays, for clock paths and for data paths. */
export interface Derates {
  cells: { clock: Lanes<number>; data: Lanes<number> };
  wires: { clock: Lanes<number>; data: Lanes<number> };
  checks: Lanes<number>;
}

export interface CellDerates {
  cells: { clock: Values; data: Values };
  checks: Values;
}

export function noConstraints(): Constraints {
  const none = (): Lanes<number> => [1, 1, 1, 1];
  return {
    clocks: new Map(),
    pins: new Map(),
    exceptions: [],
    clockGroups: [],
    uncertainties: [],
    derates: { cells: { clock: none(), data: none() }, wires: { clock: none(), data: none() }, checks: none() },
    limits: {},
    gatingMargin: noValues(),
    disabledArcs: [],
    dontTouch: { instances: [], nets: [] },
    dontUse: [],
    warnings: [],
  };
}
