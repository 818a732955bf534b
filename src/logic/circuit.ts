// A netlist as combinational logic between ports and cut points. Only what can reach an output is in it.
import type { Builder, Literal } from "./aig.js";
import { buildForm, type Form } from "./form.js";

/** A gate's output, or with no form a free variable: an input port, or a state of a cut point. */
export interface Signal {
  /** Its place among the circuit's signals. */
  index: number;
  form?: Form;
  inputs: Signal[];
  /** The instance, or `PORT`, and for each input the pin that it comes in by. A cell's own state comes by none. */
  instance?: number;
  pins?: Array<string | undefined>;
  /** The net that carries it, unless it is inside a cell. */
  net?: number;
}

/** Something whose outputs are no function of its present inputs. Two are equal if their functions are. */
export interface CutPoint {
  /** "flip-flop", "latch", "bus", "loop", "floating", or "cell" and a black box's type. */
  kind: string;
  /** That of its instance, or else of its net. */
  name: string;
  /** Those of the nets that it drives. */
  netNames: string[];
  instance?: number;
  /** Free variables, by their names in the cell. A register has one, called "state". */
  states: Map<string, Signal>;
  /** A register's clock, data, clear and preset, or a black box's inputs. */
  functions: Map<string, Signal>;
}

export interface Circuit {
  /** Each comes after its inputs. */
  signals: Signal[];
  inputs: Map<string, Signal>;
  outputs: Map<string, Signal>;
  cuts: CutPoint[];
}

/** The literal of each signal, by its index. */
export function buildCircuit(builder: Builder, { signals }: Circuit, variableOf: (free: Signal) => Literal): Literal[] {
  const literals: Literal[] = [];
  for (const signal of signals) {
    const inputs = signal.inputs.map(({ index }) => literals[index]);
    literals.push(signal.form ? buildForm(builder, signal.form, inputs) : variableOf(signal));
  }
  return literals;
}

/** The signals that the roots depend on, themselves included, nearest first. */
export function faninOf<T extends { inputs: T[] }>(roots: Iterable<T>): Set<T> {
  const found = new Set(roots);
  for (const { inputs } of found) for (const input of inputs) found.add(input);
  return found;
}
