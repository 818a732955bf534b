// Proofs that a problem cannot be routed. Every straight cut is examined. There are too many rectangles for
// that, so they are grown from where a routing overflows: any that is a proof has overflow on its border.

import { UnionFind } from "../../base/union-find.js";
import { BorderCounter, type Side } from "./crossings.js";
import { AXES, HORIZONTAL, pitchOf, type RoutingProblem } from "./problem.js";
import type { Bottleneck, EdgeMap, HotSpot, TileBox } from "./results.js";
import { boxAround, include, overlaps } from "./tile-box.js";

const SIDES: readonly Side[] = ["right", "top", "left", "bottom"];
const MAX_SWEEPS = 3;
const ENCLOSURES_TRIED = 12;
const RECTANGLES_LISTED = 5;

/** Cuts first, then rectangles that do not overlap each other, the most overdrawn first. */
export function findBottlenecks(
  problem: RoutingProblem,
  maps: readonly EdgeMap[],
  hotSpots: readonly HotSpot[],
): Bottleneck[] {
  const search = new BottleneckSearch(problem, new BorderCounter(problem, maps));
  const cuts = [search.moveSide(search.chip, "right"), search.moveSide(search.chip, "top")].filter(isProof);
  const seeds = [...findEnclosures(problem, maps), ...hotSpots.map(({ box }) => box)];
  const grown = seeds.map((seed) => search.grow(seed)).filter((found) => isProof(found) && found.kind === "rectangle");
  const rectangles: Bottleneck[] = [];
  for (const found of grown.sort((a, b) => tightness(b) - tightness(a))) {
    if (!rectangles.some(({ box }) => overlaps(box, found.box))) rectangles.push(found);
  }
  return [...cuts, ...rectangles.slice(0, RECTANGLES_LISTED)];
}

function isProof({ tracksNeeded, tracksAvailable }: Bottleneck): boolean {
  return tracksNeeded > tracksAvailable;
}

/** The share of the tracks that is needed, and once that passes 1, the number missing. */
function tightness({ tracksNeeded, tracksAvailable }: Bottleneck): number {
  return tracksNeeded > tracksAvailable ? tracksNeeded - tracksAvailable : tracksNeeded / (tracksAvailable + 1);
}

class BottleneckSearch {
  readonly chip: TileBox;

  constructor(
    { width, height }: RoutingProblem,
    private readonly counter: BorderCounter,
  ) {
    this.chip = { left: 0, bottom: 0, right: width - 1, top: height - 1 };
  }

  /** Moves one side after another to where the border is tightest. */
  grow(seed: TileBox): Bottleneck {
    let best = this.moveSide(seed, SIDES[0]);
    for (let move = 1, idle = 0; move < MAX_SWEEPS * SIDES.length && idle < SIDES.length - 1; move++) {
      const moved = this.moveSide(best.box, SIDES[move % SIDES.length]);
      idle = tightness(moved) > tightness(best) ? 0 : idle + 1;
      best = moved;
    }
    return best;
  }

  moveSide(box: TileBox, side: Side): Bottleneck {
    const { nets, tracks } = this.counter.crossingsBySide(box, side);
    const at = (position: number): Bottleneck => {
      const moved = { ...box, [side]: position };
      const kind = SIDES.filter((border) => moved[border] !== this.chip[border]).length === 1 ? "cut" : "rectangle";
      const tracksAvailable = this.counter.tracksAcross(moved);
      return { kind, box: moved, nets: nets[position], tracksNeeded: tracks[position], tracksAvailable };
    };
    const [first, last] = {
      left: [0, box.right],
      bottom: [0, box.top],
      right: [box.left, this.chip.right],
      top: [box.bottom, this.chip.top],
    }[side];
    let best = at(box[side]);
    for (let position = first; position <= last; position++) {
      const candidate = at(position);
      if (tightness(candidate) > tightness(best)) best = candidate;
    }
    return best;
  }
}

/** The boxes of the areas that full edges wall in, those with the most overflow on their walls first. */
function findEnclosures({ width, height, layers }: RoutingProblem, maps: readonly EdgeMap[]): TileBox[] {
  const stepOf = (axis: number): number => (axis === HORIZONTAL ? 1 : width);
  const areas = new UnionFind(width * height);
  for (const axis of AXES) {
    // Net of overflow on other layers, which a router cut short may not have moved yet.
    const freeTracks = new Float64Array(width * height);
    for (const { layer, capacity, demand } of maps.filter((map) => map.axis === axis)) {
      const pitch = pitchOf(layers[layer]);
      for (let tile = 0; tile < freeTracks.length; tile++)
        freeTracks[tile] += Math.floor((capacity[tile] - demand[tile]) / pitch);
    }
    for (let tile = 0; tile + stepOf(axis) < freeTracks.length; tile++) {
      const isOnChip = axis !== HORIZONTAL || (tile + 1) % width !== 0;
      if (isOnChip && freeTracks[tile] > 0) areas.join(tile, tile + stepOf(axis));
    }
  }

  const enclosures = new Map<number, { box: TileBox; overflow: number }>();
  for (const { axis, capacity, demand } of maps) {
    for (let tile = 0; tile + stepOf(axis) < demand.length; tile++) {
      if (demand[tile] <= capacity[tile]) continue;
      for (const area of [areas.find(tile), areas.find(tile + stepOf(axis))]) {
        const enclosure = enclosures.get(area) ?? {
          box: boxAround(area % width, Math.floor(area / width)),
          overflow: 0,
        };
        enclosure.overflow += demand[tile] - capacity[tile];
        enclosures.set(area, enclosure);
      }
    }
  }
  for (let tile = 0; tile < width * height; tile++) {
    const enclosure = enclosures.get(areas.find(tile));
    if (enclosure) include(enclosure.box, tile % width, Math.floor(tile / width));
  }
  return [...enclosures.values()]
    .sort((a, b) => b.overflow - a.overflow)
    .slice(0, ENCLOSURES_TRIED)
    .map(({ box }) => box);
}
