// What the routing stage adds to an ECO's result.

import type { Layout, WirePath } from "../../db/design.js";
import { designRules } from "../../db/rules/table.js";
import { changedMasks } from "../../drc/inspect.js";
import { uncheckedLayerRules } from "../../drc/unchecked-rules.js";
import type { BlockedNet } from "../../drc/wiring-summary.js";
import { elementsOf, keyOf } from "../../route/detailed/elements.js";
import type { MaskOptions, RoutedChanges } from "../../route/detailed/route-changes.js";
import type { Wiring } from "../job.js";
import type { EcoResult } from "../types.js";
import type { Round, Setback } from "./wirer.js";

export async function wiringOf(
  original: Layout,
  { layout, routings }: Round,
  { maskCost = {} }: MaskOptions,
  setback: Setback | undefined,
  unwired: readonly BlockedNet[],
): Promise<Wiring> {
  const masks = masksOf(original, layout, routings);
  const sum = (figure: "reusedWires" | "reusedFills"): number =>
    routings.reduce((total, each) => total + each[figure], 0);
  const summary = {
    changedMasks: masks,
    maskCost: masks.reduce((total, mask) => total + (maskCost[mask] ?? 1), 0),
    movedNets: [...new Set(routings.flatMap(({ movedNets }) => movedNets))],
    reusedWires: sum("reusedWires"),
    reusedFills: sum("reusedFills"),
    blocked: setback ? [setback.blocked, ...unwired] : [...unwired],
    helpfulMasks: (await setback?.findHelp()) ?? [],
    violations: [],
    uncheckedRules: uncheckedLayerRules(designRules(original.technology)),
  };
  return { layout, summary };
}

/** The timer's design has every net's wires, but not the metal that belongs to no net. */
export function withWiring(result: EcoResult, wiring: Wiring | undefined): EcoResult {
  if (!wiring) return result;
  const { layout, summary } = wiring;
  const names = new Set(result.design.nets.map(({ name }) => name));
  const leftOver = layout.nets.filter(({ name, paths }) => paths.length > 0 && !names.has(name));
  const changed = new Set(result.changedNets);
  return {
    ...result,
    changedMasks: summary.changedMasks,
    wiring: { ...summary, movedNets: summary.movedNets.filter((net) => !changed.has(net)) },
    design: { ...result.design, nets: [...result.design.nets, ...leftOver], floorplan: layout.floorplan },
    parasitics: { ...result.parasitics, networks: [...result.parasitics.networks, ...leftOver.map(() => undefined)] },
  };
}

/** Those of all the rounds, unless a later one has put a mask back as it was. */
function masksOf(original: Layout, layout: Layout, routings: readonly RoutedChanges[]): string[] {
  const { technology } = original;
  const touched = new Set(routings.flatMap((routing) => routing.changedMasks));
  const masks = technology.layers.map(({ name }) => name).filter((name) => touched.has(name));
  if (routings.length < 2) return masks;
  const statementsOf = (one: Layout, other: Layout): Map<string, string> => {
    const shared = new Set(other.nets.map(({ paths }) => paths));
    const elements = one.nets
      .flatMap(({ paths }) => (shared.has(paths) ? [] : paths))
      .flatMap((path) => elementsOf(technology, path));
    return new Map(elements.map((element) => [keyOf(element), maskOf(original, element)]));
  };
  const [was, is] = [statementsOf(original, layout), statementsOf(layout, original)];
  const stated = new Set([...was, ...is].flatMap(([key, mask]) => (was.has(key) === is.has(key) ? [] : mask)));
  if (masks.every((mask) => stated.has(mask))) return masks;
  const drawn = new Set(changedMasks(original, layout).map(({ layer }) => layer));
  return masks.filter((mask) => stated.has(mask) || drawn.has(mask));
}

/** A via stands for its cuts. */
function maskOf({ technology }: Layout, { layer, steps: [{ via }] }: WirePath): string {
  const { shapes = [] } = technology.vias.get(via ?? "") ?? {};
  const cut = technology.layers.find(
    ({ name, kind }) => kind === "cut" && shapes.some((shape) => shape.layer === name),
  );
  return cut?.name ?? layer;
}
