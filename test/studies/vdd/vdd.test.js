import { expect, test } from "vitest";
import { Random } from "../../../src/base/random.js";
import { buildGraph, delayOf, powerOf } from "../../../src/studies/vdd/graph.js";
import { neighbourhood } from "../../../src/studies/vdd/neighbourhood.js";
import { Programme } from "../../../src/studies/vdd/programme.js";
import { narrow } from "../../../src/studies/vdd/windows.js";
import { example } from "../../support/examples.js";
import { InputError, readCircuit, readSupplyModel, vdd } from "../../support/library.js";
import { assignmentOf } from "../../support/logic-text.js";
import { bruteForce, faultsOf, randomBench } from "../../support/supplies.js";

const solve = async (text, options) => JSON.parse(assignmentOf(await vdd(readCircuit(text), options)));

const FORK = "INPUT(a)\nOUTPUT(x)\nOUTPUT(y)\nh = NOT(a)\nx = BUFF(h)\ny = BUFF(h)\n";
const forkModel = (shifter) => ({
  supplies: [{ name: "high" }, { name: "low" }],
  gates: { not: { delay: [1, 2], power: [10, 4] }, buffer: { delay: [1, 9], power: [2, 1] } },
  shifter,
});

/** Each gate has figures of its own, and a lower supply need not save power. */
function randomModel(random, supplies, gates) {
  const figures = (count) => Array.from({ length: count }, () => random.below(12) / 4);
  const named = Array.from({ length: gates }, (_, gate) => {
    const power = figures(supplies).map((noise, supply) => 3 * (supplies - supply) + 1.5 * noise);
    return [`g${gate}`, { delay: figures(supplies).sort(), power }];
  });
  return {
    supplies: Array.from({ length: supplies }, (_, supply) => ({ name: `v${supply}` })),
    gates: {},
    named: Object.fromEntries(named),
    wireDelay: random.fraction(),
    shifter: { power: figures(supplies - 1), delay: figures(supplies - 1).map((delay) => delay / 3) },
  };
}

test("the power, the bound and the curve are those of brute force", async () => {
  const random = new Random(1);
  let shifted = 0;
  for (let run = 0; run < 30; run++) {
    const [supplies, gates] = [
      [2, 6],
      [2, 10],
      [3, 6],
    ][run % 3];
    const paper = { seed: run, shifterPower: random.below(3) / 2, shifterDelay: random.below(2) };
    const source = run % 3 === 0 ? paper : { model: randomModel(random, supplies, gates), highOutputs: run % 2 > 0 };
    const options = { ...source, delayFactor: 1 + random.below(4) / 12, curvePoints: 3 };
    const file = await solve(randomBench(random, 2, gates, 4), options);
    const least = bruteForce(file, [file.delayLimit, ...file.curve.map(({ delayLimit }) => delayLimit)]);
    expect(faultsOf(file)).toEqual([]);
    expect(file.gapPercent).toBe(0);
    expect(file.originalDelay).toBeCloseTo(least.delay, 9);
    for (const [i, { power, lowerBound }] of [file, ...file.curve].entries()) {
      expect(power).toBeCloseTo(least.powers[i], 6);
      expect(lowerBound).toBeCloseTo(least.powers[i], 4);
    }
    shifted += file.shifterPower > 0;
  }
  expect(shifted).toBeGreaterThan(6);
});

test("one shifter serves a net's readers, and only if its power and its delay can be afforded", async () => {
  const at = (power, delay) => solve(FORK, { model: forkModel({ power, delay }), delayLimit: 4 });
  expect(await at(5, 1)).toMatchObject({ power: 13, delay: 4, levelShifters: [{ net: "h", readers: [2, 3] }] });
  expect(await at(7, 1)).toMatchObject({ power: 14, shifters: 0 });
  expect(await at(0, 1.5)).toMatchObject({ power: 14, shifters: 0 });
});

