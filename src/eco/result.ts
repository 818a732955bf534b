// An ECO's state as plain data.

import type { Layout } from "../db/design.js";
import { isSupply } from "../db/technology.js";
import { changedMasks } from "../drc/inspect.js";
import { slacksOf } from "../opt/slacks.js";
import { compareText } from "../sta/limits.js";
import type { Change, EcoState } from "./state.js";
import type { EcoChange, EcoResult, SparesLeft } from "./types.js";

type Findings = Pick<EcoResult, "method" | "timing" | "obstacles" | "warnings">;

export function resultOf(state: EcoState, { method, timing, obstacles, warnings }: Findings): EcoResult {
  const { pool, netlist, original } = state;
  const { instances, nets } = netlist.layout;
  const layout = state.layout();
  // A net that the ECO has emptied goes, unless it still holds metal.
  const stays = layout.nets.map((net, i) => net.terminals.length + net.paths.length > 0 || net === original.nets[i]);
  const design: Layout = { ...layout, nets: layout.nets.filter((_, i) => stays[i]) };
  const networks = state.engine
    .parasitics()
    .networks.map((network, i) => (nets[i].terminals.length > 1 && !isSupply(nets[i]) ? network : undefined));
  const freeTiles = pool.runs.flatMap(({ tiles, used }) => tiles.slice(used));
  const idle = [...[...pool.idle].sort((a, b) => a - b), ...freeTiles];
  const changedNets = state.changedNets().filter((net) => stays[net]);
  return {
    method,
    before: slacksOf(timing.before),
    after: slacksOf(timing.after),
    sparesUsed: pool.used().length,
    tilesUsed: pool.runs.reduce((sum, { used }) => sum + used, 0),
    cellsFreed: [...pool.idle].filter((instance) => !pool.wasIdle(instance)).length,
    sparesLeft: countByCell(state, idle, new Set(freeTiles)),
    changedNets: changedNets.map((net) => nets[net].name),
    changedMasks: masksChanged(original, design),
    changes: state.changes.map((change) => describe(state, change)),
    obstacles,
    warnings,
    design,
    parasitics: { networks: networks.filter((_, i) => stays[i]), warnings: [] },
    timing,
    idle: idle.map((instance) => instances[instance].name),
  };
}

/** Only what the two do not share need be drawn. */
function masksChanged(before: Layout, after: Layout): string[] {
  const without = (layout: Layout, other: Layout): Layout => {
    const shared = new Set<object>([...other.instances, ...other.nets.map(({ paths }) => paths)]);
    const { floorplan } = layout;
    return {
      ...layout,
      ports: [],
      instances: layout.instances.filter((instance) => !shared.has(instance)),
      nets: layout.nets.flatMap((net) => (shared.has(net.paths) ? [] : { ...net, terminals: [] })),
      floorplan: {
        ...floorplan,
        specialNets: [],
        fills: floorplan.fills === other.floorplan.fills ? [] : floorplan.fills,
      },
    };
  };
  return changedMasks(without(before, after), without(after, before)).map(({ layer }) => layer);
}

function countByCell({ netlist }: EcoState, idle: readonly number[], tiles: ReadonlySet<number>): SparesLeft[] {
  const counts = new Map<string, SparesLeft>();
  for (const instance of idle) {
    const cell = netlist.cellNameOf(instance);
    const role = tiles.has(instance) ? "tile" : (netlist.functionOf(instance)?.role ?? "unknown");
    counts.set(cell, { cell, role, count: (counts.get(cell)?.count ?? 0) + 1 });
  }
  return [...counts.values()].sort((a, b) => b.count - a.count || compareText(a.cell, b.cell));
}

function describe(state: EcoState, { kind, description, moved, turnover, nets }: Change): EcoChange {
  const { layout } = state.netlist;
  const cellName = (instance: number): string => layout.instances[instance].name;
  const netName = (net: number | undefined): string | null => (net === undefined ? null : layout.nets[net].name);
  const used = [...turnover.taken, ...turnover.configured.map(({ instance }) => instance)];
  return {
    kind,
    description,
    used: used.filter((instance) => state.netlist.functionOf(instance)?.role !== "tie").map(cellName),
    freed: turnover.freed.map(cellName),
    nets: nets.map((net) => layout.nets[net].name),
    pins: [...moved.values()].map(({ terminal, from, to }) => ({
      pin: state.nameOf(terminal),
      from: netName(from),
      to: netName(to),
    })),
  };
}
