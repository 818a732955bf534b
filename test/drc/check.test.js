import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { defWith, drawn, layoutWith, lefWith } from "../support/check-layouts.js";
import { workspace } from "../support/cli.js";
import { check, InputError, readDesign, renderReport } from "../support/library.js";

/** u1's pins A and Y are at x = 10 and 40, and u2's at 110 and 140, from y = 8 to 22. */
const components = ["u1 INV + PLACED ( 0 0 ) N", "u2 INV + PLACED ( 100 0 ) N"];
const OVER = "+ ROUTED m1 ( 40 20 ) V12 ( 110 * ) V12";
const joined = (wiring = OVER) => `n ( u1 Y ) ( u2 A ) ${wiring}`;
const brief = ({ kind, layer, nets, objects }) => [kind, layer, ...nets, ...objects].join(" ");
const faults = async (sections, rules, options) =>
  (await check(layoutWith(sections, rules), options)).violations.map(brief);

describe("connections", () => {
  const HALVES = "+ ROUTED m1 ( 40 20 ) V12 ( 60 * ) NEW m2 ( 90 20 ) ( 110 * ) V12";
  const BRIDGE = "LAYER m2 RECT ( 60 18 ) ( 90 22 )";
  test.for([
    ["a routed net", { nets: [joined()] }, []],
    ["no wiring", { nets: [joined("")] }, ["open m1 n u2/A"]],
    ["a missing via", { nets: [joined("+ ROUTED m1 ( 40 20 ) V12 ( 110 * )")] }, ["open m1 n u2/A"]],
    ["a cut wire", { nets: [joined(HALVES)] }, ["open m1 n u2/A"]],
    ["fill as a bridge", { nets: [joined(HALVES)], fills: [BRIDGE] }, []],
    ["a patch as a bridge", { nets: [joined(`${HALVES} NEW m2 ( 60 20 ) RECT ( 0 -2 30 2 )`)] }, []],
    ["special wiring as a bridge", { nets: [joined(HALVES)], ...drawn([["n", "m2", 60, 18, 90, 22]]) }, []],
    ["floating metal", { nets: [joined(`${OVER} NEW m2 ( 200 200 ) ( 250 * )`)] }, []],
    ["a leftover on an unused pin", { nets: [joined(`${OVER} NEW m1 ( 140 20 ) V12 ( 200 * )`)] }, []],
    [
      "a live wire on an unused pin",
      { nets: [joined(`${OVER} NEW m2 ( 110 20 ) ( 140 * ) V12`)] },
      ["short m1 n pin u2/Y"],
    ],
    ["a crossing", { nets: [joined(), "x + ROUTED m2 ( 70 5 ) ( * 40 )"] }, ["short m2 n x"]],
    ["a crossing on another layer", { nets: [joined(), "x + ROUTED m1 ( 70 5 ) ( * 40 )"] }, []],
    [
      "fill between nets",
      { nets: [joined(), "x + ROUTED m2 ( 60 40 ) ( 80 * )"], fills: ["LAYER m2 RECT ( 68 20 ) ( 72 40 )"] },
      ["short m2 n x fill"],
    ],
    ["a wire on an obstruction", { nets: ["x + ROUTED m1 ( 22 20 ) ( * 35 )"] }, ["short m1 x an obstruction of u1"]],
    [
      "a wire near an obstruction",
      { nets: ["x + ROUTED m1 ( 22 26 ) ( * 35 )"] },
      ["spacing m1 x an obstruction of u1"],
    ],
    [
      "a signal on a rail that is on no net",
      { nets: [joined(`${OVER} NEW m1 ( 40 20 ) ( * 50 )`)] },
      ["short m1 n power pins"],
    ],
    ["power on a rail that is on no net", { specialNets: ["P + USE POWER + ROUTED m1 4 ( 0 50 ) ( 150 * )"] }, []],
    [
      "a broken rail",
      { specialNets: ["P ( * VDD ) + USE POWER + ROUTED m1 4 ( 0 50 ) ( 80 * )"] },
      ["open m1 P u2/VDD"],
    ],
    ["a blockage", { nets: [joined()], blockages: ["LAYER m2 RECT ( 60 0 ) ( 80 50 )"] }, ["blockage m2 n"]],
    ["a blockage for fill", { nets: [joined()], blockages: ["LAYER m2 + FILLS RECT ( 60 0 ) ( 80 50 )"] }, []],
    [
      "a blockage with a spacing",
      { nets: [joined()], blockages: ["LAYER m2 + SPACING 9 RECT ( 60 30 ) ( 80 50 )"] },
      ["blockage m2 n"],
    ],
  ])("%s", async ([, sections, expected]) => {
    expect(await faults({ components, ...sections })).toEqual(expected);
    expect(await faults({ components, ...sections }, {}, { windows: [{ xlo: -1, ylo: -1, xhi: 4, yhi: 4 }] })).toEqual(
      expected.filter((fault) => !fault.startsWith("open")),
    );
  });

  test("a window finds a short to an unused pin from a net whose own pins are far away", async () => {
    const nets = ["n ( u1 Y ) + ROUTED m1 ( 40 20 ) V12 ( * 300 ) ( 140 * ) ( * 20 ) V12"];
    const windows = [{ xlo: 1.4, ylo: 0.2, xhi: 1.4, yhi: 0.2 }];
    expect(await faults({ components, nets }, {}, { windows })).toEqual(["short m1 n pin u2/Y"]);
  });

  test("a supply with no wiring gets a warning, and no opens", async () => {
    const result = await check(layoutWith({ components, specialNets: ["P ( * VDD ) + USE POWER"] }));
    expect(result).toMatchObject({ faults: 0, warnings: [expect.stringContaining("supply net P has no wiring")] });
  });

  test("slanted wires that pass each other do not touch", async () => {
    const pair = (offset) => ({
      nets: ["a + ROUTED m2 ( 100 100 ) ( 200 200 )", `b + ROUTED m2 ( ${100 + offset} 100 ) ( ${200 + offset} 200 )`],
    });
    expect(await faults(pair(20))).toEqual([]);
    expect(await faults(pair(5))).toContain("short m2 a b");
  });
});

