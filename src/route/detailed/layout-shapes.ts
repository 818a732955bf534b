// All the metal of a layout, loaded into the kernel once for every attempt to route it.

import { boundingRect, outsideOf, type Rect, type Shape, transformRect } from "../../base/geometry.js";
import { UnionFind } from "../../base/union-find.js";
import { type Instance, type Layout, type Net, PORT, type SpecialNet, type Terminal } from "../../db/design.js";
import { instanceTransform, masterOf, terminalShapes } from "../../db/layout.js";
import { isSupply, type MasterPin } from "../../db/technology.js";
import { forEachNetShape, walkNet, wireShape } from "../../db/wiring.js";
import type { Task } from "./inherit.js";
import { type Kernel, NOBODY } from "./kernel.js";
import { type Box, bit, isCut, type MaskSet, NEVER, type Stack, setOf } from "./stack.js";

/** A run of the kernel's shapes, from the first to just past the last. */
type Range = [first: number, end: number];

/** The metal of a net, or of some fill that touches no net. Its place in `shapesByOwner` is its owner's number. */
export interface NetShapes {
  net?: Net;
  /** Wiring of the same name that is never changed. */
  special?: SpecialNet;
  /** The special wires, if there are any. */
  rails?: Box[];
  fills: Shape[];
  /** The shapes of the net and the fills. */
  ranges: Range[];
  /** Only for floating metal: where it lies, and on which masks. */
  floating?: { bounds: Rect; masks: MaskSet };
}

export class LayoutShapes {
  /** The layout's nets come first, in its order. */
  readonly shapesByOwner: NetShapes[] = [];
  readonly layout: Layout;
  private shapeCount = 0;
  private readonly boxCache = new Map<readonly Shape[], Box[]>();

  constructor(
    { layout, changed }: Task,
    readonly stack: Stack,
    readonly kernel: Kernel,
  ) {
    this.layout = layout;
    const specials = new Map(layout.floorplan.specialNets.map((special) => [special.name, special]));
    for (const net of layout.nets) {
      this.addNetShapes(net, specials.get(net.name));
      specials.delete(net.name);
    }
    for (const special of specials.values()) this.addNetShapes(undefined, special);
    // The wires of a net that has just lost all its pins still lie on them.
    for (const net of changed) this.shapesByOwner[net].floating = undefined;
    this.addObstacles();
    this.addFills();
    kernel.calls.seal();
  }

  terminalBoxes(terminal: Terminal): Box[] {
    if (terminal.instance === PORT) return this.stack.boxesOf(terminalShapes(this.layout, terminal));
    const instance = this.layout.instances[terminal.instance];
    return this.cellBoxes(instance, masterOf(this.layout, instance).pins.get(terminal.pin)?.shapes ?? []);
  }

  /** Some of a master's shapes, on the chip. */
  cellBoxes(instance: Instance, shapes: readonly Shape[]): Box[] {
    const transform = instanceTransform(this.layout, instance);
    return this.cached(shapes).map((box) => onMask(box.mask, transformRect(box, transform)));
  }

  /** What a non-default rule asks for round a net's wires. */
  spacingOf(rule: string | undefined, mask: number): number {
    if (rule === undefined) return 0;
    return Math.ceil(this.layout.technology.rules.get(rule)?.layers.get(this.stack.names[mask])?.spacing ?? 0);
  }

  private cached(shapes: readonly Shape[]): Box[] {
    let boxes = this.boxCache.get(shapes);
    if (!boxes) {
      boxes = this.stack.boxesOf(shapes);
      boxes.push(...this.stack.wideUnionsOf(boxes));
      this.boxCache.set(shapes, boxes);
    }
    return boxes;
  }

  private add(boxes: readonly Box[], owner: number, needs: MaskSet, spacing = 0): void {
    for (const box of boxes) this.kernel.add(box, owner, needs, spacing);
    this.shapeCount += boxes.length;
  }

  private addNetShapes(net: Net | undefined, special: SpecialNet | undefined): void {
    const owner = this.shapesByOwner.length;
    const rails = special && this.addSpecial(special, owner);
    const first = this.shapeCount;
    if (net) this.addNet(net, owner);
    const netShapes: NetShapes = { net, special, rails, fills: [], ranges: [[first, this.shapeCount]] };
    if (!special && net?.terminals.length === 0) this.markFloating(netShapes);
    this.shapesByOwner.push(netShapes);
  }

  private addSpecial(special: SpecialNet, owner: number): Box[] | undefined {
    const shapes: Shape[] = [];
    forEachNetShape(this.layout.technology, special, (shape) => shapes.push(shape));
    this.add(this.stack.boxesOf(shapes), owner, NEVER);
    const wires: Shape[] = [...special.shapes];
    walkNet(this.layout.technology, special, { wire: (wire) => wire.width > 0 && wires.push(wireShape(wire)) });
    return wires.length > 0 ? this.stack.boxesOf(wires) : undefined;
  }

