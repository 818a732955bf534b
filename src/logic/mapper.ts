// Technology mapping by cuts and area flow. The caller says what a gate for each function costs, so the mapper needs
// no library, and other prices give other mappings.
import type { TruthTable } from "../db/truth-table.js";
import type { Aig, Literal } from "./aig.js";

export interface MappedGate {
  literal: Literal;
  /** Each is free, or the literal of an earlier gate. */
  inputs: Literal[];
  /** Over the inputs. */
  table: TruthTable;
}

export interface Prices {
  /** Whether a literal is to be had with no gate. One of each input's two must be. */
  isFree(literal: Literal): boolean;
  /** Above 0, and infinite if no gate computes that function. */
  of(table: TruthTable, arity: number, node: number): number;
}

const CUT_SIZE = 4;
const CUTS_PER_NODE = 16;
const INVERSION = 0b01n;
const VARIABLES = [0xaaaa, 0xcccc, 0xf0f0, 0xff00];

/** Each gate comes after its inputs. Undefined if the functions on offer cannot make the outputs. */
export function mapLogic(aig: Aig, outputs: readonly Literal[], prices: Prices): MappedGate[] | undefined {
  const nodes = aig.cone(outputs).filter((node) => node > 0);
  const readers = new Map<number, number>();
  for (const literal of [
    ...outputs,
    ...nodes.flatMap((node) => (aig.isAnd(node) ? [aig.left(node), aig.right(node)] : [])),
  ]) {
    readers.set(literal >> 1, (readers.get(literal >> 1) ?? 0) + 1);
  }
  const cuts = new Map<number, number[][]>();
  const best = new Map<Literal, { cost: number; gate?: MappedGate }>();
  const costOf = (literal: Literal): number => best.get(literal)?.cost ?? Infinity;
  // The readers of a node share what it costs.
  const flowOf = (literal: Literal): number => costOf(literal) / (readers.get(literal >> 1) as number);
  const offer = (gate: MappedGate, inputCost: number): void => {
    if (inputCost >= costOf(gate.literal)) return;
    const cost = inputCost + prices.of(gate.table, gate.inputs.length, gate.literal >> 1);
    if (cost < costOf(gate.literal)) best.set(gate.literal, { cost, gate });
  };

  for (const node of nodes) {
    const literals = [2 * node, 2 * node + 1];
    for (const literal of literals) if (prices.isFree(literal)) best.set(literal, { cost: 0 });
    const own = aig.isAnd(node)
      ? mergedCuts(
          ...([aig.left(node), aig.right(node)].map((fanin) => cuts.get(fanin >> 1)) as [number[][], number[][]]),
        )
      : [];
    cuts.set(node, [[node], ...own]);
    for (const leaves of own) {
      for (let signs = 0; signs < 1 << leaves.length; signs++) {
        const inputs = leaves.map((leaf, i) => 2 * leaf + ((signs >> i) & 1));
        const inputCost = inputs.reduce((sum, input) => sum + flowOf(input), 0);
        for (const literal of literals) offer({ literal, inputs, table: tableOf(aig, literal, inputs) }, inputCost);
      }
    }
    for (const literal of literals) offer({ literal, inputs: [literal ^ 1], table: INVERSION }, costOf(literal ^ 1));
  }

  if (outputs.some((literal) => literal > 1 && !best.has(literal))) return undefined;
  const gates = new Set<MappedGate>();
  const collect = (literal: Literal): void => {
    const gate = best.get(literal)?.gate;
    if (!gate || gates.has(gate)) return;
    gate.inputs.forEach(collect);
    gates.add(gate);
  };
  outputs.forEach(collect);
  return [...gates];
}

/** The smallest first. */
function mergedCuts(lefts: number[][], rights: number[][]): number[][] {
  const cuts = new Map<string, number[]>();
  for (const left of lefts) {
    for (const right of rights) {
      const leaves = [...new Set([...left, ...right])].sort((a, b) => a - b);
      if (leaves.length <= CUT_SIZE) cuts.set(leaves.join(), leaves);
    }
  }
  return [...cuts.values()].sort((a, b) => a.length - b.length).slice(0, CUTS_PER_NODE);
}

function tableOf(aig: Aig, root: Literal, inputs: readonly Literal[]): TruthTable {
  const bitsOf = (literal: Literal): number => {
    const [node, at] = [literal >> 1, inputs.findIndex((input) => input >> 1 === literal >> 1)];
    if (at >= 0) return VARIABLES[at] ^ -((inputs[at] ^ literal) & 1);
    return (bitsOf(aig.left(node)) & bitsOf(aig.right(node))) ^ -(literal & 1);
  };
  return BigInt(bitsOf(root) & ((1 << (1 << inputs.length)) - 1));
}