describe("rules", () => {
  const TABLE = "SPACINGTABLE PARALLELRUNLENGTH 0 0.3 WIDTH 0 0.04 0.04 WIDTH 0.1 0.04 0.08 ;";
  const END = "SPACING 0.05 ENDOFLINE 0.05 WITHIN 0.01";
  const lef58 = (rule) => `PROPERTY LEF58_SPACING "\n ${rule} ; " ;`;
  const line = ["a", "m1", 0, 0, 30, 4];
  const wall = (x) => ["b", "m1", x, -10, x + 10, 14];
  const flank = (y) => ["c", "m1", 0, y, 29, y + 4];
  const halves = (top) => [
    ["a", "m1", 0, 0, 50, 6],
    ["a", "m1", 0, 6, 50, top],
  ];
  test.for([
    ["halves that are wide once merged", TABLE, [...halves(11), ["b", "m1", 0, -11, 31, -7]], ["spacing m1 a b"]],
    ["metal no wider than a table's row", TABLE, [...halves(10), ["b", "m1", 0, -11, 31, -7]], []],
    ["a run no longer than a table's column", TABLE, [...halves(11), ["b", "m1", 0, -11, 30, -7]], []],
    [
      "a width in a range",
      "SPACING 0.08 RANGE 0.11 0.2 ;",
      [...halves(11), ["b", "m1", 0, -11, 9, -7]],
      ["spacing m1 a b"],
    ],
    ["a width outside a range", "SPACING 0.08 RANGE 0.12 0.2 ;", [...halves(11), ["b", "m1", 0, -11, 9, -7]], []],
    ["MINWIDTH", "MINWIDTH 0.05 ;", [line], ["width m1 a"]],
    ["a line end", `${END} ;`, [line, wall(34)], ["endOfLine m1 a b"]],
    ["a line end with room", `${END} ;`, [line, wall(35)], []],
    ["two ends", lef58(`${END} ENDTOEND 0.08`), [line, ["b", "m1", 37, 0, 60, 4]], ["endOfLine m1 a b"]],
    ["an end and a side", lef58(`${END} ENDTOEND 0.08`), [line, wall(37)], []],
    ["no parallel edge", lef58(`${END} PARALLELEDGE 0.06 WITHIN 0.03`), [line, wall(34), flank(10)], []],
    [
      "a parallel edge",
      lef58(`${END} PARALLELEDGE 0.06 WITHIN 0.03`),
      [line, wall(34), flank(9)],
      ["endOfLine m1 a b"],
    ],
    ["one of two edges", `${END} PARALLELEDGE 0.06 WITHIN 0.03 TWOEDGES ;`, [line, wall(34), flank(9)], []],
    [
      "both edges",
      `${END} PARALLELEDGE 0.06 WITHIN 0.03 TWOEDGES ;`,
      [line, wall(34), flank(9), flank(-9)],
      ["endOfLine m1 a b"],
    ],
  ])("%s", async ([, m1, rects, expected]) => expect(await faults(drawn(rects), { m1 })).toEqual(expected));

  test.for([
    ["cuts with room", "", 7, []],
    ["cuts too near", "", 6, ["cutSpacing v1 a"]],
    ["cuts that overlap", "", 1, ["cutSpacing v1 a"]],
    ["one cut drawn twice", "", 0, []],
    ["centres too near", "SPACING 0.08 CENTERTOCENTER ;", 7, ["cutSpacing v1 a"]],
    ["a wire that encloses", "ENCLOSURE BELOW 0.01 0.05 ;", 7, []],
    ["a wire that ends too soon", "ENCLOSURE ABOVE 0.01 0.05 ;", 0, ["enclosure m2 a"]],
    ["a second choice of enclosure", "ENCLOSURE 0.02 0.02 ; ENCLOSURE 0.01 0.01 ;", 7, []],
    ["a rule for wide metal", "ENCLOSURE 0 0 ; ENCLOSURE BELOW 0.02 0.02 WIDTH 0.04 ;", 0, ["enclosure m1 a"]],
  ])("%s", async ([, v1, step, expected]) => {
    const nets = [
      `a + ROUTED m1 ( 0 9 ) ( 50 * ) NEW m1 ( 20 9 ) V12 NEW m1 ( ${20 + step} 9 ) V12 NEW m2 ( 20 9 ) ( ${20 + step} * )`,
    ];
    expect(await faults({ nets }, { v1 })).toEqual(expected);
  });

  test("a polygon's notch is a fault of spacing", async () => {
    const specialNets = ["a + POLYGON m1 ( 0 0 ) ( 11 0 ) ( 11 20 ) ( 7 20 ) ( 7 4 ) ( 4 4 ) ( 4 20 ) ( 0 20 )"];
    const { violations } = await check(layoutWith({ specialNets }));
    const box = { xlo: 0.04, ylo: 0.04, xhi: 0.07, yhi: 0.2 };
    expect(violations).toEqual([
      { kind: "spacing", layer: "m1", box, nets: ["a"], objects: [], found: 0.03, required: 0.04 },
    ]);
  });

  test("a cell is not at fault for its own metal, but a wire that draws out the fault is", async () => {
    const rules = { m1: "AREA 0.01 ;" };
    expect(await faults({ components, nets: [joined()] }, rules)).toEqual([]);
    expect(await faults({ components, nets: [joined(`${OVER} NEW m1 ( 110 20 ) ( * 23 )`)] }, rules)).toEqual([
      "area m1 n",
    ]);
    const nets = [joined(`${OVER} NEW m1 ( 110 25 ) ( * 20 ) NEW m1 ( 110 25 ) ( 120 * )`)];
    expect(await faults({ components, nets })).toEqual(["spacing m1 n an obstruction of u2"]);
  });

  test("a via that hangs on the corner of a pin makes a neck", async () => {
    expect(await faults({ components, nets: ["n ( u1 Y ) + ROUTED m1 ( 43 23 ) V12"] })).toEqual(["width m1 n"]);
  });

  test("rules that are not checked are listed", async () => {
    const m1 = `MINSTEP 0.02 ; HEIGHT 1 ; ANTENNAAREARATIO 9 ; ${lef58(`${END} MINLENGTH 0.1`)}`;
    const rules = { m1, m2: "MINSTEP 0.02 ;", v1: "SPACING 0.1 ADJACENTCUTS 3 WITHIN 0.2 ;" };
    expect((await check(layoutWith({}, rules))).uncheckedRules).toEqual([
      { rule: "MINSTEP", layers: ["m1", "m2"] },
      { rule: "ANTENNA", layers: ["m1"] },
      { rule: "LEF58_SPACING ENDOFLINE MINLENGTH", layers: ["m1"] },
      { rule: "SPACING ADJACENTCUTS", layers: ["v1"] },
    ]);
  });

  test("a LEF that is finer than the DEF gives no faults of rounding", async () => {
    const lef = lefWith()
      .replace("MICRONS 100", "MICRONS 1000")
      .replaceAll("WIDTH 0.04 ; SPACING 0.04", "WIDTH 0.041 ; SPACING 0.039");
    const nets = Array.from({ length: 40 }, (_, i) => `n${i} + ROUTED m1 ( 0 ${8 * i} ) ( 90 * )`);
    expect((await check(readDesign({ lef, def: defWith({ nets }) }))).violations).toEqual([]);
  });
});

