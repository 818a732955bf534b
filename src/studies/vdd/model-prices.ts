// Figures for a circuit from the paper's model, or from a user's.

import { InputError } from "../../base/errors.js";
import { Random } from "../../base/random.js";
import { type Circuit, isGate } from "../../logic/circuits/circuit.js";
import { isFeedthrough, type Outline, type OutlineNode, type Price, weightless } from "./outline.js";
import type { Figures, Supply } from "./supplies.js";
import type { SupplyModel } from "./supply-model.js";

export interface Pricing {
  supplies: Supply[];
  /** By node of the outline. */
  prices: Price[];
  warnings: string[];
}

const SLOWEST = 9;
/** The paper's listing has a power of 3,600 at 2 ns and of 1,600 at 3 ns, here taken as nanowatts. */
const POWER_AT_ONE_NANOSECOND = 14.4;
const LOWER_SUPPLY = { delay: 1.25, power: 0.5 };

/** Delays are whole nanoseconds at random, power falls with their square, ports count as gates and shifters are free. */
export function paperPricing(outline: Outline, count: number, seed: number): Pricing {
  const random = new Random(seed);
  const draw = (): number => 1 + random.below(SLOWEST);
  const series = (first: number, ratio: number): number[] => {
    const terms = [first];
    while (terms.length < count) terms.push(ratio * terms[terms.length - 1]);
    return terms;
  };
  const free = new Array<number>(count - 1).fill(0);
  const shifter = { power: free, delay: free };
  const prices = outline.map((node): Price => {
    const wires = node.inputs.map(draw);
    if (node.kind === "capture" || isFeedthrough(outline, node)) return { ...weightless(node, count), wires, shifter };
    const delay = draw();
    const power = POWER_AT_ONE_NANOSECOND / (delay * delay);
    return { delay: series(delay, LOWER_SUPPLY.delay), power: series(power, LOWER_SUPPLY.power), wires, shifter };
  });
  const lower = count === 2 ? ["low"] : free.map((_, step) => `low${step + 1}`);
  return { supplies: ["high", ...lower].map((name) => ({ name })), prices, warnings: [] };
}

export function listedPricing(outline: Outline, { nodes, source }: Circuit, model: SupplyModel): Pricing {
  const { supplies, gates, wireDelay = 0 } = model;
  const named = new Map(Object.entries(model.named ?? {}));
  const bySupply = (figure: number | number[]): number[] =>
    Array.isArray(figure) ? figure : supplies.slice(1).map(() => figure);
  const shifter = { power: bySupply(model.shifter.power), delay: bySupply(model.shifter.delay) };
  const figuresOf = (node: OutlineNode): Figures | undefined => {
    if (node.kind === "capture" || isFeedthrough(outline, node)) return undefined;
    if (node.kind === "output") return gates.output;
    const own = nodes[node.origin];
    if (!isGate(own)) return named.get(node.name) ?? gates[node.kind];
    const key = `${own.kind}${own.inputs.length}`;
    const figures = named.get(node.name) ?? gates[key] ?? gates[own.kind] ?? gates.default;
    const problem = `the model has no figures for ${node.name}: give "${key}", "${own.kind}" or "default" under "gates"`;
    if (!figures) throw new InputError(problem, { source, line: own.line });
    return figures;
  };
  const prices = outline.map((node) => ({
    ...(figuresOf(node) ?? weightless(node, supplies.length)),
    wires: node.inputs.map(() => wireDelay),
    shifter,
  }));
  for (const { name } of nodes) named.delete(name);
  const [stray, ...more] = named.keys();
  const others = more.length > 0 ? `, nor ${more.length} more` : "";
  return {
    supplies,
    prices,
    warnings: stray === undefined ? [] : [`the circuit has no ${stray} as the model does${others}`],
  };
}
