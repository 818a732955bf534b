import { expect, test } from "vitest";
import { Random } from "../../../src/base/random.js";
import { masterOf } from "../../../src/db/layout.js";
import { OptimiserContext } from "../../../src/opt/resynth/context.js";
import { Forecaster } from "../../../src/opt/resynth/forecast.js";
import { takeIn } from "../../../src/opt/resynth/intake.js";
import { coneOf } from "../../../src/opt/resynth/ldr/cones.js";
import { decompose } from "../../../src/opt/resynth/ldr/subject.js";
import { scaledTarget } from "../../../src/opt/resynth/ldr/targets.js";
import { TimingObjective } from "../../../src/opt/resynth/objective.js";
import { withDefaults } from "../../../src/opt/resynth/options.js";
import { Cookbook } from "../../../src/opt/resynth/recipes.js";
import { replacing, weightOf } from "../../../src/opt/resynth/rewrite.js";
import { exp, later } from "../../../src/opt/resynth/smooth.js";
import { compose, conjunctions, VARIABLES } from "../../../src/opt/resynth/splits.js";
import { Survey } from "../../../src/opt/resynth/survey.js";
import { FreeSites } from "../../../src/place/free-sites.js";
import { WorkingLayout } from "../../../src/place/working-layout.js";
import { TimingEngine } from "../../../src/sta/engine.js";
import { library } from "../../support/circuits.js";
import { exampleBytes } from "../../support/examples.js";
import { readDesign, readSdc } from "../../support/library.js";

const SOFTNESS = 0.02;
const design = readDesign({ lef: exampleBytes("cells.lef"), def: exampleBytes("mac.def"), library });
const settings = withDefaults({ library, constraints: readSdc(exampleBytes("mac.sdc"), design, library) });
const engine = await TimingEngine.load(design, settings);
const context = new OptimiserContext(engine, takeIn(design, settings, []).sites, settings);
const objective = new TimingObjective(engine, 0);
const survey = new Survey(context, SOFTNESS, objective.weights(SOFTNESS), objective.holdRooms());
const gates = survey.signals.flatMap(({ gate }) => gate ?? []);

test("the smooth functions follow exp and log-sum-exp", () => {
  for (let x = -7; x <= 7; x += 0.25) {
    expect(exp(x) / Math.exp(x)).toBeCloseTo(1, 2);
    expect(Math.abs(later(0, x, 1) - Math.log(1 + Math.exp(x)))).toBeLessThan(0.05);
  }
});

test("every recipe computes its function", () => {
  const book = new Cookbook(context.types);
  const random = new Random(3);
  for (let i = 0; i < 60; i++) {
    const inputs = VARIABLES.slice(0, 2 + (i % 4));
    const formula = book.formula(compose(BigInt(random.below(2 ** 32)), inputs));
    expect(book.sitesFor(formula)).toBeLessThan(Infinity);
    for (const { family, inputs } of book.recipesFor(formula))
      expect(
        compose(
          family.table,
          inputs.map(({ word }) => word),
        ),
      ).toBe(formula.word);
  }
});

test("a carry's splits include its look-ahead", () => {
  const [g2, p2, g1, p1, carry] = VARIABLES;
  const splits = conjunctions(~(g2 | (p2 & (g1 | (p1 & carry)))));
  expect(splits.map((pair) => pair.toSorted())).toContainEqual([~(g2 | (p2 & g1)), ~(p2 & p1 & carry)].sort());
});

test("a target shrinks only the delay after the offset, as in the paper's example", () => {
  expect(scaledTarget(3, 1, { time: 5, target: 3 })).toBe(2);
});

test("the forces on each node of a decomposed cone balance", () => {
  const cone = gates.map((gate) => coneOf(gate, 5)).find(({ length }) => length >= 3);
  const { aig, output, places, readers } = decompose(cone);
  for (const node of aig.cone([output]).filter((node) => aig.isAnd(node))) {
    const neighbours = [
      places[aig.left(node) >> 1],
      places[aig.right(node) >> 1],
      ...readers[node].map(({ at }) => at),
    ];
    for (const axis of ["x", "y"])
      expect(Math.abs(neighbours.reduce((force, at) => force + at[axis] - places[node][axis], 0))).toBeLessThan(5);
  }
});

test("all the endpoints' weight reaches the starts of the paths", () => {
  const total = [...objective.weights(SOFTNESS).values()].flat().reduce((a, b) => a + b);
  const starts = survey.signals.filter(({ arcs }) => arcs.length === 0);
  expect(starts.reduce((sum, signal) => sum + weightOf(signal), 0)).toBeCloseTo(total, 6);
});

test("a forecast gives a gate in its own place nothing, and agrees with the timer on which sizes gain", () => {
  const forecaster = new Forecaster(context, SOFTNESS, { site: 0, cell: 0, wire: 0 });
  for (const gate of gates) expect(forecaster.gain(replacing("size", gate, [gate]))).toBeCloseTo(0, 3);
  const before = objective.smoothCost(SOFTNESS);
  const critical = gates.filter(({ output, type }) => weightOf(output) > 0.3 && type.family.types.length > 1);
  let agreed = 0;
  for (const gate of critical) {
    const type = gate.type.family.types.find((other) => other !== gate.type);
    const seated = context.seat(replacing("size", gate, [{ ...gate, type }]));
    const forecast = forecaster.gain(seated);
    context.make([seated]);
    const gain = before - objective.smoothCost(SOFTNESS);
    engine.undo();
    context.unseat(seated);
    if (forecast > 0 === gain > 0) agreed++;
  }
  expect(critical.length).toBeGreaterThan(5);
  expect(agreed / critical.length).toBeGreaterThan(0.85);
});

test("sites that are released are as they were before they were claimed", () => {
  const sites = new FreeSites(new WorkingLayout(design));
  const runs = structuredClone(sites.runs);
  const random = new Random(5);
  const claims = gates.slice(0, 80).map(({ instance }) => {
    const master = masterOf(design, design.instances[instance]);
    return {
      master,
      order: random.fraction(),
      at: sites.claim(master, { x: random.below(30_000), y: random.below(30_000) }),
    };
  });
  expect(sites.runs).not.toEqual(runs);
  for (const { master, at } of claims.sort((a, b) => a.order - b.order)) sites.release(master, at);
  expect(sites.runs).toEqual(runs);
});
