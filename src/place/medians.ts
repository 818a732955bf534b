// The k-medians problem in the Manhattan plane: a few centres, such that many points are near to one.
import type { Point } from "../base/geometry.js";
import { NearestPoint } from "./spare-distance.js";

/** Cuts the points into equal parts, and then refines the parts' medians. Neighbours in the list lie near each other. */
export function clusterCentres(points: readonly Point[], count: number, rounds: number): Point[] {
  if (points.length === 0 || count === 0) return [];
  return relaxed(bisect([...points], count), points, rounds, upperMedianOf);
}

/** Lloyd's iteration: each centre goes to the median of the points that are nearest to it. */
export function relaxed(
  centres: readonly Point[],
  points: readonly Point[],
  rounds: number,
  middleOf = medianOf,
): Point[] {
  let current = [...centres];
  for (let round = 0; round < rounds; round++) {
    const nearest = new NearestPoint(current);
    const followers = current.map((): Point[] => []);
    for (const point of points) followers[nearest.to(point).index].push(point);
    current = current.map((centre, i) => (followers[i].length > 0 ? middleOf(followers[i]) : centre));
  }
  return current;
}

export function medianOf(points: readonly Point[]): Point {
  const along = (axis: keyof Point): number => {
    const values = sorted(points, axis);
    return (values[(values.length - 1) >> 1] + values[values.length >> 1]) / 2;
  };
  return { x: along("x"), y: along("y") };
}

/** As near to the points as `medianOf`, but never in the gap between two groups of them. */
function upperMedianOf(points: readonly Point[]): Point {
  return { x: sorted(points, "x")[points.length >> 1], y: sorted(points, "y")[points.length >> 1] };
}

function bisect(points: Point[], count: number): Point[] {
  if (count === 1 || points.length === 1) return Array(count).fill(upperMedianOf(points));
  const [width, height] = (["x", "y"] as const).map((axis) => {
    const values = sorted(points, axis);
    return values[values.length - 1] - values[0];
  });
  points.sort(width >= height ? (a, b) => a.x - b.x || a.y - b.y : (a, b) => a.y - b.y || a.x - b.x);
  const firstCount = count >> 1;
  const cut = Math.round((points.length * firstCount) / count);
  return [...bisect(points.slice(0, cut), firstCount), ...bisect(points.slice(cut), count - firstCount)];
}

function sorted(points: readonly Point[], axis: "x" | "y"): Float64Array {
  return Float64Array.from(points, (point) => point[axis]).sort();
}
