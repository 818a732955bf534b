import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError, tree } from "../support/library.js";
import { inDecimals, netsAmongObstacles, one, pinLists, scatteredNet } from "../support/nets.js";
import { directLengths, optimum, rebuild, spanningLength } from "../support/tree-oracle.js";

const efforts = fc.constantFrom("fast", "default", "best");
const metrics = fc.constantFrom("rectilinear", "octilinear");

/** Undefined if a pin is walled off. */
const unlessWalledOff = (net, options) =>
  one(net, options).catch((error) => {
    if (!error.message.includes("walled off")) throw error;
  });

test("up to nine pins are joined optimally at any effort", () =>
  fc.assert(
    fc.asyncProperty(pinLists(9, 9), efforts, async (pins, effort) => {
      const built = await one({ pins }, { effort });
      rebuild({ pins }, built);
      expect(built.length).toBe(optimum({ pins }, 9));
    }),
  ));

test("among rectangles too, and a pin is walled off exactly when no wire reaches it", () =>
  fc.assert(
    fc.asyncProperty(
      netsAmongObstacles({ side: 9, pins: 9, obstacles: 14 }),
      fc.constantFrom("default", "exact"),
      async (net, method) => {
        const built = await unlessWalledOff(net, { method });
        if (built) rebuild(net, built);
        expect(built?.length ?? Infinity).toBe(optimum(net, 9));
      },
    ),
  ));

test("the two exact solvers agree on twelve pins", () =>
  fc.assert(
    fc.asyncProperty(pinLists(50, 12, 10), async (pins) => {
      const { trees } = await tree([{ pins }, { pins, obstacles: [[60, 60, 61, 61]] }], { method: "exact" });
      expect(trees[0].length).toBe(trees[1].length);
    }),
    { numRuns: 20 },
  ));

test("without obstacles, a tree is legal and no longer than the spanning tree", () =>
  fc.assert(
    fc.asyncProperty(pinLists(30, 40), metrics, efforts, fc.boolean(), async (pins, metric, effort, isDecimal) => {
      const net = isDecimal ? inDecimals({ pins }) : { pins };
      const built = await one(net, { metric, effort });
      rebuild(net, built, metric);
      expect(built.length).toBeLessThanOrEqual(spanningLength(net.pins, metric) + 1e-9);
    }),
  ));

test("among any polygons, a tree is legal, and decimals change nothing about what can be reached", () =>
  fc.assert(
    fc.asyncProperty(
      netsAmongObstacles({ side: 24, pins: 20, obstacles: 8, slanted: true }),
      metrics,
      async (net, metric) => {
        const [whole, decimal] = [
          await unlessWalledOff(net, { metric }),
          await unlessWalledOff(inDecimals(net), { metric }),
        ];
        expect(Boolean(decimal)).toBe(Boolean(whole));
        fc.pre(whole !== undefined);
        rebuild(net, whole, metric);
        rebuild(inDecimals(net), decimal, metric);
      },
    ),
  ));

test("a thinned graph reaches every pin that can be reached", () =>
  fc.assert(
    fc.asyncProperty(netsAmongObstacles({ side: 32, pins: 30, obstacles: 140 }), async (net) => {
      const built = await unlessWalledOff(net, { effort: "fast" });
      const isReachable = directLengths(net, 32).every(Number.isFinite);
      expect(Boolean(built)).toBe(isReachable);
      if (built) rebuild(net, built);
    }),
    { numRuns: 15 },
  ));

test("more effort gives shorter trees", async () => {
  const nets = [1, 2, 3, 4].map((seed) => scatteredNet(80, seed));
  const lengths = [];
  for (const effort of ["fast", "default", "best"]) lengths.push((await tree(nets, { effort })).length);
  expect(lengths[1]).toBeLessThan(0.995 * lengths[0]);
  expect(lengths[2]).toBeLessThanOrEqual(lengths[1]);
  // Optimal trees of random pins are about 11.5% shorter than their spanning trees.
  expect(lengths[1]).toBeLessThan(0.895 * nets.reduce((sum, { pins }) => sum + spanningLength(pins), 0));
});