describe("with an earlier layout", () => {
  const near = (name, y) => `${name} + ROUTED m2 ( 60 ${y} ) ( 80 * )`;
  const compare = (old, fresh) =>
    check(layoutWith({ components, ...fresh }), { before: layoutWith({ components, ...old }) });

  test("wiring that is cut up, renamed or turned into fill changes no mask", async () => {
    const nets = [
      "m ( u1 Y ) ( u2 A ) + ROUTED m1 ( 40 20 ) V12 ( 70 * ) NEW m2 ( 110 20 ) ( 70 * ) NEW m1 ( 110 20 ) V12",
    ];
    const result = await compare(
      { nets: [joined(), near("x", 90)] },
      { nets, fills: ["LAYER m2 RECT ( 58 88 ) ( 82 92 )"] },
    );
    expect(result).toMatchObject({ faults: 0, changedMasks: [], cellsAdded: 0, cellsRemoved: 0 });
  });

  test("a via that goes from under a wire changes only its cut", async () => {
    const result = await compare({ nets: [joined()] }, { nets: [joined("+ ROUTED m1 ( 40 20 ) V12 ( 110 * )")] });
    expect(result).toMatchObject({ opens: 1, changedMasks: ["v1"], maskChanges: [{ added: 0, removed: 0.0004 }] });
  });

  test("old faults are listed apart, unless they grow worse", async () => {
    const old = { nets: [joined(), near("x", 27), "open ( u1 A ) ( u2 Y )"] };
    const more = await compare(old, { nets: [...old.nets, near("y", 13)] });
    expect(more.violations.map(brief)).toEqual(["spacing m2 n y"]);
    expect(more.existingViolations.map(brief)).toEqual(["open m1 open u2/Y", "spacing m2 n x"]);
    expect((await compare(old, { nets: [joined(), near("x", 26)] })).violations.map(brief)).toEqual(["spacing m2 n x"]);
  });

  test("a cell that moves is counted", async () => {
    const result = await compare({}, { components: [components[0], "u2 INV + PLACED ( 200 0 ) N"] });
    expect(result).toMatchObject({ cellsAdded: 1, cellsRemoved: 1, changedMasks: ["m1"] });
  });

  test("other units are refused", async () => {
    const before = readDesign({ lef: lefWith(), def: defWith({}).replace("MICRONS 100", "MICRONS 50") });
    await expect(check(layoutWith({}), { before })).rejects.toThrow(InputError);
  });
});

