// Routes a LEF/DEF design, and puts its guides on the grid that the page draws.

import { InputError } from "../../../base/errors.js";
import { describeArea } from "../../../base/phrases.js";
import type { Layout } from "../../../db/design.js";
import { requireLayout, terminalCentre } from "../../../db/layout.js";
import { Gcells } from "../../../route/global/layout/gcells.js";
import { Resources } from "../../../route/global/layout/resources.js";
import type { LayoutRouting } from "../../../route/global/layout/results.js";
import {
  describeGrid,
  describeLayoutBottleneck,
  layoutFigures,
  slackFigures,
} from "../../../route/global/layout/text-report.js";
import { NetsBuilder } from "../../../route/global/nets-builder.js";
import { SEGMENT_FIELDS } from "../../../route/global/routes.js";
import { type RouteOptions, route, writeGuides } from "../../index.js";
import { type DesignInputs, filesOf, loadDesign, loadLibrary, loadTimerOptions } from "../design-files.js";
import { fileOf, stemOf } from "../files.js";
import { commandLine } from "../recipe.js";
import type { Grid, Routed } from "./routed.js";
import type { RouteTask } from "./task.js";

export async function routeDesign(
  inputs: DesignInputs,
  { options, tag }: RouteTask,
  watch: (gridOf: () => Grid) => RouteOptions["onProgress"],
): Promise<Routed> {
  const [hasLibrary, hasConstraints] = [inputs.lib, inputs.sdc].map((files) => Boolean(files?.length));
  if (hasLibrary !== hasConstraints) throw new InputError("timing-driven routing needs both --lib and --sdc");
  const design = requireLayout(await loadDesign(inputs));
  const timed = hasLibrary && (await loadTimerOptions(inputs, design, await loadLibrary(inputs)));
  const gridOf = (): Grid => {
    const { x, y } = new Resources(design, options).gcells;
    return { width: x.count, height: y.count };
  };
  const routing = await route(design, { ...options, ...timed, onProgress: watch(gridOf) });
  const { guides, grid, congestion, timing, history, times, ...summary } = routing;
  const output = fileOf(`${stemOf(inputs.def)}${tag}.guide`, [writeGuides(guides)]);
  const command = commandLine("route", [], { ...inputs, ...options }, output);
  return {
    width: grid.columns,
    height: grid.rows,
    heading: describeGrid(summary, grid),
    summary,
    figures: [...layoutFigures(summary), ...slackFigures(summary)],
    proofs: summary.bottlenecks.map((bottleneck) => describeLayoutBottleneck(grid, bottleneck)),
    spots: summary.hotSpots.map((spot) => ({ ...spot, where: describeArea(spot.area) })),
    warnings: [...new Set([...design.warnings, ...(timing?.warnings ?? [])])],
    layerNames: grid.layers,
    maps: congestion,
    ...guidesOnGrid(design, routing),
    history,
    recipe: { commands: [command], inputs: filesOf(inputs), outputs: [output] },
  };
}

/** A guide is a straight run of gcells, or just one. Those that only reach down to a pin are left out. */
function guidesOnGrid(layout: Layout, { guides, grid }: LayoutRouting): Pick<Routed, "nets" | "routes"> {
  const gcells = new Gcells(grid.bounds, grid.size);
  const netOf = new Map(layout.nets.map((net) => [net.spelling ?? net.name, net]));
  const nets = new NetsBuilder(guides.length);
  const firstSegment = new Int32Array(guides.length + 1);
  const segments: number[] = [];
  for (const [index, { net, shapes }] of guides.entries()) {
    const { name = net, terminals = [] } = netOf.get(net) ?? {};
    const pins = terminals.flatMap((terminal) => terminalCentre(layout, terminal) ?? []);
    const bytes = new TextEncoder().encode(name);
    nets.addNet(bytes, 0, bytes.length, index, 0, pins.length);
    for (const { x, y } of pins) nets.addPin(gcells.x.cellAt(x), gcells.y.cellAt(y), 0);
    for (const shape of shapes) {
      const layer = grid.layers.indexOf(shape.layer);
      const { left, bottom, right, top } = gcells.boxOf({ ...shape, xhi: shape.xhi - 1, yhi: shape.yhi - 1 });
      if (layer >= 0) segments.push(left, bottom, layer, right, top, layer);
    }
    firstSegment[index + 1] = segments.length / SEGMENT_FIELDS;
  }
  return { nets: nets.finish(), routes: { firstSegment, segments: Uint16Array.from(segments) } };
}
