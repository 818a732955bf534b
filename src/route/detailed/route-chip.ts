// Draws the wires of every net that has none, along the global router's guides.

import type { Layout } from "../../db/design.js";
import { routingLayers } from "../../db/technology.js";
import { walkNet } from "../../db/wiring.js";
import { uncheckedLayerRules } from "../../drc/unchecked-rules.js";
import type { Violation } from "../../drc/violations.js";
import type { WiringSummary } from "../../drc/wiring-summary.js";
import { createMemory } from "../../runtime/kernel.js";
import type { LayoutRouting } from "../global/layout/results.js";
import { describeFailure } from "./failure.js";
import type { DetailedRouting } from "./results.js";
import { Router } from "./router.js";
import { newViolations } from "./verify.js";

export interface ChipOptions {
  signal?: AbortSignal;
  /** Called now and then while wires are drawn, with the share of the nets that is done. */
  onWiring?: (fraction: number) => void;
}

type Pass = WiringSummary & { design: Layout };

const MARGIN = 6;
const ITERATION_LIMITS = { evictions: 60, evictionsPerNet: 40, floor: 1000 };
const MOST_PASSES = 4;
/** A layer that the global router may not use serves only to reach a pin. */
const OFF_LIMITS = 12;

type Guides = Pick<LayoutRouting, "guides" | "grid">;

/** Nets that are left open, or in which the checker finds a fault, are routed again for as long as that helps. */
export async function routeChip(layout: Layout, guides: Guides, options: ChipOptions = {}): Promise<DetailedRouting> {
  const faultsOf = ({ blocked, violations }: Pass): number => blocked.length + violations.length;
  const memory = createMemory();
  const hazards: Violation[] = [];
  const drawnBefore = new Set(layout.nets.flatMap(({ name, paths }) => (paths.length > 0 ? name : [])));
  let best = await routePass(layout, guides, hazards, memory, options);
  for (let pass = 1; pass < MOST_PASSES && faultsOf(best) > 0 && !options.signal?.aborted; pass++) {
    const faulty = new Set([...best.blocked.map(({ net }) => net), ...best.violations.flatMap(({ nets }) => nets)]);
    // Wires that came with the design are not thrown away, and their faults must not pass for old ones.
    if ([...faulty].some((net) => drawnBefore.has(net))) break;
    const nets = best.design.nets.map((net) => (faulty.has(net.name) ? { ...net, paths: [] } : net));
    hazards.push(...best.violations.filter(({ kind }) => kind !== "open"));
    const next = await routePass({ ...best.design, nets }, guides, hazards, memory, options);
    if (faultsOf(next) >= faultsOf(best)) break;
    best = next;
  }
  return { ...measure(best.design), ...best };
}

async function routePass(
  layout: Layout,
  { guides, grid }: Guides,
  hazards: readonly Violation[],
  memory: WebAssembly.Memory,
  { signal, onWiring }: ChipOptions,
): Promise<Pass> {
  const router = await Router.open(layout, layout, {
    memory,
    unitCostOf: (metal, { metals }) => (grid.layers.includes(metals[metal].name) ? 1 : OFF_LIMITS),
  });
  const { stack, task } = router;
  router.avoid(hazards);
  const shapesByName = new Map(guides.map(({ net, shapes }) => [net, shapes]));
  const byNet = new Map(
    layout.nets.map(({ name, spelling = name }, net) => [net, stack.boxesOf(shapesByName.get(spelling) ?? [])]),
  );
  const nets = task.changed.length;
  const allEvictions = ITERATION_LIMITS.evictionsPerNet * nets + ITERATION_LIMITS.floor;
  const { failures, written } = await router.attempt(stack.usual, {
    reuse: false,
    margin: MARGIN,
    guides: { gcellSize: grid.size, byNet },
    limits: { evictions: ITERATION_LIMITS.evictions, allEvictions, steps: Infinity },
    isPersistent: true,
    signal,
    onProgress: (waiting) => onWiring?.(Math.max(0, 1 - waiting / nets)),
  });
  return {
    design: written?.layout ?? layout,
    blocked: failures.map((failure) => describeFailure(router.layoutShapes, failure)),
    violations: written ? newViolations(layout, task, written) : [],
    uncheckedRules: uncheckedLayerRules(stack.rules),
  };
}

function measure({ nets, technology }: Layout): Pick<DetailedRouting, "nets" | "wire" | "vias" | "layers"> {
  const lengths = new Map(routingLayers(technology).map(({ name }) => [name, 0]));
  let vias = 0;
  for (const net of nets) {
    walkNet(technology, net, {
      wire: ({ layer, from, to }) =>
        lengths.set(layer, (lengths.get(layer) ?? 0) + Math.abs(to.x - from.x) + Math.abs(to.y - from.y)),
      via: () => vias++,
    });
  }
  const microns = (length: number): number => length / technology.unitsPerMicron;
  return {
    nets: nets.filter(({ paths }) => paths.length > 0).length,
    wire: microns([...lengths.values()].reduce((sum, length) => sum + length, 0)),
    vias,
    layers: [...lengths].map(([layer, length]) => ({ layer, wire: microns(length) })),
  };
}
