// The published searches and the integer programme, against brute force.
import fc from "fast-check";
import { expect, test } from "vitest";
import { chooseCandidates } from "../../../../src/route/global/published/candidates.js";
import { createProblem, route } from "../../../support/library.js";
import { TWO_LAYERS } from "../../../support/problems.js";

const SIDE = 4;
const STEPS = { R: [1, 0], L: [-1, 0], U: [0, 1], D: [0, -1] };
const HARD = { law: "negotiated", penalty: 100 };

const tile = fc.tuple(fc.nat(SIDE - 1), fc.nat(SIDE - 1));
const wall = fc
  .tuple(fc.nat(SIDE - 2), fc.nat(SIDE - 1), fc.boolean())
  .map(([along, across, isHorizontal]) =>
    isHorizontal
      ? { x: along, y: across, layer: 1, direction: "horizontal", capacity: 0 }
      : { x: across, y: along, layer: 2, direction: "vertical", capacity: 0 },
  );
const mazes = fc.record({ from: tile, to: tile, walls: fc.array(wall, { minLength: 6, maxLength: 16 }) });

/** Every path that meets no tile twice, as letters, with the walls that it crosses. */
function paths({ from: [x, y], to, walls }, found = [], seen = new Set(), letters = "", crossed = 0) {
  if (x === to[0] && y === to[1]) found.push({ letters, crossed });
  if (x === to[0] && y === to[1]) return found;
  seen.add(x * SIDE + y);
  for (const [letter, [dx, dy]] of Object.entries(STEPS)) {
    const next = [x + dx, y + dy];
    if (next.some((value) => value < 0 || value >= SIDE) || seen.has(next[0] * SIDE + next[1])) continue;
    const isWall = walls.some(
      (edge) => edge.x === Math.min(x, next[0]) && edge.y === Math.min(y, next[1]) && edge.layer === (dx ? 1 : 2),
    );
    paths({ from: next, to, walls }, found, seen, letters + letter, crossed + Number(isWall));
  }
  seen.delete(x * SIDE + y);
  return found;
}

/** Overflow first, then wire and vias. Both pins are on the horizontal layer. */
function bestOf(maze, isAllowed) {
  const costs = paths(maze)
    .filter(({ letters }) => isAllowed(letters))
    .map(({ letters, crossed }) => 1000 * crossed + letters.length + 2 * (letters.match(/[UD]+/g)?.length ?? 0));
  return Math.min(...costs);
}

async function search({ from, to, walls }, stage) {
  const nets = [{ name: "a", pins: [from, to] }];
  const problem = createProblem({ width: SIDE, height: SIDE, layers: TWO_LAYERS(1), nets, adjustments: walls });
  const stages = [
    { stage: "trees", cost: HARD },
    { ...stage, cost: HARD, allBranches: true },
  ];
  const { totalOverflow, wirelength, wire } = await route(problem, { stages });
  return { cost: 1000 * totalOverflow + wirelength, wire };
}

test("the optimal bounded search finds the cheapest path within its bound, and the heuristic one keeps to the bound", () =>
  fc.assert(
    fc.asyncProperty(mazes, fc.constantFrom(1, 1.5, 2, 3), async (maze, stretch) => {
      const bound = stretch * (Math.abs(maze.from[0] - maze.to[0]) + Math.abs(maze.from[1] - maze.to[1]));
      const best = bestOf(maze, (letters) => letters.length <= bound);
      expect((await search(maze, { stage: "bounded", stretch, optimal: true })).cost).toBe(best);
      expect((await search(maze, { stage: "bounded", stretch })).wire).toBeLessThanOrEqual(bound);
    }),
  ));

const UNILATERAL = "([^R]*|[^L]*|[^U]*|[^D]*)";

test.for([
  [["Z"], /^(?!.*(R.*L|L.*R|U.*D|D.*U))([RL]*[UD]*[RL]*|[UD]*[RL]*[UD]*)$/],
  [["U"], /^((R*|L*)(U*|D*)|(U*|D*)(R*|L*)|R+[UD]+L+|L+[UD]+R+|U+[RL]+D+|D+[RL]+U+)$/],
  [["monotonic"], /^([RU]*|[RD]*|[LU]*|[LD]*)$/],
  [["unilateral"], new RegExp(`^${UNILATERAL}$`)],
  [["hybrid"], new RegExp(`^${UNILATERAL}{2}$`)],
  [["adaptive"], /^/],
  [["multi-source"], /^/],
])("%s finds the cheapest path of its kind", ([searches, kind]) =>
  fc.assert(
    fc.asyncProperty(mazes, async (maze) => {
      const { cost } = await search(maze, { stage: "reroute", searches, margin: 4 * SIDE });
      expect(cost).toBe(bestOf(maze, (letters) => kind.test(letters)));
    }),
    { numRuns: 30 },
  ),
);

test("the lecture's integer programme of three nets on four edges gives 6", async () => {
  const [a, b, c, d] = [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ];
  const nets = [
    [a, b, c],
    [a, d, c],
    [b, d],
  ].map((pins, i) => ({ name: `n${i}`, pins }));
  const problem = createProblem({
    width: 2,
    height: 2,
    layers: [{ horizontalCapacity: 2, verticalCapacity: 2 }],
    nets,
  });
  expect(await route(problem, { method: "ilp" })).toMatchObject({ totalOverflow: 0, wirelength: 6 });

  // The same from its matrix, starting from the worst trees: 3 + 3 + 2 edges.
  const trees = [
    ["134", "24", "123"],
    ["234", "13", "124"],
    ["34", "12"],
  ];
  const candidates = trees.flatMap(([first, ...others], net) =>
    others.map((edges) => ({
      net,
      extraLength: edges.length - first.length,
      changes: new Map([..."1234"].map((edge) => [edge, edges.includes(edge) - first.includes(edge)])),
    })),
  );
  const stateOf = (edge) => ({ room: 2 - trees.filter(([first]) => first.includes(edge)).length, overflowCost: 100 });
  expect((await chooseCandidates(candidates, stateOf)).reduce((sum, one) => sum + one.extraLength, 8)).toBe(6);
});

test("the programme makes room for one net by moving another", async () => {
  const candidates = [
    {
      net: 0,
      extraLength: 2,
      changes: new Map([
        ["hot", -1],
        ["full", 1],
      ]),
    },
    { net: 1, extraLength: 9, changes: new Map([["hot", -1]]) },
    { net: 2, extraLength: 2, changes: new Map([["full", -1]]) },
  ];
  const chosen = await chooseCandidates(candidates, (edge) => ({ room: edge === "hot" ? -1 : 0, overflowCost: 100 }));
  expect(chosen.map(({ net }) => net)).toEqual([0, 2]);
});