  /** Until its net is opened, a via is taken to need all its masks but that of the cells' pins. */
  private addNet(net: Net, owner: number): void {
    for (const terminal of net.terminals) this.add(this.terminalBoxes(terminal), owner, NEVER);
    const addMetal = (shape: Shape): void => {
      for (const box of this.stack.boxesOf([shape]))
        this.add([box], owner, bit(box.mask), this.spacingOf(net.rule, box.mask));
    };
    walkNet(this.layout.technology, net, {
      wire: (wire) => addMetal(wireShape(wire)),
      patch: addMetal,
      via: (placed) => {
        const boxes = this.cached(placed.via.shapes).map((box) => onMask(box.mask, transformRect(box, placed)));
        const needs = setOf(boxes.map(({ mask }) => mask)) & ~bit(0);
        for (const box of boxes) this.add([box], owner, needs | bit(box.mask));
      },
    });
  }

  private addObstacles(): void {
    const { layout, stack } = this;
    const connected = layout.instances.map((): string[] => []);
    const ports = new Set<string>();
    const specials = [...this.shapesByOwner.entries()].filter(([, { special }]) => special);
    // A wire that ties a pin to a rail also meets the cells' own supply pins, which lie under the rail.
    const supplierOf = (pin: MasterPin): number => {
      if (!isSupply(pin)) return NOBODY;
      const named = specials.filter(([, { special }]) => special?.globalPins?.includes(pin.name));
      const fitting = named.length > 0 ? named : specials.filter(([, { special }]) => special?.use === pin.use);
      return fitting.length === 1 ? fitting[0][0] : NOBODY;
    };
    for (const { terminals } of layout.nets) {
      for (const { instance, pin } of terminals) {
        if (instance === PORT) ports.add(pin);
        else connected[instance].push(pin);
      }
    }
    for (const [index, instance] of layout.instances.entries()) {
      const { pins, obstructions } = masterOf(layout, instance);
      this.add(this.cellBoxes(instance, obstructions), NOBODY, NEVER);
      for (const pin of pins.values())
        if (!connected[index].includes(pin.name))
          this.add(this.cellBoxes(instance, pin.shapes), supplierOf(pin), NEVER);
    }
    for (const { name, shapes } of layout.ports) if (!ports.has(name)) this.add(stack.boxesOf(shapes), NOBODY, NEVER);
    for (const blockage of layout.floorplan.blockages) {
      if (blockage.kind !== "routing" || blockage.onlyFor) continue;
      const { layer, areas, spacing = 0 } = blockage;
      this.add(stack.boxesOf(areas.map((area) => ({ ...area, layer }))), NOBODY, NEVER, Math.ceil(spacing));
    }
    const outside = outsideOf(layout.floorplan.die);
    if (outside) this.add(stack.boxesOf(stack.metals.map(({ name }) => ({ ...outside, layer: name }))), NOBODY, NEVER);
  }

  /** Fills that touch are one conductor. One that touches a net is a bridge from an earlier ECO, and belongs to it. */
  private addFills(): void {
    const { kernel, shapesByOwner } = this;
    const start = this.shapeCount;
    const fillOfShape: number[] = [];
    const fills = this.layout.floorplan.fills.map((shape, index) => {
      const boxes = this.stack.boxesOf([shape]);
      const first = this.shapeCount;
      for (const box of boxes) {
        this.add([box], NOBODY, isCut(box.mask) ? NEVER : bit(box.mask));
        fillOfShape.push(index);
      }
      return { shape, range: [first, this.shapeCount] as Range, touched: boxes.flatMap((box) => kernel.touching(box)) };
    });
    const clusters = new UnionFind(fills.length);
    for (const [index, { touched }] of fills.entries())
      for (const shape of touched) if (shape >= start) clusters.join(index, fillOfShape[shape - start]);
    const owners = new Map<number, number>();
    for (const [index, { touched }] of fills.entries()) {
      for (const shape of touched) if (shape < start) owners.set(clusters.find(index), kernel.calls.ownerOf(shape));
    }
    const netCount = shapesByOwner.length;
    for (const [index, { shape, range }] of fills.entries()) {
      const owner = owners.get(clusters.find(index)) ?? shapesByOwner.push({ fills: [], ranges: [] }) - 1;
      owners.set(clusters.find(index), owner);
      if (owner === NOBODY) {
        // It touches a cell, so it is neither used nor removed.
        kernel.calls.freeze(...range);
        continue;
      }
      shapesByOwner[owner].fills.push(shape);
      shapesByOwner[owner].ranges.push(range);
      for (let id = range[0]; id < range[1]; id++) kernel.calls.setOwner(id, owner);
    }
    for (const [owner, netShapes] of shapesByOwner.entries())
      if (owner >= netCount || netShapes.floating) this.markFloating(netShapes);
  }

  private markFloating(netShapes: NetShapes): void {
    const boxes = netShapes.ranges.flatMap(([first, end]) =>
      Array.from({ length: end - first }, (_, i) => this.kernel.boxOf(first + i)),
    );
    netShapes.floating = { bounds: boundingRect(boxes), masks: setOf(boxes.map(({ mask }) => mask)) };
  }
}

export function onMask(mask: number, { xlo, ylo, xhi, yhi }: Rect): Box {
  return { mask, xlo, ylo, xhi, yhi };
}
