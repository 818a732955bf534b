// What slack alone settles: the supplies that a node cannot have, those that it need not have, and the span of times
// that its arrival can be confined to. No assignment that could be the best is lost.
import { edgeDelay, type Graph } from "./graph.js";

/** For each node, the supplies that it may have, highest first. */
export type Choices = Array<readonly number[]>;

export interface Windows {
  choices: Choices;
  /** Every assignment that meets the limit has arrival times between these that satisfy all the edges. */
  opens(node: number, supply: number): number;
  closes(node: number, supply: number): number;
}

/** At least one assignment among the choices must meet the limit. */
export function narrow(graph: Graph, limit: number, given: Choices): Windows {
  const choices = [...given];
  const heads = new Reach(graph);
  const tails = new Reach(graph);
  for (let hasChanged = true; hasChanged; ) {
    measureHeads(graph, choices, heads);
    measureTails(graph, choices, tails);
    hasChanged = false;
    for (let node = graph.length - 1; node >= 0; node--) {
      const all = choices[node];
      if (all.length === 1) continue;
      const isSlack = heads.most[node] + tails.most[node] <= limit;
      const kept =
        isSlack && isBestLowest(graph, choices, node)
          ? all.slice(-1)
          : all.filter((supply) => heads.least[supply][node] + tails.least[supply][node] <= limit);
      hasChanged ||= kept.length < all.length;
      choices[node] = kept;
    }
  }
  // Arrivals may be put off until the slowest way on would just meet the limit, and need never exceed the slowest way in.
  return {
    choices,
    opens: (node, supply) => Math.min(heads.most[node], Math.max(heads.least[supply][node], limit - tails.most[node])),
    closes: (node, supply) => Math.min(heads.most[node], limit - tails.least[supply][node]),
  };
}

/** Bounds on the longest path between each node and one side of the circuit, whatever the other nodes choose. */
class Reach {
  /** By the node's own supply. */
  readonly least: Float64Array[];
  readonly most: Float64Array;

  constructor(graph: Graph) {
    const supplies = graph.reduce((most, { power }) => Math.max(most, power.length), 0);
    this.least = Array.from({ length: supplies }, () => new Float64Array(graph.length));
    this.most = new Float64Array(graph.length);
  }
}

function measureHeads(graph: Graph, choices: Choices, heads: Reach): void {
  graph.forEach(({ start, fanin }, node) => {
    let most = 0;
    for (const supply of choices[node]) {
      let least = start[supply];
      most = Math.max(most, least);
      for (const edge of fanin) {
        let quickest = Infinity;
        for (const other of choices[edge.from]) {
          const delay = edgeDelay(edge, other, supply);
          quickest = Math.min(quickest, heads.least[other][edge.from] + delay);
          most = Math.max(most, heads.most[edge.from] + delay);
        }
        least = Math.max(least, quickest);
      }
      heads.least[supply][node] = least;
    }
    heads.most[node] = most;
  });
}

function measureTails(graph: Graph, choices: Choices, tails: Reach): void {
  for (let node = graph.length - 1; node >= 0; node--) {
    const { isEnd, fanout } = graph[node];
    const own = isEnd ? 0 : -Infinity;
    let most = own;
    for (const supply of choices[node]) {
      let least = own;
      for (const edge of fanout) {
        let quickest = Infinity;
        for (const other of choices[edge.to]) {
          const delay = edgeDelay(edge, supply, other);
          quickest = Math.min(quickest, tails.least[other][edge.to] + delay);
          most = Math.max(most, tails.most[edge.to] + delay);
        }
        least = Math.max(least, quickest);
      }
      tails.least[supply][node] = least;
    }
    tails.most[node] = most;
  }
}

/** Whether a node's lowest supply saves more than any shifters that it could bring in. */
function isBestLowest(graph: Graph, choices: Choices, node: number): boolean {
  const { power, nets, fanin } = graph[node];
  const lowest = choices[node].at(-1) as number;
  let worst = power[lowest];
  for (const { edges, shifter } of nets) {
    for (let supply = 0; supply < lowest; supply++)
      if (edges.some(({ to }) => choices[to].includes(supply))) worst += shifter.power[supply];
  }
  for (const { from, net } of fanin)
    if (choices[from].some((other) => other > lowest)) worst += net.shifter.power[lowest];
  return choices[node].every((supply) => supply === lowest || power[supply] >= worst);
}
