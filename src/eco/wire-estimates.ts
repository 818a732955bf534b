// The parasitics of nets whose terminals have changed.

import type { Point } from "../base/geometry.js";
import { manhattan } from "../base/geometry.js";
import type { Layout, Terminal } from "../db/design.js";
import {
  addWire,
  emptyNetwork,
  NO_NODE,
  type Parasitics,
  type RcNetwork,
  totalCapacitance,
  type WireRc,
} from "../db/parasitics.js";
import { routingLayers } from "../db/technology.js";
import { keyOf, type Netlist } from "../opt/netlist.js";
import type { TimingEngine } from "../sta/engine.js";
import { type End, graft } from "./graft.js";
import { boxOf, type Sample, totalResistance, WireRates } from "./wire-rates.js";

export interface Estimate {
  /** Of the wire alone. Its resistors lead away from the driver, each after the one that feeds it. */
  network: RcNetwork;
  /** Of the shortest tree, in database units. */
  length: number;
}

/** A net as it was before the ECO. */
interface Precedent extends Estimate {
  /** By the terminal's key. */
  nodes: Map<string, number>;
}

const MOST_SAMPLES = 2000;
/** To reach a pin among old wires takes about this many pitches more than the straight way. */
const ACCESS_PITCHES = 6;

/**
 * A net that keeps most of its pins keeps its wires to them. Any other gets a Steiner tree, which costs for each length
 * what the net did before. Further wire costs what the design's does in places as crowded. So to touch a net gains nothing.
 */
export class WireEstimates {
  readonly rates: WireRates;
  /** Of the lowest metal. */
  readonly pitch: number;
  private readonly precedents = new Map<number, Precedent>();

  constructor(
    private readonly original: Layout,
    private readonly given: Parasitics | undefined,
    private readonly engine: TimingEngine,
    private readonly netlist: Netlist,
  ) {
    const small = original.nets.flatMap(({ terminals: { length } }, net) => (length === 2 || length === 3 ? net : []));
    const stride = Math.ceil(small.length / MOST_SAMPLES);
    const samples = small.flatMap((net, i): Sample[] => {
      const network = i % stride === 0 && this.networkBefore(net);
      return network ? [{ net, network, points: pointsOf(netlist, original.nets[net].terminals) }] : [];
    });
    const typical = engine.wireModel.rc?.typical(false) ?? { resistance: 0, capacitance: 0 };
    this.rates = new WireRates(original, samples, typical);
    this.pitch = routingLayers(original.technology)[0]?.pitch || 1;
  }

  /** Of a net as a netlist or a draft has it. */
  estimate(netlist: Netlist, net: number): Estimate {
    const terminals = netlist.terminalsOf(net);
    const points = terminals.map((terminal) => netlist.pointOf(terminal));
    const driver = Math.max(0, terminals.indexOf(netlist.driverOf(net) as Terminal));
    const { network, length } = this.tree(points, driver);
    if (length === 0) return { network, length };

    const before = this.precedent(net);
    const ends = points.flatMap((at, i): End[] =>
      at ? [{ at, node: before.nodes.get(keyOf(terminals[i])) ?? NO_NODE }] : [],
    );
    const kept = ends.flatMap(({ at, node }) => (node === NO_NODE ? [] : at));
    const wireBeyond = (old: number): WireRc =>
      this.newWire(ends, Math.max(0, length - old) + (ends.length - kept.length) * ACCESS_PITCHES * this.pitch);
    if (kept.length > 1 && 2 * kept.length > ends.length && ends.length === terminals.length) {
      const keptLength = kept.length === ends.length ? length : this.tree(kept, 0).length;
      const grafted = graft(before.network, ends, driver, wireBeyond(keptLength));
      if (grafted) return { network: grafted, length };
    }
    const [added, share] = [wireBeyond(before.length), before.length > 0 ? Math.min(1, length / before.length) : 0];
    const capacitance = (share * totalCapacitance(before.network) + added.capacitance) / length;
    const resistance = (share * totalResistance(before.network) + added.resistance) / length;
    network.capacitances = network.capacitances.map((part) => part * capacitance);
    network.resistances = network.resistances.map((part) => part * resistance);
    return { network, length };
  }

  private newWire(ends: readonly End[], length: number): WireRc {
    const { xlo, ylo, xhi, yhi } = boxOf(ends.map(({ at }) => at));
    const { horizontal, vertical, resistance } = this.rates.between({ x: xlo, y: ylo }, { x: xhi, y: yhi });
    const across = (xhi - xlo) / (xhi - xlo + yhi - ylo);
    return { resistance: length * resistance, capacitance: length * (across * horizontal + (1 - across) * vertical) };
  }

  /** A Steiner tree from one of some points, with lengths in place of resistances and capacitances. */
  private tree(points: ReadonlyArray<Point | undefined>, root: number): Estimate {
    const { kernel } = this.engine;
    const network = emptyNetwork(points.length);
    const places: Point[] = [];
    kernel.clearTree();
    for (let i = 0; i < points.length; i++) {
      const index = (root + i) % points.length;
      const point = points[index];
      if (!point) continue;
      const known = places.findIndex((place) => manhattan(place, point) === 0);
      network.terminalNodes[index] = known < 0 ? places.push(point) - 1 : known;
      if (known < 0) kernel.addTerminal(point.x, point.y);
    }
    const edges = places.length > 1 ? kernel.connectTree() : 0;
    network.capacitances = places.map(() => 0);
    for (let edge = 0; edge < edges; edge++) {
      const [from, to, length] = [kernel.edgeStart(edge), kernel.edgeEnd(edge), kernel.edgeLength(edge)];
      while (network.capacitances.length <= Math.max(from, to)) network.capacitances.push(0);
      addWire(network, from, to, length, length);
    }
    return { network, length: totalResistance(network) };
  }

  private precedent(net: number): Precedent {
    const known = this.precedents.get(net);
    if (known) return known;
    const network = (net < this.original.nets.length && this.networkBefore(net)) || emptyNetwork(0);
    return this.learn(net, network.terminalNodes.length > 0 ? this.original.nets[net].terminals : [], network);
  }

  /** Later estimates of a net start from these wires. */
  learn(net: number, terminals: readonly Terminal[], network: RcNetwork): Precedent {
    const nodes = new Map(terminals.map((terminal, i) => [keyOf(terminal), network.terminalNodes[i]]));
    const precedent = { network, nodes, length: this.tree(pointsOf(this.netlist, terminals), 0).length };
    this.precedents.set(net, precedent);
    return precedent;
  }

  /** They start from the original's wires again. */
  forget(): void {
    this.precedents.clear();
  }

  /** Of the wire alone. */
  private networkBefore(net: number): RcNetwork | undefined {
    const given = this.given?.networks[net];
    return this.engine.wireModel.networkOf(this.original.nets[net], given?.includesPins ? undefined : given).network;
  }
}

export function pointsOf(netlist: Netlist, terminals: readonly Terminal[]): Point[] {
  return terminals.flatMap((terminal) => netlist.pointOf(terminal) ?? []);
}
