// A patch as logic on its own: what it reads, what it computes, and which pins it then drives.

import { PORT, type Terminal } from "../../db/design.js";
import { Aig, type Literal } from "../../logic/aig.js";
import { buildForm } from "../../logic/form.js";
import type { Network } from "./network.js";

/** A net that carries a literal of the patch. */
export interface Tap {
  literal: Literal;
  net: number;
}

export interface Sink {
  literal: Literal;
  terminal: Terminal;
}

export interface PatchRegister {
  name: string;
  kind: string;
  /** An input of the graph. */
  state: Literal;
  /** Its clock, data, clear and preset. */
  functions: Map<string, Literal>;
}

export interface Patch {
  aig: Aig;
  /** Each input of the graph has all the nets of its tree of buffers and inverters. */
  taps: Tap[];
  sinks: Sink[];
  registers: PatchRegister[];
  /** The instances that have no more work once it is in. */
  unneeded: Set<number>;
}

export function patchOf(network: Network): Patch {
  const { nodes, order, readers, problem } = network;
  const aig = new Aig();
  const taps: Tap[] = [];
  const moved = network.movedSlots();
  const rewired = new Set(moved.map(({ node }) => node));
  const literals = new Map<number, Literal>();
  const passesOn = (node: number): boolean => {
    const { form, net, isNew } = nodes[node];
    return form?.arity === 1 && form.output > 1 && net !== undefined && !isNew && !rewired.has(node);
  };
  const spread = (node: number, literal: Literal): void => {
    const { net } = nodes[node];
    literals.set(node, literal);
    if (net !== undefined) taps.push({ literal, net });
    for (const reader of readers[node].filter(passesOn))
      spread(reader, literal ^ ((nodes[reader].form?.output ?? 0) & 1));
  };
  const literalOf = (node: number): Literal => {
    const { form, inputs, isNew } = nodes[node];
    if (network.literals[node] <= 1) return network.literals[node];
    if (literals.has(node)) return literals.get(node) as Literal;
    if (isNew && form) literals.set(node, buildForm(aig, form, inputs.map(literalOf)));
    else {
      let root = node;
      while (passesOn(root)) root = nodes[root].inputs[0];
      spread(root, aig.input());
    }
    return literals.get(node) as Literal;
  };

  const sinks = new Map<string, Sink>();
  for (const { node, input } of moved) {
    const { instance = PORT, pins = [], inputs } = nodes[node];
    const terminal = { instance, pin: pins[input] as string };
    if (instance >= PORT) sinks.set(`${instance}/${terminal.pin}`, { terminal, literal: literalOf(inputs[input]) });
  }
  const registers = problem.registers.map(({ cut: { name, kind }, state, functions }) => {
    const literalsByRole = [...functions].map(([role, node]) => [role, literalOf(nodes[node].inputs[0])] as const);
    return { name, kind, state: literalOf(state), functions: new Map(literalsByRole) };
  });
  const unneeded = new Set(problem.original.flatMap(({ instance = PORT }) => (instance > PORT ? instance : [])));
  for (const node of order) unneeded.delete(nodes[node].instance ?? PORT);
  return { aig, taps, sinks: [...sinks.values()], registers, unneeded };
}
