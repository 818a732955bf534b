import fc from "fast-check";
import { expect, test } from "vitest";
import { TECHNOLOGIES } from "../../src/steiner/technologies.js";
import { tree } from "../support/library.js";
import { netsAmongObstacles, one, pinLists, scatteredNet } from "../support/nets.js";
import { directLengths, elmoreDelays, metricDistance, optimum, rebuild } from "../support/tree-oracle.js";

const worstOf = ({ delays }) => Math.max(...delays);

test("delays are Elmore's in every technology", () =>
  fc.assert(
    fc.asyncProperty(
      pinLists(3000, 14),
      fc.constantFrom(...Object.keys(TECHNOLOGIES)),
      fc.nat(50),
      async (pins, technology, load) => {
        const net = { pins, loads: pins.map((_, pin) => (pin % 3 === 1 ? load : null)) };
        const built = await one(net, { technology });
        expect(built.delays).toEqual(
          elmoreDelays(net, built, TECHNOLOGIES[technology]).map((delay) => expect.closeTo(delay, 9)),
        );
        expect(built.radius).toBe(Math.max(...rebuild(net, built).pinNodes.map((node) => node.depth)));
      },
    ),
  ));

test("one wire has the delay worked out by hand", async () => {
  const net = {
    pins: [
      [0, 0],
      [1000, 0],
    ],
    loads: [10],
    driverResistance: 100,
  };
  const { delays } = await one(net, { wireResistance: 0.1, wireCapacitance: 0.2 });
  expect(delays[1]).toBeCloseTo((100 * 210 + 100 * (100 + 10)) * 1e-6, 12);
});

test("a stretch limit always holds", () =>
  fc.assert(
    fc.asyncProperty(
      pinLists(60, 24),
      fc.constantFrom(1, 1.05, 1.3),
      fc.constantFrom("rectilinear", "octilinear"),
      async (pins, maxStretch, metric) => {
        const built = await one({ pins }, { maxStretch, metric, effort: "fast" });
        const { pinNodes } = rebuild({ pins }, built, metric);
        expect(
          pinNodes.filter((node, i) => node.depth > maxStretch * metricDistance(pins[0], pins[i], metric) + 1e-6),
        ).toEqual([]);
        expect(built.meetsLimits).toBe(true);
      },
    ),
    { numRuns: 40 },
  ));

test("a stretch of 1 gives the shortest tree of shortest paths on small nets, among obstacles too", () =>
  fc.assert(
    fc.asyncProperty(netsAmongObstacles({ side: 9, pins: 7, obstacles: 5 }), async (net) => {
      const direct = directLengths(net, 9);
      fc.pre(direct.every(Number.isFinite));
      const built = await one(net, { maxStretch: 1 });
      expect(rebuild(net, built).pinNodes.map((node) => node.depth)).toEqual(direct);
      expect(built.length).toBe(optimum(net, 9, true));
    }),
  ));

test.for(["default", "sfb-aco"])("%s meets a delay limit that the shortest tree breaks", async (method) => {
  const net = scatteredNet(10, 4);
  const shortest = await one(net, { technology: "mcm" });
  const shallow = await one(net, { technology: "mcm", maxStretch: 1 });
  const maxDelay = (worstOf(shortest) + worstOf(shallow)) / 2;
  expect(maxDelay).toBeLessThan(worstOf(shortest));
  const built = await one(net, { technology: "mcm", maxDelay, method });
  expect(Math.max(...elmoreDelays(net, built, TECHNOLOGIES.mcm))).toBeLessThanOrEqual(maxDelay);
  expect(built.meetsLimits).toBe(true);
});

test("a limit on one sink speeds that one up", async () => {
  const net = scatteredNet(20, 2);
  const { delays } = await one(net, { technology: "ic3" });
  const limits = delays.map((delay) => (delay === Math.max(...delays) ? 0.6 * delay : null));
  const built = await one({ ...net, limits }, { technology: "ic3" });
  expect(built.delays[delays.indexOf(Math.max(...delays))]).toBeLessThanOrEqual(0.6 * Math.max(...delays));
});

test("a limit that cannot be met gives a faster tree, and says so", async () => {
  const net = scatteredNet(15);
  const result = await tree([net], { technology: "mcm", maxDelay: 1e-6 });
  expect(result).toMatchObject({ unmet: 1, trees: [{ meetsLimits: false }] });
  expect(worstOf(result.trees[0])).toBeLessThan(worstOf(await one(net, { technology: "mcm" })));
});

test("delay-reroute lowers the worst delay of its spanning tree", async () => {
  const net = {
    ...scatteredNet(60),
    obstacles: [
      [
        [-10, -10],
        [-5, -20],
        [-1, -8],
      ],
    ],
  };
  const options = { method: "delay-reroute", technology: "ic3" };
  const [before, after] = [await one(net, { ...options, delayRatio: 1 }), await one(net, options)];
  expect(worstOf(after)).toBeLessThan(0.8 * worstOf(before));
  expect(after.length).toBeLessThan(1.15 * before.length);
});

test("mopso's front is a front, and reaches its paper's tree", async () => {
  const pins = [
    [6, 6],
    [1, 6],
    [3, 4],
    [5, 1],
    [7, 3],
    [9, 1],
    [10, 5],
  ];
  const { front, convergence } = await one({ pins }, { method: "mopso" });
  expect(front.some(({ length, radius }) => length <= 18.728 && radius <= 6.657)).toBe(true);
  for (const [i, member] of front.slice(1).entries()) {
    expect(member.length).toBeGreaterThan(front[i].length);
    expect(member.radius).toBeLessThan(front[i].radius);
  }
  expect(convergence.at(-1)).toBeCloseTo(front[0].length);
});
