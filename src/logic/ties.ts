import { Aig } from "./aig.js";
import { buildForm, type Form } from "./form.js";

/** With its other inputs at these levels, a function follows one input, or inverts it. */
export interface Transparency {
  input: number;
  isInverted: boolean;
  levels: Array<0 | 1>;
}

/** An input with no pin, such as a register's own state, can be neither tied nor followed. */
export function transparentPin(form: Form, pins: ReadonlyArray<string | undefined>): Transparency | undefined {
  const aig = new Aig();
  const variables = Array.from({ length: form.arity }, () => aig.input());
  for (let ties = 0; ties < 2 ** form.arity; ties++) {
    const levels = variables.map((_, i) => ((ties >> i) & 1) as 0 | 1);
    for (let input = 0; input < form.arity; input++) {
      const output = buildForm(
        aig,
        form,
        variables.map((variable, i) => (i === input || !pins[i] ? variable : levels[i])),
      );
      if (pins[input] && output >> 1 === variables[input] >> 1)
        return { input, isInverted: (output & 1) === 1, levels };
    }
  }
  return undefined;
}
