// Timing-driven routing from plain numbers, with no timer.

import fc from "fast-check";
import { expect, test } from "vitest";
import { importDesign } from "../../../../src/db/adapter.js";
import { LayoutJob } from "../../../../src/route/global/layout/job.js";
import { LayoutRerouter } from "../../../../src/route/global/layout/rerouter.js";
import { summarise, withListedGuides } from "../../../../src/route/global/layout/summary.js";
import { guideFaults, overlaps, parseGuideText } from "../../../support/guide-judge.js";
import { writeGuides } from "../../../support/library.js";
import { designOf, GCELL, gatesAt, placedDesigns } from "../../../support/routable.js";

const layersOf = (resistances) =>
  resistances.map((resistance) => ({ resistance, capacitance: 1e-4, viaResistance: 0.005 }));
const SLOW = layersOf([0.1, 0.1, 0.1, 0.1, 0.1, 0.1]);
const FAST_ON_TOP = layersOf([0.1, 0.1, 0.1, 0.1, 0.005, 0.005]);

function criticalityOf(layers, criticalitiesByNet) {
  const netOf = (criticalities) => ({
    driver: 0,
    driverResistance: 0.5,
    criticalities,
    loads: criticalities.map(() => 0.002),
  });
  return { layers, nets: new Map(Object.entries(criticalitiesByNet).map(([name, each]) => [name, netOf(each)])) };
}

async function routed(description, criticality, options = {}) {
  const job = new LayoutJob(importDesign(designOf(description)), options);
  const routing = withListedGuides(summarise(job.chip, job.db.technology, await job.attempt(criticality)));
  return { ...routing, text: new TextDecoder().decode(writeGuides(routing.guides)) };
}

/** The fewest gcells that lead from one to another inside the guides. */
function stepsBetween(guides, from, to) {
  const steps = new Map([[String(from), 0]]);
  const holds = (box, [x, y]) => overlaps(box, [x * GCELL, y * GCELL, (x + 1) * GCELL, (y + 1) * GCELL]);
  for (const [key, count] of steps) {
    const [x, y] = key.split(",").map(Number);
    for (const next of [
      [x + 1, y],
      [x - 1, y],
      [x, y + 1],
      [x, y - 1],
    ]) {
      const isLinked = guides.some(([, box]) => holds(box, [x, y]) && holds(box, next));
      if (isLinked && !steps.has(String(next))) steps.set(String(next), count + 1);
    }
  }
  return steps.get(String(to));
}

const inGcells = (gcells) => gatesAt(gcells.map(([x, y]) => [x * GCELL + 200, y * GCELL + 200]));
const levelsWithWire = ({ layers }) => layers.filter(({ wire }) => wire > 0).map(({ layer }) => layer);

test("a critical sink at the far end of a horseshoe gets a direct path", async () => {
  const horseshoe = [
    [0, 0],
    [3, 0],
    [6, 0],
    [9, 0],
    [9, 3],
    [9, 6],
    [6, 6],
    [3, 6],
    [0, 6],
  ];
  const stepsToLast = async (criticality) => {
    const { text } = await routed(inGcells(horseshoe), criticality);
    return stepsBetween(parseGuideText(text).get("n"), horseshoe[0], horseshoe.at(-1));
  };
  expect(await stepsToLast()).toBe(24);
  expect(await stepsToLast(criticalityOf(SLOW, { n: horseshoe.map((_, i) => Number(i === 8)) }))).toBe(6);
});

test("a long critical net climbs to the fast layers, unless it matters little or they are no faster", async () => {
  const design = inGcells([
    [0, 0],
    [11, 11],
  ]);
  expect(levelsWithWire(await routed(design, criticalityOf(FAST_ON_TOP, { n: [0, 1] })))).toEqual(["m5", "m6"]);
  expect(levelsWithWire(await routed(design, criticalityOf(FAST_ON_TOP, { n: [0, 0.001] })))).toEqual(["m2", "m3"]);
  expect(levelsWithWire(await routed(design, criticalityOf(SLOW, { n: [0, 1] })))).toEqual(["m2", "m3"]);
  expect(
    levelsWithWire(await routed(design, criticalityOf(layersOf([0.1, 0.1, 0.1, 0.1, 0, 0]), { n: [0, 1] }))),
  ).toEqual(["m2", "m3"]);
});

test.for(["a", "b"])("of two nets that want one track, the critical one keeps it: %s", async (name) => {
  const design = inGcells([
    [0, 5],
    [11, 5],
  ]);
  design.nets = ["A", "B"].map((pin) => ({ name: pin.toLowerCase(), pins: [0, 1].map((cell) => [cell, pin]) }));
  const { text, totalOverflow } = await routed(design, criticalityOf(SLOW, { [name]: [0, 1] }), {
    layers: "m2-m3",
    derate: 0.99,
  });
  expect([totalOverflow, stepsBetween(parseGuideText(text).get(name), [0, 5], [11, 5])]).toEqual([0, 11]);
});

test("a critical net stays on the fast layers when it gains a sink", async () => {
  const description = inGcells([
    [0, 0],
    [11, 0],
    [11, 11],
  ]);
  description.nets[0].pins.pop();
  const design = designOf(description);
  const job = new LayoutJob(importDesign(design), {});
  const rerouter = await LayoutRerouter.open(design, job, await job.attempt(criticalityOf(FAST_ON_TOP, { n: [0, 1] })));
  const terminals = [{ instance: 2, pin: "A" }, ...design.nets[0].terminals];
  rerouter.reroute({ ...design, nets: [{ ...design.nets[0], terminals }] });
  expect(levelsWithWire(rerouter.result())).toEqual(["m5", "m6"]);
});

test("guides stay sound, whichever sinks are critical", () =>
  fc.assert(
    fc.asyncProperty(placedDesigns, fc.infiniteStream(fc.constantFrom(0, 0.01, 0.3, 1)), async (design, stream) => {
      const names = designOf(design).nets.map(({ name }) => name);
      const critical = design.nets.map(({ pins }, net) => [names[net], pins.map(() => stream.next().value)]);
      const criticality = criticalityOf(FAST_ON_TOP, Object.fromEntries(critical.filter((_, net) => net % 3 > 0)));
      const { text } = await routed({ ...design, blockages: [] }, criticality, { derate: 0.7, effort: "fast" });
      expect(guideFaults(design, text)).toEqual([]);
    }),
    { numRuns: 50 },
  ));
