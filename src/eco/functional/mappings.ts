// Several mappings of each part of a patch onto the kinds of cell that are to be had.

import type { Point } from "../../base/geometry.js";
import { manhattan } from "../../base/geometry.js";
import type { Random } from "../../base/random.js";
import { UnionFind } from "../../base/union-find.js";
import { PORT, type Terminal } from "../../db/design.js";
import type { Cell } from "../../db/library.js";
import type { Aig, Literal } from "../../logic/aig.js";
import { type MappedGate, mapLogic } from "../../logic/mapper.js";
import { BUFFER, INVERTER, type Logic, least } from "../../opt/fits.js";
import type { Sink } from "./patch.js";
import type { Supply } from "./supply.js";
import type { Surroundings } from "./surroundings.js";

/** An earlier gate of the mapping, or a literal that the design has. */
export type Input = { gate: number; literal?: undefined } | { gate?: undefined; literal: Literal };

export interface PatchGate extends Logic {
  inputs: Input[];
  /** The pins of the design that it drives. */
  sinks: Terminal[];
}

export type Mapping = PatchGate[];

/** By this much a cell's price rises once a mapping has used it, and by more if there are too few. */
const USED_RISE = 1.25;
const SHORTAGE_RISE = 1.6;
/** Prices that vary from gate to gate give mappings that mix the kinds of cell. */
const PRICE_NOISE = 0.8;
const NOISE_SLOTS = 64;

/** A port cannot leave its net, so it needs a gate even for a signal that the design has. */
export function needsGate({ literal, terminal }: Sink, around: Surroundings): boolean {
  return terminal.instance === PORT || !around.has(literal);
}

/** The sinks, in groups that share no logic. */
export function partsOf(aig: Aig, sinks: readonly Sink[]): Sink[][] {
  const sets = new UnionFind(aig.size);
  for (const node of aig.cone(sinks.map(({ literal }) => literal)).filter((each) => aig.isAnd(each))) {
    for (const fanin of [aig.left(node) >> 1, aig.right(node) >> 1]) if (aig.isAnd(fanin)) sets.join(node, fanin);
  }
  const parts = new Map<number, Sink[]>();
  for (const sink of sinks) {
    const key = sets.find(sink.literal >> 1);
    if (!parts.get(key)?.push(sink)) parts.set(key, [sink]);
  }
  return [...parts.values()];
}

export class Mapper {
  readonly centre: Point;
  /** The different mappings so far. */
  private readonly found = new Map<string, Mapping>();
  private readonly prices = new Map<Cell, number>();

  constructor(
    private readonly aig: Aig,
    readonly sinks: readonly Sink[],
    private readonly around: Surroundings,
    private readonly supply: Supply,
    private readonly random: Random,
  ) {
    this.centre = around.centreOf(sinks.map(({ terminal }) => terminal));
    for (const cell of supply.byCell.keys()) {
      const costs = supply
        .sparesOf([cell])
        .map((spare) => supply.costOf(spare) + (2 * manhattan(spare.at, this.centre)) / around.lengthUnit);
      this.prices.set(cell, least(costs, (cost) => cost) ?? Infinity);
    }
  }

  /** Maps so many more times, and returns all the different mappings so far. */
  explore(rounds: number): Mapping[] {
    const { supply, prices, random } = this;
    for (let round = 0; round < rounds; round++) {
      const noise = Array.from({ length: NOISE_SLOTS }, () => 1 + (round % 2) * PRICE_NOISE * random.fraction());
      const cheapest = (logic: Logic): Cell | undefined =>
        least(supply.cellsFor(logic), (cell) => prices.get(cell) as number);
      const mapping = this.map((logic, node) => {
        const price = prices.get(cheapest(logic) as Cell) ?? Infinity;
        return price * noise[(Number(logic.table) + 7 * node) % NOISE_SLOTS];
      });
      if (!mapping) break;
      this.found.set(JSON.stringify(mapping.map(({ table, inputs }) => [Number(table), inputs])), mapping);
      const cells = mapping.map(cheapest) as Cell[];
      for (const cell of new Set(cells)) {
        const isShort = cells.filter((each) => each === cell).length > supply.sparesOf([cell]).length;
        prices.set(cell, (prices.get(cell) as number) * (isShort ? SHORTAGE_RISE : USED_RISE));
      }
    }
    return [...this.found.values()];
  }

  map(priceOf: (logic: Logic, node: number) => number): Mapping | undefined {
    const { aig, sinks, around } = this;
    const mapped = mapLogic(
      aig,
      sinks.map(({ literal }) => literal),
      {
        isFree: (literal) => around.has(literal),
        of: (table, arity, node) => priceOf({ table, arity }, node),
      },
    );
    const repeater = least([[BUFFER], [INVERTER, INVERTER]], (chain) => chain.length * priceOf(chain[0], 0)) as Logic[];
    const mapping = mapped && this.withSinks(mapped, repeater);
    return mapping?.every((gate) => priceOf(gate, 0) < Infinity) ? mapping : undefined;
  }

  /** Each net with a port gets a gate of its own. */
  private withSinks(mapped: readonly MappedGate[], repeater: readonly Logic[]): Mapping {
    const places = new Map(mapped.map(({ literal }, gate) => [literal, gate]));
    const inputOf = (literal: Literal): Input =>
      places.has(literal) ? { gate: places.get(literal) as number } : { literal };
    const gates = mapped.map(
      ({ table, inputs }): PatchGate => ({ table, arity: inputs.length, inputs: inputs.map(inputOf), sinks: [] }),
    );
    const byPortNet = new Map<number | undefined, number>();
    for (const { literal, terminal } of this.sinks) {
      let input = inputOf(literal);
      if (terminal.instance === PORT) {
        const net = this.around.netlist.netOn(terminal);
        if (byPortNet.has(net)) input = { gate: byPortNet.get(net) as number };
        else if (input.gate === undefined || [...byPortNet.values()].includes(input.gate)) {
          for (const logic of repeater) input = { gate: gates.push({ ...logic, inputs: [input], sinks: [] }) - 1 };
        }
        byPortNet.set(net, input.gate as number);
      }
      gates[input.gate as number].sinks.push(terminal);
    }
    return gates;
  }
}
