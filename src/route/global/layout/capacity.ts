import type { Rect } from "../../../base/geometry.js";
import type { Axis } from "../problem.js";
import { OBSTRUCTION } from "../refinements.js";
import { areaOf, extentAcross, extentAlong, type Gcells } from "./gcells.js";
import type { Metal } from "./metals.js";

/** Keeps 20 x (1 - 0.9) from rounding down to 1. */
const ROUNDING = 1e-9;

/**
 * The tracks of one layer on each edge, which runs from the centre of a gcell to that of the next. A track is lost
 * to an edge if metal comes too near it anywhere on the way. Metal is counted, so it can be taken away again.
 */
export class LayerCapacity {
  readonly axis: Axis;
  /** Free tracks less the derate, for the edge that leaves each tile forward. */
  readonly capacity: Int32Array;
  /** The capacity of the whole layer before obstructions and derating. */
  readonly totalTracks: number;
  private readonly free: Int32Array;
  /** For each track and each edge along it, the shapes in the way. */
  private readonly blockers: Uint16Array;
  /** For each tile, the area of the large shapes over it. */
  private readonly covered: Float64Array;
  private readonly edgesAlong: number;

  constructor(
    private readonly metal: Metal,
    private readonly gcells: Gcells,
    private readonly derate: number,
  ) {
    this.axis = metal.axis;
    this.edgesAlong = gcells.along(metal.axis).count - 1;
    this.totalTracks = metal.tracks.length * this.edgesAlong;
    this.blockers = new Uint16Array(this.totalTracks);
    this.covered = new Float64Array(gcells.count);
    this.free = new Int32Array(gcells.count);
    const step = gcells.step(this.axis);
    for (const track of metal.tracks) {
      const first = this.firstTileOf(track);
      for (let edge = 0; edge < this.edgesAlong; edge++) this.free[first + edge * step]++;
    }
    this.capacity = this.free.map((tracks) => this.derated(tracks));
  }

  /** Adds metal when `count` is 1, and takes it away when it is -1. Reports each tile whose edge may have changed. */
  block(rect: Rect, spacing: number, count: number, onChange?: (tile: number) => void): void {
    const { metal, gcells, axis, blockers, free } = this;
    const along = gcells.along(axis);
    const step = gcells.step(axis);
    const reach = spacing + metal.layer.width / 2;
    const [low, high] = extentAcross(rect, axis);
    const [start, end] = extentAlong(rect, axis);
    const firstEdge = Math.max(0, along.centreBefore(start - spacing));
    const lastEdge = Math.min(this.edgesAlong - 1, along.centreBefore(end + spacing - ROUNDING));
    for (let track = metal.trackAfter(low - reach); metal.tracks[track] < high + reach; track++) {
      const firstTile = this.firstTileOf(metal.tracks[track]);
      for (let edge = firstEdge; edge <= lastEdge; edge++) {
        const before = blockers[track * this.edgesAlong + edge];
        blockers[track * this.edgesAlong + edge] += count;
        if (before !== 0 && before + count !== 0) continue;
        const tile = firstTile + edge * step;
        free[tile] -= count;
        this.capacity[tile] = this.derated(free[tile]);
        onChange?.(tile);
      }
    }
    // Small shapes often lie on top of each other, and would add up to more than they cover.
    if (Math.max(high - low, end - start) < gcells.size) return;
    gcells.forEachPart(rect, (x, y, part) => {
      this.covered[gcells.tileAt(x, y)] += count * areaOf(part);
      onChange?.(gcells.tileAt(x, y));
    });
  }

  /** Whether a track leaves a tile forward. */
  leadsOn(tile: number): boolean {
    return this.free[tile] > 0;
  }

  /** Whether a track leaves a tile either way. The edge before the first of a row does not exist, so it has none. */
  hasExit(tile: number): boolean {
    return this.leadsOn(tile) || this.leadsOn(tile - this.gcells.step(this.axis));
  }

  /** Whether not even a via can pass. */
  isSolid(tile: number): boolean {
    if (this.covered[tile] === 0 || this.leadsOn(tile)) return false;
    const { gcells } = this;
    const [x, y] = [gcells.columnOf(tile), gcells.rowOf(tile)];
    return this.covered[tile] >= areaOf(gcells.rectOf({ left: x, bottom: y, right: x, top: y }));
  }

  obstructionAt(tile: number): number {
    if (this.leadsOn(tile)) return OBSTRUCTION.none;
    return this.isSolid(tile) ? OBSTRUCTION.solid : OBSTRUCTION.wall;
  }

  private firstTileOf(track: number): number {
    const { gcells, axis } = this;
    return gcells.across(axis).cellAt(track) * gcells.step((1 - axis) as Axis);
  }

  private derated(tracks: number): number {
    if (tracks === 0 || this.derate === 1) return 0;
    return Math.max(1, Math.floor(tracks * (1 - this.derate) + ROUNDING));
  }
}
