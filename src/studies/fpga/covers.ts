// A module's function as the rows of a cover.

import { alwaysTrue, inputTable, type TruthTable } from "../../db/truth-table.js";
import { Aig, type Literal } from "../../logic/aig.js";
import type { CoverGate } from "../../logic/circuits/circuit.js";
import type { Target } from "./target.js";

/** A signal that is several of the module's inputs is only one of the cover's. */
export function coverOf(
  target: Target,
  program: bigint,
  signals: readonly string[],
): Pick<CoverGate, "rows" | "level"> & { inputs: string[] } {
  const inputs = [...new Set(signals)];
  const aig = new Aig();
  const variables = inputs.map(() => aig.input());
  const output = target.build(
    aig,
    program,
    signals.map((signal) => variables[inputs.indexOf(signal)]),
  );
  const ones = alwaysTrue(inputs.length);
  const tables = [0n, ...inputs.map((_, input) => inputTable(input, inputs.length))];
  const tableOf = (literal: Literal): TruthTable => tables[literal >> 1] ^ (literal & 1 ? ones : 0n);
  for (let node = tables.length; node < aig.size; node++)
    tables.push(tableOf(aig.left(node)) & tableOf(aig.right(node)));
  const table = tableOf(output);
  if (table === 0n || table === ones) return { inputs: [], rows: table ? [""] : [], level: 1 };
  return { inputs, rows: rowsBetween(table, table, inputs.length).rows, level: 1 };
}

/** Rows that cover all of `least` and nothing beyond `most`, with none to spare: the recursion of Minato and Morreale. */
function rowsBetween(least: TruthTable, most: TruthTable, inputs: number): { rows: string[]; table: TruthTable } {
  if (least === 0n) return { rows: [], table: 0n };
  if (most === alwaysTrue(inputs)) return { rows: ["-".repeat(inputs)], table: most };
  const [half, mask] = [BigInt(1 << (inputs - 1)), alwaysTrue(inputs - 1)];
  const [least0, least1, most0, most1] = [least & mask, least >> half, most & mask, most >> half];
  const low = rowsBetween(least0 & ~most1, most0, inputs - 1);
  const high = rowsBetween(least1 & ~most0, most1, inputs - 1);
  const both = rowsBetween((least0 & ~low.table) | (least1 & ~high.table), most0 & most1, inputs - 1);
  return {
    rows: [low, high, both].flatMap(({ rows }, part) => rows.map((row) => row + "01-"[part])),
    table: ((high.table | both.table) << half) | low.table | both.table,
  };
}
