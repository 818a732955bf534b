// Proofs that a floorplan cannot be routed: a set of vertices that more nets must leave than its links have tracks.

import { UnionFind } from "../../base/union-find.js";
import { AXES } from "../../route/global/problem.js";
import type { ChannelGraph } from "./graph.js";
import type { Wiring } from "./wiring.js";

export interface Cut {
  nets: number[];
  links: number[];
  tracks: number;
}

type Merge = readonly [number, number];

/**
 * Sets grow by merging, and each is tested as it forms. One order of merges leaves the most contested links for last,
 * so that they come to be a set's border; two more sweep a straight line over the chip. Returns the cut that is
 * furthest short of tracks.
 */
export function findCut({ graph, room, history }: Wiring): Cut | undefined {
  const { links, points } = graph;
  const fullness = links.map(({ tracks }, link) => (tracks === 0 ? 2 : Number(room[link] <= 0)));
  const byPressure = [...links.keys()]
    .sort((a, b) => fullness[a] - fullness[b] || history[a] - history[b] || room[b] - room[a] || a - b)
    .map((link): Merge => [links[link].from, links[link].to]);
  const sweeps = AXES.map((axis) =>
    [...points.keys()]
      .sort((a, b) => points[a][axis] - points[b][axis] || a - b)
      .map((vertex, _, [first]): Merge => [first, vertex]),
  );
  const worst = [byPressure, ...sweeps]
    .map((merges) => worstSet(graph, merges))
    .reduce((best, found) => (found.shortage > best.shortage ? found : best));
  return worst.shortage > 0 ? cutAround(graph, worst.vertex, worst.merges) : undefined;
}

/** A set of vertices, with the links and nets that leave it. */
class Cluster {
  readonly links = new Set<number>();
  /** For each net, how many of its terminals are inside. */
  readonly nets = new Map<number, number>();
  tracks = 0;

  constructor(private readonly graph: ChannelGraph) {}

  get size(): number {
    return this.links.size + this.nets.size;
  }

  /** A link that is met from both its ends lies inside. */
  meetLink(link: number): void {
    const isInside = this.links.delete(link);
    if (!isInside) this.links.add(link);
    this.tracks += (isInside ? -1 : 1) * this.graph.links[link].tracks;
  }

  meetNet(net: number, terminals: number): void {
    const inside = (this.nets.get(net) ?? 0) + terminals;
    if (inside < this.graph.nets[net].length) this.nets.set(net, inside);
    else this.nets.delete(net);
  }
}

/** The set that is most short of tracks, as a vertex and the merges that make it. */
function worstSet(graph: ChannelGraph, merges: readonly Merge[]) {
  const clusters = graph.points.map(() => new Cluster(graph));
  for (const [link, { from, to }] of graph.links.entries()) for (const end of [from, to]) clusters[end].meetLink(link);
  for (const [net, terminals] of graph.nets.entries()) for (const vertex of terminals) clusters[vertex].meetNet(net, 1);
  let worst = { shortage: 0, vertex: 0, done: 0 };
  const test = (vertex: number, done: number): void => {
    const shortage = clusters[vertex].nets.size - clusters[vertex].tracks;
    if (shortage > worst.shortage) worst = { shortage, vertex, done };
  };
  for (const vertex of clusters.keys()) test(vertex, 0);
  const sets = new UnionFind(clusters.length);
  for (const [index, merge] of merges.entries()) {
    const [a, b] = merge.map((vertex) => sets.find(vertex));
    if (a === b) continue;
    const [small, large] = [clusters[a], clusters[b]].sort((one, other) => one.size - other.size);
    for (const link of small.links) large.meetLink(link);
    for (const [net, terminals] of small.nets) large.meetNet(net, terminals);
    sets.join(a, b);
    clusters[a] = clusters[b] = large;
    test(a, index + 1);
  }
  return { ...worst, merges: merges.slice(0, worst.done) };
}

function cutAround({ points, links, nets }: ChannelGraph, vertex: number, merges: readonly Merge[]): Cut {
  const sets = new UnionFind(points.length);
  for (const [a, b] of merges) sets.join(a, b);
  const isInside = (other: number): boolean => sets.find(other) === sets.find(vertex);
  const border = [...links.keys()].filter((link) => isInside(links[link].from) !== isInside(links[link].to));
  return {
    nets: [...nets.keys()].filter((net) => nets[net].some(isInside) && !nets[net].every(isInside)),
    links: border,
    tracks: border.reduce((sum, link) => sum + links[link].tracks, 0),
  };
}
