// Boolean functions of a few inputs. Bit r of a table is the value when each input i is at the level of bit i of r.
import { type Expression, signalsOf } from "./expression.js";

export type TruthTable = bigint;

/** A table doubles with each input, and no standard cell has more. */
export const MAX_TABLE_INPUTS = 12;

/** The function that is always 1. Exclusive or with it gives a table's complement. */
export function alwaysTrue(inputs: number): TruthTable {
  return (1n << BigInt(1 << inputs)) - 1n;
}

/** The function that is one of its inputs. */
export function inputTable(input: number, inputs: number): TruthTable {
  const half = BigInt(1 << input);
  return (alwaysTrue(inputs) / ((1n << half) + 1n)) << half;
}

export function valueAt(table: TruthTable, row: number): 0 | 1 {
  return (table >> BigInt(row)) & 1n ? 1 : 0;
}

/** Undefined if the expression reads any other signal, or if the signals are too many. */
export function truthTable(expression: Expression, signals: readonly string[]): TruthTable | undefined {
  if (signals.length > MAX_TABLE_INPUTS || signalsOf(expression).some((name) => !signals.includes(name))) return;
  const ones = alwaysTrue(signals.length);
  const tableOf = (part: Expression): TruthTable => {
    if (part.op === "constant") return part.value ? ones : 0n;
    if (part.op === "signal") return inputTable(signals.indexOf(part.name), signals.length);
    if (part.op === "not") return ones ^ tableOf(part.operand);
    const [left, right] = [tableOf(part.left), tableOf(part.right)];
    return part.op === "and" ? left & right : part.op === "or" ? left | right : left ^ right;
  };
  return tableOf(expression);
}
