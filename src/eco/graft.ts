// A net's old wires, with the branches to pins that have left cut off, and new branches to those that have come.
import type { Point } from "../base/geometry.js";
import { manhattan } from "../base/geometry.js";
import { addWire, emptyNetwork, NO_NODE, type RcNetwork, type WireRc } from "../db/parasitics.js";

/** A terminal of the net as it is now. `node` is its place in the old network, if it had one. */
export interface End {
  at: Point;
  node: number;
}

/**
 * Each new end hangs from the nearest that is joined already, and those branches share `added` between them. The result's
 * resistors lead away from the driver. It is undefined if the old network is in pieces.
 */
export function graft(old: RcNetwork, ends: readonly End[], driver: number, added: WireRc): RcNetwork | undefined {
  const network: RcNetwork = {
    capacitances: [...old.capacitances],
    ends: [...old.ends],
    resistances: [...old.resistances],
    terminalNodes: ends.map(({ node }) => node),
  };
  const { terminalNodes, capacitances } = network;
  const branches = branchesTo(ends);
  const total = branches.reduce((sum, { length }) => sum + length, 0);
  for (const { end, from, length } of branches) {
    terminalNodes[end] = capacitances.push(0) - 1;
    const share = length / total;
    addWire(network, terminalNodes[from], terminalNodes[end], share * added.resistance, share * added.capacitance);
  }
  return pruned(network, terminalNodes[driver], old.terminalNodes);
}

/** By Prim's rule. No branch is of length 0. */
function branchesTo(ends: readonly End[]): Array<{ end: number; from: number; length: number }> {
  const waiting = ends.flatMap(({ node }, end) => (node === NO_NODE ? { end, from: 0, length: Infinity } : []));
  const offer = (from: number): void => {
    for (const branch of waiting) {
      const length = 1 + manhattan(ends[from].at, ends[branch.end].at);
      if (length < branch.length) [branch.from, branch.length] = [from, length];
    }
  };
  for (const [end, { node }] of ends.entries()) if (node !== NO_NODE) offer(end);
  const branches: typeof waiting = [];
  while (waiting.length > 0) {
    const next = waiting.reduce((best, branch, i) => (branch.length < waiting[best].length ? i : best), 0);
    branches.push(...waiting.splice(next, 1));
    offer(branches[branches.length - 1].end);
  }
  return branches;
}

/** Without the branches that led only to terminals that have gone. A stub that never led anywhere stays. */
function pruned(network: RcNetwork, root: number, oldNodes: readonly number[]): RcNetwork | undefined {
  const { capacitances, ends, resistances, terminalNodes } = network;
  const [firstEnd, nextEnd] = [capacitances.map(() => -1), ends.map(() => -1)];
  ends.forEach((node, end) => {
    nextEnd[end] = firstEnd[node];
    firstEnd[node] = end;
  });
  // For each node, the end of the resistor that leads to it.
  const feeders = capacitances.map(() => -1);
  const order = [root];
  for (const node of order) {
    for (let end = firstEnd[node]; end >= 0; end = nextEnd[end]) {
      const next = ends[end ^ 1];
      if (next === root || feeders[next] >= 0) continue;
      feeders[next] = end;
      order.push(next);
    }
  }
  const [STUB, ABANDONED, NEEDED] = [0, 1, 2];
  const uses = capacitances.map(() => STUB);
  for (const node of oldNodes) if (node !== NO_NODE) uses[node] = ABANDONED;
  for (const node of terminalNodes) uses[node] = NEEDED;
  for (let i = order.length - 1; i > 0; i--) {
    const parent = ends[feeders[order[i]]];
    uses[parent] = Math.max(uses[parent], uses[order[i]]);
  }
  const result = emptyNetwork(0);
  const places = capacitances.map(() => NO_NODE);
  for (const node of order) {
    const parent = node === root ? undefined : places[ends[feeders[node]]];
    if (uses[node] === ABANDONED || parent === NO_NODE) continue;
    places[node] = result.capacitances.push(capacitances[node]) - 1;
    if (parent !== undefined) addWire(result, parent, places[node], resistances[feeders[node] >> 1], 0);
  }
  result.terminalNodes = terminalNodes.map((node) => places[node]);
  return result.terminalNodes.includes(NO_NODE) ? undefined : result;
}
