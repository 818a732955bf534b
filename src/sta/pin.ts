// The vertices of the timing graph, and what is known at each.
import type { Exception, PinConstraints } from "../db/constraints.js";
import type { Instance, Port, Terminal } from "../db/design.js";
import type { Logic } from "../db/expression.js";
import type { CellPin } from "../db/library.js";
import type { CellModel, PinModel } from "./cell-model.js";
import type { ClockEdge } from "./clocks.js";
import type { CheckName, WireSource } from "./results.js";
import type { Tag } from "./tag.js";

/** The latest or earliest time at which one family of paths reaches a pin, counted from its clock's edge. */
export class Arrival {
  /** Of a clock: how much later its latest arrival here is than its earliest. */
  spread = 0;

  constructor(
    readonly pin: Pin,
    readonly tag: Tag,
    readonly lane: number,
    readonly time: number,
    /** The clock's arrival at the register that launched it, or for a clock, its arrival one pin earlier. */
    readonly origin: Arrival | undefined,
  ) {}
}

/** Shared by all that have nothing yet. Such lists are replaced, never changed. */
export const NONE: never[] = [];

export class Gate {
  /** By the cell's pin: where signals enter, or leave if it is only an output. */
  readonly pins: Pin[] = [];
  /** By the cell's pin: where signals leave. An inout pin has a vertex of each kind. */
  readonly outputs: Array<Pin | undefined> = [];
  disabledArcs: Array<{ from?: string; to?: string }> = NONE;

  constructor(
    readonly name: Instance["name"],
    readonly model: CellModel,
  ) {}
}

export class Wire {
  /** The net's list that it joins, until it is disconnected. */
  terminals: readonly Terminal[] | undefined = undefined;
  drivers: Pin[] = NONE;
  loads: Pin[] = NONE;
  constant: Logic = undefined;
  source: WireSource = "ideal";
  capacitance = 0;

  constructor(readonly index: number) {}
}

export class Pin {
  wire: Wire | undefined = undefined;
  /** Its place among its net's terminals. */
  terminal = 0;
  /** A load's drivers, or the inputs of a driver's links. */
  fanin: Pin[] = NONE;
  /** The outputs of its own cell that follow it, and a driver's loads. */
  feeds: Pin[] = NONE;
  loads: Pin[] = NONE;
  rules: PinConstraints | undefined = undefined;

  /** Higher than that of all its fanin. */
  level = 0;
  /** Of an output: the inputs whose arcs are left out, because they would close a loop. */
  loopInputs: Pin[] = NONE;
  /** What must be worked out again: bits of `Stale`. */
  stale = 0;
  /** For searches. */
  mark = 0;

  value: Logic = undefined;
  /** By lane. Where an ideal clock arrives, registers see `idealSlews` instead. */
  slews: number[] = NONE;
  idealSlews: number[] | undefined = undefined;
  /** Of a driver, for each lane: its load's near capacitance, resistance and far capacitance. */
  load: number[] = NONE;
  /**
   * Of a gate on a slow wire, for each lane: the resistance and the ramp of the source that stands for it, or zeros, and
   * 1 if some arc has none.
   */
  source: number[] = NONE;
  /** Of a load, for each driver and lane, in nanoseconds. */
  elmoreDelays: number[] = NONE;
  /** Of a load, for each driver and lane. Of an output, for each step, min and max. Of an input port, for each lane. */
  delays: number[] = NONE;
  arrivals: Arrival[] = NONE;
  /** Of a latch's data pin: the slews and the arrivals that its outputs have been told of. */
  passedSlews: number[] = NONE;
  passing: Arrival[] = NONE;
  /** Of an endpoint: its worst check for min and for max. */
  pathEnds: Array<PathEnd | undefined> = NONE;

  constructor(
    readonly isDriver: boolean,
    readonly gate: Gate | undefined,
    readonly spec: CellPin | undefined,
    readonly model: PinModel,
    readonly port: Port | undefined,
  ) {}

  get name(): string {
    return this.gate ? `${this.gate.name}/${this.spec?.name}` : (this.port as Port).name;
  }

  get isBlocked(): boolean {
    return this.value !== undefined || this.rules?.isDisabled === true;
  }
}

/** In `delays`, for a step that no signal can take. */
export const BLOCKED = -(2 ** 30);

export function sameNumbers(a: readonly number[] | undefined, b: readonly number[] | undefined): boolean {
  if (!a || !b || a.length !== b.length) return a === b;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** What an arrival is checked against. */
export interface Target {
  name: CheckName;
  capture: ClockEdge | undefined;
  /** The capturing clock's arrival, where it is on the chip. */
  clock?: Arrival;
  /** The capturing register is off the chip, and `clock` is at most the source of a generated clock. */
  isOutside?: boolean;
  latency: number;
  /** How long before the capture the data must be there, or after it must stay. */
  margin: number;
}

/** Times count from the launching edge. */
export interface PathEnd extends Target {
  arrival: Arrival;
  /** The limit on delay that takes the place of the clocks' edges. */
  limit: Exception | undefined;
  /** When the capturing edge leaves its source, or the limit on the delay. */
  gap: number;
  uncertainty: number;
  crprCredit: number;
  required: number;
  slack: number;
  /** Of a latch that the data finds open: the arrival of the opening edge, and how much later the data may pass. */
  borrowing?: { opening: Arrival; time: number; passedAt: number };
}
