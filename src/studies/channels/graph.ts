// The extended channel intersection graph: a vertex for each switchbox, and for each end and each pin of a channel.
// Every method's routes are judged on it.
import { addTo } from "../../base/arrays.js";
import type { Corners } from "../../base/field.js";
import type { Point } from "../../base/polygon.js";
import { AXES, type Axis, HORIZONTAL } from "../../route/global/problem.js";
import { type BlockFloorplan, touches } from "./floorplan.js";
import { across, boxAlong, defineRegions, extent, middle, type Region, type Strip, Tracks } from "./regions.js";
import { distance, type Link } from "./search.js";

/** A stretch of a channel, or a step from one region into the next. `from` is the lower along its axis. */
export interface Passage extends Link {
  axis: Axis;
  /** The line that its wires cross. */
  gate: Corners;
  tracks: number;
  path: Point[];
}

export interface Terminal {
  pin: Point;
  vertex: number;
  /** The way that a wire leaves the pin's wall. A pin in free space has none. */
  axis?: Axis;
}

export class ChannelGraph {
  readonly regions: Region[];
  readonly tracks: Tracks;
  /** A channel's vertices are consecutive, in their order along it. */
  readonly points: Point[] = [];
  readonly regionOf: number[] = [];
  readonly links: Passage[] = [];
  /** For a vertex of a channel, the link to the next. */
  readonly onward: number[] = [];
  readonly terminals: Terminal[][];
  /** For each net, the vertices of its terminals, each once. */
  readonly nets: number[][];
  /** For each region, its vertex at each place along it. */
  private readonly stations: Array<Map<number, number>> = [];

  constructor(floorplan: BlockFloorplan) {
    const { regions, strips } = defineRegions(floorplan);
    this.regions = regions;
    this.tracks = new Tracks(floorplan);
    const homes = floorplan.nets.map(({ pins }) => pins.map((pin) => ({ pin, region: this.locate(pin, strips) })));
    const pinsIn = new Map<number, Point[]>();
    for (const { pin, region } of homes.flat()) addTo(pinsIn, region, pin);
    for (const region of regions.keys()) this.addRegion(region, pinsIn.get(region) ?? []);
    for (const axis of AXES) this.addBorders(axis);
    this.terminals = homes.map((pins) =>
      pins.map(({ pin, region }) => {
        const { box } = regions[region];
        const axis = AXES.find((way) => pin[way] === box[way] || pin[way] === box[way + 2]);
        return { pin, vertex: this.vertexAt(region, pin), axis };
      }),
    );
    this.nets = this.terminals.map((terminals) => [...new Set(terminals.map(({ vertex }) => vertex))]);
  }

  /** A pin on the line between regions takes the one that hems it in least: a switchbox, or the wider channel. */
  private locate(pin: Point, strips: readonly Strip[]): number {
    const width = (index: number): number => {
      const { box, axis } = this.regions[index];
      return axis === undefined ? Infinity : extent(box, across(axis));
    };
    return strips
      .filter(({ box }) => touches(box, pin))
      .flatMap(({ regions }) => regions.filter((index) => touches(this.regions[index].box, pin)))
      .reduce((best, index) => (width(index) > width(best) ? index : best));
  }

  private vertexAt(region: number, point: Point): number {
    const { axis } = this.regions[region];
    return this.stations[region].get(axis === undefined ? 0 : point[axis]) as number;
  }

  private addRegion(index: number, pins: readonly Point[]): void {
    const region = this.regions[index];
    const { box, axis } = region;
    const stations = new Map<number, number>();
    this.stations.push(stations);
    const addVertex = (place: number, point: Point): number => {
      stations.set(place, this.points.length);
      this.regionOf.push(index);
      return this.points.push(point) - 1;
    };
    if (axis === undefined) {
      addVertex(0, [middle(box, 0), middle(box, 1)]);
      return;
    }
    const side = across(axis);
    const tracks = this.tracks.inRegion(region, axis);
    const places = [...new Set([box[axis], box[axis + 2], ...pins.map((pin) => pin[axis])])].sort((a, b) => a - b);
    for (const [i, place] of places.entries()) {
      const to = addVertex(place, pointAlong(axis, place, middle(box, side)));
      if (i === 0) continue;
      const halfway = (places[i - 1] + place) / 2;
      const gate = boxAlong(axis, halfway, halfway, box[side], box[side + 2]);
      this.onward[to - 1] = this.addLink(to - 1, to, axis, gate, tracks);
    }
  }

  /** Joins the regions that meet on a line across the axis. */
  private addBorders(axis: Axis): void {
    const side = across(axis);
    const beginningAt = new Map<number, number[]>();
    for (const [index, { box }] of this.regions.entries()) addTo(beginningAt, box[axis], index);
    for (const [index, { box }] of this.regions.entries()) {
      const at = box[axis + 2];
      for (const next of beginningAt.get(at) ?? []) {
        const other = this.regions[next].box;
        const low = Math.max(box[side], other[side]);
        const high = Math.min(box[side + 2], other[side + 2]);
        if (low >= high) continue;
        const gate = boxAlong(axis, at, at, low, high);
        const [from, to] = [index, next].map((region) => this.vertexAt(region, pointAlong(axis, at, low)));
        this.addLink(from, to, axis, gate, this.tracks.crossing(gate, axis));
      }
    }
  }

  /** The wire passes the gate in line with one of its ends if it can, and else in the middle. */
  private addLink(from: number, to: number, axis: Axis, gate: Corners, tracks: number): number {
    const side = across(axis);
    const [start, end] = [this.points[from], this.points[to]];
    const lane = [start[side], end[side]].find((at) => at > gate[side] && at < gate[side + 2]) ?? middle(gate, side);
    const path = [start, pointAlong(axis, start[axis], lane), pointAlong(axis, end[axis], lane), end];
    const length = distance(start, path[1]) + distance(path[1], path[2]) + distance(path[2], end);
    return this.links.push({ from, to, length, axis, gate, tracks, path }) - 1;
  }
}

export function pointAlong(axis: Axis, place: number, lane: number): Point {
  return axis === HORIZONTAL ? [place, lane] : [lane, place];
}