describe("in corner cases", () => {
  test("no nets, one pin and repeated pins all work", async () => {
    expect(await tree([])).toEqual({ nets: 0, length: 0, unmet: 0, trees: [] });
    const { trees } = await tree([{ name: "a", pins: [[1, 2]] }, { pins: Array(30).fill([0, 0]) }]);
    expect(trees).toEqual([
      { name: "a", length: 0, segments: [] },
      { length: 0, segments: [] },
    ]);
  });

  test("a wire past many obstacles makes no needless staircase", async () => {
    const obstacles = Array.from({ length: 9 }, (_, i) => [10 * i + 5, -20 - i, 10 * i + 6, -10]);
    const sides = Array.from({ length: 9 }, (_, i) => [-20 - i, 10 * i + 5, -10, 10 * i + 6]);
    const { segments } = await one({
      pins: [
        [0, 0],
        [100, 100],
      ],
      obstacles: [...obstacles, ...sides],
    });
    expect(segments).toHaveLength(2);
  });

  test("a wire runs between two obstacles that abut", async () => {
    const net = {
      pins: [
        [0, 0],
        [10, 0],
      ],
      obstacles: [
        [2, 0, 8, 5],
        [2, -5, 8, 0],
      ],
    };
    expect((await one(net)).segments).toEqual([[0, 0, 10, 0]]);
  });

  test("a pin in the pocket of a polygon is reached", async () => {
    const net = {
      pins: [
        [3, -1],
        [3, 3],
      ],
      obstacles: [
        [
          [0, 0],
          [6, 0],
          [6, 6],
          [4, 6],
          [4, 2],
          [2, 2],
          [2, 6],
          [0, 6],
          [0, 0],
        ],
      ],
    };
    expect((await one(net)).length).toBe(16);
  });

  test("a wire climbs a narrow slanted channel as a staircase", async () => {
    const walls = [
      [
        [0, 0],
        [60, 40],
        [60, 0],
      ],
      [
        [0, 1],
        [60, 41],
        [0, 41],
      ],
    ];
    const lids = [
      [-5, -5, 65, 0],
      [-5, 41, 65, 45],
      [-5, -1, 0, 42],
      [60, -1, 65, 42],
    ];
    const net = {
      pins: [
        [3, 2.5],
        [57, 38.5],
      ],
      obstacles: [...walls, ...lids],
    };
    const built = await one(net);
    rebuild(net, built);
    expect(built.length).toBeCloseTo(90);
  });

  test.for([10, 1000])("a staircase of %i steps is preferred to a way round", async (size) => {
    const obstacles = [
      [
        [1, 0],
        [size + 1, size],
        [size + 1, 0],
      ],
      [
        [0, 1],
        [size, size + 1],
        [0, size + 1],
      ],
    ];
    expect(
      (
        await one({
          pins: [
            [0, 0],
            [size, size],
          ],
          obstacles,
        })
      ).length,
    ).toBeCloseTo(2 * size);
  });

  test("pins in two long rows do not make the graph explode", async () => {
    const pins = Array.from({ length: 2400 }, (_, i) => [7 * i, i % 2 ? 5000 : 0]);
    expect((await one({ pins }, { metric: "octilinear" })).length).toBeLessThanOrEqual(
      spanningLength(pins, "octilinear") + 1e-6,
    );
  });

  test("a small offset far from the origin still gets its own corner", async () => {
    expect(
      (
        await one({
          pins: [
            [1e9, 0],
            [1e9 + 10, 0.00005],
          ],
        })
      ).segments,
    ).toHaveLength(2);
  });

  test("three pins meet at the octilinear optimum", async () => {
    const built = await one(
      {
        pins: [
          [0, 0],
          [4, 0],
          [2, 5],
        ],
      },
      { metric: "octilinear" },
    );
    expect(built.length).toBeCloseTo(3 + 4 * Math.SQRT2);
  });
});

test.for([
  [
    {
      pins: [
        [0, 0],
        [5, 5],
      ],
      obstacles: [[4, 4, 6, 6]],
    },
    "net n: pin 2 at (5, 5) is inside an obstacle",
  ],
  [
    {
      pins: [
        [0, 0],
        [5, 5],
      ],
      obstacles: [
        [2, 2, 8, 4],
        [2, 6, 8, 8],
        [2, 2, 4, 8],
        [6, 2, 8, 8],
      ],
    },
    "net n: pin 2 at (5, 5) is walled off",
  ],
  [
    {
      pins: [[0, 0]],
      obstacles: [
        [
          [1, 1],
          [3, 3],
          [3, 1],
          [1, 3],
        ],
      ],
    },
    "net n: obstacle 1 crosses or touches itself, at its sides 1 and 3",
  ],
  [
    {
      pins: [[0, 0]],
      obstacles: [
        [
          [1, 1],
          [2, 2],
          [3, 3],
        ],
      ],
    },
    "obstacle 1 crosses or touches itself",
  ],
  [{ pins: [[0, 0]], obstacles: [[1, 1, 2]] }, "obstacle 1 must be four finite numbers"],
  [
    {
      pins: [
        [0, 0],
        [1, Number.NaN],
      ],
    },
    'net n: pin 2 must be two finite numbers, of size at most 1e12, not [1,"NaN"]',
  ],
  [{ pins: [[0, "1"]] }, "net n: pin 1 must be two finite numbers"],
  [{ pins: [] }, 'net n: expected "pins"'],
  [
    {
      pins: [
        [0, 0],
        [1, 1],
        [2, 2],
      ],
      limits: [1],
    },
    '"limits" has 1 entries for 3 pins',
  ],
  [
    {
      pins: [
        [0, 0],
        [1, 1],
      ],
      loads: [-1],
    },
    'the entry of "loads" for pin 2',
  ],
])("%j is refused", async ([net, message]) => {
  const attempt = tree([{ pins: [[0, 0]] }, { name: "n", ...net }]);
  await expect(attempt).rejects.toThrow(InputError);
  await expect(attempt).rejects.toThrow(message);
});
