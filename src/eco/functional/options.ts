// The sites that each gate of a mapping could take, with what they would cost and how long they would take.

import type { Point } from "../../base/geometry.js";
import { manhattan } from "../../base/geometry.js";
import { functionOf } from "../../db/cell-function.js";
import { type Fit, fitsOf, inputCapacitance, least } from "../../opt/fits.js";
import type { Spare } from "../pool.js";
import type { EcoState } from "../state.js";
import { pointsOf } from "../wire-estimates.js";
import { boxOf } from "../wire-rates.js";
import type { Gate, Option } from "./assignment.js";
import type { Mapping } from "./mappings.js";
import type { Supply } from "./supply.js";
import { meanOf, type Surroundings } from "./surroundings.js";

export interface Placing extends Option {
  spare: Spare;
  fit: Fit;
  /** For each input of the gate that comes from the design, its net. */
  nets: Array<number | undefined>;
}

export interface PatchContext {
  state: EcoState;
  supply: Supply;
  around: Surroundings;
}

export interface Reach {
  /** How many sites each gate is offered. */
  sites: number;
  /** Whether the wires between gates are measured. If not, a gate pays for standing away from its anchor. */
  isExact: boolean;
}

const RELAXATIONS = 12;

/** Where each gate would stand if it could stand anywhere: amid what it is wired to. */
export function anchorsOf(mapping: Mapping, around: Surroundings): Point[] {
  const centre = around.centreOf(mapping.flatMap(({ sinks }) => sinks));
  const fixed = mapping.map(({ inputs, sinks }) => [
    ...inputs.flatMap(({ literal }) => (literal === undefined ? [] : (around.pointOf(literal, centre) ?? []))),
    ...(sinks.length > 0 ? [around.centreOf(sinks)] : []),
  ]);
  const neighbours = mapping.map(({ inputs }) => inputs.flatMap(({ gate }) => gate ?? []));
  mapping.forEach(({ inputs }, reader) => {
    for (const { gate } of inputs) if (gate !== undefined) neighbours[gate].push(reader);
  });
  let anchors = mapping.map(() => centre);
  for (let round = 0; round < RELAXATIONS; round++) {
    anchors = anchors.map((_, gate, last) => meanOf([...fixed[gate], ...neighbours[gate].map((other) => last[other])]));
  }
  return anchors;
}

/** What every option has, wherever its wires go. `origin` keeps the programme's numbers small. */
export function optionAt({ supply, around }: PatchContext, spare: Spare, origin: Point): Option {
  const at = { x: (spare.at.x - origin.x) / around.lengthUnit, y: (spare.at.y - origin.y) / around.lengthUnit };
  const [site, size, pins, cost] = [
    supply.siteOf(spare),
    supply.sizeOf(spare),
    supply.pinsOf(spare),
    supply.costOf(spare),
  ];
  return { site, size, pins, at, cost, ready: 0, delay: 0 };
}

export function gatesOf(context: PatchContext, mapping: Mapping, { sites, isExact }: Reach): Array<Gate<Placing>> {
  const { state, supply, around } = context;
  const { netlist, lengthUnit, timeUnit } = around;
  const { rates } = state.wires;
  const anchors = anchorsOf(mapping, around);
  const delaysPerLength: number[] = [];
  return mapping.map((gate, index): Gate<Placing> => {
    const anchor = anchors[index];
    const points = pointsOf(netlist, gate.sinks);
    const { xlo, ylo, xhi, yhi } = boxOf(points.length > 0 ? points : [anchor]);
    const sinkLoad =
      gate.sinks.reduce((sum, sink) => sum + Math.max(...(netlist.specOf(sink)?.capacitance ?? [0])), 0) +
      rates.capacitance({ x: xlo, y: ylo }, { x: xhi, y: yhi });
    const readers = mapping.filter(({ inputs }) => inputs.some((input) => input.gate === index)).length;
    const links = readers + gate.inputs.filter((input) => input.gate !== undefined).length;
    const due = around.dueAt(gate.sinks);

    const place = (spare: Spare): Placing => {
      const cell = supply.cellOf(spare);
      const [fit] = fitsOf(cell, gate);
      const { inputs: pins, ownDelay, driveResistance } = functionOf(cell);
      const taps = gate.inputs.map(({ literal }, input) =>
        literal === undefined
          ? undefined
          : around.connect(literal, spare.at, inputCapacitance(cell, pins[fit.sources.indexOf(input)]), due),
      );
      const sink = least(points, (point) => manhattan(point, spare.at)) ?? spare.at;
      const load = sinkLoad + rates.capacitance(spare.at, sink) + readers * inputCapacitance(cell, pins[0]);
      const option = optionAt(context, spare, anchors[0]);
      const wires = taps.reduce((sum, tap) => sum + (tap?.cost ?? 0), manhattan(spare.at, sink) / lengthUnit);
      return {
        ...option,
        spare,
        fit,
        nets: taps.map((tap) => tap?.net),
        cost: option.cost + wires + (isExact ? 0 : straying(spare)),
        at: isExact ? option.at : { x: 0, y: 0 },
        ready: Math.max(0, ...taps.map((tap) => tap?.arrival ?? 0)),
        delay: (ownDelay + driveResistance * load) / timeUnit,
      };
    };
    const straying = (spare: Spare): number => (links * manhattan(spare.at, anchor)) / lengthUnit;
    const nearness = (spare: Spare): number => supply.costOf(spare) + (2 * manhattan(spare.at, anchor)) / lengthUnit;
    const near = firstBy(supply.sparesOf(supply.cellsFor(gate)), nearness, Math.max(4 * sites, 48)).map(place);
    const worth = ({ cost, spare, ready, delay }: Placing): number =>
      cost + (isExact ? straying(spare) : 0) + Math.max(0, ready + delay - due);
    const options = spreadOut(firstBy(near, worth, near.length), sites);
    const resistance = options.length > 0 ? functionOf(supply.cellOf(options[0].spare)).driveResistance : 0;
    delaysPerLength.push((resistance * rates.between(anchor, anchor).horizontal * lengthUnit) / timeUnit);
    const feeds = gate.inputs.flatMap(({ gate: feeder }) =>
      feeder === undefined ? [] : { gate: feeder, delayPerLength: delaysPerLength[feeder] },
    );
    return { options, feeds, due };
  });
}

function firstBy<T>(items: readonly T[], measure: (item: T) => number, count: number): T[] {
  const measured = items.map((item) => ({ item, value: measure(item) })).sort((a, b) => a.value - b.value);
  return measured.slice(0, count).map(({ item }) => item);
}

/** A run of tiles offers many cells. Of those that are no smaller than a better one, none is worth a place. */
function spreadOut(ranked: readonly Placing[], count: number): Placing[] {
  const sizes = new Map<Option["site"], number>();
  return ranked
    .filter(({ site, size }) => size < (sizes.get(site) ?? Infinity) && sizes.set(site, size))
    .slice(0, count);
}
