// The part of a layout that a check of some nets or windows has to look at.

import { InputError } from "../base/errors.js";
import type { Rect, Shape } from "../base/geometry.js";
import type { Layout } from "../db/design.js";
import { terminalShapes } from "../db/layout.js";
import type { DesignRules } from "../db/rules/table.js";
import { forEachNetShape } from "../db/wiring.js";
import type { ShapeFilter } from "./artwork.js";
import type { Owner, Owners } from "./owners.js";
import { RectIndex } from "./rect-index.js";
import { grown } from "./rects.js";
import type { Violation } from "./violations.js";

/** With neither, the whole layout. With both, what either would give. */
export interface Scope {
  /** The violations that these nets take part in, opens included. */
  nets?: readonly string[];
  /** The violations that touch these rectangles, on any layer, except opens. */
  windows?: readonly Rect[];
}

export class Focus {
  /** The nets that are drawn from end to end. */
  readonly wholeNets = new Set<Owner>();
  private readonly names: Set<string>;
  private readonly windows: RectIndex<Rect>;
  private readonly regions = new Map<string, RectIndex<Rect>>();

  constructor(layout: Layout, owners: Owners, rules: DesignRules, { nets = [], windows = [] }: Scope) {
    this.names = new Set(nets);
    this.windows = new RectIndex(windows);
    const shapes: Shape[] = [];
    for (const name of nets) {
      const owner = owners.nets.get(name);
      if (!owner) throw new InputError(`there is no net ${name}`, { source: layout.source });
      this.wholeNets.add(owner);
      for (const net of owner.statements) {
        forEachNetShape(layout.technology, net, (shape) => shapes.push(shape));
        for (const terminal of net.terminals) shapes.push(...terminalShapes(layout, terminal));
      }
    }
    const stack = layout.technology.layers.filter(({ kind }) => kind !== "other").map(({ name }) => name);
    for (const [level, name] of stack.entries()) {
      const reach = reachOfRules(rules, name);
      const adjoining = stack.slice(Math.max(level - 1, 0), level + 2);
      const adjoins = ({ layer }: Shape): boolean => adjoining.includes(layer);
      const near = [...windows, ...shapes.filter(adjoins)].map((rect) => grown(rect, reach));
      // Fill may carry a net anywhere, so all of it is followed.
      this.regions.set(name, new RectIndex([...near, ...layout.floorplan.fills.filter(adjoins)]));
    }
  }

  readonly isWanted: ShapeFilter = (shape, { owner }) =>
    (owner !== undefined && this.wholeNets.has(owner)) || Boolean(this.regions.get(shape.layer)?.search(shape).length);

  includes({ kind, nets, box }: Violation): boolean {
    return nets.some((net) => this.names.has(net)) || (kind !== "open" && this.windows.search(box).length > 0);
  }
}

/** How far away metal can be, and still decide whether a rule holds. */
function reachOfRules({ metals, cuts }: DesignRules, layer: string): number {
  const cut = cuts.get(layer);
  if (cut) return Math.max(cut.spacing, cut.centreSpacing);
  const metal = metals.get(layer);
  if (!metal) return 0;
  const { widths = [], runLengths = [], spacings = [] } = metal.spacingTable ?? {};
  const enclosures = [...cuts.values()]
    .flatMap(({ below, above }) => [below, above])
    .filter((side) => side.layer === layer);
  const gaps = [
    metal.spacing,
    ...spacings.flat(),
    ...metal.spacingRanges.map(({ spacing }) => spacing),
    ...metal.endsOfLine.map(
      ({ spacing, within, endToEnd = 0, parallelEdge }) =>
        Math.max(spacing, endToEnd) + within + (parallelEdge ? parallelEdge.spacing + parallelEdge.within : 0),
    ),
  ];
  const sizes = [
    metal.minWidth,
    metal.minArea / metal.minWidth,
    ...widths,
    ...runLengths,
    ...metal.spacingRanges.map(({ minWidth }) => minWidth),
    ...enclosures.flatMap((side) =>
      side.enclosures.map(({ overhangs, fromWidth }) => Math.max(...overhangs, fromWidth)),
    ),
  ];
  return Math.max(...gaps) + Math.max(...sizes);
}
