// The shortest routing that fits, as an integer programme: each net picks arcs that carry a unit of flow from its
// first terminal to each of the others.
import { Milp, type Term } from "../../runtime/milp.js";
import type { ChannelGraph } from "./graph.js";
import type { Tree } from "./search.js";
import type { Wiring } from "./wiring.js";

const MOST_NODES = 300;

export function flowVariables({ nets, links }: ChannelGraph): number {
  return 2 * links.length * nets.reduce((sinks, terminals) => sinks + terminals.length - 1, 0);
}

/** Returns "unknown" if the search reaches its limit with neither a routing nor a proof. */
export async function routeExactly(
  { graph, search }: Wiring,
  seconds?: number,
): Promise<Array<Tree | undefined> | "none" | "unknown"> {
  const { points, links, nets } = graph;
  const milp = new Milp();
  const arcs = nets.map(({ length: terminals }) =>
    links.map(({ length }) => (terminals > 1 ? [milp.binary(length), milp.binary(length)] : [])),
  );
  for (const [link, { tracks }] of links.entries()) {
    const wires = arcs.flatMap((own) => own[link].map((arc): Term => [arc, 1]));
    milp.require(wires, { most: tracks });
  }
  for (const [net, [source, ...sinks]] of nets.entries()) {
    for (const sink of sinks) {
      const outflows = points.map((): Term[] => []);
      for (const [link, { from, to }] of links.entries()) {
        for (const [isBackward, arc] of arcs[net][link].entries()) {
          const flow = sinks.length === 1 ? arc : flowWithin(milp, arc);
          outflows[from].push([flow, isBackward ? -1 : 1]);
          outflows[to].push([flow, isBackward ? 1 : -1]);
        }
      }
      for (const [vertex, terms] of outflows.entries()) {
        const supply = Number(vertex === source) - Number(vertex === sink);
        milp.require(terms, { least: supply, most: supply });
      }
    }
  }
  const solution = await milp.solve({ maxNodes: MOST_NODES, seconds });
  if (!("values" in solution)) return solution.status === "infeasible" ? "none" : "unknown";
  return nets.map((terminals, net) =>
    search.grow(terminals, (link) =>
      arcs[net][link].some((arc) => solution.values[arc]) ? links[link].length : Infinity,
    ),
  );
}

function flowWithin(milp: Milp, arc: number): number {
  const flow = milp.real();
  const spare: Term[] = [
    [arc, 1],
    [flow, -1],
  ];
  milp.require(spare, { least: 0 });
  return flow;
}
