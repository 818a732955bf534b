import { forEachWire, slotOf } from "./congestion.js";
import { netName, type RoutingProblem } from "./problem.js";
import type { EdgeMap, HotSpot, TileBox } from "./results.js";
import { FORWARD, type Routes } from "./routes.js";
import { boxAround, include } from "./tile-box.js";

const SPOTS_LISTED = 10;
const NETS_LISTED = 10;
/** Overflowing edges this many tiles apart, or fewer, belong to one spot. */
const REACH = 2;

interface Cluster {
  tiles: number[];
  box: TileBox;
  overflow: number;
  layers: Set<number>;
  /** How many of the cluster's overflowing edges each net uses. */
  edgesOfNet: Map<number, number>;
}

/** The worst clusters of overflow, with the layers and nets in them. */
export function findHotSpots(problem: RoutingProblem, routes: Routes, maps: readonly EdgeMap[]): HotSpot[] {
  const clusters = findClusters(problem, maps)
    .sort((a, b) => b.overflow - a.overflow || a.tiles[0] - b.tiles[0])
    .slice(0, SPOTS_LISTED);
  if (clusters.length > 0) countNets(problem, routes, maps, clusters);
  return clusters.map(({ box, overflow, layers, edgesOfNet }) => ({
    box,
    overflow,
    layers: [...layers].sort((a, b) => a - b),
    netCount: edgesOfNet.size,
    nets: [...edgesOfNet]
      .sort(([netA, edgesA], [netB, edgesB]) => edgesB - edgesA || netA - netB)
      .slice(0, NETS_LISTED)
      .map(([net]) => netName(problem, net)),
  }));
}

function findClusters({ width, height }: RoutingProblem, maps: readonly EdgeMap[]): Cluster[] {
  const isWaiting = new Uint8Array(width * height);
  for (const { capacity, demand } of maps) {
    for (let tile = 0; tile < demand.length; tile++) if (demand[tile] > capacity[tile]) isWaiting[tile] = 1;
  }
  const clusters: Cluster[] = [];
  for (let seed = isWaiting.indexOf(1); seed >= 0; seed = isWaiting.indexOf(1, seed)) {
    const box = boxAround(seed % width, Math.floor(seed / width));
    const cluster: Cluster = { tiles: [seed], box, overflow: 0, layers: new Set(), edgesOfNet: new Map() };
    isWaiting[seed] = 0;
    for (const tile of cluster.tiles) {
      const x = tile % width;
      const y = Math.floor(tile / width);
      for (const { layer, axis, capacity, demand } of maps) {
        if (demand[tile] <= capacity[tile]) continue;
        cluster.overflow += demand[tile] - capacity[tile];
        cluster.layers.add(layer + 1);
        include(box, x, y);
        // A via through solid metal may overflow in the last column or row, where no edge leads on.
        const [dx, dy] = FORWARD[axis];
        include(box, Math.min(x + dx, width - 1), Math.min(y + dy, height - 1));
      }
      for (let row = Math.max(0, y - REACH); row <= Math.min(height - 1, y + REACH); row++) {
        for (let column = Math.max(0, x - REACH); column <= Math.min(width - 1, x + REACH); column++) {
          if (isWaiting[row * width + column]) cluster.tiles.push(row * width + column);
          isWaiting[row * width + column] = 0;
        }
      }
    }
    clusters.push(cluster);
  }
  return clusters;
}

function countNets(problem: RoutingProblem, routes: Routes, maps: readonly EdgeMap[], clusters: Cluster[]): void {
  const clusterAt = new Int8Array(problem.width * problem.height).fill(-1);
  for (const [index, { tiles }] of clusters.entries()) for (const tile of tiles) clusterAt[tile] = index;
  const mapAt: EdgeMap[] = [];
  for (const map of maps) mapAt[slotOf(map.layer, map.axis)] = map;
  forEachWire(problem, routes, (net, layer, axis, first, end, step) => {
    const { capacity, demand } = mapAt[slotOf(layer, axis)];
    for (let tile = first; tile < end; tile += step) {
      if (clusterAt[tile] < 0 || demand[tile] <= capacity[tile]) continue;
      const { edgesOfNet } = clusters[clusterAt[tile]];
      edgesOfNet.set(net, (edgesOfNet.get(net) ?? 0) + 1);
    }
  });
}
