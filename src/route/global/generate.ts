// Synthetic chips: clusters of logic between macros, with just enough tracks that the busy parts overflow at first.

import { InputError, requireInteger } from "../../base/errors.js";
import { Random } from "../../base/random.js";
import { type AdjustmentDescription, createProblem, type NetDescription } from "./create-problem.js";
import { AXES, type Axis, HORIZONTAL, LIMITS, type RoutingProblem } from "./problem.js";
import type { TileBox } from "./results.js";
import { overlaps } from "./tile-box.js";

export interface GenerateOptions {
  /** Default 20,000. The grid grows with it. */
  nets?: number;
  /** At least 2; default 6. They alternate, starting with a horizontal one. */
  layers?: number;
  /** Default 6. Macros block the two lowest layers and half of the next two, but leave the top two free. */
  macros?: number;
  /** Scales the number of tracks. Default 1, which is tight; well below that, no routing fits. */
  supply?: number;
  /** Default 1. */
  seed?: number;
}

type Tile = [x: number, y: number];

const MAX_NETS = 2_000_000;
const MAX_MACROS = 1000;
const NETS_PER_TILE = 2;
const ASPECT = 1.25;
const TILE_SIZE = 20;
/** Minimum width and spacing are 1 each, as in the contests. */
const TRACK = 2;
const CLUSTER_RADIUS = 7;
const TILES_PER_CLUSTER = 500;
const CLUSTERED_SHARE = 0.35;
const MACRO_AREA_SHARE = 0.14;
/** The tracks cover the forecast demand in this share of the tiles. The rest must shed wires to their neighbours. */
const COVERED_SHARE = 0.92;

/** A seeded routing problem. The same options give the same problem everywhere. */
export function generate({
  nets = 20_000,
  layers = 6,
  macros = 6,
  supply = 1,
  seed = 1,
}: GenerateOptions = {}): RoutingProblem {
  requireInteger(nets, 1, MAX_NETS, "nets");
  requireInteger(layers, 2, LIMITS.layers, "layers");
  requireInteger(macros, 0, MAX_MACROS, "macros");
  requireInteger(seed, 0, 2 ** 32 - 1, "seed");
  if (!(supply > 0 && supply <= 100)) throw new InputError(`supply must be above 0 and at most 100, not ${supply}`);

  const floorplan = new Floorplan(nets, macros, new Random(seed));
  const netlist = Array.from({ length: nets }, (_, index) => ({ name: `n${index}`, pins: floorplan.drawNet() }));
  const tracks = AXES.map((axis) => Math.ceil(supply * forecastTracks(floorplan, netlist, axis)));
  const capacities = Array.from(
    { length: layers },
    (_, layer) => TRACK * shareOfLayer(tracks[layer % 2], layer, layers),
  );
  return createProblem({
    width: floorplan.width,
    height: floorplan.height,
    frame: { left: 0, bottom: 0, tileWidth: TILE_SIZE, tileHeight: TILE_SIZE },
    layers: capacities.map((capacity, layer) => ({
      [layer % 2 === HORIZONTAL ? "horizontalCapacity" : "verticalCapacity"]: capacity,
      minWidth: 1,
      spacing: 1,
    })),
    nets: netlist,
    adjustments: floorplan.macros.flatMap((macro) => [...blockages(macro, capacities)]),
  });
}

class Floorplan {
  readonly width: number;
  readonly height: number;
  readonly macros: TileBox[] = [];
  private readonly clusters: Tile[];
  private readonly isCovered: Uint8Array;

  constructor(
    nets: number,
    macros: number,
    private readonly random: Random,
  ) {
    this.height = Math.max(8, Math.round(Math.sqrt(nets / NETS_PER_TILE / ASPECT)));
    this.width = Math.round(this.height * ASPECT);
    const area = this.width * this.height;
    this.isCovered = new Uint8Array(area);
    const side = Math.sqrt((area * MACRO_AREA_SHARE) / macros);
    for (let tries = 20 * macros; tries > 0 && this.macros.length < macros; tries--) this.tryMacro(side);
    this.clusters = Array.from({ length: Math.ceil(area / TILES_PER_CLUSTER) }, () =>
      this.freeTile(() => this.anywhere()),
    );
  }

