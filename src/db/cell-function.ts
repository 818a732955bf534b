// What a cell does, from its Liberty functions and tables alone. Its name is never read.
import type { Expression } from "./expression.js";
import type { Cell, Table } from "./library.js";
import { alwaysTrue, inputTable, type TruthTable, truthTable, valueAt } from "./truth-table.js";

/** `logic` is any other known function. A `passive` cell, such as a filler, a tap or a diode, has no output. */
export type CellRole =
  | ("buffer" | "inverter" | "and" | "nand" | "or" | "nor" | "xor" | "xnor" | "aoi" | "oai" | "mux")
  | ("tie" | "logic" | "three-state" | "flip-flop" | "latch" | "passive" | "unknown");

export interface CellFunction {
  role: CellRole;
  /** Pin names, in Liberty's order. */
  inputs: string[];
  /** An output has a table, over `inputs`, if it depends on them alone and never floats. */
  outputs: Array<{ pin: string; table?: TruthTable }>;
  /** The same for cells that can stand in for each other, input for input and output for output. */
  key?: string;
  /** The delay that each picofarad of load adds, in kilohms, for its slowest arc. A stronger cell has less. */
  driveResistance: number;
  /** Of its slowest arc, at the sharpest slew and the least load, in nanoseconds. */
  ownDelay: number;
}

const known = new WeakMap<Cell, CellFunction>();

export function functionOf(cell: Cell): CellFunction {
  const found = known.get(cell) ?? classify(cell);
  known.set(cell, found);
  return found;
}

/** The output of a tie cell that gives a level. */
export function tiePin({ role, outputs }: CellFunction, level: 0 | 1): string | undefined {
  return role === "tie" ? outputs.find(({ table }) => table === BigInt(level))?.pin : undefined;
}

function classify(cell: Cell): CellFunction {
  const inputs = cell.pins.filter(({ direction }) => direction === "input").map(({ name }) => name);
  const pins = cell.pins.filter((pin) => pin.direction === "output" || (pin.direction === "inout" && pin.function));
  const outputs = pins.map((pin) => ({
    pin: pin.name,
    table: pin.function && !pin.threeState ? truthTable(pin.function, inputs) : undefined,
  }));
  const tables = outputs.flatMap(({ table }) => table ?? []);
  let role: CellRole = "logic";
  if (pins.length === 0) role = cell.pins.length > 1 ? "unknown" : "passive";
  else if (cell.storage.length > 0) role = cell.storage[0].kind;
  else if (pins.some(({ threeState }) => threeState)) role = "three-state";
  else if (tables.length < pins.length) role = "unknown";
  else if (inputs.length === 0) role = "tie";
  else if (tables.length === 1) role = gateRole(tables[0], inputs.length);
  return { role, inputs, outputs, key: role === "unknown" ? undefined : keyOf(cell, inputs), ...driveOf(cell) };
}

function gateRole(table: TruthTable, count: number): CellRole {
  const ones = alwaysTrue(count);
  const inputs = Array.from({ length: count }, (_, input) => inputTable(input, count));
  const plainAndInverted: Array<[TruthTable, CellRole, CellRole]> = [
    [count === 1 ? inputs[0] : -1n, "buffer", "inverter"],
    [inputs.reduce((a, b) => a & b), "and", "nand"],
    [inputs.reduce((a, b) => a | b), "or", "nor"],
    [inputs.reduce((a, b) => a ^ b), "xor", "xnor"],
  ];
  for (const [plain, role, invertedRole] of plainAndInverted) {
    if (table === plain) return role;
    if (table === (plain ^ ones)) return invertedRole;
  }
  const lastRow = (1 << count) - 1;
  if (isSumOfProducts((row) => !valueAt(table, row), lastRow)) return "aoi";
  if (isSumOfProducts((row) => !!valueAt(table, lastRow ^ row), lastRow)) return "oai";
  const selects = (select: TruthTable): boolean =>
    inputs.some((low) => inputs.some((high) => table === ((select & high) | ((select ^ ones) & low))));
  return count === 3 && inputs.some(selects) && dependsOnAll(table, inputs) ? "mux" : "logic";
}

function dependsOnAll(table: TruthTable, inputs: readonly TruthTable[]): boolean {
  return inputs.every((input, i) => (table & input) >> BigInt(1 << i) !== (table & ~input));
}

/** Whether a function is an OR of ANDs that uses each input once, and inverts none. */
function isSumOfProducts(isTrue: (row: number) => boolean, lastRow: number): boolean {
  const products: number[] = [];
  let used = 0;
  for (let row = 0; row <= lastRow; row++) {
    const isCovered = products.some((product) => (row & product) === product);
    if (isCovered === isTrue(row)) continue;
    if (isCovered || row & used) return false;
    products.push(row);
    used |= row;
  }
  return used === lastRow;
}

function keyOf({ pins, storage }: Cell, inputs: readonly string[]): string | undefined {
  const signals = [...inputs, ...storage.flatMap(({ states }) => states)];
  const text = (expression?: Expression): string =>
    expression ? (truthTable(expression, signals)?.toString(16) ?? "?") : "";
  const key = [
    inputs.length,
    ...pins
      .filter(({ direction }) => direction === "output" || direction === "inout")
      .map((pin) => `${text(pin.function) || "?"}/${text(pin.threeState)}`),
    ...storage.map(({ kind, clock, data, clear, preset }) => [kind, ...[clock, data, clear, preset].map(text)]),
  ].join(" ");
  return key.includes("?") ? undefined : key;
}

function driveOf({ arcs }: Cell): Pick<CellFunction, "driveResistance" | "ownDelay"> {
  const tables = arcs
    .filter(({ kind }) => kind === "combinational" || kind === "launch")
    .flatMap(({ delay }) => delay.filter((table) => table !== undefined));
  const slope = ({ columns, values }: Table): number => {
    const last = columns.length - 1;
    return last > 0 ? (values[last] - values[0]) / (columns[last] - columns[0]) : 0;
  };
  return {
    driveResistance: tables.reduce((most, table) => Math.max(most, slope(table)), 0),
    ownDelay: tables.reduce((most, { values }) => Math.max(most, values[0]), 0),
  };
}
