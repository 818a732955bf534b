// A routed net's wires and vias as a network of resistors and capacitors.
import { addTo } from "../../base/arrays.js";
import type { Point, Rect } from "../../base/geometry.js";
import { manhattan } from "../../base/geometry.js";
import { UnionFind } from "../../base/union-find.js";
import type { Layout, Net } from "../../db/design.js";
import { terminalShapes } from "../../db/layout.js";
import { addWire, emptyNetwork, type RcNetwork, type WireRc } from "../../db/parasitics.js";
import { type Wire, walkNet } from "../../db/wiring.js";
import type { TechnologyRc } from "./layer-rc.js";

interface Node extends Point {
  layer: string;
  index: number;
}

export function extractNetwork(layout: Layout, net: Net, rc: TechnologyRc): RcNetwork {
  return new Extraction(layout, net, rc).run();
}

class Extraction {
  private readonly network: RcNetwork;
  private readonly nodes: Node[] = [];
  /** By layer, then the nodes on each row and on each column. */
  private readonly lines = new Map<string, { rows: Map<number, Node[]>; columns: Map<number, Node[]> }>();
  private readonly typical: WireRc;

  constructor(
    private readonly layout: Layout,
    private readonly net: Net,
    private readonly rc: TechnologyRc,
  ) {
    this.network = emptyNetwork(net.terminals.length);
    this.typical = rc.typical(net.use === "clock");
  }

  run(): RcNetwork {
    const { network, rc } = this;
    const wires: Array<[Wire, Node, Node]> = [];
    walkNet(this.layout.technology, this.net, {
      wire: (wire) => wires.push([wire, this.nodeAt(wire.layer, wire.from), this.nodeAt(wire.layer, wire.to)]),
      via: (via) =>
        addWire(
          network,
          this.nodeAt(via.lower, via).index,
          this.nodeAt(via.upper, via).index,
          rc.viaResistance(via.via),
          0,
        ),
    });
    for (const [wire, from, to] of wires) if (from !== to) this.addStretches(wire, from, to);
    if (this.nodes.length === 0) return network;
    this.attachTerminals();
    this.joinIslands();
    return network;
  }

  private nodeAt(layer: string, { x, y }: Point): Node {
    let lines = this.lines.get(layer);
    if (!lines) {
      lines = { rows: new Map(), columns: new Map() };
      this.lines.set(layer, lines);
    }
    const known = lines.rows.get(y)?.find((node) => node.x === x);
    if (known) return known;
    const node = { layer, x, y, index: this.network.capacitances.push(0) - 1 };
    this.nodes.push(node);
    addTo(lines.rows, y, node);
    addTo(lines.columns, x, node);
    return node;
  }

  /** A wire is cut wherever a via or another wire of its net lands on it. */
  private addStretches(wire: Wire, from: Node, to: Node): void {
    const rc = this.rc.layers.get(wire.layer);
    const lines = this.lines.get(wire.layer);
    const line = from.y === to.y ? lines?.rows.get(from.y) : from.x === to.x ? lines?.columns.get(from.x) : undefined;
    const length = manhattan(from, to);
    const stops =
      line && line.length > 2
        ? line.filter((node) => manhattan(from, node) + manhattan(node, to) === length)
        : [from, to];
    stops.sort((a, b) => manhattan(from, a) - manhattan(from, b));
    const microns =
      (line ? length : Math.sqrt((to.x - from.x) ** 2 + (to.y - from.y) ** 2)) / this.layout.technology.unitsPerMicron;
    const widening = rc && wire.width > 0 ? wire.width / rc.layer.width : 1;
    const resistance = rc ? (microns * rc.resistance) / widening : 0;
    const capacitance = rc ? microns * (rc.capacitance + (widening - 1) * rc.plateCapacitance) : 0;
    for (let i = 1; i < stops.length; i++) {
      const share = manhattan(stops[i - 1], stops[i]) / length;
      addWire(this.network, stops[i - 1].index, stops[i].index, share * resistance, share * capacitance);
    }
  }

  /** A pin joins all the wiring that lands on it. One that none does is joined to the nearest by an estimated wire. */
  private attachTerminals(): void {
    const { network } = this;
    this.net.terminals.forEach((terminal, index) => {
      const shapes = terminalShapes(this.layout, terminal);
      let nearest: Node | undefined;
      let least = Number.POSITIVE_INFINITY;
      const landed: Node[] = [];
      for (const shape of shapes) {
        for (const node of this.nodes) {
          const gap = gapTo(shape, node) + (node.layer === shape.layer ? 0 : 1);
          if (gap === 0 && !landed.includes(node)) landed.push(node);
          if (gap < least) [nearest, least] = [node, gap];
        }
      }
      if (!nearest) return;
      network.terminalNodes[index] = least === 0 ? nearest.index : network.capacitances.push(0) - 1;
      if (least > 0) this.addEstimate(nearest.index, network.terminalNodes[index], least);
      for (const node of landed) if (node !== nearest) addWire(network, nearest.index, node.index, 0, 0);
    });
  }

  /** Wires may also meet by overlapping, with no point in common. */
  private joinIslands(): void {
    const { ends, capacitances } = this.network;
    const islands = new UnionFind(capacitances.length);
    for (let end = 0; end < ends.length; end += 2) islands.join(ends[end], ends[end + 1]);
    for (const { index } of this.nodes) {
      while (islands.find(index) !== 0) {
        const island = islands.find(index);
        const inside = this.nodes.filter((node) => islands.find(node.index) === island);
        let best = { from: index, to: 0, gap: Number.POSITIVE_INFINITY };
        for (const other of this.nodes) {
          if (islands.find(other.index) === island) continue;
          for (const node of inside)
            if (manhattan(node, other) < best.gap)
              best = { from: node.index, to: other.index, gap: manhattan(node, other) };
        }
        this.addEstimate(best.from, best.to, best.gap);
        islands.join(best.from, best.to);
      }
    }
  }

  private addEstimate(from: number, to: number, length: number): void {
    const microns = length / this.layout.technology.unitsPerMicron;
    addWire(this.network, from, to, microns * this.typical.resistance, microns * this.typical.capacitance);
  }
}

function gapTo({ xlo, ylo, xhi, yhi }: Rect, { x, y }: Point): number {
  return Math.max(xlo - x, 0, x - xhi) + Math.max(ylo - y, 0, y - yhi);
}
