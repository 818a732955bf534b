// A target that is the layout's netlist, edited, can be followed gate by gate, however many the edits and however they
// hide each other: from the inputs on, each gate that differs from its counterpart gets the inputs that that has.
import type { Signal } from "../../logic/circuit.js";
import { BUFFER, type Form } from "../../logic/form.js";
import { Copier } from "./copy.js";
import type { Move, Network } from "./network.js";
import type { Term } from "./term.js";

/** Of the gates that differ, this share must have counterparts. */
const LEAST_SHARE = 0.6;
const MOST_STEPS = 300;

const keyOf = (form: Form | undefined): string => (form ? `${form.arity} ${form.steps} ${form.output}` : "");
const BUFFER_KEY = keyOf(BUFFER);

/** Undefined if the two netlists are not alike enough. What is left wrong has no counterpart. */
export function retrace(start: Network): Network | undefined {
  const { signals, literals } = start.problem.target;
  const known = new Set(start.literals.map((literal) => literal >> 1));
  const changed = signals.filter(({ index, inputs }) => inputs.length > 1 && !known.has(literals[index] >> 1));
  const isAlike = (pairs: Map<Signal, number>): boolean =>
    changed.filter((signal) => pairs.has(signal)).length >= LEAST_SHARE * changed.length;
  const counterparts = [byName(start), byStructure(start)].find(isAlike);
  if (!counterparts) return undefined;
  let network = start;
  let steps = 0;
  for (const signal of signals) {
    const node = counterparts.get(signal);
    if (node === undefined || network.ranks[node] < 0 || network.literals[node] === literals[signal.index]) continue;
    if (++steps > MOST_STEPS || start.problem.sweeper.isSpent) return undefined;
    network = network.after(movesAt(network, node, signal));
  }
  return network;
}

function movesAt(network: Network, node: number, signal: Signal): Move[] {
  const copier = new Copier(network);
  const made = new Map<Signal, Term | undefined>();
  const pins = network.nodes[node].inputs.map((source, input) =>
    network.pinsOn(source).find((slots) => slots.some((slot) => slot.node === node && slot.input === input)),
  );
  const isDownstream = network.downstreamOf(pins.flatMap((slots) => slots ?? []));
  return pins.flatMap((slots, input) => {
    const wanted = signal.inputs[input];
    if (!slots || network.literals[network.nodes[node].inputs[input]] === network.problem.target.literals[wanted.index])
      return [];
    const term = copier.copy(wanted, (each) => !isDownstream[each] && network.isReadable(each), made);
    return term === undefined ? [] : { slots, term };
  });
}

function byName({ nodes, problem: { target, instanceName } }: Network): Map<Signal, number> {
  const named = new Map(
    nodes.map(({ instance, form, pins }, node) => [`${instanceName(instance)} ${keyOf(form)} ${pins}`, node]),
  );
  return new Map(
    target.signals.flatMap((signal): Array<[Signal, number]> => {
      const name = target.instanceName(signal.instance);
      const node = name === undefined ? undefined : named.get(`${name} ${keyOf(signal.form)} ${signal.pins}`);
      return node === undefined ? [] : [[signal, node]];
    }),
  );
}

/** Back from the goals and past buffers, as long as the gates are the same. The pairs with most in common go first. */
function byStructure({ nodes, problem: { goals } }: Network): Map<Signal, number> {
  const pairs = new Map<Signal, number>();
  const taken = new Set<number>();
  const formsBehind = <T>(item: T, inputsOf: (item: T) => T[], formOf: (item: T) => Form | undefined): string[] =>
    inputsOf(item).flatMap((input) => [input, ...inputsOf(input)].map((each) => keyOf(formOf(each))));
  const ours = (node: number): number[] => nodes[node].inputs.map((input) => pastBuffers(input, (each) => nodes[each]));
  const theirs = (signal: Signal): Signal[] => signal.inputs.map((input) => pastBuffers(input, (each) => each));
  const sure = goals.map(({ wanted, node }): [Signal, number] => [wanted, node]);
  const doubtful: typeof sure = [];
  for (let next = sure.pop(); next; next = sure.pop() ?? doubtful.shift()) {
    const [signal, node] = next;
    if (pairs.has(signal) || taken.has(node) || signal.inputs.length !== nodes[node].inputs.length) continue;
    const isSame = keyOf(signal.form) === keyOf(nodes[node].form);
    if (isSame) pairs.set(signal, node);
    taken.add(node);
    const inputs = ours(node);
    theirs(signal).forEach((input, i) => {
      const isAlike =
        keyOf(input.form) === keyOf(nodes[inputs[i]].form) &&
        `${formsBehind(input, theirs, ({ form }) => form)}` ===
          `${formsBehind(inputs[i], ours, (each) => nodes[each].form)}`;
      (isSame && isAlike ? sure : doubtful).push([input, inputs[i]]);
    });
  }
  return pairs;
}

function pastBuffers<T>(start: T, gateOf: (item: T) => { form?: Form; inputs: T[] }): T {
  let item = start;
  while (keyOf(gateOf(item).form) === BUFFER_KEY) [item] = gateOf(item).inputs;
  return item;
}
