import { createHash } from "node:crypto";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { nodeHost } from "../../../src/node/host.js";
import { acceptance } from "../../../src/studies/x/drax.js";
import { check, createProblem, generate, onHost, readRoutes, route, writeRoutes } from "../../support/library.js";
import { descriptions, upTo } from "../../support/problems.js";
import { xScore } from "../../support/x-oracle.js";

const METHODS = ["default", "drax", "xgrouter"];
const RUNS = Number(process.env.TEST_RUNS ?? 30);
const MODELS = [{ xModel: "shared" }, { xModel: "shared", xAssignment: "static" }, { xModel: "layers" }];
const routeX = (problem, options) => route(problem, { architecture: "x", ...options });
const onOneLayer = (width, height, tracks, nets, adjustments = []) =>
  createProblem({
    width,
    height,
    layers: [{ horizontalCapacity: tracks, verticalCapacity: tracks }],
    nets: nets.map((pins, i) => ({ name: `n${i}`, pins })),
    adjustments,
  });

/** The oracle wants layers that say which ways they run, and both ways somewhere. */
const plainDescriptions = descriptions({ side: 9, layers: 4, nets: 20, pins: 5, capacity: 12, adjustments: 8 })
  .filter(({ layers }) => layers.every((it) => it.horizontalCapacity || it.verticalCapacity))
  .filter(({ layers }) => layers.some((it) => it.horizontalCapacity) && layers.some((it) => it.verticalCapacity))
  .map((it) => ({
    ...it,
    adjustments: it.adjustments.filter(({ layer, direction }) => it.layers[layer - 1][`${direction}Capacity`]),
  }));

test.for(METHODS)("%s makes trees, whose figures the kernels, the check and an oracle agree on", (method) =>
  fc.assert(
    fc.asyncProperty(plainDescriptions, fc.constantFrom(...MODELS), async (description, rules) => {
      const problem = createProblem(description);
      const { routes, history, times, stoppedBy, ...summary } = await routeX(problem, { method, ...rules });
      const bytes = writeRoutes(problem, routes);
      const { areTrees, ...expected } = xScore(description, bytes, rules);
      expect(areTrees).toBe(true);
      expect(summary).toMatchObject({ ...expected, ...rules });
      expect(summary.lowerBound).toBeLessThanOrEqual(summary.wirelength);
      const byKernel = history.slice(
        Math.max(
          0,
          history.findIndex(({ stage }) => stage === "layers"),
        ),
      );
      expect(Math.min(...byKernel.map((pass) => pass.totalOverflow))).toBe(expected.totalOverflow);
      const options = { architecture: "x", ...rules };
      expect(await check(problem, readRoutes(problem, bytes, options), options)).toMatchObject({
        ...summary,
        faults: 0,
      });
    }),
    { numRuns: RUNS },
  ),
);

describe.for(METHODS)("%s", (method) => {
  test("joins two pins by the shortest octilinear wire, and meets the lower bound", async () => {
    const result = await routeX(
      onOneLayer(12, 12, 4, [
        [
          [1, 9],
          [10, 3],
        ],
      ]),
      { method },
    );
    expect(result).toMatchObject({ diagonalSteps: 6, wire: 3 + 6 * Math.SQRT2, lowerBound: 11.4 });
  });

  test.for(MODELS)("finds no way through a wall under %o", async (rules) => {
    const wall = upTo(5, (y) => ({ x: 2, y, layer: 1, direction: "horizontal", capacity: 0 }));
    const result = await routeX(
      onOneLayer(
        6,
        5,
        8,
        [
          [
            [0, 0],
            [4, 4],
          ],
        ],
        wall,
      ),
      { method, ...rules },
    );
    expect(result).toMatchObject({ totalOverflow: 1, stoppedBy: "stalled", hotSpots: [{ nets: ["n0"] }] });
  });

  test("gives the same bytes on any number of threads and in both builds, and is shorter than rectilinear", async () => {
    const problem = generate({ nets: 4000, layers: 4 });
    expect(problem.width).toBeGreaterThan(32);
    const fingerprint = async (options) => {
      const { routes, times, ...rest } = await routeX(problem, { method, effort: "fast", ...options });
      return { ...rest, bytes: createHash("sha256").update(writeRoutes(problem, routes)).digest("hex") };
    };
    const expected = await fingerprint({ threads: 1 });
    expect(await onHost(nodeHost, () => fingerprint({ threads: 3 }))).toEqual(expected);
    expect(expected.totalOverflow).toBe(0);
    expect(expected.wire).toBeLessThan((await onHost(nodeHost, () => route(problem, { effort: "fast" }))).wire);
  });

  test("completes every net when it is stopped at once", async () => {
    const problem = generate({ nets: 500 });
    const result = await routeX(problem, { method, timeLimit: 0 });
    expect(await check(problem, result.routes, { architecture: "x" })).toMatchObject({ faults: 0, wire: result.wire });
    await expect(routeX(problem, { method, signal: AbortSignal.abort("no") })).rejects.toBe("no");
  });
});

