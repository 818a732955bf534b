import { describe, expect, test } from "vitest";
import { routeOnFewestMasks } from "../../../src/route/detailed/route-changes.js";
import { check, InputError, readDesign, routeChanges, writeDef } from "../../support/library.js";
import { TINY_LEF, tinyChip, tinyDef, wallOn } from "../../support/tiny-chip.js";

/** Routes the change to other nets, and has the checker judge the DEF that is written. */
async function change(chip, nets, options) {
  const before = chip.design ?? tinyChip(chip);
  const routing = await routeChanges(before, tinyChip({ ...chip, nets }), options);
  if (!routing.design) return routing;
  const design = readDesign({ lef: TINY_LEF, def: writeDef(routing.design) });
  const verdict = await check(design, { before });
  expect([...verdict.violations, ...verdict.existingViolations, ...routing.violations]).toEqual([]);
  expect(routing.changedMasks).toEqual(verdict.changedMasks);
  return { ...routing, design };
}

const netOf = ({ nets }, name) => nets.find((net) => net.name === name);
const layersOf = ({ paths }) => [...new Set(paths.map(({ layer, steps }) => steps[0].via ?? layer))].sort();

const DOTS = { a: [1000, 1000], b: [11000, 1000], c: [1000, 5000], d: [11000, 5000] };
/** From a to b, over the wall on m3. */
const OVER_THE_WALL = `a b + ROUTED m1 ( 1000 1000 ) V1 NEW m2 ( 1000 1000 ) ( * 2200 ) NEW m2 ( 1000 2200 ) V2
  NEW m3 ( 1000 2200 ) ( 11000 * ) NEW m2 ( 11000 2200 ) V2 NEW m2 ( 11000 2200 ) ( * 1000 ) NEW m1 ( 11000 1000 ) V1`;
const FILL =
  "FILLS 2 ;\n- LAYER m3 RECT ( 3000 4000 ) ( 9000 4400 ) ;\n- LAYER m2 RECT ( 800 5200 ) ( 1200 6000 ) ;\nEND FILLS";

describe("masks", () => {
  test("the lowest metal is enough where nothing is in the way", async () => {
    const { changedMasks, uncheckedRules } = await change({ dots: DOTS, nets: {} }, { n: "c d" });
    expect(changedMasks).toEqual(["m1"]);
    expect(uncheckedRules).toEqual([{ rule: "MINSTEP", layers: ["m2"] }]);
  });

  test("more are opened only when they are needed", async () => {
    const masksWith = async (more) => (await change({ dots: DOTS, nets: {}, more }, { n: "c d" })).changedMasks;
    expect(await masksWith(wallOn("m1"))).toEqual(["v1", "m2"]);
    expect(await masksWith(wallOn("m1", "m2"))).toEqual(["v1", "m2", "v2", "m3"]);
  });

  test("prices steer the choice", async () => {
    const routing = await change({ dots: DOTS, nets: {} }, { n: "c d" }, { maskCost: { m1: 10, m2: 3 } });
    expect(routing).toMatchObject({ changedMasks: ["v1", "m2"], maskCost: 4 });
  });

  test("a new name changes none", async () => {
    const routing = await change({ dots: DOTS, nets: { old: OVER_THE_WALL } }, { renamed: "a b" });
    expect(routing.changedMasks).toEqual([]);
    expect(routing.design.nets.map(({ name }) => name)).toEqual(["renamed"]);
  });

  test("a blocked pin is named with its obstacle and the masks that would help", async () => {
    const routing = await change({ dots: DOTS, nets: {}, more: wallOn("m1") }, { n: "c d" }, { masks: ["m1", "v1"] });
    expect(routing.design).toBeUndefined();
    expect(routing.blocked).toMatchObject([
      { net: "n", pin: "c/P", cause: "walled in", obstacle: { layer: "m1", what: "a blockage" } },
    ]);
    expect(routing.helpfulMasks).toEqual(["m2"]);
  });

  test("pins that frozen metal joins are never left shorted", async () => {
    const chip = { dots: DOTS, nets: { old: "a b + ROUTED m1 ( 1000 1000 ) ( 11000 * )" } };
    const routing = await change(chip, { p: "a c", q: "b d" }, { masks: ["v1", "m2"] });
    expect(routing).toMatchObject({ blocked: [{ cause: "joined", obstacle: { layer: "m1" } }], helpfulMasks: ["m1"] });
    expect(routing.design).toBeUndefined();
  });

  test("no mask helps against a wall on all of them", async () => {
    const routing = await change({ dots: DOTS, nets: {}, more: wallOn("m1", "m2", "m3", "m4") }, { n: "c d" });
    expect(routing).toMatchObject({ blocked: [{ cause: "walled in" }], helpfulMasks: [], changedMasks: [] });
  });

  test("bad names and prices are refused", async () => {
    const chip = tinyChip({ dots: DOTS, nets: {} });
    await expect(routeChanges(chip, chip, { masks: ["m9"] })).rejects.toThrow("m9 is no mask; the LEF has m1, v1, m2");
    await expect(routeChanges(chip, chip, { maskCost: { m1: -1 } })).rejects.toThrow(InputError);
  });
});

