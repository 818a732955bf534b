// The function of one gate, as a short list of and-inverter steps.
import { type Expression, signalsOf } from "../db/expression.js";
import { Aig, type Builder, type Literal, or, xor } from "./aig.js";

export interface Form {
  arity: number;
  /** Two literals for each step. Node 0 is false, the inputs follow, and then the steps. */
  steps: Literal[];
  output: Literal;
}

export function formOf(arity: number, build: (builder: Builder, inputs: Literal[]) => Literal): Form {
  const aig = new Aig();
  const inputs = Array.from({ length: arity }, () => aig.input());
  const output = build(aig, inputs);
  return { arity, steps: Array.from(aig.fanins.subarray(2 * (arity + 1), 2 * aig.size)), output };
}

export const ZERO = formOf(0, () => 0);
export const ONE = formOf(0, () => 1);
export const BUFFER = formOf(1, (_, [a]) => a);
export const INVERTER = formOf(1, (_, [a]) => a ^ 1);

export function buildForm(builder: Builder, { steps, output }: Form, inputs: readonly Literal[]): Literal {
  const nodes = [0, ...inputs];
  const at = (literal: Literal): Literal => nodes[literal >> 1] ^ (literal & 1);
  for (let i = 0; i < steps.length; i += 2) nodes.push(builder.and(at(steps[i]), at(steps[i + 1])));
  return at(output);
}

const compiled = new WeakMap<Expression, { form: Form; names: string[] }>();

/** `names` are the signals that it reads, in the order of the form's inputs. */
export function compile(expression: Expression): { form: Form; names: string[] } {
  const known = compiled.get(expression);
  if (known) return known;
  const names = signalsOf(expression);
  const form = formOf(names.length, (builder, inputs) => {
    const build = (part: Expression): Literal => {
      if (part.op === "constant") return part.value;
      if (part.op === "signal") return inputs[names.indexOf(part.name)];
      if (part.op === "not") return build(part.operand) ^ 1;
      const [left, right] = [build(part.left), build(part.right)];
      return part.op === "and" ? builder.and(left, right) : (part.op === "or" ? or : xor)(builder, left, right);
    };
    return build(expression);
  });
  compiled.set(expression, { form, names });
  return { form, names };
}
