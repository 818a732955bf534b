import type { EdgeMap, TileBox } from "../results.js";
import { SEGMENT_FIELDS } from "../routes.js";
import type { Chip } from "./chip.js";
import type { LayerCongestion } from "./results.js";

interface Counts {
  tracks: Int32Array;
  /** Vias from the layer below. */
  vias: Int32Array;
  overflow: Int32Array;
}

/** What routes take from each edge of a chip. As in the kernels, a via into solid metal takes a track that is not there. */
export class Usage {
  /** By kernel layer. Their capacities are the chip's own. */
  readonly maps: EdgeMap[];
  totalOverflow = 0;
  /** Hears of each edge whose room may have changed. */
  onChange?: (layer: number, tile: number) => void;
  private readonly counts: Counts[];

  constructor(private readonly chip: Chip) {
    const zeros = (): Int32Array => new Int32Array(chip.gcells.count);
    this.maps = chip.layers.map(({ axis, capacity }, layer) => ({ layer, axis, capacity, demand: zeros() }));
    this.counts = chip.layers.map(() => ({ tracks: zeros(), vias: zeros(), overflow: zeros() }));
  }

  /** Adds a route from the kernels when `count` is 1, and takes it away when it is -1. */
  charge(route: Uint16Array, rule: number, count: number): void {
    const { gcells, layers, resources } = this.chip;
    for (let at = 0; at < route.length; at += SEGMENT_FIELDS) {
      const [from, to] = [gcells.tileAt(route[at], route[at + 1]), gcells.tileAt(route[at + 3], route[at + 4])];
      const [low, high] = [Math.min(route[at + 2], route[at + 5]), Math.max(route[at + 2], route[at + 5])];
      for (let layer = low + 1; layer <= high; layer++) {
        this.counts[layer].vias[from] += count;
        this.refresh(layer, from);
      }
      for (let tile = Math.min(from, to); tile < Math.max(from, to); tile += gcells.step(layers[low].axis)) {
        this.counts[low].tracks[tile] += count * resources.demands[rule][low];
        this.refresh(low, tile);
      }
    }
  }

  /** Takes in a change to an edge. */
  refresh(layer: number, tile: number): void {
    const { capacity, demand } = this.maps[layer];
    const { tracks, vias, overflow } = this.counts[layer];
    demand[tile] = tracks[tile] + (this.chip.layers[layer].isSolid(tile) ? vias[tile] : 0);
    this.totalOverflow -= overflow[tile];
    overflow[tile] = Math.max(0, demand[tile] - capacity[tile]);
    this.totalOverflow += overflow[tile];
    this.onChange?.(layer, tile);
  }

  /** For each layer, the sums over the edges that lead right or up from the gcells of a box. */
  congestionIn({ left, bottom, right, top }: TileBox): LayerCongestion[] {
    const { gcells, resources } = this.chip;
    return this.maps.map(({ layer, capacity, demand }) => {
      const sums = { layer: resources.metals[resources.lowest + layer].name, capacity: 0, demand: 0, overflow: 0 };
      for (let y = bottom; y <= top; y++) {
        for (let tile = gcells.tileAt(left, y); tile <= gcells.tileAt(right, y); tile++) {
          sums.capacity += capacity[tile];
          sums.demand += demand[tile];
          sums.overflow += this.counts[layer].overflow[tile];
        }
      }
      return sums;
    });
  }
}
