// Block layouts. All lengths are in one unit of the user's choice.
import type { Corners, Field } from "../../base/field.js";
import type { Point } from "../../base/polygon.js";
import type { StopReason } from "../../route/global/results.js";

export const DIRECTIONS = ["horizontal", "vertical"] as const;
export type Direction = (typeof DIRECTIONS)[number];

export interface BlockFloorplan {
  version?: 1;
  outline: Corners;
  layers: ReadonlyArray<{ direction: Direction; pitch: number }>;
  /** No wire crosses a block. Several rectangles make one of another shape. */
  blocks: ReadonlyArray<{ name: string; rectangles: readonly Corners[] }>;
  /** A pin lies on a block's side, on the outline, or in free space. */
  nets: ReadonlyArray<{ name: string; pins: readonly Point[] }>;
}

/** Of the wires that run in one direction: how many fit, and how many there are at the fullest place. */
export interface TrackUse {
  tracks: number;
  load: number;
}

/** A rectangle of free space. A channel has wires in one direction, and a switchbox in both. */
export interface FloorplanRegion extends Partial<Record<Direction, TrackUse>> {
  kind: "channel" | "switchbox";
  box: Corners;
}

/** A line across a channel or between two regions. */
export interface Gate extends TrackUse {
  line: Corners;
}

/** Why no routing fits: more nets must cross some lines than these have tracks, or an exact search found none. */
export type Unroutability =
  { kind: "cut"; nets: number; firstNets: string[]; tracks: number; lines: Corners[] } | { kind: "exhaustive" };

export interface FloorplanSummary {
  /** "undecided": no routing was found, and no proof that there is none. */
  verdict: "routable" | "unroutable" | "undecided";
  proof?: Unroutability;
  nets: number;
  /** Nets whose pins no free space joins. All others have a route, whether it fits or not. */
  unrouted: number;
  channels: number;
  switchboxes: number;
  totalOverflow: number;
  maxOverflow: number;
  /** Along the middle of the regions. */
  wirelength: number;
  /** The routed nets' half perimeters. */
  lowerBound: number;
  /** The gates that overflow, worst first. */
  overflows: Gate[];
  stoppedBy: StopReason;
  timeLimit?: number;
}

export interface FloorplanRoute {
  name: string;
  length: number;
  /** Indices of the regions that it uses, ascending. None if it is unrouted. */
  regions: number[];
  segments: Corners[];
}

export interface FloorplanRouting extends FloorplanSummary {
  regions: FloorplanRegion[];
  routes: FloorplanRoute[];
}

const MOST = { layers: 32, rectangles: 2000, nets: 50_000, pinsPerNet: 1000, coordinate: 1e9, tracks: 1e8 };

/** Throws unless the field is a sound `BlockFloorplan`. */
export function checkFloorplan(root: Field): BlockFloorplan {
  const plan = root.object("version", "outline", "layers", "blocks", "nets");
  plan.version.optional?.integer(1, 1);
  const outline = rectangleIn(plan.outline, [-MOST.coordinate, -MOST.coordinate, MOST.coordinate, MOST.coordinate]);
  checkLayers(plan.layers, Math.max(outline[2] - outline[0], outline[3] - outline[1]));
  const solids = checkBlocks(plan.blocks, outline);
  const names = new Set<string>();
  for (const net of plan.nets.list(0, MOST.nets)) {
    const { name, pins } = net.object("name", "pins");
    name.newName(names);
    for (const pin of pins.list(1, MOST.pinsPerNet)) checkPin(pin, outline, solids);
  }
  return root.value as BlockFloorplan;
}

function rectangleIn(field: Field, bounds: Corners): Corners {
  const box = field.corners((at, axis) => at.number(bounds[axis], bounds[axis + 2]));
  if (box[0] === box[2] || box[1] === box[3]) throw field.error("this rectangle has no area");
  return box;
}

function checkLayers(layers: Field, longestSide: number): void {
  const directions = layers.list(1, MOST.layers).map((layer) => {
    const { direction, pitch } = layer.object("direction", "pitch");
    pitch.number(longestSide / MOST.tracks, MOST.coordinate);
    if (!DIRECTIONS.includes(direction.value as Direction)) throw direction.unexpected('"horizontal" or "vertical"');
    return direction.value;
  });
  if (new Set(directions).size < DIRECTIONS.length) throw layers.error("expected a layer for each direction");
}

interface Solid {
  block: string;
  box: Corners;
}

function checkBlocks(blocks: Field, outline: Corners): Solid[] {
  const names = new Set<string>();
  const solids: Solid[] = [];
  for (const entry of blocks.list(0, MOST.rectangles)) {
    const { name, rectangles } = entry.object("name", "rectangles");
    const block = name.newName(names);
    for (const field of rectangles.list(1, MOST.rectangles)) {
      const box = rectangleIn(field, outline);
      const other = solids.find((solid) => solid.block !== block && overlap(solid.box, box));
      if (other) throw field.error(`block ${block} overlaps block ${other.block}`);
      if (solids.push({ block, box }) > MOST.rectangles)
        throw field.error(`the blocks are past the limit of ${MOST.rectangles} rectangles`);
    }
  }
  return solids;
}

function overlap(a: Corners, b: Corners): boolean {
  return a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
}

export function touches(box: Corners, point: Point): boolean {
  return box[0] <= point[0] && point[0] <= box[2] && box[1] <= point[1] && point[1] <= box[3];
}

/** One of the four quarters around a pin must be free. */
function checkPin(field: Field, outline: Corners, solids: readonly Solid[]): void {
  const [x, y] = field.list(2, 2).map((at, axis) => at.number(outline[axis], outline[axis + 2]));
  const pin: Point = [x, y];
  const around = solids.filter(({ box }) => touches(box, pin));
  const fills = (box: Corners, quarter: number): boolean =>
    (quarter & 1 ? x < box[2] : x > box[0]) && (quarter & 2 ? y < box[3] : y > box[1]);
  const isFree = (quarter: number): boolean =>
    fills(outline, quarter) && !around.some(({ box }) => fills(box, quarter));
  if (![0, 1, 2, 3].some(isFree))
    throw field.error(`no wire can reach the pin at (${x}, ${y}): block ${around[0].block} covers it`);
}
