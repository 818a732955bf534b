import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check, createProblem, generate, InputError, route, writeRoutes } from "../../support/library.js";
import { optimalLength, score } from "../../support/oracle.js";
import { descriptions, TWO_LAYERS, upTo } from "../../support/problems.js";

const efforts = fc.constantFrom("fast", "default", "best");

describe("on random problems", () => {
  test.for([
    ["small grids", { side: 12 }],
    ["grids of several regions", { side: 80, nets: 12, capacity: 4 }],
  ])("every net is connected and the summary is exact, on %s", ([, shape]) =>
    fc.assert(
      fc.asyncProperty(
        descriptions(shape),
        fc.constantFrom("fast", "default"),
        fc.nat(),
        async (description, effort, seed) => {
          const problem = createProblem(description);
          const result = await route(problem, { effort, seed });
          const { wire, vias, totalOverflow, maxOverflow } = result;
          const expected = { wire, vias, totalOverflow, maxOverflow, disconnected: 0, repeatedSteps: 0 };
          expect(score(description, writeRoutes(problem, result.routes))).toEqual(expected);
          expect(result.wirelength).toBe(wire + vias);
          expect(result.lowerBound).toBeLessThanOrEqual(result.wirelength);
          expect(result.stoppedBy).toBe(totalOverflow === 0 ? "done" : "stalled");
          expect(result.hotSpots.length > 0).toBe(totalOverflow > 0);
        },
      ),
    ),
  );

  test("the lower bound is no more than the true optimum", () =>
    fc.assert(
      fc.asyncProperty(
        descriptions({ side: 6, nets: 3, pins: 6, layers: 4, adjustments: 4 }),
        efforts,
        async (description, effort) => {
          const optimum = description.nets.reduce((sum, net) => sum + optimalLength(description, net), 0);
          expect((await route(createProblem(description), { effort })).lowerBound).toBeLessThanOrEqual(optimum);
        },
      ),
    ));

  test("a lone net is routed without overflow whenever that is possible", () =>
    fc.assert(
      fc.asyncProperty(descriptions({ side: 8, nets: 1, pins: 2, wide: false }), async (description) => {
        fc.pre(description.nets.length === 1);
        const isPossible = Number.isFinite(optimalLength(description, description.nets[0]));
        expect((await route(createProblem(description))).totalOverflow === 0).toBe(isPossible);
      }),
    ));

  test("layer assignment adds no overflow", () =>
    fc.assert(
      fc.asyncProperty(descriptions({ wide: false, layers: 8, capacity: 3 }), async (description) => {
        const { history } = await route(createProblem(description));
        const index = history.findIndex(({ stage }) => stage === "layers");
        fc.pre(index > 0);
        expect(history[index].totalOverflow).toBe(
          Math.min(...history.slice(0, index).map((pass) => pass.totalOverflow)),
        );
      }),
    ));
});

describe("on a congested chip", () => {
  test.for([2, 6])("with %i layers, overflow is cleared and more effort is shorter", async (layers) => {
    const problem = generate({ nets: 3000, layers });
    const results = [];
    for (const effort of ["fast", "default", "best"]) results.push(await route(problem, { effort }));
    expect(results[0].history[0].totalOverflow).toBeGreaterThan(100);
    expect(results.map((result) => result.totalOverflow)).toEqual([0, 0, 0]);
    expect(results[1].wirelength).toBeLessThan(results[0].wirelength);
    expect(results[2].wirelength).toBeLessThan(results[1].wirelength);
  });
});

describe("in corner cases", () => {
  const routed = async (description) => {
    const problem = createProblem(description);
    const result = await route(problem);
    expect(score(description, writeRoutes(problem, result.routes)).disconnected).toBe(0);
    return result;
  };

  test("no nets, one tile and one row all work", async () => {
    expect(await routed({ width: 3, height: 3, layers: TWO_LAYERS(1), nets: [] })).toMatchObject({ wirelength: 0 });
    const stack = { name: "a", pins: upTo(2, (i) => [0, 0, 1 + 31 * i]) };
    expect(await routed({ width: 1, height: 1, layers: upTo(32, () => ({})), nets: [stack] })).toMatchObject({
      vias: 31,
      lowerBound: 31,
    });
    const line = { name: "a", pins: upTo(2, (i) => [4095 * i, 0]) };
    expect(await routed({ width: 4096, height: 1, layers: TWO_LAYERS(1), nets: [line] })).toMatchObject({
      wire: 4095,
      vias: 0,
    });
  });

  test("a one-layer problem has no vias", async () => {
    const nets = [
      {
        name: "cross",
        pins: [
          [0, 2],
          [4, 2],
          [2, 0],
          [2, 4],
        ],
      },
    ];
    const layers = [{ horizontalCapacity: 1, verticalCapacity: 1 }];
    expect(await routed({ width: 5, height: 5, layers, nets })).toMatchObject({ wire: 8, vias: 0, lowerBound: 8 });
  });

  test("a net goes a long way round to the one gap in a wall", async () => {
    const adjustments = upTo(299, (y) => ({ x: 4, y, layer: 1, direction: "horizontal", capacity: 0 }));
    const nets = [
      {
        name: "a",
        pins: [
          [0, 0],
          [9, 0],
        ],
      },
    ];
    expect(await routed({ width: 10, height: 300, layers: TWO_LAYERS(1), nets, adjustments })).toMatchObject({
      totalOverflow: 0,
      wire: 607,
    });
  });

  test("a wide net takes the only layer that it fits on", async () => {
    const layers = [{ horizontalCapacity: 2 }, { verticalCapacity: 2 }, { horizontalCapacity: 3 }];
    const pins = [
      [0, 0],
      [5, 0],
    ];
    const nets = [
      { name: "thin", pins },
      { name: "wide", pins, width: 3 },
    ];
    expect(await routed({ width: 6, height: 1, layers, nets })).toMatchObject({ totalOverflow: 0, vias: 4 });
  });

  test("a net of thousands of pins is routed", async () => {
    const pins = upTo(3000, (i) => [(i * 37) % 101, (i * i) % 97]);
    const problem = createProblem({
      width: 101,
      height: 97,
      layers: [...TWO_LAYERS(1), ...TWO_LAYERS(1)],
      nets: [{ name: "clock", pins }],
    });
    const { routes, wirelength, lowerBound } = await route(problem);
    expect(await check(problem, routes)).toMatchObject({ faults: 0, excusedNets: 0, totalOverflow: 0, wirelength });
    expect(wirelength).toBeLessThan(3 * lowerBound);
  });
});

test.for([
  { effort: "most" },
  { method: "magic" },
  { threads: 0 },
  { seed: -1 },
  { seed: 0.5 },
  { timeLimit: Number.NaN },
])("the option %o is refused", (options) => expect(route(generate({ nets: 10 }), options)).rejects.toThrow(InputError));

test("a problem that was damaged after it was read is refused", async () => {
  const problem = generate({ nets: 10 });
  problem.nets.pins[0] = problem.width;
  await expect(route(problem)).rejects.toThrow("net n0 has a pin off the grid");
  await expect(route("grid 1 1")).rejects.toThrow("expected a routing problem");
});
