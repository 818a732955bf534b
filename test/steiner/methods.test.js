import fc from "fast-check";
import { expect, test } from "vitest";
import { nodeHost } from "../../src/node/host.js";
import { TREE_METHOD_NAMES, TREE_METHODS } from "../../src/steiner/methods.js";
import { onHost, tree } from "../support/library.js";
import { inDecimals, netsAmongObstacles, one, pinLists, scatteredNet } from "../support/nets.js";
import { directLengths, optimum, rebuild, spanningLength } from "../support/tree-oracle.js";

test.for(TREE_METHOD_NAMES)("%s gives legal trees on awkward nets", (method) => {
  const { metrics, mostPinsAmongObstacles } = TREE_METHODS[method];
  const nets = netsAmongObstacles({ side: 12, pins: 11, obstacles: mostPinsAmongObstacles > 0 ? 6 : 0 });
  return fc.assert(
    fc.asyncProperty(nets, fc.constantFrom(...metrics), fc.boolean(), async (whole, metric, isDecimal) => {
      fc.pre(directLengths(whole, 12).every(Number.isFinite));
      const net = {
        ...(isDecimal ? inDecimals(whole) : whole),
        spares: [
          [1, 1],
          [3, 2],
        ],
      };
      const built = await one(net, {
        method,
        metric,
        effort: "fast",
        details: true,
        virtualNodes: whole.obstacles.length > 0 ? 0 : 2,
      });
      for (const shape of [built, ...(built.front ?? [])]) rebuild(net, shape, metric);
      expect(built.delays.filter(Number.isFinite)).toHaveLength(net.pins.length);
    }),
    { numRuns: method === "mopso" ? 15 : fc.readConfigureGlobal().numRuns },
  );
});

test.for(TREE_METHOD_NAMES)(
  "%s gives the same trees on any threads, in either build and in any company",
  async (method) => {
    const nets = [5, 14, 9, 12, 7, 13].map((size) => ({ ...scatteredNet(size, size), spares: scatteredNet(20).pins }));
    const options = { method, effort: method === "default" ? "best" : "fast" };
    const { trees } = await tree(nets, { ...options, threads: 1 });
    const reversed = await onHost(nodeHost, () => tree(nets.toReversed(), { ...options, threads: 3 }));
    expect(reversed.trees.reverse()).toEqual(trees);
  },
);

test("the spanning tree is minimal, by either algorithm", () =>
  fc.assert(
    fc.asyncProperty(pinLists(25, 400), fc.constantFrom("rectilinear", "octilinear"), async (pins, metric) => {
      expect((await one({ pins }, { method: "mst", metric })).length).toBeCloseTo(spanningLength(pins, metric));
    }),
  ));

test.for(["overlap", "one-steiner", "sequential"])("%s lies between the optimum and the spanning tree", (method) =>
  fc.assert(
    fc.asyncProperty(pinLists(9, 7), async (pins) => {
      const { length } = await one({ pins }, { method });
      expect(length).toBeGreaterThanOrEqual(optimum({ pins }, 9));
      expect(length).toBeLessThanOrEqual(spanningLength(pins));
    }),
  ),
);

test("one-steiner is optimal on four pins", () =>
  fc.assert(
    fc.asyncProperty(pinLists(9, 4), async (pins) => {
      expect((await one({ pins }, { method: "one-steiner" })).length).toBe(optimum({ pins }, 9));
    }),
  ));

test("the classic heuristics save what their papers say", async () => {
  const nets = [1, 2, 3, 4, 5, 6].map((seed) => scatteredNet(40, seed));
  const saving = async (method) =>
    1 - (await tree(nets, { method })).length / (await tree(nets, { method: "mst" })).length;
  expect(await saving("overlap")).toBeGreaterThan(0.08);
  expect(await saving("one-steiner")).toBeGreaterThan(0.1);
});

test("eco-aware draws the tree past the thickest spares, and says at what cost", async () => {
  const spares = [
    [54, 20],
    [56, 20],
    [55, 23],
    [90, 60],
  ];
  const built = await one(
    {
      pins: [
        [0, 0],
        [100, 0],
      ],
      spares,
    },
    { method: "eco-aware", metric: "rectilinear", virtualNodes: 1 },
  );
  expect(built).toMatchObject({
    virtualNodes: [[55, 21]],
    length: 121,
    addedLength: 21,
    sparesInReach: 3,
    sparesInReachBefore: 0,
  });
});

test("eco-aware keeps its virtual nodes out of obstacles", async () => {
  const net = {
    pins: [
      [0, 0],
      [100, 0],
    ],
    spares: [
      [47, 21],
      [53, 21],
    ],
    obstacles: [[48, 10, 52, 30]],
  };
  expect((await one(net, { method: "eco-aware", reach: 20 })).virtualNodes).toEqual([[47, 21]]);
});

test.for([
  [
    scatteredNet(17),
    { method: "exact" },
    "net 1: exact takes at most 16 pins, not 17; these methods apply: default, mst",
  ],
  [{ pins: [[0, 0]], obstacles: [[1, 1, 2, 2]] }, { method: "mopso" }, "mopso does not avoid obstacles"],
  [scatteredNet(3), { method: "cdc", metric: "octilinear" }, "cdc builds no octilinear trees; these do: default, mst"],
  [scatteredNet(2001), { maxStretch: 2 }, "at most 2000 pins"],
  [scatteredNet(3), { maxStretch: 0.5 }, "at least 1"],
  [scatteredNet(3), { technology: "ic9" }, "technology must be one of"],
  [scatteredNet(3), { sinkLoad: -1 }, "sinkLoad must be a number"],
])("case %# is refused", ([net, options, message]) => expect(tree([net], options)).rejects.toThrow(message));

test("eco-aware passes over spares that are walled in", async () => {
  const obstacles = [
    [42, 12, 58, 14],
    [42, 26, 58, 28],
    [42, 12, 44, 28],
    [56, 12, 58, 28],
  ];
  const net = {
    pins: [
      [0, 0],
      [100, 0],
    ],
    spares: [
      [51, 21],
      [52, 22],
      [80, 5],
    ],
    obstacles,
  };
  expect((await one(net, { method: "eco-aware", virtualNodes: 1 })).virtualNodes).toEqual([[80, 5]]);
});

test("an abort rejects the call", async () => {
  const controller = new AbortController();
  const nets = Array.from({ length: 5000 }, (_, seed) => scatteredNet(60, seed));
  await expect(tree(nets, { signal: controller.signal, onProgress: () => controller.abort("enough") })).rejects.toBe(
    "enough",
  );
});