test("an impossible limit is answered with the least possible delay, which can then be met", async () => {
  const error = await solve(example("alu.bench"), { delayFactor: 0.99 }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  const delayLimit = Number(/least possible delay is ([\d.]+) ns/.exec(error.message)[1]);
  expect(await solve(example("alu.bench"), { delayLimit })).toMatchObject({ delay: delayLimit });
});

test("the paper's model halves the power at a quarter more delay, and follows the seed", async () => {
  const [first, again, other] = await Promise.all(
    [1, 1, 2].map((seed) => solve(example("alu.bench"), { seed, delayFactor: 1.25 })),
  );
  expect(first).toMatchObject({ savingPercent: 50, shifters: 0, hasFreeShifters: true });
  expect(again).toEqual(first);
  expect(other.originalPower).not.toBe(first.originalPower);
  const three = await solve(example("alu.bench"), { supplies: 3, delayFactor: 1.6, curvePoints: 0 });
  expect(three).toMatchObject({ savingPercent: 75, curve: [] });
});

const TANGLE = randomBench(new Random(3), 8, 260, 24);
const TANGLE_OPTIONS = {
  model: {
    ...forkModel({ power: 1, delay: 1 }),
    gates: { default: { delay: [2, 3], power: [2, 1] }, xor: { delay: [3.1, 4.9], power: [5, 2.4] } },
  },
  delayFactor: 1.1,
  curvePoints: 0,
};

test("annealing betters the rounding, and an abort keeps what it has", async () => {
  const fractions = [];
  const fast = await solve(TANGLE, { ...TANGLE_OPTIONS, effort: "fast" });
  const gap = 0.95 * fast.gapPercent;
  const longer = await solve(TANGLE, {
    ...TANGLE_OPTIONS,
    gap,
    onProgress: ({ fraction }) => fractions.push(fraction),
  });
  const aborted = await solve(TANGLE, { ...TANGLE_OPTIONS, signal: AbortSignal.abort() });
  expect([fast, longer, aborted].flatMap(faultsOf)).toEqual([]);
  expect(longer.power).toBeLessThan(fast.power);
  expect(longer.gapPercent).toBeLessThanOrEqual(gap);
  expect(fractions).toEqual(fractions.toSorted());
  expect(aborted).toMatchObject({ isInterrupted: true, power: fast.power });
});

test("the first-order method nears the relaxation's bound from below, and patches save power within the limit", async () => {
  const { problem, delayLimit, lowerBound } = await vdd(readCircuit(TANGLE), { ...TANGLE_OPTIONS, effort: "fast" });
  const graph = buildGraph(problem);
  const windows = narrow(
    graph,
    delayLimit,
    graph.map(({ power }) => [...power.keys()]),
  );
  const { bound, levels } = await new Programme(graph, windows).estimate(1000);
  expect(bound).toBeLessThanOrEqual(lowerBound + 1e-6);
  expect(bound).toBeGreaterThan(0.99 * lowerBound);

  const random = new Random(1);
  const highest = new Uint8Array(graph.length);
  let supplies = highest;
  for (let patch = 0; patch < 6; patch++) {
    const choices = neighbourhood(graph, windows.choices, { supplies, levels }, 30, random);
    const found = await new Programme(graph, narrow(graph, delayLimit, choices)).solve({}, supplies);
    expect(found.bound).toBeLessThanOrEqual(powerOf(graph, supplies) + 1e-6);
    supplies = Uint8Array.from(found.levels);
    expect(powerOf(graph, supplies)).toBeCloseTo(found.bound, 4);
    expect(delayOf(graph, supplies)).toBeLessThanOrEqual(delayLimit);
  }
  expect(powerOf(graph, supplies)).toBeLessThan(powerOf(graph, highest));
});

test("registers, and all that clocks them, stay on the highest supply", async () => {
  const blif = `.model m\n.inputs clk en d\n.outputs q\n.names clk en gated\n11 1\n.names d q next\n10 1\n.latch next q re gated 0\n.end\n`;
  const file = await solve(blif, { delayFactor: 9 });
  const onHighest = file.nodes.filter(({ supply }) => supply === 0).map(({ name, kind }) => `${kind} ${name}`);
  expect(onHighest).toEqual(["input clk", "input en", "register q", "gate gated", "capture q"]);
  expect(file.levelShifters.map(({ net }) => net)).toEqual(["next"]);
});

test.each([
  ['"version": 1', '"version": 2', /:2: version: expected 1/],
  ['"xor"', '"exor"', /:11: .*unknown kind/],
  ["[0.03, 0.038, 0.053]", "[0.03, 0.038]", /:10: .*a list of 3/],
  ["[0.03, 0.038, 0.053]", "[0.053, 0.038, 0.03]", /:10: .*cannot be faster on a lower supply/],
  ['"voltage": 0.8', '"voltage": 1.8', /:6: .*from the highest to the lowest/],
  ["0.005", "-1", /:15: wireDelay: expected a number/],
])("a model with %s changed to %s is refused with its line", (right, wrong, message) => {
  expect(() => readSupplyModel(example("supplies.json").replace(right, wrong))).toThrow(message);
});

test.each([
  [{ model: { ...forkModel({ power: 0, delay: 0 }), gates: {} } }, /:4: the model has no figures for h/],
  [{ model: forkModel({ power: 0 }) }, /shifter.delay: expected a number/],
  [{ delayLimit: 99, delayFactor: 2 }, /not both/],
  [{ shifterPower: -1 }, /a shifter's power must be/],
  [{ supplies: 1 }, /number of supplies/],
  [{ activity: 0.2 }, /only to Liberty/],
])("bad options %# are refused", async (options, message) => {
  await expect(solve(FORK, options)).rejects.toThrow(message);
});
