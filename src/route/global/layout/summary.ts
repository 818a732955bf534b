import { mapped, type Sequence } from "../../../base/arrays.js";
import type { NetGuide } from "../../../db/guides.js";
import { PackedGuides } from "../../../db/packed-guides.js";
import type { Technology } from "../../../db/technology.js";
import { measureOverflow } from "../congestion.js";
import { type Diagnosis, diagnose } from "../diagnose.js";
import { HORIZONTAL } from "../problem.js";
import type { HotSpot } from "../results.js";
import { type Routes, SEGMENT_FIELDS } from "../routes.js";
import type { Chip } from "./chip.js";
import { GuideMaker } from "./guide-maker.js";
import type { Attempt, RoutedNet } from "./job.js";
import { outlineProblem } from "./problem.js";
import { gcellArea, type LayerSummary, type LayoutHotSpot, type LayoutRouting } from "./results.js";
import { unpackSegments } from "./segments.js";
import { Usage } from "./usage.js";

export function usageOf(chip: Chip, nets: Sequence<RoutedNet>): Usage {
  const usage = new Usage(chip);
  for (const { plan, route } of nets) usage.charge(route, plan.rule, 1);
  return usage;
}

export function guideOf(maker: GuideMaker, lowest: number, { plan, route }: RoutedNet): NetGuide {
  const { name, spelling = name } = plan.net;
  return { net: spelling, shapes: maker.guidesOf(unpackSegments(route, lowest).concat(plan.given)) };
}

/** The guides of a routing, with its figures. */
export function summarise(
  chip: Chip,
  { unitsPerMicron }: Technology,
  attempt: Omit<Attempt, "totalOverflow">,
): LayoutRouting<Iterable<NetGuide>> {
  const { resources, gcells } = chip;
  const { nets, history, times, interruption, timeLimit } = attempt;
  const microns = (units: number): number => units / unitsPerMicron;
  const usage = usageOf(chip, nets);
  const maker = new GuideMaker(resources);
  const guides = new PackedGuides();
  let [guideLength, wireBound] = [0, 0];
  for (const net of nets) {
    const guide = guideOf(maker, resources.lowest, net);
    guides.push(guide);
    for (const { xlo, ylo, xhi, yhi } of guide.shapes) guideLength += Math.abs(xhi - xlo - (yhi - ylo));
    wireBound += net.wireBound;
  }
  const wire = microns(maker.wire.reduce((sum, length) => sum + length, 0));
  const names = resources.routed.map(({ name }) => name);

  const layers = usage.congestionIn(gcells.boxOf(gcells.bounds)).map(
    ({ layer, ...sums }, index): LayerSummary => ({
      layer,
      direction: chip.layers[index].axis === HORIZONTAL ? "horizontal" : "vertical",
      tracks: chip.layers[index].totalTracks,
      ...sums,
      wire: microns(maker.wire[resources.lowest + index]),
    }),
  );
  const { bounds, size } = gcells;
  const grid = { bounds, size, columns: gcells.x.count, rows: gcells.y.count, unitsPerMicron, layers: names };
  const locate = (spot: HotSpot): LayoutHotSpot => ({
    ...spot,
    area: gcellArea(grid, spot.box),
    layerNames: spot.layers.map((layer) => names[layer - 1]),
  });
  const { hotSpots, bottlenecks } = diagnoseNets(chip, nets, usage);
  return {
    nets: nets.length,
    ...measureOverflow(usage.maps),
    wire,
    vias: maker.vias,
    wirelength: wire,
    lowerBound: microns(size * wireBound),
    guideLength: microns(guideLength),
    gcellSize: microns(size),
    stoppedBy: interruption ?? (usage.totalOverflow > 0 ? "stalled" : "done"),
    ...(timeLimit === undefined ? {} : { timeLimit }),
    layers,
    hotSpots: hotSpots.map(locate),
    bottlenecks,
    guides,
    grid,
    congestion: usage.maps.map((map) => ({ ...map, capacity: map.capacity.slice() })),
    history,
    times,
  };
}

export function withListedGuides(routing: LayoutRouting<Iterable<NetGuide>>): LayoutRouting {
  return { ...routing, guides: [...routing.guides] };
}

function diagnoseNets(chip: Chip, nets: Sequence<RoutedNet>, usage: Usage): Diagnosis {
  if (usage.totalOverflow === 0) return { hotSpots: [], bottlenecks: [] };
  const plans = mapped(nets, ({ plan }) => plan);
  return diagnose(outlineProblem(chip, plans), packRoutes(nets), usage.maps);
}

function packRoutes(nets: Sequence<RoutedNet>): Routes {
  const routes = Array.from(nets, ({ route }) => route);
  const firstSegment = new Int32Array(nets.length + 1);
  for (const [net, route] of routes.entries())
    firstSegment[net + 1] = firstSegment[net] + route.length / SEGMENT_FIELDS;
  const segments = new Uint16Array(SEGMENT_FIELDS * firstSegment[nets.length]);
  for (const [net, route] of routes.entries()) segments.set(route, SEGMENT_FIELDS * firstSegment[net]);
  return { firstSegment, segments };
}
