// The measure of Jiang, Hsu, Chang and Chao, "Spare-Cell-Aware Multilevel Analytical Placement": the mean distance
// from a logic cell to the nearest spare of its type.

import { mapped, type Sequence } from "../base/arrays.js";
import { centreOf, type Point } from "../base/geometry.js";
import type { Layout } from "../db/design.js";
import { instanceOutline } from "../db/layout.js";
import { firstIndex } from "./free-sites.js";
import { PointList } from "./point-list.js";
import type { DistanceMap, SpareGroup, SpareSummary } from "./results.js";
import type { WorkingLayout } from "./working-layout.js";

/** Points along the longer side of a map. */
const MAP_SIZE = 160;

/** Finds which of some points is nearest to another. */
export class NearestPoint {
  /** The points' indices from left to right, and the points in that order. */
  private readonly order: Int32Array;
  private readonly byX: PointList;

  constructor(points: Sequence<Point>) {
    const given = new PointList(points.length);
    let count = 0;
    for (const point of points) given.set(count++, point);
    this.order = new Int32Array(count).map((_, i) => i).sort((a, b) => given.xs[a] - given.xs[b] || a - b);
    this.byX = new PointList(count);
    for (let i = 0; i < count; i++) this.byX.set(i, given.at(this.order[i]));
  }

  /** Of their centres. */
  static amongCells(layout: WorkingLayout, instances: readonly number[]): NearestPoint {
    return new NearestPoint(mapped(instances, (instance) => layout.centreOf(instance)));
  }

  /** Among no points, the index is -1 and the distance infinite. */
  to({ x, y }: Point): { index: number; distance: number } {
    const { xs, ys, length } = this.byX;
    const pivot = firstIndex(xs, (other) => other >= x);
    let [index, distance] = [-1, Infinity];
    for (let way = 1; way >= -1; way -= 2) {
      for (let i = way > 0 ? pivot : pivot - 1; i >= 0 && i < length && way * (xs[i] - x) < distance; i += way) {
        const apart = Math.abs(xs[i] - x) + Math.abs(ys[i] - y);
        if (apart >= distance) continue;
        distance = apart;
        index = this.order[i];
      }
    }
    return { index, distance };
  }
}

/** The cells of a group that has no spare are left out of the mean by type. */
export function measureSpares(layout: WorkingLayout, groups: readonly SpareGroup[]): SpareSummary {
  const sumOfDistances = (served: readonly number[], spares: readonly number[]): number => {
    const nearest = NearestPoint.amongCells(layout, spares);
    return served.reduce((sum, cell) => sum + nearest.to(layout.centreOf(cell)).distance, 0);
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
      const nearest = new NearestPoint(
        spares.map((spare) => centreOf(instanceOutline(layout, layout.instances[spare]))),
      );
      const distances = new Float32Array(columns * rows).map((_, i) => {
        const x = xlo + (((i % columns) + 0.5) * width) / columns;
        const y = ylo + ((Math.floor(i / columns) + 0.5) * height) / rows;
        return nearest.to({ x, y }).distance / layout.technology.unitsPerMicron;
      });
      return { cell, bounds: { xlo, ylo, xhi, yhi }, columns, rows, distances };
    });
}
