import { UnionFind } from "../../../base/union-find.js";
import type { LayoutDatabase } from "../../../db/database.js";
import { ownersIn } from "../../../db/shapes.js";
import { LayerCapacity } from "./capacity.js";
import { FixedMetal, type FixedShape } from "./fixed-metal.js";
import type { Gcells } from "./gcells.js";
import { fineRectangles, Obstacles } from "./obstacles.js";
import type { Resources } from "./resources.js";

/** The parts of the chip between which no track runs on a set of layers. */
export interface Islands {
  of: UnionFind;
  largest: number;
}

/** The room that a layout's fixed metal leaves for wires. */
export class Chip {
  readonly gcells: Gcells;
  /** By kernel layer. */
  readonly layers: LayerCapacity[];
  readonly obstacles: Obstacles;
  /** Hears of each edge whose capacity or obstruction may have changed. */
  onChange?: (layer: number, tile: number) => void;
  private readonly fixed: FixedMetal;
  private readonly islands = new Map<number[], Islands>();

  constructor(
    readonly resources: Resources,
    db: LayoutDatabase,
  ) {
    const { gcells, derates, lowest } = resources;
    this.gcells = gcells;
    this.layers = resources.routed.map((metal, layer) => new LayerCapacity(metal, gcells, derates[lowest + layer]));
    this.obstacles = new Obstacles(db, resources);
    this.fixed = new FixedMetal(db, (layer) => this.layerAt(resources.levelOf(layer) ?? -1) !== undefined);
    this.block(ownersIn(db), 1);
  }

  layerAt(level: number): LayerCapacity | undefined {
    const { lowest, highest } = this.resources;
    return level < lowest || level > highest ? undefined : this.layers[level - lowest];
  }

  /** Takes tracks for the fixed metal that some owners have now when `count` is 1, and frees them when it is -1. */
  block(owners: Iterable<number>, count: number): void {
    const { resources, gcells } = this;
    const listeners = this.layers.map((_, layer) =>
      this.onChange ? (tile: number): void => this.noteChange(layer, tile) : undefined,
    );
    const blockShape = ({ shape, spacing }: FixedShape): void => {
      const level = resources.levelOf(shape.layer) ?? -1;
      const [layer, metal] = [this.layerAt(level), resources.metals[level]];
      if (!layer) return;
      for (const rect of fineRectangles(shape, gcells.size)) {
        const clearance = spacing === "least" ? metal.layer.spacing : (spacing ?? metal.spacingFrom(rect));
        layer.block(rect, clearance, count, listeners[level - resources.lowest]);
      }
    };
    for (const owner of owners) this.fixed.forEachOf(owner, blockShape);
  }

  islandsOn(levels: number[]): Islands {
    let islands = this.islands.get(levels);
    if (!islands) {
      islands = this.findIslands(levels);
      this.islands.set(levels, islands);
    }
    return islands;
  }

  /** Islands are found anew only if an edge has lost its last track, or joins two of them. */
  private noteChange(layer: number, tile: number): void {
    const { axis } = this.layers[layer];
    const next = tile + this.gcells.step(axis);
    for (const [levels, { of }] of next < this.gcells.count ? this.islands : []) {
      const leadsOn = levels.some((level) => this.layerAt(level)?.axis === axis && this.layerAt(level)?.leadsOn(tile));
      if (leadsOn !== (of.find(tile) === of.find(next))) this.islands.delete(levels);
    }
    this.onChange?.(layer, tile);
  }

  private findIslands(levels: number[]): Islands {
    const { gcells } = this;
    const of = new UnionFind(gcells.count);
    for (const level of levels) {
      const layer = this.layers[level - this.resources.lowest];
      const step = gcells.step(layer.axis);
      for (let tile = 0; tile < gcells.count; tile++) if (layer.leadsOn(tile)) of.join(tile, tile + step);
    }
    const sizes = new Int32Array(gcells.count);
    let largest = 0;
    for (let tile = 0; tile < gcells.count; tile++) {
      if (++sizes[of.find(tile)] > sizes[largest]) largest = of.find(tile);
    }
    return { of, largest };
  }
}
