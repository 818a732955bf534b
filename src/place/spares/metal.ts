// The metal that is on the chip already, low enough to be in a new cell's way.

import { type Rect, rectanglesOf, type Shape, transformShape } from "../../base/geometry.js";
import type { Layout, SpecialNet } from "../../db/design.js";
import { instanceTransform, masterOf } from "../../db/layout.js";
import type { MetalRules } from "../../db/rules/metal.js";
import { requiredSpacing } from "../../db/rules/spacing.js";
import { type DesignRules, designRules } from "../../db/rules/table.js";
import { type Master, type MasterPin, routingLayers } from "../../db/technology.js";
import { forEachNetShape } from "../../db/wiring.js";

export interface Obstacle extends Rect {
  /** What a non-default rule or a blockage asks for, if that is more than the layer does. */
  spacing?: number;
  /** The supply pins that may touch it. */
  feeds?: (pin: MasterPin) => boolean;
  /** A blockage, or a cell's own metal: cells are drawn to abut, but a new wire must keep clear. */
  stopsWiresOnly?: boolean;
}

/** Cells have metal on the lowest two layers, and the way out of a pin is followed through two more. */
const METAL_LAYERS = 4;
/** Bins are numbered row by row, with this many to a row. */
const BIN_ROW = 2 ** 24;

export class Metal {
  private readonly rules: DesignRules;
  private readonly bins = new Map<string, Map<number, Obstacle[]>>();

  /** `binSize` is about a row's height, so no shape of a cell is wider than half of it. */
  constructor(
    layout: Layout,
    private readonly binSize: number,
  ) {
    const { technology, floorplan } = layout;
    this.rules = designRules(technology);
    const metals = routingLayers(technology);
    for (const layer of technology.layers) {
      if (layer.kind !== "other") this.bins.set(layer.name, new Map());
      if (layer === metals[METAL_LAYERS - 1]) break;
    }
    for (const net of layout.nets) {
      const rule = net.rule === undefined ? undefined : technology.rules.get(net.rule);
      forEachNetShape(technology, net, (shape) => this.add(shape, { spacing: rule?.layers.get(shape.layer)?.spacing }));
    }
    for (const net of floorplan.specialNets) {
      const feeds = feederOf(net);
      forEachNetShape(technology, net, (shape) => this.add(shape, { feeds }));
    }
    for (const { use, shapes } of layout.ports)
      for (const shape of shapes) this.add(shape, { feeds: (pin) => pin.use === use });
    for (const shape of floorplan.fills) this.add(shape);
    for (const blockage of floorplan.blockages) {
      if (blockage.kind !== "routing" || blockage.onlyFor) continue;
      const { layer, spacing } = blockage;
      for (const area of blockage.areas) this.add({ ...area, layer }, { spacing, stopsWiresOnly: true });
    }
    this.addCells(layout, metals[0]?.name);
  }

  add(shape: Shape, traits: Omit<Obstacle, keyof Rect> = {}): void {
    const bins = this.bins.get(shape.layer);
    if (!bins) return;
    for (const { xlo, ylo, xhi, yhi } of rectanglesOf(shape)) {
      const obstacle = { xlo, ylo, xhi, yhi, ...traits };
      this.someBin(obstacle, Math.max(traits.spacing ?? 0, this.reachOf(shape.layer, obstacle)), (key) => {
        const bin = bins.get(key);
        if (bin) bin.push(obstacle);
        else bins.set(key, [obstacle]);
        return false;
      });
    }
  }

  /** Whether a rectangle keeps its distance from all the obstacles that `matters` picks. */
  isClear(shape: Shape, matters: (obstacle: Obstacle) => boolean = () => true): boolean {
    const bins = this.bins.get(shape.layer);
    const isInTheWay = (obstacle: Obstacle): boolean => this.areTooNear(shape, obstacle) && matters(obstacle);
    return !bins || !this.someBin(shape, 0, (key) => bins.get(key)?.some(isInTheWay) ?? false);
  }

