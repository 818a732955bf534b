// From a netlist and a source of figures to a supply problem, and from its solution back to a netlist.

import { InputError } from "../../base/errors.js";
import type { Design } from "../../db/design.js";
import type { Cell } from "../../db/library.js";
import { type Circuit, requireCircuit } from "../../logic/circuits/circuit.js";
import { SupplyCells } from "./cells.js";
import { buildCircuit } from "./circuit-cells.js";
import { outlineDesign } from "./design-outline.js";
import { type Assignment, buildGraph, delayOf } from "./graph.js";
import { type CellNetlist, libertyPricing } from "./liberty-prices.js";
import { listedPricing, type Pricing, paperPricing } from "./model-prices.js";
import { shiftedCircuit, shiftedDesign } from "./netlist.js";
import type { VddSettings } from "./options.js";
import { type Outline, outlineCircuit, pricedNodes } from "./outline.js";
import type { LevelShifter, SupplyProblem, VddSummary } from "./supplies.js";

export interface Statement extends Pick<VddSummary, "model" | "warnings"> {
  problem: SupplyProblem;
  netlistWith(supplies: Assignment, shifters: readonly LevelShifter[]): Circuit | Design;
}

type Priced = Omit<Statement, "netlistWith">;

export function stateProblem(netlist: Circuit | Design, settings: VddSettings): Promise<Statement> {
  const isDesign = Array.isArray((netlist as Design | undefined)?.instances);
  return isDesign ? stateDesign(netlist as Design, settings) : stateCircuit(netlist as Circuit, settings);
}

async function stateCircuit(circuit: Circuit, settings: VddSettings): Promise<Statement> {
  requireCircuit(circuit);
  const { libraries, model, supplies, seed, shifterCell } = settings;
  const outline = outlineCircuit(circuit);
  const netlistWith: Statement["netlistWith"] = (_, shifters) => shiftedCircuit(circuit, outline, shifters);
  if (!libraries) {
    const pricing = model ? listedPricing(outline, circuit, model) : paperPricing(outline, supplies, seed);
    return { ...combine(circuit.name, outline, pricing, settings), model: model ? "json" : "paper", netlistWith };
  }
  const cells = new SupplyCells(libraries);
  const { design, parts } = buildCircuit(circuit, cells);
  const built = { design, partsOf: (origin: number) => parts[origin] };
  return { ...(await priceCells(outline, built, cells, cells.shifters(shifterCell), settings)), netlistWith };
}

async function stateDesign(design: Design, settings: VddSettings): Promise<Statement> {
  const { libraries, shifterCell } = settings;
  if (!libraries)
    throw new InputError("a netlist of cells needs a Liberty file for each supply", { source: design.source });
  const outline = outlineDesign(design, libraries[0]);
  const cells = new SupplyCells(libraries);
  const shifterCells = cells.shifters(shifterCell);
  const priced = await priceCells(outline, { design, partsOf: (origin) => [origin] }, cells, shifterCells, settings);
  const netlistWith: Statement["netlistWith"] = (supplies, shifters) => {
    const chosen = new Map<number, string>();
    for (const [node, { cells: names }] of priced.problem.nodes.entries())
      if (names) chosen.set(outline[node].origin, names[supplies[node]]);
    return shiftedDesign(design, outline, shifters, chosen, shifterCells);
  };
  return { ...priced, netlistWith };
}

async function priceCells(
  outline: Outline,
  netlist: CellNetlist,
  cells: SupplyCells,
  shifterCells: readonly Cell[],
  settings: VddSettings,
): Promise<Priced> {
  const pricingAt = await libertyPricing(outline, netlist, cells, shifterCells, settings.activity);
  const at = (megahertz: number) => combine(netlist.design.name, outline, pricingAt(megahertz), settings);
  const fastest = (): number => 1000 / (delayOf(buildGraph(at(0).problem), new Uint8Array(outline.length)) || 1);
  return { ...at(settings.frequency ?? fastest()), model: "liberty" };
}

function combine(name: string, outline: Outline, pricing: Pricing, settings: VddSettings): Omit<Priced, "model"> {
  const { shifterPower, shifterDelay, highOutputs = false } = settings;
  const prices = pricing.prices.map(({ shifter: { power, delay }, ...price }) => ({
    ...price,
    shifter: { power: power.map((own) => shifterPower ?? own), delay: delay.map((own) => shifterDelay ?? own) },
  }));
  const nodes = pricedNodes(outline, prices, highOutputs);
  return { problem: { name, supplies: pricing.supplies, nodes }, warnings: pricing.warnings };
}
