// Copies of the target's logic, down to the signals that a network has.
import type { Signal } from "../../logic/circuit.js";
import { BUFFER, ONE, ZERO } from "../../logic/form.js";
import { transparentPin } from "../../logic/ties.js";
import type { Goal, Move, Network } from "./network.js";
import { Shortfall } from "./shortfall.js";
import { invertedIf, type Term } from "./term.js";

const constant = (level: number): Term => ({ form: level ? ONE : ZERO, inputs: [] });

export class Copier {
  /** The wired nodes, by the node of the swept graph that they equal or invert. */
  private readonly holders = new Map<number, number[]>();

  constructor(private readonly network: Network) {
    for (const node of network.order) {
      if (!network.isWired(node)) continue;
      const key = network.literals[node] >> 1;
      if (!this.holders.get(key)?.push(node)) this.holders.set(key, [node]);
    }
  }

  holdersOf({ index }: Signal): number[] {
    return this.holders.get(this.network.problem.target.literals[index] >> 1) ?? [];
  }

  /** Undefined if it needs a free variable that no usable node has. */
  copy(
    signal: Signal,
    isUsable: (node: number) => boolean,
    made = new Map<Signal, Term | undefined>(),
  ): Term | undefined {
    if (made.has(signal)) return made.get(signal);
    const { literals, problem } = this.network;
    const literal = problem.target.literals[signal.index];
    if (literal <= 1) return constant(literal);
    const holders = this.holdersOf(signal).filter(isUsable);
    const holder = holders.find((node) => literals[node] === literal) ?? holders[0];
    let term: Term | undefined;
    if (holder !== undefined) term = invertedIf(literals[holder] !== literal, holder);
    else if (signal.form) {
      const inputs = signal.inputs.map((input) => this.copy(input, isUsable, made));
      if (!inputs.includes(undefined)) term = { form: signal.form, inputs: inputs as Term[] };
    }
    made.set(signal, term);
    return term;
  }

  /** The moves that fix goals at their own pins. They break nothing, since no logic reads a goal. */
  rectify(goals: readonly Goal[]): Move[] {
    const { network } = this;
    const { nodes, problem } = network;
    const made = new Map<Signal, Term | undefined>();
    const copyFor = ({ name, isClock }: Goal, signal: Signal): Term => {
      const readable = isClock ? undefined : this.copy(signal, (node) => network.isReadable(node), made);
      const tried = new Map<Signal, Term | undefined>();
      const term = readable ?? this.copy(signal, () => true, tried);
      if (term !== undefined) return term;
      const [free] = [...tried].find(([each, copy]) => !each.form && copy === undefined) as [Signal, undefined];
      throw new Shortfall(`${name} needs ${problem.target.nameOf(free)}, and no wire of the layout can carry that`);
    };
    return goals.flatMap((goal): Move[] => {
      const { node, wanted } = goal;
      const { form = BUFFER, pins = [] } = nodes[node];
      const move = (input: number, term: Term): Move[] => (pins[input] ? [{ slots: [{ node, input }], term }] : []);
      // A register of the same type keeps its scan and enable pins apart.
      if (form === wanted.form && pins.length > 1) {
        const isRight = (input: Signal, i: number): boolean =>
          problem.target.literals[input.index] === network.literals[nodes[node].inputs[i]];
        return wanted.inputs.flatMap((input, i) => (isRight(input, i) ? [] : move(i, copyFor(goal, input))));
      }
      const way = transparentPin(form, pins);
      if (!way) throw new Shortfall(`${goal.name} must change, and has no pin of its own`);
      return way.levels.flatMap((level, input) =>
        move(input, input === way.input ? invertedIf(way.isInverted, copyFor(goal, wanted)) : constant(level)),
      );
    });
  }
}
