// The routing layers of a layout. A level is an index into them.

import { InputError } from "../../../base/errors.js";
import type { Rect } from "../../../base/geometry.js";
import type { LayoutDatabase } from "../../../db/database.js";
import type { SpacingRules } from "../../../db/rules/spacing.js";
import { designRules } from "../../../db/rules/table.js";
import { type RoutingLayer, routingLayers, type WiringRule } from "../../../db/technology.js";
import { type Axis, HORIZONTAL, VERTICAL } from "../problem.js";
import { extentAcross } from "./gcells.js";

/** What a layout in either form says of its layers and tracks. */
export type Tracked = Pick<LayoutDatabase, "technology" | "floorplan" | "source">;

const MOST_TRACKS = 1_000_000;

export class Metal {
  readonly name: string;
  readonly axis: Axis;
  /** Where its tracks in the preferred direction lie on the die, in ascending order. */
  readonly tracks: Float64Array;
  /** The usual distance between them. */
  readonly pitch: number;

  constructor(
    readonly layer: RoutingLayer,
    layout: Tracked,
    private readonly table: SpacingRules["spacingTable"],
  ) {
    this.name = layer.name;
    this.axis = layer.direction === "horizontal" ? HORIZONTAL : VERTICAL;
    this.tracks = findTracks(layer, this.axis, layout);
    const gaps = this.tracks.subarray(1).map((track, i) => track - this.tracks[i]);
    this.pitch = gaps.sort()[gaps.length >> 1] ?? layer.pitch;
  }

  /** The index of the first track beyond a position. */
  trackAfter(position: number): number {
    let low = 0;
    for (let high = this.tracks.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.tracks[middle] > position) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** How far a wire must keep from a piece of real metal. */
  spacingFrom({ xlo, ylo, xhi, yhi }: Rect): number {
    if (!this.table) return this.layer.spacing;
    const { widths, runLengths, spacings } = this.table;
    const row = widths.findLastIndex((width) => Math.round(width) < Math.min(xhi - xlo, yhi - ylo));
    const column = runLengths.findLastIndex((run) => Math.round(run) < Math.max(xhi - xlo, yhi - ylo));
    return Math.max(this.layer.spacing, row < 0 || column < 0 ? 0 : Math.round(spacings[row][column]));
  }

  /** The whole tracks that a wire takes. */
  tracksUnder(rule?: WiringRule): number {
    const usual = this.layer;
    const { width, spacing = usual.spacing } = rule?.layers.get(this.name) ?? usual;
    const needed = width + Math.max(spacing, usual.spacing);
    return needed <= usual.width + usual.spacing ? 1 : Math.ceil(needed / this.pitch);
  }
}

export function metalsOf(layout: Tracked): Metal[] {
  const { metals } = designRules(layout.technology);
  return routingLayers(layout.technology).map(
    (layer) => new Metal(layer, layout, metals.get(layer.name)?.spacingTable),
  );
}

/** From the DEF, or if that has none for the layer, from the LEF's pitch and offset. */
function findTracks(layer: RoutingLayer, axis: Axis, { floorplan, source }: Tracked): Float64Array {
  const [low, high] = extentAcross(floorplan.die, axis);
  const stated = floorplan.tracks.filter(
    (tracks) => tracks.layers.includes(layer.name) && tracks.axis === (axis === HORIZONTAL ? "y" : "x"),
  );
  const implied = { start: low + (layer.offset ?? layer.pitch / 2), step: layer.pitch, count: Infinity };
  const positions = new Set<number>();
  for (const { start, step, count } of stated.length > 0 ? stated : [implied]) {
    const first = step > 0 ? Math.max(0, Math.ceil((low - start) / step)) : 0;
    const end = Math.min(count, step > 0 ? Math.ceil((high - start) / step) : 1);
    if (end - first > MOST_TRACKS) throw new InputError(`${layer.name} has over ${MOST_TRACKS} tracks`, { source });
    for (let i = first; i < end; i++) positions.add(start + i * step);
  }
  return Float64Array.from(positions).sort();
}
