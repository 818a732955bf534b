// The two sequential routers of Kahng, Lienig, Markov and Hu, "VLSI Physical Design", chapter 5. Each net takes the
// shortest tree that still has tracks, and keeps it. One that finds none overflows as few places as it can.
import { addTo } from "../../base/arrays.js";
import { AXES, type Axis } from "../../route/global/problem.js";
import type { ChannelGraph } from "./graph.js";
import { middle } from "./regions.js";
import type { Run } from "./run.js";
import { distance, type Tree, TreeSearch } from "./search.js";

/** Tracks belong to the edges, so nets share one where they use different stretches of a channel. */
export function routeOnIntersections(run: Run, order: readonly number[]): Promise<void> {
  const { wiring } = run;
  return run.pass("route", order, (net) =>
    wiring.set(net, wiring.search.grow(wiring.graph.nets[net], wiring.strictCost)),
  );
}

/** Tracks belong to the regions: a net takes a whole one for each direction in which it runs through a region. */
export function routeOnRegions(run: Run, order: readonly number[]): Promise<void> {
  const { wiring } = run;
  const { regions, links, regionOf, tracks, terminals, nets } = wiring.graph;
  const points = regions.map(({ box }) => [middle(box, 0), middle(box, 1)] as const);
  const borders = [...links.keys()].filter((link) => regionOf[links[link].from] !== regionOf[links[link].to]);
  const steps = borders.map((link) => {
    const [from, to] = [regionOf[links[link].from], regionOf[links[link].to]];
    return { from, to, length: distance(points[from], points[to]) };
  });
  const search = new TreeSearch({ points, links: steps });

  const slotOf = (vertex: number, axis: Axis): number => regionOf[vertex] * AXES.length + axis;
  const slotsOf = links.map(({ from, to, axis }) => [slotOf(from, axis), slotOf(to, axis)]);
  const room = regions.flatMap((region) => AXES.map((axis) => tracks.inRegion(region, axis)));
  const held = nets.map(() => new Set<number>());
  const take = (net: number, slot: number): void => {
    if (!held[net].has(slot)) room[slot]--;
    held[net].add(slot);
  };
  // Every pin has its track before any net is routed, so that no net shuts another in.
  for (const [net, own] of terminals.entries()) {
    for (const { vertex, axis } of own) if (axis !== undefined) take(net, slotOf(vertex, axis));
  }

  return run.pass("route", order, (net) => {
    const costOf = (step: number): number => {
      let shortages = Number(wiring.room[borders[step]] <= 0);
      for (const slot of slotsOf[borders[step]]) if (room[slot] <= 0 && !held[net].has(slot)) shortages++;
      return steps[step].length + shortages * wiring.forbidden;
    };
    const homes = nets[net].map((vertex) => regionOf[vertex]);
    const crossed = search.grow(homes, costOf)?.map((step) => borders[step]);
    const tree = crossed && withChannels(wiring.graph, crossed, nets[net]);
    for (const link of tree ?? []) for (const slot of slotsOf[link]) take(net, slot);
    wiring.set(net, tree);
  });
}

/** Adds to a net's steps between regions the stretches of channel that join them and its terminals. */
function withChannels({ links, regionOf, onward }: ChannelGraph, borders: Tree, terminals: readonly number[]): Tree {
  const visits = new Map<number, number[]>();
  for (const vertex of [...terminals, ...borders.flatMap((link) => [links[link].from, links[link].to])])
    addTo(visits, regionOf[vertex], vertex);
  const stretches = [...visits.values()].flatMap((own) => onward.slice(Math.min(...own), Math.max(...own)));
  return [...borders, ...stretches];
}
