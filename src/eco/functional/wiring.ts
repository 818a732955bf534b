// Drafts the connections of a patch whose gates have their sites.
import type { Terminal } from "../../db/design.js";
import { HIGH } from "../../opt/fits.js";
import { keyOf } from "../../opt/netlist.js";
import { isPort, type Rewiring } from "../rewiring.js";
import type { Mapping } from "./mappings.js";
import type { PatchContext, Placing } from "./options.js";

export interface PlacedMapping {
  mapping: Mapping;
  placings: Placing[];
}

/** A pin that moves to a net which the design has. */
export interface Reconnection {
  terminal: Terminal;
  net: number;
}

export function wirePatch(
  { state, supply }: PatchContext,
  draft: Rewiring,
  parts: readonly PlacedMapping[],
  reconnections: readonly Reconnection[],
): void {
  const gates = parts.flatMap(({ mapping, placings }, part) =>
    mapping.map((gate, index) => ({ ...gate, ...placings[index], part, index })),
  );
  const sinks = [...gates.flatMap((gate) => gate.sinks), ...reconnections.map(({ terminal }) => terminal)];
  for (const sink of sinks) if (!isPort(sink)) draft.connect(sink, undefined);
  const reused = new Set(gates.map(({ spare }) => spare.instance));
  for (const instance of supply.freed) unplug(draft, instance);
  for (const instance of supply.freed) if (!reused.has(instance)) draft.release(instance);

  // Cells of one run stand in the order of what they are wired to.
  const instances = new Map<object, number>();
  const pullOf = ({ sinks: own, spare }: (typeof gates)[number]): number =>
    ((own[0] && draft.pointOf(own[0])) ?? spare.at).x;
  for (const gate of gates.toSorted((a, b) => pullOf(a) - pullOf(b))) {
    const { spare } = gate;
    instances.set(
      gate,
      spare.instance !== undefined && supply.freed.has(spare.instance) ? spare.instance : draft.take(spare),
    );
  }

  const read = new Set([...gates.flatMap(({ nets }) => nets), ...reconnections.map(({ net }) => net)]);
  /** Where the old signal of a net has gone, if a gate of the patch has taken the net over. */
  const heirs = new Map<number, number | undefined>();
  const netFor = (own: readonly Terminal[]): number => {
    const port = own.find(isPort);
    const net = own.length > 0 ? state.netlist.netOn(port ?? own[0]) : undefined;
    if (net === undefined || heirs.has(net) || state.rails.includes(net)) return draft.newNet();
    const keys = new Set(own.map(keyOf));
    const others = draft.terminalsOf(net).filter((terminal) => !keys.has(keyOf(terminal)));
    const staying = own.filter((sink) => state.netlist.netOn(sink) === net).length;
    const isPinned = others.some((other) => isPort(other) || state.guard.cells.has(other.instance));
    if (!port && (isPinned || others.length > staying)) return draft.newNet();
    heirs.set(net, read.has(net) || others.length > 1 ? draft.newNet() : undefined);
    for (const other of others) draft.connect(other, heirs.get(net));
    return net;
  };
  const outputs = parts.map(({ mapping }) => mapping.map(() => -1));
  for (const { part, index, sinks: own } of gates.toSorted(
    (a, b) => Number(b.sinks.some(isPort)) - Number(a.sinks.some(isPort)),
  )) {
    outputs[part][index] = netFor(own);
  }

  const join = (terminal: Terminal, net: number): void => {
    const level = state.rails.indexOf(net);
    if (level >= 0) draft.tie(terminal, level ? 1 : 0);
    else draft.connect(terminal, heirs.get(net) ?? net);
  };
  for (const { terminal, net } of reconnections) join(terminal, net);
  for (const gate of gates) {
    const { fit, inputs, nets, part, index } = gate;
    const instance = instances.get(gate) as number;
    draft.inputsOf(instance).forEach((pin, at) => {
      const source = fit.sources[at];
      const feeder = inputs[source]?.gate;
      if (feeder !== undefined) draft.connect(pin, outputs[part][feeder]);
      else join(pin, nets[source] ?? state.rails[Number(source === HIGH)]);
    });
    for (const terminal of [{ instance, pin: fit.output }, ...gate.sinks])
      draft.connect(terminal, outputs[part][index]);
  }
}

/** Leaves the ports on its nets, for the gates that will drive them. */
function unplug(draft: Rewiring, instance: number): void {
  for (const input of draft.inputsOf(instance)) draft.tie(input, 0);
  for (const output of draft.outputsOf(instance)) {
    const net = draft.netOn(output);
    draft.connect(output, undefined);
    for (const load of net === undefined ? [] : draft.loadsOf(net)) if (!isPort(load)) draft.tie(load, 0);
  }
}