  /** Of two rectangles on the first one's layer. */
  areTooNear(a: Shape, b: Obstacle): boolean {
    const dx = Math.max(a.xlo - b.xhi, b.xlo - a.xhi);
    const dy = Math.max(a.ylo - b.yhi, b.ylo - a.yhi);
    const gap = Math.max(dx, dy);
    if (gap <= 0) return true;
    const metal = this.rules.metals.get(a.layer);
    const [wider, narrower] = [Math.max(widthOf(a), widthOf(b)), Math.min(widthOf(a), widthOf(b))];
    const byLayer = metal ? requiredSpacing(metal, wider, -Math.min(dx, dy), narrower) : this.reachOf(a.layer, b);
    const spacing = Math.max(byLayer, b.spacing ?? 0);
    const squared = dx > 0 && dy > 0 ? dx * dx + dy * dy : gap * gap;
    return squared < spacing * spacing || (metal !== undefined && crowdsLineEnd(metal, a, b, dx, dy));
  }

  /** The most spacing that a rectangle can need. */
  private reachOf(layer: string, rect: Rect): number {
    const [metal, cut] = [this.rules.metals.get(layer), this.rules.cuts.get(layer)];
    if (!metal) return cut ? Math.max(cut.spacing, cut.centreSpacing) : 0;
    const spacing = requiredSpacing(metal, Math.max(widthOf(rect), this.binSize / 2), Infinity, widthOf(rect));
    return metal.endsOfLine.reduce((most, rule) => Math.max(most, rule.spacing, rule.endToEnd ?? 0), spacing);
  }

  private someBin({ xlo, ylo, xhi, yhi }: Rect, margin: number, test: (key: number) => boolean): boolean {
    const { binSize } = this;
    for (let y = Math.floor((ylo - margin) / binSize); y * binSize <= yhi + margin; y++) {
      for (let x = Math.floor((xlo - margin) / binSize); x * binSize <= xhi + margin; x++) {
        if (test(y * BIN_ROW + x)) return true;
      }
    }
    return false;
  }

  /** Their metal on the lowest layer stays inside their outlines, where nothing new goes. */
  private addCells(layout: Layout, lowest?: string): void {
    const raised = new Map<Master, Shape[]>();
    for (const instance of layout.instances) {
      const master = masterOf(layout, instance);
      const shapes = raised.get(master) ?? shapesOf(master).filter(({ layer }) => layer !== lowest);
      raised.set(master, shapes);
      for (const shape of shapes)
        this.add(transformShape(shape, instanceTransform(layout, instance)), { stopsWiresOnly: true });
    }
  }
}

export function shapesOf({ pins, obstructions }: Master): Shape[] {
  return [...[...pins.values()].flatMap(({ shapes }) => shapes), ...obstructions];
}

function feederOf({ name, use, terminals, globalPins = [] }: SpecialNet): Obstacle["feeds"] {
  const names = new Set([name, ...globalPins, ...terminals.map(({ pin }) => pin)]);
  return (pin) => pin.use === use || names.has(pin.name);
}

function widthOf({ xlo, ylo, xhi, yhi }: Rect): number {
  return Math.min(xhi - xlo, yhi - ylo);
}

/** Any short side of a rectangle counts as the end of a line, which errs on the safe side. */
function crowdsLineEnd({ endsOfLine }: MetalRules, a: Rect, b: Rect, dx: number, dy: number): boolean {
  return endsOfLine.some(({ width, within, spacing, endToEnd = 0 }) => {
    const ahead = Math.max(spacing, endToEnd);
    const isAlongX = dx > 0 && dx < ahead && dy < within && Math.min(a.yhi - a.ylo, b.yhi - b.ylo) < width;
    return isAlongX || (dy > 0 && dy < ahead && dx < within && Math.min(a.xhi - a.xlo, b.xhi - b.xlo) < width);
  });
}
