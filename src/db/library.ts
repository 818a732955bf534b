// What Liberty files say of cells. Whatever their units, these are nanoseconds, picofarads and so kilohms.
import type { Expression, Sense } from "./expression.js";
import type { Direction } from "./technology.js";

export const RISE = 0;
export const FALL = 1;
export type Edge = typeof RISE | typeof FALL;
export const EDGES = [RISE, FALL] as const;
/** One for a rising signal, and one for a falling one. */
export type ByEdge<T> = [T, T];

export interface Library {
  name: string;
  /** The first file's units, which are also those of the numbers in an SDC file. */
  units: Units;
  cells: Map<string, Cell>;
  warnings: string[];
}

/** In nanoseconds, picofarads and kilohms. */
export interface Units {
  time: number;
  capacitance: number;
  resistance: number;
}

/** Where on a waveform delays and slews were measured, as shares of the swing. */
export interface Thresholds {
  /** The same as `output`, if left out. */
  input?: ByEdge<number>;
  output: ByEdge<number>;
  slewLower: ByEdge<number>;
  slewUpper: ByEdge<number>;
  /** Times a slew in the tables, this gives the time between the two slew thresholds. */
  slewDerate: number;
}

export interface Cell {
  name: string;
  area: number;
  isDontUse: boolean;
  /** A level shifter, an isolation cell or one that is always on: its function does not say what it is for. */
  isForPower?: boolean;
  /** Without the supply pins. A bus is here bit by bit, most significant first. */
  pins: CellPin[];
  supplyPins: string[];
  arcs: Arc[];
  storage: Storage[];
  thresholds: Thresholds;
  /** Only in a library that was read as a supply's. */
  power?: CellPower;
  /** Of timing groups that were left out. They matter only to a design that has the cell. */
  warnings?: string[];
}

/** A library with its cells' power, at its nominal voltage. */
export interface SupplyLibrary extends Library {
  voltage: number;
}

export interface CellPower {
  /** In microwatts. */
  leakage: number;
  /** By pin, tables over slew and load. Times their shares, they add up to the picojoules of an average transition. */
  energy: Array<Array<{ table: Table; share: number }>>;
  /** Whether it is marked as a level shifter from a lower supply to a higher one. */
  shiftsUp: boolean;
}

export interface CellPin {
  name: string;
  direction: Direction | "internal";
  isClock: boolean;
  /** For early and for late signals. */
  leastCapacitance: ByEdge<number>;
  capacitance: ByEdge<number>;
  /** In terms of the cell's pins and of its storage's states. */
  function?: Expression;
  /** When the output floats. */
  threeState?: Expression;
  maxSlew?: number;
  maxCapacitance?: number;
  maxFanout?: number;
  fanoutLoad: number;
}

/** A flip-flop or a latch. */
export interface Storage {
  kind: "flip-flop" | "latch";
  /** The names that functions use for the stored bit and for its inverse. */
  states: string[];
  clock?: Expression;
  data?: Expression;
  clear?: Expression;
  preset?: Expression;
}

export type DelayKind = "combinational" | "launch" | "clear" | "preset" | "enable" | "disable";
export type CheckKind = "setup" | "hold" | "recovery" | "removal";

/** A delay from one pin to another, or a check of `to` against the clock at `from`. */
export interface Arc {
  /** Indices into the cell's pins. */
  from: number;
  to: number;
  kind: DelayKind | CheckKind;
  sense: Sense;
  /** Of a launch or a check. */
  clockEdge?: Edge;
  when?: Expression;
  /** When the cell is in the mode that the arc belongs to. */
  mode?: Expression;
  /** By the edge at `to`, over the slew at `from` and then the load. A check's are over the two pins' slews. */
  delay: ByEdge<Table | undefined>;
  slew: ByEdge<Table | undefined>;
}

/** Values on a grid, row by row. An axis that they do not depend on has one entry. */
export interface Table {
  rows: number[];
  columns: number[];
  values: number[];
}
