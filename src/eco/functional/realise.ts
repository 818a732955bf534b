// From a patch to a draft that makes it of spares. The search widens until they suffice, or all have been offered.

import { Random } from "../../base/random.js";
import { functionOf } from "../../db/cell-function.js";
import type { Cell } from "../../db/library.js";
import { fitsOf, type Logic, least } from "../../opt/fits.js";
import type { Rewiring } from "../rewiring.js";
import type { EcoState } from "../state.js";
import { assign } from "./assignment.js";
import { Mapper, type Mapping, needsGate, partsOf } from "./mappings.js";
import { anchorsOf, gatesOf, type PatchContext } from "./options.js";
import type { Patch } from "./patch.js";
import { placeRegisters } from "./registers.js";
import { Shortfall } from "./shortfall.js";
import { Supply } from "./supply.js";
import { Surroundings } from "./surroundings.js";
import { type PlacedMapping, wirePatch } from "./wiring.js";

export interface Realisation {
  draft: Rewiring;
  /** Of its spares, wires and lateness, where a spare costs 1. */
  cost: number;
  gates: number;
}

/** How often each part is mapped, how many of its mappings are kept, and how many sites each gate is offered. */
const WIDTHS = [
  { rounds: 8, mappings: 4, sites: 6 },
  { rounds: 16, mappings: 8, sites: 24 },
  { rounds: 48, mappings: 24, sites: Infinity },
];
/** With more gates, the programme would spend its nodes on the wires between them. */
const MOST_EXACT_GATES = 20;
/** No other prices would shrink a patch to fit, if it has this many gates for each spare or tile. */
const HOPELESS_EXCESS = 2;
const GAP = 0.02;

export async function realise(state: EcoState, patch: Patch, seed: number): Promise<Realisation> {
  const draft = state.draft();
  const around = new Surroundings(state, draft, patch.taps);
  const context = { state, around, supply: new Supply(state, patch) };
  const sinks = [...patch.sinks, ...(await placeRegisters(context, patch, draft))];
  const random = new Random(seed);
  const parts = partsOf(
    patch.aig,
    sinks.filter((sink) => needsGate(sink, around)),
  );
  const mappers = parts.map((part) => new Mapper(patch.aig, part, around, context.supply, random));
  const { placed, cost } = await place(context, mappers);
  const reconnections = sinks
    .filter((sink) => !needsGate(sink, around))
    .map(({ literal, terminal }) => {
      const load = Math.max(...(draft.specOf(terminal)?.capacitance ?? [0]));
      return { terminal, ...around.connect(literal, around.centreOf([terminal]), load, around.dueAt([terminal])) };
    });
  wirePatch(context, draft, placed, reconnections);
  const refusal = draft.settle().refusal();
  if (refusal) throw new Shortfall(`the patch needs a change that is not allowed: ${refusal}`);
  return {
    draft,
    cost: reconnections.reduce((sum, each) => sum + each.cost, cost),
    gates: placed.flatMap(({ mapping }) => mapping).length,
  };
}

async function place(
  context: PatchContext,
  mappers: readonly Mapper[],
): Promise<{ placed: PlacedMapping[]; cost: number }> {
  for (const { rounds, mappings: kept, sites } of WIDTHS) {
    if (sites === Infinity) context.supply.liftPinLimits();
    const explored = mappers.map((mapper) => mapper.explore(rounds));
    const fewestGates = explored.reduce((sum, own) => sum + (least(own, ({ length }) => length)?.length ?? 0), 0);
    if (fewestGates > HOPELESS_EXCESS * context.supply.room()) break;
    const parts = explored.map((mappings) => bestOf(context, mappings, kept));
    if (parts.some((mappings) => mappings.length === 0)) continue;
    const reach = {
      sites: Math.min(
        sites,
        parts.reduce((sum, [first]) => sum + 4 * first.length, WIDTHS[1].sites),
      ),
      isExact: parts.flat(2).length <= MOST_EXACT_GATES,
    };
    const assignment = await assign(
      parts.map((mappings) => mappings.map((mapping) => gatesOf(context, mapping, reach))),
      GAP,
    );
    if (!assignment) continue;
    const placed = assignment.chosen.map(({ mapping, options }, part) => ({
      mapping: parts[part][mapping],
      placings: options,
    }));
    return { placed, cost: assignment.cost };
  }
  throw shortage(context, mappers);
}

/** The earliest, which had the truest prices, among those that there are spares enough for. */
function bestOf({ supply }: PatchContext, mappings: readonly Mapping[], count: number): Mapping[] {
  const roomFor = (gates: Mapping): number => supply.room([...new Set(gates.flatMap((gate) => supply.cellsFor(gate)))]);
  const fits = (mapping: Mapping): boolean => {
    const kinds = [...new Set(mapping.map((gate) => supply.cellsFor(gate)))].map((cells) =>
      mapping.filter((gate) => supply.cellsFor(gate) === cells),
    );
    return [mapping, ...kinds].every((gates) => gates.length <= roomFor(gates));
  };
  return mappings.filter(fits).slice(0, count);
}

/** Hands the spares out to the smallest mapping that the library allows, and names the gates that get none. */
function shortage({ state, supply, around }: PatchContext, mappers: readonly Mapper[]): Shortfall {
  const { netlist, guard } = state;
  const cells = [...netlist.library.cells.values()].filter(({ name, isDontUse }) => guard.mayUse(name) && !isDontUse);
  const examples = new Map<string, Cell | undefined>();
  const exampleOf = (logic: Logic): Cell | undefined => {
    const key = `${logic.arity} ${logic.table}`;
    const fits = (cell: Cell): boolean =>
      functionOf(cell).inputs.length === logic.arity && fitsOf(cell, logic).length > 0;
    if (!examples.has(key))
      examples.set(
        key,
        least(cells.filter(fits), ({ area }) => area),
      );
    return examples.get(key);
  };
  const priceOf = (logic: Logic): number => (supply.cellsFor(logic).length > 0 ? 1 : exampleOf(logic) ? 1.5 : Infinity);
  const lacking = mappers.flatMap((mapper) => {
    const mapping = mapper.map(priceOf) ?? [];
    const anchors = anchorsOf(mapping, around);
    return mapping.flatMap((gate, index) => {
      const spare = least(supply.sparesOf(supply.cellsFor(gate)), (each) => supply.pinsOf(each));
      if (spare) supply.reserve(spare);
      return spare ? [] : { mapper, cell: (exampleOf(gate) ?? supply.cellsFor(gate)[0]).name, at: anchors[index] };
    });
  });
  const [{ mapper, at } = { mapper: mappers[0], at: mappers[0].centre }] = lacking;
  const kinds = [...new Set(lacking.map(({ cell }) => cell))].map(
    (cell) => `${lacking.filter((each) => each.cell === cell).length} like ${cell}`,
  );
  const pin = state.nameOf(mapper.sinks[0].terminal);
  return new Shortfall(
    `the spares do not suffice for the new logic at ${pin}${kinds.length > 0 ? `: it lacks ${kinds.join(", ")}` : ""}`,
    at,
  );
}
