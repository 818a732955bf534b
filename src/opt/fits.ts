// The ways in which one cell can do the job of another, with inputs swapped or tied.
import { functionOf } from "../db/cell-function.js";
import type { Terminal } from "../db/design.js";
import type { Cell } from "../db/library.js";
import { type TruthTable, valueAt } from "../db/truth-table.js";
import type { Netlist } from "./netlist.js";

export interface Logic {
  table: TruthTable;
  arity: number;
}

export const BUFFER: Logic = { table: 0b10n, arity: 1 };
export const INVERTER: Logic = { table: 0b01n, arity: 1 };

/** What a gate computes, once its tied inputs are allowed for. */
export interface Job extends Logic {
  inputs: Terminal[];
  output: Terminal;
}

export interface Fit extends Logic {
  output: string;
  /** For each of the cell's inputs, the index of the job's input that it takes, or `LOW` or `HIGH`. */
  sources: number[];
}

export const [LOW, HIGH] = [-1, -2];

/** With more inputs tied, a cell is too slow to be worth its pins. */
const MOST_TIES = 2;
const MOST_INPUTS = 6;
const MOST_FITS = 48;

const known = new WeakMap<Cell, Map<string, Fit[]>>();

export function isSameLogic(a: Logic, b: Logic): boolean {
  return a.arity === b.arity && a.table === b.table;
}

/** Undefined unless the gate has just one output in use, and no open input. */
export function jobOf(netlist: Netlist, instance: number): Job | undefined {
  const outputs = netlist.functionOf(instance)?.outputs ?? [];
  const used = outputs.filter(({ pin }) => netlist.netOn({ instance, pin }) !== undefined);
  if (used.length !== 1 || used[0].table === undefined) return undefined;
  const inputs: Terminal[] = [];
  const sources: number[] = [];
  for (const input of netlist.inputsOf(instance)) {
    const net = netlist.netOn(input);
    if (net === undefined) return undefined;
    const level = netlist.levelOf(net);
    sources.push(level === undefined ? inputs.push(input) - 1 : level ? HIGH : LOW);
  }
  if (inputs.length === 0 || inputs.length > MOST_INPUTS) return undefined;
  const arity = inputs.length;
  return { table: composed(used[0].table, sources, arity), arity, inputs, output: { instance, pin: used[0].pin } };
}

/** Those that tie fewer inputs high come first, since a spare's are low already. */
export function fitsOf(cell: Cell, { table, arity }: Logic): Fit[] {
  const byLogic = known.get(cell) ?? new Map<string, Fit[]>();
  const key = `${arity} ${table}`;
  if (byLogic.has(key)) return byLogic.get(key) as Fit[];
  const { inputs, outputs } = functionOf(cell);
  const fits: Fit[] = [];
  const extend = (sources: number[], unplaced: number[]): void => {
    const room = inputs.length - sources.length - unplaced.length;
    for (const input of unplaced) {
      const rest = unplaced.filter((each) => each !== input);
      extend([...sources, input], rest);
    }
    if (room > 0) for (const level of [LOW, HIGH]) extend([...sources, level], unplaced);
    if (sources.length < inputs.length) return;
    const output = outputs.find((each) => each.table !== undefined && composed(each.table, sources, arity) === table);
    if (output) fits.push({ table, arity, output: output.pin, sources });
  };
  if (inputs.length >= arity && inputs.length <= Math.min(arity + MOST_TIES, MOST_INPUTS))
    extend([], [...Array(arity).keys()]);
  const highs = ({ sources }: Fit): number => sources.filter((source) => source === HIGH).length;
  const kept = fits.sort((a, b) => highs(a) - highs(b)).slice(0, MOST_FITS);
  known.set(cell, byLogic.set(key, kept));
  return kept;
}

/** As a buffer or an inverter, by the input with the least capacitance. */
export function lightestFit(cell: Cell, logic: Logic): Fit | undefined {
  const { inputs } = functionOf(cell);
  const load = ({ sources }: Fit): number => inputCapacitance(cell, inputs[sources.indexOf(0)]);
  return least(fitsOf(cell, logic), load);
}

/** The fit that gives the latest of a job's inputs the fastest pins. */
export function fastestFit(cell: Cell, logic: Logic, lateness: readonly number[]): Fit | undefined {
  const delays = functionOf(cell).inputs.map((input) => {
    const arcs = cell.arcs.filter(({ from }) => cell.pins[from].name === input);
    return Math.max(0, ...arcs.flatMap(({ delay }) => delay.map((table) => table?.values[0] ?? 0)));
  });
  const finish = ({ sources }: Fit): number =>
    Math.max(...sources.map((source, pin) => (source < 0 ? -Infinity : lateness[source] + delays[pin])));
  return least(fitsOf(cell, logic), finish);
}

export function inputCapacitance({ pins }: Cell, pin: string): number {
  return Math.max(...(pins.find(({ name }) => name === pin)?.capacitance ?? [0]));
}

/** The first of those with the least measure. */
export function least<T>(items: readonly T[], measure: (item: T) => number): T | undefined {
  let best: { item: T; value: number } | undefined;
  for (const item of items) {
    const value = measure(item);
    if (!best || value < best.value) best = { item, value };
  }
  return best?.item;
}

/** A cell's function in terms of what feeds its inputs. */
export function composed(table: TruthTable, sources: readonly number[], arity: number): TruthTable {
  let result = 0n;
  for (let row = (1 << arity) - 1; row >= 0; row--) {
    const levelAt = (source: number): number => (source < 0 ? Number(source === HIGH) : (row >> source) & 1);
    const cellRow = sources.reduce((bits, source, pin) => bits | (levelAt(source) << pin), 0);
    result = (result << 1n) | BigInt(valueAt(table, cellRow));
  }
  return result;
}
