// The measure of Jiang, Hsu, Chang and Chao, "Spare-Cell-Aware Multilevel Analytical Placement": the mean distance
// from a logic cell to the nearest spare of its type.

import { centreOf, manhattan, type Point } from "../base/geometry.js";
import type { Layout } from "../db/design.js";
import { instanceOutline } from "../db/layout.js";
import { firstIndex } from "./free-sites.js";
import type { DistanceMap, SpareGroup, SpareSummary } from "./results.js";

/** Points along the longer side of a map. */
const MAP_SIZE = 160;

/** Finds which of some points is nearest to another. */
export class NearestPoint {
  private readonly byX: Array<Point & { index: number }>;

  constructor(points: readonly Point[]) {
    this.byX = points.map(({ x, y }, index) => ({ x, y, index })).sort((a, b) => a.x - b.x || a.index - b.index);
  }

  /** Among no points, the index is -1 and the distance infinite. */
  to(point: Point): { index: number; distance: number } {
    const { byX } = this;
    const pivot = firstIndex(byX, ({ x }) => x >= point.x);
    let [index, distance] = [-1, Infinity];
    for (let way = 1; way >= -1; way -= 2) {
      for (
        let i = way > 0 ? pivot : pivot - 1;
        i >= 0 && i < byX.length && way * (byX[i].x - point.x) < distance;
        i += way
      ) {
        if (manhattan(byX[i], point) >= distance) continue;
        distance = manhattan(byX[i], point);
        index = byX[i].index;
      }
    }
    return { index, distance };
  }
}

export function instanceCentres(layout: Layout, indices: readonly number[]): Point[] {
  return indices.map((index) => centreOf(instanceOutline(layout, layout.instances[index])));
}

/** The cells of a group that has no spare are left out of the mean by type. */
export function measureSpares(layout: Layout, groups: readonly SpareGroup[]): SpareSummary {
  const sumOfDistances = (served: readonly number[], spares: readonly number[]): number => {
    const nearest = new NearestPoint(instanceCentres(layout, spares));
    return instanceCentres(layout, served).reduce((sum, centre) => sum + nearest.to(centre).distance, 0);
  };
  const mean = (sum: number, count: number): number | null =>
    count > 0 && sum < Infinity ? sum / count / layout.technology.unitsPerMicron : null;

  const stocked = { sum: 0, served: 0 };
  const spareTypes = groups.map(({ cell, spares, served }) => {
    const sum = sumOfDistances(served, spares);
    if (spares.length > 0) {
      stocked.sum += sum;
      stocked.served += served.length;
    }
    return { cell, spares: spares.length, served: served.length, averageDistance: mean(sum, served.length) };
  });
  const spares = groups.flatMap((group) => group.spares);
  const served = [...new Set(groups.flatMap((group) => group.served))];
  return {
    spares: spares.length,
    averageSpareDistance: mean(stocked.sum, stocked.served),
    averageAnySpareDistance: mean(sumOfDistances(served, spares), served.length),
    spareTypes,
  };
}

/** A map of the die for each group that has spares. */
export function distanceMaps(layout: Layout, groups: readonly SpareGroup[]): DistanceMap[] {
  const { xlo, ylo, xhi, yhi } = layout.floorplan.die;
  const [width, height] = [xhi - xlo, yhi - ylo];
  const [columns, rows] = [width, height].map((side) => Math.ceil((MAP_SIZE * side) / Math.max(width, height)));
  return groups
    .filter(({ spares }) => spares.length > 0)
    .map(({ cell, spares }) => {
      const nearest = new NearestPoint(instanceCentres(layout, spares));
      const distances = new Float32Array(columns * rows).map((_, i) => {
        const x = xlo + (((i % columns) + 0.5) * width) / columns;
        const y = ylo + ((Math.floor(i / columns) + 0.5) * height) / rows;
        return nearest.to({ x, y }).distance / layout.technology.unitsPerMicron;
      });
      return { cell, bounds: { xlo, ylo, xhi, yhi }, columns, rows, distances };
    });
}