describe("redundant metal", () => {
  const walled = { dots: DOTS, nets: { old: OVER_THE_WALL }, more: wallOn("m1", "m2") };

  test("a released wire saves a metal mask", async () => {
    const reusing = await change(walled, { n: "c d" });
    expect(reusing).toMatchObject({ changedMasks: ["v1", "m2"], reusedWires: 1 });
    expect(layersOf(netOf(reusing.design, "n"))).toContain("m3");
    expect((await change(walled, { n: "c d" }, { reuse: false })).changedMasks).toEqual(["v1", "m2", "v2", "m3"]);
  });

  test("fill saves a metal mask, and goes only where it is in the way", async () => {
    const chip = { dots: DOTS, nets: {}, more: `${wallOn("m1", "m2")}\n${FILL}` };
    const routing = await change(chip, { n: "c d" });
    expect(routing).toMatchObject({ changedMasks: ["v1", "m2", "v2"], reusedFills: 1 });
    expect(routing.design.floorplan.fills.map(({ layer }) => layer)).toEqual(["m3"]);
    // The fill is now the net's, so the next ECO must find another way.
    const more = `${wallOn("m1", "m2")}\nFILLS 1 ;\n- LAYER m3 RECT ( 3000 4000 ) ( 9000 4400 ) ;\nEND FILLS`;
    const next = await change({ ...chip, more, design: routing.design }, { n: "c d", other: "a b" });
    expect(next).toMatchObject({ changedMasks: ["v1", "m2", "v2", "m3"], reusedFills: 0 });
  });

  test("what is cut off on a frozen mask floats, and a later ECO can use it", async () => {
    const first = await change(walled, { left: "a c", right: "b d" }, { masks: ["v1", "m2"] });
    const floating = first.design.nets.filter(({ terminals }) => terminals.length === 0);
    expect(floating.map((net) => layersOf(net).filter((layer) => layer !== "m2"))).toEqual([["V2", "m3"]]);
    const second = await change({ ...walled, design: first.design }, { left: "a c b d" });
    expect(second).toMatchObject({ changedMasks: ["m2"], reusedWires: 1 });
    expect(second.design.nets.map(({ name }) => name)).toEqual(["left"]);
  });

  test("a frozen stub that cannot be cut off stays with its net", async () => {
    const chip = { dots: DOTS, nets: { old: "a + ROUTED m1 ( 1000 1000 ) ( 4200 * )" } };
    const { design } = await change(chip, { n: "a c" }, { masks: ["v1", "m2"] });
    expect(layersOf(netOf(design, "n"))).toContain("m1");
  });
});

describe("other nets", () => {
  const dots = { ...DOTS, e: [1000, 3800], f: [1000, 6200] };
  const overPin = "e f + ROUTED m1 ( 1000 3800 ) V1 NEW m2 ( 1000 3800 ) ( * 6200 ) NEW m1 ( 1000 6200 ) V1";
  const masks = ["v1", "m2"];

  test("are moved only when they are in the way", async () => {
    const chip = { dots, nets: { other: overPin } };
    expect((await change(chip, { other: "e f", n: "b d" }, { masks })).movedNets).toEqual([]);
    expect((await change(chip, { other: "e f", n: "c d" }, { masks })).movedNets).toEqual(["other"]);
  });

  test("stay if they are clocks or are to be kept", async () => {
    const blocked = [{ pin: "c/P", obstacle: { net: "other", layer: "m2" } }];
    const kept = await change(
      { dots, nets: { other: overPin } },
      { other: "e f", n: "c d" },
      { masks, keep: ["other"] },
    );
    expect(kept).toMatchObject({ blocked, helpfulMasks: ["m1"] });
    const clock = await change({ dots, nets: { other: overPin } }, { other: "e f + USE CLOCK", n: "c d" }, { masks });
    expect(clock).toMatchObject({ blocked });
  });
});

test("a pin is tied to its supply's special wiring", async () => {
  const more = "SPECIALNETS 1 ;\n- VSS + USE GROUND + ROUTED m1 480 ( 0 7000 ) ( 12000 * ) ;\nEND SPECIALNETS";
  const { changedMasks, design } = await change({ dots: DOTS, nets: {}, more }, { VSS: "c d + USE GROUND" });
  expect(changedMasks).toEqual(["m1"]);
  expect(netOf(design, "VSS").paths).toHaveLength(2);
});

test("a pin that is drawn in thin slabs gets the spacing of its whole width", async () => {
  const table = "SPACINGTABLE PARALLELRUNLENGTH 0 WIDTH 0 0.16 WIDTH 0.25 0.5 ; SPACING 0.2 ENDOFLINE";
  const lef = TINY_LEF.replace("SPACING 0.16 ; SPACING 0.2 ENDOFLINE", table).replace(
    "RECT 0.02 0.05 0.38 0.35 ;",
    "RECT 0.02 0.05 0.38 0.2 ; RECT 0.02 0.2 0.38 0.35 ;",
  );
  const dots = { ...DOTS, beside: [6200, 5400] };
  const [before, after] = [{}, { n: "c d" }].map((nets) => readDesign({ lef, def: tinyDef({ dots, nets }) }));
  const attempts = [];
  const { design } = await routeOnFewestMasks(before, after, {
    masks: ["m1"],
    onAttempt: (open) => attempts.push(open),
  });
  expect((await check(design)).violations).toEqual([]);
  // It did not need the checker to tell it.
  expect(attempts).toEqual([[], ["m1"]]);
});
