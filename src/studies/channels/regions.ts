// Region definition. Every side of every block is drawn out until it meets another, which cuts the free space into
// rectangles. Those that lie side by side between two facing walls are one channel; the others are switchboxes.
import { InputError } from "../../base/errors.js";
import type { Corners } from "../../base/field.js";
import { type Axis, HORIZONTAL, VERTICAL } from "../../route/global/problem.js";
import { type BlockFloorplan, DIRECTIONS } from "./floorplan.js";

const MOST_PIECES = 500_000;
/** So that 0.3 holds three tracks of 0.1. */
const ROUNDING = 1e-7;

export interface Region {
  box: Corners;
  /** The way that a channel runs. A switchbox has none. */
  axis?: Axis;
}

/** A rectangle that reaches from wall to wall along one axis, with the regions that share some of it. */
export interface Strip {
  box: Corners;
  regions: number[];
}

/** Extents that differ by less than this share are equal, whatever the unit of length. */
const NOISE = 1e-9;

export const across = (axis: Axis): Axis => (axis === HORIZONTAL ? VERTICAL : HORIZONTAL);
export const extent = (box: Corners, axis: Axis): number => box[axis + 2] - box[axis];
export const middle = (box: Corners, axis: Axis): number => tidy((box[axis] + box[axis + 2]) / 2);
/** Drops the noise that halving and adding decimals leaves. */
export const tidy = (value: number): number => Number(value.toPrecision(14));

/** A box from its ranges along an axis and across it. */
export function boxAlong(axis: Axis, from: number, to: number, low: number, high: number): Corners {
  return axis === HORIZONTAL ? [from, low, to, high] : [low, from, high, to];
}

/** The upright strips cover the free space once, and so serve to find a point's region. */
export function defineRegions(floorplan: BlockFloorplan): { regions: Region[]; strips: Strip[] } {
  const [level, upright] = [stripsAlong(HORIZONTAL, floorplan), stripsAlong(VERTICAL, floorplan)];
  const pieces: Array<{ row: Corners; column: Corners; strip: Strip }> = [];
  const strips = upright.map((box): Strip => ({ box, regions: [] }));
  // A strip is a channel if the free space is everywhere longer across the strip than along it.
  const open = new Set<Corners>();
  for (const strip of strips) {
    const column = strip.box;
    for (const row of level) {
      if (row[0] >= column[2] || column[0] >= row[2] || row[1] >= column[3] || column[1] >= row[3]) continue;
      open.add(extent(column, VERTICAL) <= (1 + NOISE) * extent(row, HORIZONTAL) ? row : column);
      if (pieces.push({ row, column, strip }) > MOST_PIECES)
        throw new InputError(`the blocks cut the free space into more than ${MOST_PIECES} regions`);
    }
  }
  const regions: Region[] = [];
  const indexOf = new Map<Corners, number>();
  for (const { row, column, strip } of pieces) {
    const axis = !open.has(column) ? HORIZONTAL : !open.has(row) ? VERTICAL : undefined;
    const box: Corners =
      axis === HORIZONTAL ? column : axis === VERTICAL ? row : [column[0], row[1], column[2], row[3]];
    if (!indexOf.has(box)) indexOf.set(box, regions.push({ box, axis }) - 1);
    strip.regions.push(indexOf.get(box) as number);
  }
  return { regions, strips };
}

/** Sweeps across the axis. A strip goes on for as long as the same gap between two walls does. */
function stripsAlong(axis: Axis, { outline, blocks }: BlockFloorplan): Corners[] {
  const sweep = across(axis);
  const solids = blocks.flatMap(({ rectangles }) => rectangles).sort((a, b) => a[axis] - b[axis]);
  const stops = [...new Set([outline, ...solids].flatMap((box) => [box[sweep], box[sweep + 2]]))].sort((a, b) => a - b);
  const strips: number[][] = [];
  let growing = new Map<number, number[]>();
  for (let i = 1; i < stops.length; i++) {
    const [low, high] = [stops[i - 1], stops[i]];
    const walls = solids.filter((box) => box[sweep] < high && box[sweep + 2] > low);
    const next = new Map<number, number[]>();
    let from = outline[axis];
    for (const wall of [...walls, undefined]) {
      const to = wall ? wall[axis] : outline[axis + 2];
      if (to > from) {
        const earlier = growing.get(from);
        const strip = earlier?.[axis + 2] === to ? earlier : [...boxAlong(axis, from, to, low, high)];
        if (strip !== earlier) strips.push(strip);
        strip[sweep + 2] = high;
        next.set(from, strip);
      }
      from = Math.max(from, wall?.[axis + 2] ?? from);
    }
    growing = next;
  }
  return strips.map(([xlo, ylo, xhi, yhi]) => [xlo, ylo, xhi, yhi]);
}

/** How many wires that run along an axis fit side by side. */
export class Tracks {
  private readonly pitches: number[][];

  constructor(private readonly floorplan: BlockFloorplan) {
    this.pitches = DIRECTIONS.map((way) =>
      floorplan.layers.filter(({ direction }) => direction === way).map(({ pitch }) => pitch),
    );
  }

  /** A channel holds the whole pitches in its width, on each layer. */
  inRegion(region: Region, axis: Axis): number {
    if (region.axis === undefined) return this.crossing(region.box, axis);
    const width = extent(region.box, across(axis));
    return this.pitches[axis].reduce((sum, pitch) => sum + Math.floor(width / pitch + ROUNDING), 0);
  }

  /** Elsewhere tracks lie on one lattice over the chip, so that none is lost where a line cuts an opening in two. */
  crossing(box: Corners, axis: Axis): number {
    const side = across(axis);
    const below = (at: number, pitch: number): number =>
      Math.floor((at - this.floorplan.outline[side]) / pitch + 0.5 + ROUNDING);
    return this.pitches[axis].reduce((sum, pitch) => sum + below(box[side + 2], pitch) - below(box[side], pitch), 0);
  }
}
