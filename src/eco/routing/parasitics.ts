// The parasitics of wires that an ECO has drawn or cut.

import { centreOf, type Shape } from "../../base/geometry.js";
import type { Layout, Net, WirePath } from "../../db/design.js";
import { type Parasitics, type RcNetwork, totalCapacitance } from "../../db/parasitics.js";
import { walkNet } from "../../db/wiring.js";
import { extractNetwork } from "../../sta/wires/extract.js";
import type { TechnologyRc } from "../../sta/wires/layer-rc.js";
import { totalResistance } from "../wire-rates.js";

/** One net's totals: as the user's extractor found them, and as ours does. */
interface Comparison {
  given: number;
  ours: number;
}

const MOST_SAMPLES = 500;
const TOTALS = { capacitances: totalCapacitance, resistances: totalResistance };
const FIELDS = ["capacitances", "resistances"] as const;

/**
 * Extraction from the layout, brought into line with the SPEF that the design came with. A net keeps its own ratio
 * between the two for as much wire as it had, so that to touch it gains nothing; more wire gets the design's ratio.
 */
export class Extractor {
  private readonly ratios = { capacitances: 1, resistances: 1 };

  constructor(
    private readonly original: Layout,
    private readonly given: Parasitics | undefined,
    private readonly rc: TechnologyRc,
  ) {
    const stride = Math.ceil(original.nets.length / MOST_SAMPLES);
    const samples = original.nets.flatMap((_, net) => (net % stride === 0 && this.compare(net)) || []);
    for (const field of FIELDS) {
      const sum = (side: keyof Comparison): number => samples.reduce((total, each) => total + each[field][side], 0);
      if (sum("ours") > 0) this.ratios[field] = sum("given") / sum("ours");
    }
  }

  /** `fills` are those that have become a part of the net. */
  networkOf(layout: Layout, index: number, fills: readonly Shape[]): RcNetwork {
    const net = layout.nets[index];
    const paths = [...net.paths, ...fills.flatMap((fill) => pathsThrough(layout, net, fill))];
    const network = extractNetwork(layout, { ...net, paths }, this.rc);
    const before = this.compare(index);
    for (const field of FIELDS) {
      const total = TOTALS[field](network);
      const { given, ours } = before?.[field] ?? { given: 0, ours: 0 };
      const kept = Math.min(total, ours);
      const scaled = (kept > 0 ? (kept * given) / ours : 0) + (total - kept) * this.ratios[field];
      if (total > 0) network[field] = network[field].map((part) => (part * scaled) / total);
    }
    return network;
  }

  private compare(index: number): Record<keyof typeof TOTALS, Comparison> | undefined {
    const [net, given] = [this.original.nets[index], this.given?.networks[index]];
    if (!given || given.includesPins || net.paths.length === 0) return undefined;
    const ours = extractNetwork(this.original, net, this.rc);
    const pair = (total: (network: RcNetwork) => number): Comparison => ({ given: total(given), ours: total(ours) });
    return { capacitances: pair(totalCapacitance), resistances: pair(totalResistance) };
  }
}

/** A fill as a wire along its length, with a stub to each place where the net lands on it. */
function pathsThrough({ technology }: Layout, net: Net, fill: Shape): WirePath[] {
  const { layer, xlo, ylo, xhi, yhi } = fill;
  const middle = centreOf(fill);
  const isAlongX = xhi - xlo >= yhi - ylo;
  const onAxis = (x: number, y: number) => (isAlongX ? { x, y: middle.y } : { x: middle.x, y });
  const width = Math.min(xhi - xlo, yhi - ylo);
  const paths: WirePath[] = [{ status: "routed", layer, width, steps: [onAxis(xlo, ylo), onAxis(xhi, yhi)] }];
  const land = ({ x, y }: { x: number; y: number }): void => {
    if (x >= xlo && x <= xhi && y >= ylo && y <= yhi)
      paths.push({ status: "routed", layer, steps: [{ x, y }, onAxis(x, y)] });
  };
  walkNet(technology, net, {
    via: (via) => (via.lower === layer || via.upper === layer) && land(via),
    wire: (wire) => wire.layer === layer && [wire.from, wire.to].forEach(land),
  });
  return paths;
}
