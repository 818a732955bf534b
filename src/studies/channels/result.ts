import type { Corners } from "../../base/field.js";
import type { Point } from "../../base/polygon.js";
import { AXES, type Axis, HORIZONTAL } from "../../route/global/problem.js";
import { DIRECTIONS, type FloorplanRegion, type FloorplanRoute, type Gate } from "./floorplan.js";
import { type ChannelGraph, pointAlong } from "./graph.js";
import { across, boxAlong, extent, tidy } from "./regions.js";
import type { Tree } from "./search.js";
import type { Wiring } from "./wiring.js";

function loadsOf({ graph, trees }: Wiring): Int32Array {
  const loads = new Int32Array(graph.links.length);
  for (const tree of trees) for (const link of tree ?? []) loads[link]++;
  return loads;
}

export function overflowingGates(wiring: Wiring): Gate[] {
  const loads = loadsOf(wiring);
  return wiring.graph.links
    .map(({ gate, tracks }, link) => ({ line: gate, tracks, load: loads[link] }))
    .filter(({ tracks, load }) => load > tracks)
    .sort((a, b) => b.load - b.tracks - (a.load - a.tracks));
}

/** A channel's load is that of its fullest stretch, and a switchbox's that of the fuller of two opposite sides. */
export function describeRegions(wiring: Wiring): FloorplanRegion[] {
  const { regions, links, regionOf, tracks } = wiring.graph;
  const loads = loadsOf(wiring);
  const sides = regions.map(() => ({ within: 0, low: [0, 0], high: [0, 0] }));
  for (const [link, { from, to, axis }] of links.entries()) {
    const [lower, upper] = [sides[regionOf[from]], sides[regionOf[to]]];
    if (lower === upper) lower.within = Math.max(lower.within, loads[link]);
    else {
      lower.high[axis] += loads[link];
      upper.low[axis] += loads[link];
    }
  }
  return regions.map((region, index) => {
    const { within, low, high } = sides[index];
    const described: FloorplanRegion = { kind: region.axis === undefined ? "switchbox" : "channel", box: region.box };
    for (const axis of region.axis === undefined ? AXES : [region.axis]) {
      const load = region.axis === undefined ? Math.max(low[axis], high[axis]) : within;
      described[DIRECTIONS[axis]] = { tracks: tracks.inRegion(region, axis), load };
    }
    return described;
  });
}

export function describeRoute(graph: ChannelGraph, name: string, net: number, tree?: Tree): FloorplanRoute {
  if (!tree) return { name, length: 0, regions: [], segments: [] };
  const { links, points, regionOf, terminals, nets } = graph;
  const stubs = terminals[net].map(({ pin, vertex, axis = HORIZONTAL }) => {
    const bend = pointAlong(axis, points[vertex][axis], pin[across(axis)]);
    return [pin, bend, points[vertex]];
  });
  const paths = [...(stubs.length > 1 ? stubs : []), ...tree.map((link) => links[link].path)];
  const segments = AXES.flatMap((axis) => runsAlong(axis, paths));
  const vertices = [...nets[net], ...tree.flatMap((link) => [links[link].from, links[link].to])];
  return {
    name,
    length: tidy(segments.reduce((sum, segment) => sum + extent(segment, 0) + extent(segment, 1), 0)),
    regions: [...new Set(vertices.map((vertex) => regionOf[vertex]))].sort((a, b) => a - b),
    segments,
  };
}

/** The paths' pieces along an axis, with those that meet on one line made one. */
function runsAlong(axis: Axis, paths: ReadonlyArray<readonly Point[]>): Corners[] {
  const pieces = paths
    .flatMap((path) =>
      path.slice(1).map((end, i) => ({
        lane: end[across(axis)],
        from: Math.min(path[i][axis], end[axis]),
        to: Math.max(path[i][axis], end[axis]),
      })),
    )
    .filter(({ from, to }) => from < to)
    .sort((a, b) => a.lane - b.lane || a.from - b.from);
  const runs: typeof pieces = [];
  for (const piece of pieces) {
    const last = runs.at(-1);
    if (last?.lane === piece.lane && last.to >= piece.from) last.to = Math.max(last.to, piece.to);
    else runs.push(piece);
  }
  return runs.map(({ lane, from, to }) => boxAlong(axis, from, to, lane, lane));
}
