// Chooses where each net's parasitics come from.
import { type Design, type Layout, type Net, PORT } from "../../db/design.js";
import { hasLayout, terminalCentre } from "../../db/layout.js";
import { addWire, emptyNetwork, type RcNetwork, type RcTable } from "../../db/parasitics.js";
import { isSupply } from "../../db/technology.js";
import type { Kernel } from "../kernel.js";
import type { WireSource } from "../results.js";
import { extractNetwork } from "./extract.js";
import { TechnologyRc } from "./layer-rc.js";

export const WIRE_CHOICES = ["best", "estimated", "ideal"] as const;
export type WireChoice = (typeof WIRE_CHOICES)[number];

export class WireModel {
  readonly rc: TechnologyRc | undefined;

  constructor(
    /** As it is at each call. */
    private readonly design: Design,
    table: RcTable | undefined,
    private readonly choice: WireChoice,
    private readonly kernel: Kernel,
  ) {
    this.rc = design.technology && new TechnologyRc(design.technology, table);
  }

  /** The given network, else the net's routes, else a Steiner tree over its pins, else nothing. */
  networkOf(net: Net, given: RcNetwork | undefined): { source: WireSource; network?: RcNetwork } {
    const { design, rc, choice } = this;
    if (given && choice === "best") return { source: "spef", network: given };
    if (choice === "ideal" || !rc || !hasLayout(design) || isSupply(net)) return { source: "ideal" };
    if (net.terminals.some(({ instance }) => instance !== PORT && !design.instances[instance].placement))
      return { source: "ideal" };
    if (net.paths.length > 0 && choice === "best")
      return { source: "routed", network: extractNetwork(design, net, rc) };
    return { source: "estimated", network: this.estimate(design, net, rc) };
  }

  private estimate(layout: Layout, net: Net, rc: TechnologyRc): RcNetwork {
    const { kernel } = this;
    const network = emptyNetwork(net.terminals.length);
    const { capacitances, terminalNodes } = network;
    const places = new Map<string, number>();
    kernel.clearTree();
    net.terminals.forEach((terminal, index) => {
      const centre = terminalCentre(layout, terminal);
      if (!centre) return;
      const place = `${centre.x} ${centre.y}`;
      if (!places.has(place)) {
        places.set(place, capacitances.push(0) - 1);
        kernel.addTerminal(centre.x, centre.y);
      }
      terminalNodes[index] = places.get(place) as number;
    });
    const { resistance, capacitance } = rc.typical(net.use === "clock");
    for (let edge = places.size > 1 ? kernel.connectTree() - 1 : -1; edge >= 0; edge--) {
      const [from, to] = [kernel.edgeStart(edge), kernel.edgeEnd(edge)];
      const microns = kernel.edgeLength(edge) / layout.technology.unitsPerMicron;
      while (capacitances.length <= Math.max(from, to)) capacitances.push(0);
      addWire(network, from, to, microns * resistance, microns * capacitance);
    }
    return network;
  }
}
