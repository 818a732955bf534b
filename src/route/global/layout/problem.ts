// A layout's chip and nets as a problem on a grid of tiles, whose capacities are in tracks.
import { mapped, type Sequence } from "../../../base/arrays.js";
import { NetsBuilder } from "../nets-builder.js";
import { ADJUSTMENT_FIELDS, HORIZONTAL, type Layer, type RoutingProblem } from "../problem.js";
import type { Refinements } from "../refinements.js";
import type { Chip } from "./chip.js";
import type { KernelNet, NetWeights } from "./net-weights.js";
import { type NetPlan, VIA_COST } from "./plan.js";

/** One track on each, which tells its direction; the real capacities are adjustments. */
function gridLayers({ layers }: Chip): Layer[] {
  return layers.map(({ axis }) => ({
    horizontalCapacity: Number(axis === HORIZONTAL),
    verticalCapacity: Number(axis !== HORIZONTAL),
    minWidth: 1,
    spacing: 0,
  }));
}

/** Without capacities; the caller has those. */
export function outlineProblem(chip: Chip, plans: Sequence<NetPlan>, nets?: readonly KernelNet[]): RoutingProblem {
  const { gcells, resources } = chip;
  const encoder = new TextEncoder();
  const builder = new NetsBuilder(plans.length);
  let name = new Uint8Array();
  let index = 0;
  for (const plan of plans) {
    const [{ pins }, text] = [nets?.[index] ?? plan, plan.net.name];
    if (name.length < 3 * text.length) name = new Uint8Array(6 * text.length);
    builder.addNet(name, 0, encoder.encodeInto(text, name).written, index++, 0, pins.length);
    for (const { x, y, level } of pins) builder.addPin(x, y, level - resources.lowest);
  }
  return {
    width: gcells.x.count,
    height: gcells.y.count,
    layers: gridLayers(chip),
    frame: { left: gcells.x.low, bottom: gcells.y.low, tileWidth: gcells.size, tileHeight: gcells.size },
    nets: builder.finish(),
    adjustments: new Int32Array(),
  };
}

export function refinedProblem(
  chip: Chip,
  plans: Sequence<NetPlan>,
  netWeights?: NetWeights,
): [RoutingProblem, Refinements] {
  const nets =
    netWeights &&
    Array.from(plans, (plan) => netWeights.kernelNet(plan, netWeights.criticality.nets.get(plan.net.name)));
  const problem = { ...outlineProblem(chip, plans, nets), adjustments: listCapacities(chip) };
  const refinements: Refinements = {
    demands: chip.resources.demands,
    rules: Uint16Array.from(mapped(plans, ({ rule }) => rule)),
    viaCost: VIA_COST,
    obstructions: listObstructions(chip),
  };
  if (nets) {
    const driverResistances = Float64Array.from(nets, (net) => net.driverResistance);
    const pins: number[] = [];
    for (const net of nets) for (const { weight = 0, load = 0 } of net.pins) pins.push(weight, load);
    refinements.timing = { ...netWeights.wires, driverResistances, pins: Float64Array.from(pins) };
  }
  return [problem, refinements];
}

function listCapacities({ gcells, layers }: Chip): Int32Array {
  const fields = new Int32Array(ADJUSTMENT_FIELDS * gcells.count * layers.length);
  let at = 0;
  for (const [layer, { axis, capacity }] of layers.entries()) {
    for (let tile = 0; tile < gcells.count; tile++) {
      fields[at++] = gcells.columnOf(tile);
      fields[at++] = gcells.rowOf(tile);
      fields[at++] = layer;
      fields[at++] = axis;
      fields[at++] = capacity[tile];
    }
  }
  return fields;
}

function listObstructions({ gcells, layers }: Chip): Uint8Array {
  const obstructions = new Uint8Array(gcells.count * layers.length);
  for (const [index, layer] of layers.entries()) {
    for (let tile = 0; tile < gcells.count; tile++)
      obstructions[tile * layers.length + index] = layer.obstructionAt(tile);
  }
  return obstructions;
}
