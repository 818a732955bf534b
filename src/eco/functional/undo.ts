// Takes parts of a patch out again. With the other changes fixed, one that is left is far easier to find.
import { Network, REWIRING_COST, type Slot } from "./network.js";
import { costOfForm } from "./term.js";

/** The slots that have moved to one signal, with the cost of its logic. */
export interface Repair {
  slots: Slot[];
  cost: number;
}

/** The costliest first. */
export function repairsOf(network: Network): Repair[] {
  const { nodes } = network;
  const groups = new Map<number, Slot[]>();
  for (const slot of network.movedSlots()) {
    const source = nodes[slot.node].inputs[slot.input];
    if (!groups.get(source)?.push(slot)) groups.set(source, [slot]);
  }
  const costAt = (source: number): number => {
    const cone = new Set([source]);
    let cost = REWIRING_COST;
    for (const node of cone) {
      const { form, inputs, isNew } = nodes[node];
      if (!isNew || !form) continue;
      cost += costOfForm(form);
      for (const input of inputs) cone.add(input);
    }
    return cost;
  };
  return [...groups].map(([source, slots]) => ({ slots, cost: costAt(source) })).sort((a, b) => b.cost - a.cost);
}

/** With some slots back on their old nets. One that would close a loop stays where it is. */
export function without({ problem, nodes: patched, literals }: Network, slots: readonly Slot[]): Network {
  const nodes = [...patched];
  for (const { node, input } of slots) {
    const old = problem.original[node].inputs[input];
    const cone = new Set([old]);
    for (const each of cone) for (const next of nodes[each].inputs) cone.add(next);
    if (!cone.has(node)) nodes[node] = { ...nodes[node], inputs: nodes[node].inputs.with(input, old) };
  }
  // Logic that comes back to life has missed the moves since it died.
  return new Network(problem, nodes, [...literals], new Set(nodes.keys()));
}
