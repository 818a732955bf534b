import { UnionFind } from "../../../base/union-find.js";
import type { Floorplan, Instance, Layout, Net, Port } from "../../../db/design.js";
import { LayerCapacity } from "./capacity.js";
import {
  CellShapes,
  type FixedShapeVisitor,
  fixedPart,
  forEachFloorplanShape,
  forEachPortShape,
  forEachWiringShape,
} from "./fixed-metal.js";
import type { Gcells } from "./gcells.js";
import { fineRectangles, ObstacleIndex } from "./obstacles.js";
import type { Resources } from "./resources.js";

/** Some of the objects of a layout. */
export interface Parts {
  instances: readonly Instance[];
  ports: readonly Port[];
  nets: readonly Net[];
  floorplan?: Floorplan;
}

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
  readonly obstacles: ObstacleIndex;
  /** Hears of each edge whose capacity or obstruction may have changed. */
  onChange?: (layer: number, tile: number) => void;
  private readonly cellShapes: CellShapes;
  private readonly islands = new Map<number[], Islands>();

  constructor(
    readonly resources: Resources,
    layout: Layout,
  ) {
    const { gcells, derates, lowest } = resources;
    this.gcells = gcells;
    this.layers = resources.routed.map((metal, layer) => new LayerCapacity(metal, gcells, derates[lowest + layer]));
    this.obstacles = new ObstacleIndex(gcells);
    this.cellShapes = new CellShapes((layer) => this.layerAt(resources.levelOf(layer) ?? -1) !== undefined);
    this.block(layout, layout, 1);
  }

  layerAt(level: number): LayerCapacity | undefined {
    return this.layers[level - this.resources.lowest];
  }

  /** Adds the fixed metal of some parts of a layout when `count` is 1, and takes it away when it is -1. */
  block(layout: Layout, { instances, ports, nets, floorplan }: Parts, count: number): void {
    const visit = this.blocker(count);
    if (floorplan) forEachFloorplanShape(layout, visit);
    for (const instance of instances) this.cellShapes.forEach(layout, instance, visit);
    for (const port of ports) forEachPortShape(port, visit);
    for (const net of nets) {
      const fixed = fixedPart(net);
      if (fixed) forEachWiringShape(layout, fixed, visit);
    }
  }

  islandsOn(levels: number[]): Islands {
    let islands = this.islands.get(levels);
    if (!islands) {
      islands = this.findIslands(levels);
      this.islands.set(levels, islands);
    }
    return islands;
  }

  private blocker(count: number): FixedShapeVisitor {
    const { resources, obstacles, gcells } = this;
    const listeners = this.layers.map((_, layer) =>
      this.onChange ? (tile: number): void => this.noteChange(layer, tile) : undefined,
    );
    return ({ shape, spacing, net, isInCell }) => {
      const level = resources.levelOf(shape.layer);
      if (level === undefined) return;
      const metal = resources.metals[level];
      for (const rect of fineRectangles(shape, gcells.size)) {
        const clearance = spacing === "least" ? metal.layer.spacing : (spacing ?? metal.spacingFrom(rect));
        this.layerAt(level)?.block(rect, clearance, count, listeners[level - resources.lowest]);
        if (isInCell) continue;
        const obstacle = { xlo: rect.xlo, ylo: rect.ylo, xhi: rect.xhi, yhi: rect.yhi, net };
        if (count > 0) obstacles.add(level, obstacle);
        else obstacles.remove(level, obstacle);
      }
    };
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
