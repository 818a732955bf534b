// What is connected to what, before any figures: the same for a circuit and for a netlist of cells.
import { type Circuit, isGate } from "../../logic/circuits/circuit.js";
import type { Figures, SupplyNode } from "./supplies.js";

export interface OutlineNode extends Pick<SupplyNode, "name" | "kind"> {
  /** The circuit's node or the design's instance that it stands for. A design's ports have `PORT`. */
  origin: number;
  inputs: Array<{ from: number; net: string }>;
  /** Of a capture: the nodes that drive its clocks. */
  clocks?: number[];
}

/** Each node comes after those that it reads. */
export type Outline = OutlineNode[];

/** What a source of figures says of a node. */
export interface Price extends Figures, Pick<SupplyNode, "shifter" | "cells"> {
  /** For each input. */
  wires?: number[];
  pins?: number[][];
}

/** A node of the circuit keeps its index. */
export function outlineCircuit({ nodes, outputs }: Circuit): Outline {
  const reading = (from: number) => ({ from, net: nodes[from].name });
  const own = nodes.map((node, origin): OutlineNode => {
    const { name } = node;
    if (isGate(node)) return { name, kind: "gate", origin, inputs: node.inputs.map(reading) };
    return { name, kind: node.kind === "register" ? "register" : "input", origin, inputs: [] };
  });
  const captures = nodes.flatMap(
    ({ name, kind, inputs: [data, ...clocks] }, origin): Outline =>
      kind === "register" ? [{ name, kind: "capture", origin, inputs: [reading(data)], clocks }] : [],
  );
  const ports = outputs.map(
    (origin): OutlineNode => ({ name: nodes[origin].name, kind: "output", origin, inputs: [reading(origin)] }),
  );
  return [...own, ...captures, ...ports];
}

/** All that a clock passes through or is gated by. */
export function clockNodes(outline: Outline): Set<number> {
  const found = new Set(outline.flatMap(({ clocks = [] }) => clocks));
  for (const node of found) for (const { from } of outline[node].inputs) found.add(from);
  return found;
}

/** An output that is also an input. One name leaves no room for a shifter between the two. */
export function isFeedthrough(outline: Outline, { kind, inputs }: OutlineNode): boolean {
  return kind === "output" && inputs.some(({ from }) => outline[from].kind === "input");
}

/** Joins the two, and keeps on the highest supply what may not leave it. */
export function pricedNodes(outline: Outline, prices: readonly Price[], highOutputs: boolean): SupplyNode[] {
  const held = clockNodes(outline);
  outline.forEach((node, index) => {
    const { kind, inputs } = node;
    const isConstant = kind === "gate" && inputs.length === 0;
    if (kind === "register" || kind === "capture" || isConstant || (kind === "output" && highOutputs)) held.add(index);
    if (highOutputs && isFeedthrough(outline, node)) held.add(inputs[0].from);
  });
  return outline.map(({ name, kind, inputs }, index) => {
    const { power, delay, shifter, cells, wires, pins } = prices[index];
    const usable = <T>(list: T[]): T[] => (held.has(index) ? list.slice(0, 1) : list);
    return {
      name,
      kind,
      ...(cells && { cells: usable(cells) }),
      delay: usable(delay),
      power: usable(power),
      inputs: inputs.map((input, i) => ({ ...input, wire: wires?.[i] ?? 0, ...(pins && { pin: usable(pins[i]) }) })),
      shifter,
    };
  });
}

/** A port or a capture that costs nothing. Inputs come at the highest level, and outputs take any. */
export function weightless({ kind }: OutlineNode, supplies: number): Figures {
  const zeros = new Array<number>(kind === "output" ? supplies : 1).fill(0);
  return { power: zeros, delay: zeros };
}
