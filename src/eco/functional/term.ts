// New logic over the signals that a network has, and its simulation.
import { xor } from "../../logic/aig.js";
import { type Form, formOf, INVERTER } from "../../logic/form.js";

/** A signal's values under all patterns, 32 to a word. */
export type Row = Int32Array;

/** A node of the network, or a new gate. Terms share a gate by sharing its object. */
export type Term = number | { form: Form; inputs: Term[] };

const AND = formOf(2, (logic, [a, b]) => logic.and(a, b));
const XOR = formOf(2, (logic, [a, b]) => xor(logic, a, b));
const INVERTER_COST = 0.6;
const FURTHER_STEP_COST = 0.25;

export function not(term: Term): Term {
  return typeof term !== "number" && term.form === INVERTER ? term.inputs[0] : { form: INVERTER, inputs: [term] };
}

export function invertedIf(isInverted: number | boolean, term: Term): Term {
  return isInverted ? not(term) : term;
}

export function both(a: Term, b: Term): Term {
  return { form: AND, inputs: [a, b] };
}

export function either(a: Term, b: Term): Term {
  return not(both(not(a), not(b)));
}

export function differ(a: Term, b: Term): Term {
  return { form: XOR, inputs: [a, b] };
}

/** About how many spares a gate takes. */
export function costOfForm({ arity, steps, output }: Form): number {
  if (steps.length > 0) return 1 + FURTHER_STEP_COST * (steps.length / 2 - 1);
  return arity > 0 && output & 1 ? INVERTER_COST : 0;
}

/** An inversion next to another new gate is cheap, since it mostly becomes a part of that gate. */
export function costOfTerm(term: Term): number {
  const parts = new Set([term]);
  let [cost, inversions] = [0, 0];
  for (const part of parts) {
    if (typeof part === "number") continue;
    if (part.form === INVERTER) inversions++;
    else cost += costOfForm(part.form);
    for (const input of part.inputs) parts.add(input);
  }
  return cost + inversions * (cost > 0 ? FURTHER_STEP_COST / 2 : INVERTER_COST);
}

/** Simulates gates on rows of one length. */
export class RowSimulator {
  private readonly scratch: Row[] = [];

  constructor(readonly words: number) {}

  gate({ steps, output }: Form, inputs: readonly Row[], result: Row = new Int32Array(this.words)): Row {
    const { words } = this;
    const rows = [this.scratchRow(0), ...inputs];
    for (let step = 0; step < steps.length; step += 2) {
      const row = this.scratchRow(1 + step / 2);
      const left = rows[steps[step] >> 1];
      const right = rows[steps[step + 1] >> 1];
      const leftSign = -(steps[step] & 1);
      const rightSign = -(steps[step + 1] & 1);
      for (let i = 0; i < words; i++) row[i] = (left[i] ^ leftSign) & (right[i] ^ rightSign);
      rows.push(row);
    }
    const last = rows[output >> 1];
    for (let i = 0, sign = -(output & 1); i < words; i++) result[i] = last[i] ^ sign;
    return result;
  }

  term(term: Term, rowOf: (node: number) => Row, known = new Map<Term, Row>()): Row {
    if (typeof term === "number") return rowOf(term);
    const row =
      known.get(term) ??
      this.gate(
        term.form,
        term.inputs.map((input) => this.term(input, rowOf, known)),
      );
    known.set(term, row);
    return row;
  }

  private scratchRow(index: number): Row {
    this.scratch[index] ??= new Int32Array(this.words);
    return this.scratch[index];
  }
}