  /** Most nets are short and have two pins; both sizes have a long tail. */
  drawNet(): Tile[] {
    const { random } = this;
    const driver = this.freeTile(() => {
      if (random.fraction() >= CLUSTERED_SHARE) return this.anywhere();
      return this.near(this.clusters[random.below(this.clusters.length)], CLUSTER_RADIUS);
    });
    const sinks = Math.floor(1 / (0.03 + 0.97 * random.fraction()));
    const reach = 1.2 / (0.03 + 0.97 * random.fraction());
    return [driver, ...Array.from({ length: sinks }, () => this.freeTile(() => this.near(driver, reach)))];
  }

  private tryMacro(side: number): void {
    const { random } = this;
    const [width, height] = [0, 1].map(() => Math.ceil(side * (0.6 + 0.8 * random.fraction())));
    const left = random.below(this.width - width);
    const bottom = random.below(this.height - height);
    const macro = { left, bottom, right: left + width, top: bottom + height };
    const withGap = { left: left - 2, bottom: bottom - 2, right: macro.right + 2, top: macro.top + 2 };
    if (this.macros.some((other) => overlaps(other, withGap))) return;
    this.macros.push(macro);
    // Pins may lie on a macro's border.
    for (let y = bottom + 1; y < macro.top; y++)
      this.isCovered.fill(1, y * this.width + left + 1, y * this.width + macro.right);
  }

  private anywhere(): Tile {
    return [this.random.below(this.width), this.random.below(this.height)];
  }

  private near([x, y]: Tile, radius: number): Tile {
    return [x + Math.round(radius * this.random.bell()), y + Math.round(radius * this.random.bell())];
  }

  private freeTile(draw: () => Tile): Tile {
    while (true) {
      const [x, y] = draw();
      if (x >= 0 && x < this.width && y >= 0 && y < this.height && !this.isCovered[y * this.width + x]) return [x, y];
    }
  }
}

/** Spreads each net's likely wire along an axis evenly over its box, and returns the demand in a busy tile. */
function forecastTracks({ width, height }: Floorplan, nets: NetDescription[], axis: Axis): number {
  const stride = width + 1;
  const demand = new Float64Array(stride * (height + 1));
  for (const { pins } of nets) {
    const [left, bottom] = AXES.map((i) => Math.min(...pins.map((pin) => pin[i])));
    const [right, top] = AXES.map((i) => Math.max(...pins.map((pin) => pin[i])) + 1);
    const span = (axis === HORIZONTAL ? right - left : top - bottom) - 1;
    const density = (span * Math.max(1, 0.5 * Math.sqrt(pins.length))) / ((right - left) * (top - bottom));
    demand[bottom * stride + left] += density;
    demand[bottom * stride + right] -= density;
    demand[top * stride + left] -= density;
    demand[top * stride + right] += density;
  }
  for (let i = 1; i < demand.length; i++) demand[i] += demand[i - 1];
  for (let i = stride; i < demand.length; i++) demand[i] += demand[i - stride];
  return Math.max(1, demand.sort()[Math.floor(demand.length * COVERED_SHARE)]);
}

/** The lowest layer of each direction gets half the share of the others, as cells use the rest. */
function shareOfLayer(tracks: number, layer: number, layers: number): number {
  const peers = Math.ceil((layers - (layer % 2)) / 2);
  const upTo = (rank: number): number => Math.round((tracks * Math.max(0, 2 * rank - 1)) / (2 * peers - 1));
  return upTo((layer >> 1) + 1) - upTo(layer >> 1);
}

function* blockages(macro: TileBox, capacities: number[]): Generator<AdjustmentDescription> {
  // With only two or three layers there is none to spare, so macros take a quarter of each.
  const shares = capacities.length < 4 ? [0.75, 0.75] : [0, 0, 0.5, 0.5].slice(0, capacities.length - 2);
  for (const [layer, share] of shares.entries()) {
    const isHorizontal = layer % 2 === HORIZONTAL;
    const capacity = TRACK * Math.floor((capacities[layer] / TRACK) * share);
    for (let y = macro.bottom + Number(isHorizontal); y < macro.top; y++) {
      for (let x = macro.left + Number(!isHorizontal); x < macro.right; x++) {
        yield { x, y, layer: layer + 1, direction: isHorizontal ? "horizontal" : "vertical", capacity };
      }
    }
  }
}