test("the default method never leaves more overflow than the rectilinear router", () =>
  fc.assert(
    fc.asyncProperty(descriptions({ side: 7, layers: 4, nets: 30, capacity: 4 }), async (description) => {
      const problem = createProblem(description);
      const { totalOverflow, routes } = await routeX(problem, { effort: "fast" });
      expect(totalOverflow).toBeLessThanOrEqual((await route(problem, { effort: "fast" })).totalOverflow);
      expect(await check(problem, routes, { architecture: "x" })).toMatchObject({ faults: 0, totalOverflow });
    }),
    { numRuns: RUNS },
  ));

test("progress shows the diagonals' congestion, and an abort from it keeps the best routing", async () => {
  const controller = new AbortController();
  let maps;
  const onProgress = (progress) => {
    maps ??= progress.congestion();
    controller.abort();
  };
  const result = await routeX(generate({ nets: 500 }), { signal: controller.signal, onProgress });
  expect(result.stoppedBy).toBe("abort");
  expect(result.history.map(({ stage }) => stage)).toEqual(["patterns", "layers"]);
  expect(maps.map(({ axis }) => axis)).toEqual([0, 1, 2, 3]);
  expect(
    maps
      .slice(2)
      .flatMap(({ demand }) => [...demand])
      .reduce((a, b) => a + b),
  ).toBe(result.diagonalSteps);
});

describe("the strategies of xgrouter", () => {
  const firstRouting = async (problem, xStrategies) =>
    (await routeX(problem, { method: "xgrouter", xModel: "layers", xStrategies })).history[0];
  const twice = (pins) => [pins, pins];

  test("e1 takes a diagonal that is full round an L, where the maze router would cut the corner", async () => {
    const problem = onOneLayer(
      5,
      5,
      2,
      twice([
        [0, 0],
        [4, 4],
      ]),
    );
    expect((await firstRouting(problem, ["e1"])).wirelength).toBeCloseTo(4 * Math.SQRT2 + 8);
    expect((await firstRouting(problem, [])).wirelength).toBeCloseTo(7 * Math.SQRT2 + 2);
  });

  test("e2 and e3 each change the routing of a crowded chip", async () => {
    const problem = generate({ nets: 1500, layers: 2 });
    const run = (xStrategies) => routeX(problem, { method: "xgrouter", effort: "fast", xStrategies });
    const results = await Promise.all([[], ["e2"], ["e3"]].map(run));
    expect(new Set(results.map(({ history }) => history[0].wirelength)).size).toBe(3);
  });

  test("the swarm finds one of the 13 choices in 4,096 that leave nothing to the maze router", async () => {
    // All enter the box together. A diagonal has one track, and a net's first shape needs one that the next's second does.
    const nets = upTo(12, (i) => [
      [17, i],
      [20, i + 2],
    ]);
    const { routes, wire } = await routeX(onOneLayer(21, 14, 2, nets), { method: "xgrouter", xModel: "layers" });
    expect(wire).toBeCloseTo(12 * (1 + 2 * Math.SQRT2));
    expect([...routes.firstSegment]).toEqual(upTo(13, (net) => 2 * net));
  });
});

test("drax keeps gains, drops losses, and trades length for overflow more readily as it heats", () => {
  const chance = (totalOverflow, wirelength, temperature) =>
    acceptance({ totalOverflow: 0, wirelength: 0 }, { totalOverflow, wirelength }, temperature, Math.exp);
  expect([chance(-1, 0, 2), chance(0, -1, 2), chance(0, 0, 2), chance(1, 1, 2)]).toEqual([1, 1, 0, 0]);
  expect([chance(-2, 10, 2), chance(-2, 10, 6)]).toEqual([Math.exp(-3), 1]);
  expect([chance(2, -10, 2), chance(2, -10, 6)]).toEqual([1, Math.exp(-1)]);
});

test.for([
  [{ architecture: "y" }, "the architecture must be one of rectilinear, x, not y"],
  [{ xModel: "layers" }, "needs the architecture x"],
  [{ method: "drax" }, "drax is for the X architecture"],
  [{ architecture: "x", method: "nthu" }, "the methods for the X architecture are default, drax, xgrouter"],
  [{ architecture: "x", xModel: "free" }, "the X model must be one of shared, layers, not free"],
  [{ architecture: "x", xModel: "layers", xAssignment: "static" }, "is for the shared model"],
  [{ architecture: "x", xStrategies: ["e1"] }, "are for the method xgrouter"],
  [{ architecture: "x", method: "xgrouter", xStrategies: ["e4"] }, "must be one of e1, e2, e3, not e4"],
  [{ architecture: "x", stages: [] }, "need the rectilinear architecture"],
])("%o is refused", ([options, message]) => expect(route(onOneLayer(2, 2, 1, []), options)).rejects.toThrow(message));
