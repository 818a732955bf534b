// The library's gates, in families that compute the same function, input for input.

import { functionOf } from "../../db/cell-function.js";
import { type Cell, type CellPin, EDGES } from "../../db/library.js";
import type { Master } from "../../db/technology.js";
import type { TruthTable } from "../../db/truth-table.js";
import type { Step } from "../../sta/cell-model.js";
import type { TimingEngine } from "../../sta/engine.js";
import { fitsOf } from "../fits.js";

/** The delay that a gate gains with each unit of slew at its input. */
export const SLEW_EFFECT = 0.27;
/** A gate's delay is taken to be linear between loads of these many times its own input's capacitance. */
const PROBES = [1, 5];

export interface Family {
  table: TruthTable;
  arity: number;
  /** Those that may be brought in, the narrowest first. */
  types: GateType[];
}

/** A cell of one row with one output, which is a function of its inputs. */
export class GateType {
  readonly inputs: CellPin[];
  readonly output: CellPin;
  /** By input. */
  readonly steps: Step[][];
  /** By input, over both edges. */
  readonly capacitances: number[];
  /** A rough model, to rank candidates: each input's delay with no load, and what each picofarad adds. */
  readonly lags: number[];
  readonly resistance: number;
  private symmetries: number[][] | undefined;
  private fastest: number[] | undefined;

  constructor(
    private readonly cell: Cell,
    readonly master: Master,
    readonly sites: number,
    readonly family: Family,
    private readonly engine: TimingEngine,
    typicalSlew: number,
  ) {
    const { indices, pins } = engine.graph.modelOf(cell);
    const { inputs, outputs } = functionOf(cell);
    const indexOf = (pin: string): number => indices.get(pin) as number;
    const { links } = pins[indexOf(outputs[0].pin)];
    this.inputs = inputs.map((pin) => cell.pins[indexOf(pin)]);
    this.output = cell.pins[indexOf(outputs[0].pin)];
    this.steps = inputs.map((pin) => links.find(({ from }) => from === indexOf(pin))?.steps ?? []);
    this.capacitances = this.inputs.map(({ leastCapacitance }) => mean(leastCapacitance));
    const [light, heavy] = PROBES.map((times) => times * mean(this.capacitances));
    const [near, far] = [light, heavy].map((load) => this.steps.map((steps) => this.delay(steps, typicalSlew, load)));
    this.resistance = (mean(far) - mean(near)) / (heavy - light);
    this.lags = near.map((delay) => delay - this.resistance * light);
  }

  get name(): string {
    return this.master.name;
  }

  /** The ways to permute its inputs that keep its function. Each gives, for every pin, the input that it takes. */
  get orders(): number[][] {
    this.symmetries ??= fitsOf(this.cell, this.family).map(({ sources }) => sources);
    return this.symmetries;
  }

  /** By input: the least lag among the pins that it may change places with. */
  get leastLags(): number[] {
    this.fastest ??= this.lags.map((lag, pin) => Math.min(lag, ...this.orders.map((order) => this.lags[order[pin]])));
    return this.fastest;
  }

  /** Whether the library times every input, for both edges. */
  get isTimed(): boolean {
    return this.lags.every(Number.isFinite);
  }

  /** With what the change of slew does to the next gate. */
  private delay(steps: readonly Step[], slew: number, load: number): number {
    const { lookUp } = this.engine.kernel;
    const felt = ({ delays, slews }: Step): number =>
      lookUp(delays, slew, load) + SLEW_EFFECT * (lookUp(slews, slew, load) - slew);
    return mean(EDGES.map((edge) => Math.max(...steps.filter(({ outEdge }) => outEdge === edge).map(felt))));
  }
}

export class GateTypes {
  /** Those with a type on offer. */
  readonly families: Family[];
  readonly buffers: Family | undefined;
  readonly inverters: Family | undefined;
  private readonly byKey = new Map<string, Family>();
  private readonly byName = new Map<string, GateType | undefined>();

  constructor(
    private readonly engine: TimingEngine,
    offers: readonly Master[],
    private readonly sitesFor: (master: Master) => number,
    private readonly typicalSlew: number,
  ) {
    const types = offers.flatMap((master) => this.of(master) ?? []);
    types.sort((a, b) => a.sites - b.sites || a.lags[0] - b.lags[0]);
    for (const type of types) type.family.types.push(type);
    this.families = [...this.byKey.values()].filter((family) => family.types.length > 0);
    [this.buffers, this.inverters] = [0b10n, 0b01n].map((wanted) =>
      this.families.find(({ arity, table }) => arity === 1 && table === wanted),
    );
  }

  /** Undefined unless it is a gate. */
  of(master: Master): GateType | undefined {
    if (!this.byName.has(master.name)) this.byName.set(master.name, this.describe(master));
    return this.byName.get(master.name);
  }

  private describe(master: Master): GateType | undefined {
    const cell = this.engine.graph.library.cells.get(master.name);
    if (!cell) return undefined;
    const { inputs, outputs, key } = functionOf(cell);
    const table = outputs[0]?.table;
    if (table === undefined || !key || inputs.length === 0 || cell.pins.length !== inputs.length + 1) return undefined;
    const family = this.byKey.get(key) ?? { table, arity: inputs.length, types: [] };
    this.byKey.set(key, family);
    const type = new GateType(cell, master, this.sitesFor(master), family, this.engine, this.typicalSlew);
    return type.isTimed ? type : undefined;
  }
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}