test("the report marks each fault, shows it close up, and keeps names as text", async () => {
  const layout = layoutWith({ components, nets: [joined(), "<b>x + ROUTED m2 ( 70 5 ) ( * 40 )"] });
  const page = await renderReport(layout, await check(layout));
  expect(page).toContain("<title>Short on m2 at (0.7, 0.2) µm: net &#60;b&#62;x and net n</title>");
  expect(page).toContain('aria-label="Short on m2"');
  expect(page).not.toContain("<b>x");
});

describe("the command", () => {
  const files = {
    "a.lef": lefWith(),
    "good.def": defWith({ components, nets: [joined()] }),
    "open.def": defWith({ components, nets: [joined("")] }),
    "loose.def": defWith({ components: ["u1 INV"] }),
  };
  const LEF = ["check", "--lef", "a.lef"];

  test("exits with 1 for new faults alone", () => {
    const { gridloom, path } = workspace(files);
    expect(gridloom(...LEF, "--def", "good.def")).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("No open"),
    });
    const broken = gridloom(...LEF, "--def", "open.def", "--before", "good.def", "--json", "--report", "r.html");
    expect([broken.status, JSON.parse(broken.stdout)]).toMatchObject([1, { opens: 1, changedMasks: ["v1", "m2"] }]);
    expect(readFileSync(path("r.html"), "utf8")).toContain("net n does not reach u2/A");
    const same = gridloom(...LEF, "--def", "open.def", "--before", "open.def");
    expect(same).toMatchObject({ status: 0, stdout: expect.stringContaining("There before:\n  Open on m1") });
  });

  test.for([
    [["check"], /missing required argument/],
    [["check", "chip.gr"], /missing required argument/],
    [["check", "chip.gr", "routes", "--before", "good.def"], /--before is for a layout/],
    [[...LEF, "--def", "loose.def"], /loose\.def:\d+: cell u1 is not placed/],
    [[...LEF, "--def", "good.def", "--net", "absent"], /there is no net absent/],
    [[...LEF, "--def", "good.def", "--window", "2,2,1,1"], /lower left corner first/],
    [[...LEF, "--def", "good.def", "--before", "open.def", "--report", "open.def"], /would overwrite/],
  ])("%j exits with 2", ([args, message]) => {
    expect(workspace(files).gridloom(...args)).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
  });
});
