import {
  AXES,
  type Axis,
  demandOn,
  HORIZONTAL,
  netCount,
  PIN_FIELDS,
  pitchOf,
  type RoutingProblem,
  VERTICAL,
} from "./problem.js";
import type { EdgeMap, TileBox } from "./results.js";

export type Side = keyof TileBox;

/** For each position of one side of a box, what must cross the box's border. */
export interface Crossings {
  nets: Int32Array;
  tracks: Float64Array;
}

/** Counts the tracks across the border of a box, and the nets that need them, whatever their routes. */
export class BorderCounter {
  /** For each axis, a running sum of the tracks on its edges: up each column, and along each row. */
  private readonly trackSums: Float64Array[];
  /** The fewest whole tracks that a net takes on any layer. */
  private readonly netTracks: Uint16Array;
  /** Four numbers a net: its least x and y, then its greatest. */
  private readonly netBoxes: Uint16Array;

  constructor(
    private readonly problem: RoutingProblem,
    maps: readonly EdgeMap[],
  ) {
    const { layers, nets } = problem;
    this.trackSums = AXES.map((axis) => sumTracks(problem, maps, axis));
    const tracksOfWidth: number[] = [];
    this.netTracks = nets.widths.map((width) => {
      tracksOfWidth[width] ??= Math.min(...layers.map((layer) => Math.floor(demandOn(layer, width) / pitchOf(layer))));
      return tracksOfWidth[width];
    });
    this.netBoxes = boundNets(problem);
  }

  tracksAcross({ left, bottom, right, top }: TileBox): number {
    const { width, height } = this.problem;
    const [horizontal, vertical] = this.trackSums;
    const rightOf = (x: number): number =>
      x < 0 || x === width - 1 ? 0 : horizontal[(top + 1) * width + x] - horizontal[bottom * width + x];
    const above = (y: number): number =>
      y < 0 || y === height - 1 ? 0 : vertical[(right + 1) * height + y] - vertical[left * height + y];
    return rightOf(left - 1) + rightOf(right) + above(bottom - 1) + above(top);
  }

  /** One pass over the nets gives the count for every position of a side, while the other three stay. */
  crossingsBySide(box: TileBox, side: Side): Crossings {
    const { width, height, nets } = this.problem;
    const { netBoxes, netTracks } = this;
    const along = side === "left" || side === "right" ? HORIZONTAL : VERTICAL;
    const isHigh = side === "right" || side === "top";
    const length = along === HORIZONTAL ? width : height;
    const strip: TileBox = { ...box, [side]: isHigh ? length - 1 : 0 };
    const { left, bottom, right, top } = strip;
    const crossings = { nets: new Int32Array(length + 1), tracks: new Float64Array(length + 1) };
    for (let net = 0; net < netTracks.length; net++) {
      const at = 4 * net;
      if (netBoxes[at] > right || netBoxes[at + 1] > top || netBoxes[at + 2] < left || netBoxes[at + 3] < bottom)
        continue;
      let least = length;
      let most = -1;
      let staysOut = false;
      for (let pin = nets.firstPin[net] * PIN_FIELDS; pin < nets.firstPin[net + 1] * PIN_FIELDS; pin += PIN_FIELDS) {
        if (
          nets.pins[pin] < left ||
          nets.pins[pin] > right ||
          nets.pins[pin + 1] < bottom ||
          nets.pins[pin + 1] > top
        ) {
          staysOut = true;
        } else {
          least = Math.min(least, nets.pins[pin + along]);
          most = Math.max(most, nets.pins[pin + along]);
        }
      }
      if (most < 0) continue;
      // The net crosses from when the side takes in its first pin until it has taken in the last.
      const first = isHigh ? least : staysOut ? 0 : least + 1;
      const end = isHigh ? (staysOut ? length : most) : most + 1;
      crossings.nets[first]++;
      crossings.nets[end]--;
      crossings.tracks[first] += netTracks[net];
      crossings.tracks[end] -= netTracks[net];
    }
    for (let i = 1; i < length; i++) {
      crossings.nets[i] += crossings.nets[i - 1];
      crossings.tracks[i] += crossings.tracks[i - 1];
    }
    return crossings;
  }
}

function sumTracks({ width, height, layers }: RoutingProblem, maps: readonly EdgeMap[], axis: Axis): Float64Array {
  const lineLength = axis === HORIZONTAL ? width : height;
  const sums = new Float64Array(width * height + lineLength);
  for (const map of maps.filter((candidate) => candidate.axis === axis)) {
    const pitch = pitchOf(layers[map.layer]);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        sums[axis === HORIZONTAL ? (y + 1) * width + x : (x + 1) * height + y] += Math.floor(
          map.capacity[y * width + x] / pitch,
        );
      }
    }
  }
  for (let i = lineLength; i < sums.length; i++) sums[i] += sums[i - lineLength];
  return sums;
}

function boundNets(problem: RoutingProblem): Uint16Array {
  const { firstPin, pins } = problem.nets;
  const boxes = new Uint16Array(4 * netCount(problem));
  for (let net = 0; net < netCount(problem); net++) {
    for (const axis of AXES) {
      let least = Number.MAX_SAFE_INTEGER;
      let most = 0;
      for (let pin = firstPin[net]; pin < firstPin[net + 1]; pin++) {
        least = Math.min(least, pins[pin * PIN_FIELDS + axis]);
        most = Math.max(most, pins[pin * PIN_FIELDS + axis]);
      }
      boxes[4 * net + axis] = least;
      boxes[4 * net + 2 + axis] = most;
    }
  }
  return boxes;
}
