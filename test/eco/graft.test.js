import { expect, test } from "vitest";
import { NO_NODE } from "../../src/db/parasitics.js";
import { graft } from "../../src/eco/graft.js";

// A driver at node 0 feeds a fork at node 1, with loads at 2 and 3, and a stub at 4.
const OLD = {
  capacitances: [1, 2, 4, 8, 16],
  ends: [0, 1, 1, 2, 3, 1, 1, 4],
  resistances: [1, 2, 3, 4],
  terminalNodes: [0, 2, 3],
};
const end = (x, node) => ({ at: { x, y: 0 }, node });

test("the branch to a pin that has left is cut, a stub stays, and a new pin hangs from the nearest", () => {
  const network = graft(OLD, [end(0, 0), end(10, 2), end(12, NO_NODE)], 0, { resistance: 7, capacitance: 64 });
  expect(network.capacitances.toSorted((a, b) => a - b)).toEqual([1, 2, 16, 32, 4 + 32]);
  const [, kept, added] = network.terminalNodes;
  expect(network.ends.slice(-2)).toEqual([kept, added]);
  expect(network.resistances.at(-1)).toBe(7);
});

test("a network in pieces is of no use", () => {
  const broken = { ...OLD, ends: [0, 1, 1, 2], resistances: [1, 2] };
  expect(graft(broken, [end(0, 0), end(10, 2), end(20, 3)], 0, { resistance: 0, capacitance: 0 })).toBeUndefined();
});
