import fc from "fast-check";
import { expect, test } from "vitest";
import { Random } from "../../src/base/random.js";
import { Milp } from "../../src/runtime/milp.js";

/** Takes items for their worth, under several limits on weight. */
function knapsack(worths, weightLists) {
  const milp = new Milp();
  const items = worths.map((worth) => milp.binary(-worth));
  for (const { weights, most } of weightLists)
    milp.require(
      items.map((item) => [item, weights[item]]),
      { most },
    );
  return milp;
}

test("knapsacks cost what brute force says", async () => {
  const eight = fc.array(fc.integer({ min: 0, max: 30 }), { minLength: 8, maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(eight, eight, fc.nat(120), async (worths, weights, most) => {
      const sum = (values, set) => values.reduce((total, value, i) => total + value * ((set >> i) & 1), 0);
      const sets = Array.from({ length: 256 }, (_, set) => set).filter((set) => sum(weights, set) <= most);
      const { status, cost, values } = await knapsack(worths, [{ weights, most }]).solve();
      const chosen = values.reduce((set, value, i) => set | (value << i), 0);
      expect(status).toBe("optimal");
      expect(sets).toContain(chosen);
      expect(sum(worths, chosen)).toBe(Math.max(...sets.map((set) => sum(worths, set))));
      expect(cost).toBeCloseTo(-sum(worths, chosen));
    }),
    { numRuns: 30 },
  );
});

test("real variables take fractions, and repeated terms add up", async () => {
  const milp = new Milp();
  const x = milp.real(1, { least: -Infinity });
  milp.require(
    [
      [x, 1],
      [x, 1],
    ],
    { least: -3 },
  );
  expect(await milp.solve()).toEqual({
    status: "optimal",
    cost: -1.5,
    bound: -1.5,
    values: Float64Array.of(-1.5),
    nodes: 0,
  });
});

test("programmes with no solution say why", async () => {
  const odd = new Milp();
  odd.require([[odd.integer(), 2]], { least: 1, most: 1 });
  expect(await odd.solve()).toEqual({ status: "infeasible" });
  const endless = new Milp();
  endless.integer(-1);
  expect(await endless.solve()).toEqual({ status: "unbounded" });
  const empty = new Milp();
  expect(await empty.solve()).toMatchObject({ status: "optimal", cost: 0 });
  empty.require([], { least: 1 });
  expect(await empty.solve()).toEqual({ status: "infeasible" });
});

test("a node limit gives the same feasible solution every time, and a time limit keeps the start", async () => {
  const random = new Random(1);
  const draw = () => Array.from({ length: 40 }, () => 500 + random.below(500));
  const milp = knapsack(
    draw(),
    [draw(), draw(), draw()].map((weights) => ({ weights, most: 14_000 })),
  );
  const options = { maxNodes: 1, start: new Array(40).fill(0) };
  const solution = await milp.solve(options);
  expect(solution).toMatchObject({ status: "feasible", nodes: 1 });
  expect(solution.bound).toBeLessThan(solution.cost);
  expect(await milp.solve(options)).toEqual(solution);
  expect(await milp.solve({ start: options.start, seconds: 0 })).toMatchObject({ status: "feasible", nodes: 0 });
});

test("a relaxation, an estimate and a search cut short all give true bounds", async () => {
  const random = new Random(5);
  const figures = () => Array.from({ length: 30 }, () => 1 + random.below(99));
  const milp = knapsack(
    figures(),
    [700, 600, 650].map((most) => ({ weights: figures(), most })),
  );
  const [exact, relaxed] = [await milp.solve(), await milp.solve({ relax: true })];
  expect(relaxed.bound).toBeLessThan(exact.cost);
  expect(relaxed.values.some((value) => value % 1 > 0)).toBe(true);
  for (const iterations of [1, 30])
    expect((await milp.estimate(iterations)).bound).toBeLessThanOrEqual(relaxed.bound + 1e-6);
  expect((await milp.estimate(3000)).bound).toBeCloseTo(relaxed.bound, 1);
  const cutShort = await milp.solve({ maxSteps: 1, subprogrammes: false, start: new Array(30).fill(0) });
  expect(cutShort.status).toBe("feasible");
  expect(cutShort.bound).toBeLessThan(exact.cost);
});
