import type { Random } from "../../base/random.js";
import type { Assignment, Graph } from "./graph.js";
import type { Choices } from "./windows.js";

/** How many nodes of the frontier compete to be the next. */
const RIVALS = 3;

/**
 * Fixes every node as it is, but for a patch with `size` other choices. It starts, and grows, where the assignment is
 * furthest from the relaxation's levels, since that is where power may have been lost.
 */
export function neighbourhood(
  graph: Graph,
  choices: Choices,
  state: { supplies: Assignment; levels: Float64Array },
  size: number,
  random: Random,
): Choices {
  const { supplies, levels } = state;
  const promise = (node: number): number => (choices[node].length > 1 ? Math.abs(levels[node] - supplies[node]) : -1);
  const takeFrom = (nodes: number[]): number => {
    const rivals = Array.from({ length: RIVALS }, () => random.below(nodes.length));
    const winner = rivals.reduce((best, rival) => (promise(nodes[rival]) > promise(nodes[best]) ? rival : best));
    const node = nodes[winner];
    nodes[winner] = nodes[nodes.length - 1];
    nodes.pop();
    return node;
  };
  const patch: Choices = Array.from(supplies, (supply) => [supply]);
  const seeds = graph.map((_, node) => node).filter((node) => promise(node) > 1e-6);
  const isReached = new Uint8Array(graph.length);
  const frontier: number[] = [];
  for (let freed = 0; freed < size && frontier.length + seeds.length > 0; ) {
    const node = takeFrom(frontier.length > 0 ? frontier : seeds);
    if (isReached[node]) continue;
    isReached[node] = 1;
    if (choices[node].length === 1) continue;
    if (choices[node].includes(supplies[node])) patch[node] = choices[node];
    freed += choices[node].length - 1;
    for (const { from } of graph[node].fanin) if (!isReached[from]) frontier.push(from);
    for (const { to } of graph[node].fanout) if (!isReached[to]) frontier.push(to);
  }
  return patch;
}
