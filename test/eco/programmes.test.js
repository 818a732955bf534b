import { expect, test } from "vitest";
import { Random } from "../../src/base/random.js";
import { assignBuffers, DISTANCES } from "../../src/eco/methods/assignment.js";
import { solveFlow, UNMET_COST } from "../../src/eco/methods/flow-ilp.js";
import { idealPlaces, minimumChain, searchDiamonds } from "../../src/eco/methods/moess-geometry.js";
import { aliveness, assignArrays, packArray, UNASSIGNED_COST } from "../../src/eco/methods/spare-arrays.js";

const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8];
const list = (length, make) => Array.from({ length }, (_, i) => make(i));
const sum = (items, figure) => items.reduce((total, item, i) => total + figure(item, i), 0);
const subsets = (count) => list(2 ** count, (bits) => list(count, (i) => i).filter((i) => (bits >> i) & 1));
const orders = (items) =>
  items.length === 0
    ? [[]]
    : items.flatMap((first) => orders(items.filter((each) => each !== first)).map((rest) => [first, ...rest]));
const point = ([x, y]) => ({ x, y });

test("the example of Chen, Huang and Hsieh takes spares 2, 14 and 11, for 3310", async () => {
  const connections = [
    [170, 6410, 2030, 4920],
    [1220, 1530, 3000, 850],
    [7480, 1160, 8920, 790],
  ].map(([a, b, c, d]) => ({ from: point([a, b]), to: point([c, d]) }));
  const xs = [440, 1020, 2880, 4050, 2880, 4050, 9120, 9400, 3490, 5240, 9120, 9400, 440, 1020, 3490, 5240];
  const ys = [5770, 5210, 4600, 4220, 2130, 1240, 340, 310];
  const lengthsBy = (measure) =>
    connections.map((connection) => xs.map((x, i) => measure(connection, { x, y: ys[i >> 1] })));
  const lengths = lengthsBy(DISTANCES.midpoint);
  const chosen = await assignBuffers(lengths);
  expect(chosen.map((spare) => spare + 1)).toEqual([2, 14, 11]);
  expect(sum(chosen, (spare, i) => lengths[i][spare])).toBe(3310);
  // Spare 2 lies inside the first connection's box, and so adds nothing to it.
  expect(lengthsBy(DISTANCES.hpwl)[0][1]).toBe(1860 + 1490);
});

test.each(SEEDS)("buffer assignment agrees with brute force, seed %i", async (seed) => {
  const random = new Random(seed);
  const lengths = list(4, () => list(5, () => random.below(100)));
  const cost = (spares) => sum(lengths, (row, i) => row[spares[i]]);
  const chosen = await assignBuffers(lengths);
  expect(new Set(chosen).size).toBe(4);
  expect(cost(chosen)).toBe(Math.min(...orders([0, 1, 2, 3, 4]).map(cost)));
});

test.each(SEEDS)("the flow programme agrees with brute force, seed %i", async (seed) => {
  const random = new Random(seed);
  const lacks = list(4, () => 1 + random.below(8));
  const capacities = [1, 1, 1, 1, 1, 3];
  const detours = list(10, () => ({
    shifts: lacks.map(() => (random.below(2) ? 1 - random.below(9) : 0)),
    dummyMetal: random.fraction(),
    uses: [random.below(3) ? [random.below(5), 1] : [5, 1 + random.below(2)]],
  }));
  const cost = (indices) => {
    const chosen = indices.map((i) => detours[i]);
    const usage = (resource) => sum(chosen, ({ uses: [[used, amount]] }) => (used === resource ? amount : 0));
    if (capacities.some((capacity, resource) => usage(resource) > capacity)) return Infinity;
    const unmet = sum(lacks, (lack, path) => Math.max(0, lack + sum(chosen, ({ shifts }) => shifts[path])));
    return (UNMET_COST * unmet) / Math.max(...lacks) + sum(chosen, ({ dummyMetal }) => 1 - dummyMetal / 11);
  };
  expect(cost(await solveFlow({ lacks, detours, capacities }))).toBeCloseTo(Math.min(...subsets(10).map(cost)), 5);
});

test.each(SEEDS)("array assignment agrees with brute force, seed %i", async (seed) => {
  const random = new Random(seed);
  const arrays = list(3, () => ({ freeTiles: 1 + random.below(6), mostPins: 3 + random.below(5) }));
  const choices = list(12, (i) => ({
    gate: i >> 2,
    array: i % 4 < 3 ? i % 4 : random.below(3),
    tiles: 1 + random.below(3),
    pins: 2 + random.below(2),
    routability: random.fraction(),
    improvement: random.fraction(),
  }));
  const problem = { arrays, choices, sizes: 3 };
  const worth = (indices) => {
    const chosen = indices.map((i) => choices[i]);
    const used = (array, field) => sum(chosen, (choice) => (choice.array === array ? choice[field] : 0));
    const overflows = arrays.some(
      ({ freeTiles, mostPins }, i) => used(i, "tiles") > freeTiles || used(i, "pins") > mostPins,
    );
    if (overflows || new Set(chosen.map(({ gate }) => gate)).size < chosen.length) return -Infinity;
    const alive = sum(arrays, ({ freeTiles }, i) => aliveness(freeTiles - used(i, "tiles"), problem));
    return alive + sum(chosen, ({ routability, improvement }) => routability + improvement + UNASSIGNED_COST);
  };
  expect(worth(await assignArrays(problem))).toBeCloseTo(Math.max(...subsets(12).map(worth)), 5);
});

test.each(SEEDS)("packing agrees with brute force, seed %i", async (seed) => {
  const random = new Random(seed);
  const sizes = list(4, () => 1 + random.below(3));
  const lengths = sizes.map(() => list(12, () => random.below(50)));
  const cost = (order) => sum(order, (cell, at) => lengths[cell][sum(order.slice(0, at), (earlier) => sizes[earlier])]);
  const order = await packArray(sizes, (cell, tile) => lengths[cell][tile]);
  expect(cost(order)).toBe(Math.min(...orders([0, 1, 2, 3]).map(cost)));
});

test("MOESS chains pins by nearness, and looks in both diamonds, and round a macro", () => {
  const things = (...places) => places.map((place) => ({ at: point(place) }));
  const pins = things([9, 0], [-3, 0], [2, 0], [5, 0]);
  expect(minimumChain(point([0, 0]), pins).map(({ at }) => at.x)).toEqual([2, 5, 9, -3]);

  const [pin, source] = [point([100, 0]), point([0, 0])];
  expect(idealPlaces(pin, source, 40, [])).toEqual([point([60, 0])]);
  const spares = things([55, 0], [110, 0], [80, 10]);
  expect(searchDiamonds(spares, pin, point([60, 0]), 40)).toBe(spares[2]);
  const macro = { xlo: 30, ylo: -10, xhi: 70, yhi: 25 };
  expect(idealPlaces(pin, source, 40, [macro])).toEqual([point([70, -10]), point([85, 25])]);
});
