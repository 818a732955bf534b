// The two kinds of module. A module's function is its program: a lookup table's truth table over six variables, or for
// a multiplexer module a hexadecimal digit for each pin, which ties it to 0, to 1, or from 2 on to an input.

import { alwaysTrue, inputTable, type TruthTable } from "../../db/truth-table.js";
import { type Builder, FALSE, type Literal, mux, or, TRUE } from "../../logic/aig.js";

export interface Target {
  /** 0 for the multiplexer module. */
  lutInputs: number;
  /** The program that passes on its first input. */
  buffer: bigint;
  build(builder: Builder, program: bigint, inputs: readonly Literal[]): Literal;
  /** How to set up the module, where its function does not tell. */
  describe?(program: bigint, inputs: readonly string[]): string;
}

export const MOST_LUT_INPUTS = 6;
/** From the lowest digit up. Mirrors assembly/studies/fpga/mux-functions.ts. */
const PINS = ["A0", "A1", "SA", "B0", "B1", "SB", "S0", "S1"];

function onPins<Signal>(program: bigint, signals: readonly Signal[]): Signal[] {
  const digits = Number(program);
  return PINS.map((_, pin) => signals[(digits >>> (4 * pin)) & 15]);
}

/** The logic module of Actel's ACT 1. */
export const MUX_MODULE: Target = {
  lutInputs: 0,
  buffer: 2n,
  build(builder, program, inputs) {
    const [a0, a1, sa, b0, b1, sb, s0, s1] = onPins(program, [FALSE, TRUE, ...inputs]);
    return select(builder, or(builder, s0, s1), select(builder, sb, b1, b0), select(builder, sa, a1, a0));
  },
  describe: (program, inputs) =>
    onPins(program, ["GND", "VCC", ...inputs])
      .map((signal, pin) => `${PINS[pin]}=${signal}`)
      .join(" "),
};

export function lookupTable(lutInputs: number): Target {
  const ones = alwaysTrue(MOST_LUT_INPUTS);
  const variables = Array.from({ length: MOST_LUT_INPUTS }, (_, input) => inputTable(input, MOST_LUT_INPUTS));
  const cofactorsOf = (table: TruthTable, input: number): TruthTable[] => {
    const shift = BigInt(1 << input);
    return [(table & variables[input]) >> shift, table & ~variables[input]].map((half) => half | (half << shift));
  };
  const isConstant = (table: TruthTable): boolean => table === 0n || table === ones;
  /** Shannon's expansion, first by any input that makes a plain gate. */
  const build = (builder: Builder, table: TruthTable, inputs: readonly Literal[]): Literal => {
    if (isConstant(table)) return table ? TRUE : FALSE;
    const splits = inputs
      .map((literal, input) => ({ literal, halves: cofactorsOf(table, input) }))
      .filter(({ halves: [high, low] }) => high !== low);
    const { literal, halves } =
      splits.find(({ halves }) => halves.some(isConstant) || (halves[0] ^ halves[1]) === ones) ?? splits[0];
    const high = build(builder, halves[0], inputs);
    return select(
      builder,
      literal,
      high,
      (halves[0] ^ halves[1]) === ones ? high ^ 1 : build(builder, halves[1], inputs),
    );
  };
  return { lutInputs, buffer: variables[0], build };
}

/** A multiplexer, or the smaller gate that it comes to. */
export function select(builder: Builder, condition: Literal, ifTrue: Literal, ifFalse: Literal): Literal {
  if (ifTrue === ifFalse) return ifTrue;
  if (ifTrue === TRUE || ifTrue === condition) return or(builder, condition, ifFalse);
  if (ifFalse === TRUE) return or(builder, condition ^ 1, ifTrue);
  return mux(builder, condition, ifTrue, ifFalse === condition ? FALSE : ifFalse);
}
