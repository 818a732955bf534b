// The metal that is on the chip already, low enough to be in a new cell's way.

import type { Rect, Shape } from "../../base/geometry.js";
import type { MetalRules } from "../../db/rules/metal.js";
import { requiredSpacing } from "../../db/rules/spacing.js";
import { type DesignRules, designRules } from "../../db/rules/table.js";
import { SpatialIndex } from "../../db/spatial-index.js";
import { OwnerKind, ownerOf } from "../../db/tables.js";
import { routingLayers } from "../../db/technology.js";
import type { WorkingLayout } from "../working-layout.js";
import { CELL, Obstacles, type Traits, WIRE } from "./obstacles.js";

/** Cells have metal on the lowest two layers, and the way out of a pin is followed through two more. */
const METAL_LAYERS = 4;
/** The shapes that the layout does not have yet count as the floorplan's. */
const PLANNED = ownerOf(OwnerKind.floorplan, 0);

export class Metal {
  private readonly rules: DesignRules;
  private readonly index: SpatialIndex;
  /** For each layer that matters, the most spacing that anything on it can need. */
  private readonly margins = new Map<string, number>();
  /** By the labels that shapes have in the index. */
  private readonly traits = new Map<string | undefined, Traits>();

  /** No shape of a cell is wider than half of `rowHeight`. A layout can have only one. */
  constructor(
    layout: WorkingLayout,
    isOccupant: (instance: number) => boolean,
    private readonly rowHeight: number,
  ) {
    const { technology } = layout;
    this.rules = designRules(technology);
    const highest = routingLayers(technology)[METAL_LAYERS - 1];
    for (const layer of technology.layers) {
      if (layer.kind !== "other") this.margins.set(layer.name, 0);
      if (layer === highest) break;
    }
    const obstacles = new Obstacles(layout, isOccupant);
    this.index = SpatialIndex.of(layout.db, {
      key: "in the way of new cells",
      binSize: rowHeight,
      forEachShape: (owner, visit) =>
        obstacles.forEachOf(owner, (shape, traits) => this.admit(shape, traits) && visit(shape, traits.label)),
    });
  }

  addWire(shape: Shape): void {
    if (this.admit(shape, WIRE)) this.index.insert(PLANNED, shape, WIRE.label);
  }

  addCellShape(shape: Shape): void {
    if (this.admit(shape, CELL)) this.index.insert(PLANNED, shape, CELL.label);
  }

  /** Whether a rectangle keeps its distance from all the obstacles that `matters` picks. */
  isClear(shape: Shape, matters: (traits: Traits) => boolean = () => true): boolean {
    const { layer, xlo, ylo, xhi, yhi } = shape;
    const margin = this.margins.get(layer);
    if (margin === undefined) return true;
    const area = { xlo: xlo - margin, ylo: ylo - margin, xhi: xhi + margin, yhi: yhi + margin };
    return !this.index.search(layer, area).some((obstacle) => {
      const traits = this.traits.get(obstacle.label) as Traits;
      return this.areTooNear(shape, obstacle, traits.spacing) && matters(traits);
    });
  }

  /** Of two rectangles on the first one's layer. */
  areTooNear(a: Shape, b: Rect, leastSpacing = 0): boolean {
    const dx = Math.max(a.xlo - b.xhi, b.xlo - a.xhi);
    const dy = Math.max(a.ylo - b.yhi, b.ylo - a.yhi);
    const gap = Math.max(dx, dy);
    if (gap <= 0) return true;
    const metal = this.rules.metals.get(a.layer);
    const [wider, narrower] = [Math.max(widthOf(a), widthOf(b)), Math.min(widthOf(a), widthOf(b))];
    const byLayer = metal ? requiredSpacing(metal, wider, -Math.min(dx, dy), narrower) : this.reachOf(a.layer, b);
    const spacing = Math.max(byLayer, leastSpacing);
    const squared = dx > 0 && dy > 0 ? dx * dx + dy * dy : gap * gap;
    return squared < spacing * spacing || (metal !== undefined && crowdsLineEnd(metal, a, b, dx, dy));
  }

  /** The most spacing that a rectangle can need. */
  private reachOf(layer: string, rect: Rect): number {
    const [metal, cut] = [this.rules.metals.get(layer), this.rules.cuts.get(layer)];
    if (!metal) return cut ? Math.max(cut.spacing, cut.centreSpacing) : 0;
    const spacing = requiredSpacing(metal, Math.max(widthOf(rect), this.rowHeight / 2), Infinity, widthOf(rect));
    return metal.endsOfLine.reduce((most, rule) => Math.max(most, rule.spacing, rule.endToEnd ?? 0), spacing);
  }

  /** Whether a shape is on a layer that matters. If so, searches allow for it from now on. */
  private admit(shape: Shape, traits: Traits): boolean {
    const margin = this.margins.get(shape.layer);
    if (margin === undefined) return false;
    this.margins.set(shape.layer, Math.max(margin, traits.spacing ?? 0, this.reachOf(shape.layer, shape)));
    this.traits.set(traits.label, traits);
    return true;
  }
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
