import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { nodeHost } from "../../../src/node/host.js";
import { maze, onHost, readMaze } from "../../support/library.js";
import { VARIANTS } from "../../support/maze-variants.js";
import { cellsWith, costsFrom, drawings, fewestBends, judge, textOf, variantsOf } from "../../support/mazes.js";

const WEIGHTED = ["astar", "bidirectional-astar", "dijkstra"];
const SHORTEST = [...WEIGHTED, "lee", "hadlock"];
const read = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url), "utf8");

function cutOffTargets(drawing) {
  const costs = costsFrom(drawing, cellsWith(drawing, "S"));
  return cellsWith(drawing, "T").filter((target) => !costs.has(String(target)));
}

async function expectCheapestConnections(drawing, options) {
  const result = await maze(textOf(drawing), options);
  for (const { tree, targets, cost } of judge(drawing, result, options.viaCost)) {
    const costs = costsFrom(drawing, tree, options.viaCost);
    expect(cost).toBe(Math.min(...targets.map((target) => costs.get(String(target)) ?? Number.POSITIVE_INFINITY)));
  }
  expect(result.unreached).toEqual(cutOffTargets(drawing));
}

test("between two pins, every shortest-path method agrees with Lee and with the judge", () =>
  fc.assert(
    fc.asyncProperty(drawings({ side: 18, layers: 2 }), async (drawing) => {
      const lee = await maze(textOf(drawing), { method: "lee" });
      const shortest = costsFrom(drawing, cellsWith(drawing, "S")).get(String(cellsWith(drawing, "T")[0]));
      expect(lee.found ? lee.length : undefined).toBe(shortest);
      for (const options of variantsOf(...SHORTEST)) {
        const result = await maze(textOf(drawing), options);
        judge(drawing, result);
        expect(result).toMatchObject({ found: lee.found, length: lee.length });
      }
    }),
  ));

test("among many pins, they join the nearest target to the tree each time", () =>
  fc.assert(
    fc.asyncProperty(drawings({ side: 10, layers: 2, targets: 5 }), async (drawing) => {
      for (const options of variantsOf(...SHORTEST)) await expectCheapestConnections(drawing, options);
    }),
  ));

test("with weights and via costs, every connection is the cheapest", () =>
  fc.assert(
    fc.asyncProperty(
      drawings({ side: 10, layers: 3, targets: 3, free: "...123456789" }),
      fc.constantFrom(0, 1, 2, 7, 100),
      async (drawing, viaCost) => {
        for (const method of WEIGHTED) await expectCheapestConnections(drawing, { method, viaCost });
      },
    ),
  ));

test.for([
  ["soukup", 3],
  ["mikami", 1],
])("%s reaches, by legal paths, exactly the targets that Lee does", ([method, layers]) =>
  fc.assert(
    fc.asyncProperty(drawings({ layers, targets: 4 }), async (drawing) => {
      const result = await maze(textOf(drawing), { method });
      judge(drawing, result);
      expect(result.unreached).toEqual((await maze(textOf(drawing), { method: "lee" })).unreached);
      expect(result.pathMayExist).toBe(false);
    }),
  ),
);

test("Mikami and Tabuchi's connections have the fewest bends", () =>
  fc.assert(
    fc.asyncProperty(drawings({ side: 18, targets: 3 }), async (drawing) => {
      const result = await maze(textOf(drawing), { method: "mikami" });
      for (const { tree, targets, bends } of judge(drawing, result))
        expect(bends).toBe(fewestBends(drawing, tree, targets));
    }),
  ));

test("Hightower's paths are legal, and it never claims that there is none", () =>
  fc.assert(
    fc.asyncProperty(drawings({ side: 24, targets: 3 }), async (drawing) => {
      const result = await maze(textOf(drawing), { method: "hightower" });
      judge(drawing, result);
      expect(result.pathMayExist).toBe(!result.found);
    }),
  ));

test("framing does not settle for a long path inside the frame", async () => {
  const map = [".........", ".#######.", ".#...#...", "S#.#.#.#T", ".#.#.#.#.", "...#...#.", "#########"].join("\n");
  const plain = await maze(map, { method: "lee" });
  const framed = await maze(map, { method: "lee", framing: true, trace: true });
  expect(framed.trace).toContainEqual({ kind: "clear" });
  expect([plain.length, framed.length]).toEqual([14, 14]);
});

test("costs far past the queue's range stay exact", async () => {
  const map = `S${"9".repeat(3000)}T\n.${"8".repeat(3000)}.`;
  for (const method of WEIGHTED) expect((await maze(map, { method })).cost).toBe(8 * 3000 + 3);
});

test("the release and debug builds agree", async () => {
  for (const drawing of fc.sample(drawings({ side: 30, targets: 4 }), 8)) {
    for (const options of Object.values(VARIANTS)) {
      const run = async () => JSON.stringify(await maze(textOf(drawing), { ...options, trace: true }));
      expect(await onHost(nodeHost, run)).toBe(await run());
    }
  }
  const layered = () => maze(read("examples/maze-layers.txt"), { method: "bidirectional-astar", trace: true });
  expect(await onHost(nodeHost, layered)).toEqual(await layered());
});

test("the manual's table is what the methods give on the example", async () => {
  const map = readMaze(read("examples/maze.txt"));
  const manual = read("docs/maze.md");
  for (const [name, options] of Object.entries(VARIANTS)) {
    const { length, bends, visited } = await maze(map, options);
    expect(manual).toMatch(new RegExp(`\\| \`${name}\` +\\| +${length} +\\| +${bends} +\\| +${visited} +\\|`));
  }
});
