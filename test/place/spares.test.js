import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Random } from "../../src/base/random.js";
import { workspace } from "../support/cli.js";
import { example } from "../support/examples.js";
import { findSpares, readDesign, readLiberty, spares, writeDef, writeVerilog } from "../support/library.js";
import { isEquivalent } from "../support/netlist-tools.js";
import { lef, library, occupancy, ROW, rowsDef, rowsLayout, SITE } from "../support/spare-layouts.js";

const text = (bytes) => Buffer.from(bytes).toString();
const added = ({ design }) => design.instances.filter(({ name }) => name.startsWith("spare_"));
const mac = readDesign({ lef, def: example("mac.def") });
const FILLED_ROW = ["FILL2!", "INV_X1", "FILL8", "FILL8", "TAP!", "INV_X1", "FILL8", "FILL4", "FILL1", "FILL2!"];

test("the example gets a tied-off mix, and nothing else about it changes", async (context) => {
  const result = await spares(mac, { library, rate: 0.05 });
  const written = readDesign({ lef, def: writeDef(result.design) });
  const logic = mac.instances.filter(({ cell }) => cell !== "TAP").length;
  expect([result.spares, result.shortfalls, result.warnings]).toEqual([Math.round(0.05 * logic), [], []]);
  const lines = new Set(text(writeDef(result.design)).split("\n"));
  expect(
    example("mac.def")
      .split("\n")
      .filter((line) => !lines.has(line) && !/^(COMPONENTS|NETS) \d+/.test(line)),
  ).toEqual([]);
  expect(Math.max(...occupancy(written).values())).toBe(1);

  const found = findSpares(written, { library });
  expect(found).toHaveLength(result.spares);
  expect(found.map(({ role }) => role)).toEqual(
    expect.arrayContaining(["buffer", "inverter", "nand", "nor", "aoi", "mux", "flip-flop", "tie"]),
  );
  expect(found.map(({ cell }) => cell)).toEqual(expect.arrayContaining(["BUF_X4", "BUF_X8"]));
  const pinsOf = ({ terminals }) => terminals.map(({ instance, pin }) => `${written.instances[instance].name}/${pin}`);
  const ties = written.nets.filter(({ name }) => result.tieNets.includes(name));
  expect(ties.map(({ terminals }) => written.instances[terminals[0].instance].cell)).toEqual(ties.map(() => "TIELO"));
  const inputs = found.flatMap(({ name, cell }) =>
    library.cells.get(cell).pins.flatMap((pin) => (pin.direction === "input" ? `${name}/${pin.name}` : [])),
  );
  expect(ties.flatMap((net) => pinsOf(net).slice(1)).sort()).toEqual(inputs.sort());
  expect(isEquivalent(context, example("cells.lib"), example("mac.v"), writeVerilog(written))).toBe(true);
});

test("the mix does not depend on the cells' names", async () => {
  const disguised = (source) =>
    source.replace(/\b(BUF|INV|NAND2|NOR2|DFF|TIELO)(?=_X|\b)/g, (name) => `Q${[...name].reverse().join("")}`);
  const design = readDesign({ lef: lef.map(disguised), def: disguised(example("mac.def")) });
  const result = await spares(design, { library: readLiberty(disguised(example("cells.lib"))) });
  expect(text(writeDef(result.design))).toBe(disguised(text(writeDef((await spares(mac, { library })).design))));
});

test("gaps are refilled, taps and end caps stay, and listed supplies gain the new cells", async () => {
  const layout = rowsLayout(Array(6).fill(FILLED_ROW), { listsSupplies: true });
  const result = await spares(layout, { library, rate: 0.5 });
  const written = readDesign({ lef, def: writeDef(result.design) });
  expect(result.fillersAdded).toBeGreaterThan(0);
  expect(occupancy(written)).toEqual(occupancy(layout));
  const kept = layout.instances.filter(({ cell, placement }) => cell === "INV_X1" || placement.status === "fixed");
  expect(result.design.instances).toEqual(expect.arrayContaining(kept));
  for (const { terminals } of written.floorplan.specialNets)
    expect(terminals.map(({ instance }) => instance)).toEqual([...written.instances.keys()]);

  const again = await spares(written, { library, rate: 0.25 });
  expect([again.logicCells, new Set(added(again).map(({ name }) => name)).size]).toEqual([12, 9]);
});

test("new cells take the supply of their neighbours, where there are two and fillers are not listed", async () => {
  const def = rowsDef([FILLED_ROW, ["FILL8"], ["FILL8"], ["FILL8"], FILLED_ROW])
    .replace("( * VDD )", "( c0_1 VDD ) + USE POWER ;\n- VDD2 ( c4_1 VDD )")
    .replace("SPECIALNETS 2", "SPECIALNETS 3");
  const { design } = await spares(readDesign({ lef, def }), { library, rate: 1, mix: { INV_X1: 1 } });
  const spareRows = ({ terminals }) =>
    terminals
      .map(({ instance }) => design.instances[instance])
      .flatMap(({ name, placement }) => (name.startsWith("spare") ? placement.y / ROW : []));
  const [lower, upper] = design.floorplan.specialNets.slice(1).map(spareRows);
  expect([lower.length + upper.length, new Set(lower), new Set(upper)]).toEqual([4, new Set([0]), new Set([4])]);
});

test("where a flow has fixed all its fillers, those inside the rows give way", async () => {
  const row = ["FILL4!", "INV_X1", "FILL4!", "FILL4!"];
  const result = await spares(rowsLayout([row, row], { sites: 15 }), { library, rate: 0.5, mix: { BUF_X1: 1 } });
  expect(added(result).map(({ placement }) => placement.x / SITE)).toEqual([7]);
});

test("no spare comes too near to a wire, and each pin keeps a way up", async () => {
  const random = new Random(5);
  const track = (count) => (random.below(count) + 0.5) * SITE;
  const runs = Array.from({ length: 150 }, (_, i) => ({
    layer: i % 3 ? "metal2" : "metal1",
    x: track(80),
    y: random.below(6) * ROW + 1000,
  }));
  const wires = `+ ROUTED ${runs.map(({ layer, x, y }) => `${layer} ( ${x} ${y} ) ( * ${y + 1600} )`).join(" NEW ")}`;
  const layout = rowsLayout(Array(6).fill(Array(4).fill("INV_X1")), { sites: 80, wires });
  const result = await spares(layout, { library, rate: 0.5, mix: { NAND2_X1: 1, BUF_X2: 1 } });
  expect(result.spares).toBe(12);
  // All this metal is in bars on the vertical tracks, so two shapes conflict just when they share a track and a row.
  const taken = new Set(runs.map(({ layer, x, y }) => `${layer} ${x} ${y - 1000}`));
  for (const { cell, placement } of added(result)) {
    const { pins, obstructions, width } = layout.technology.masters.get(cell);
    const trackOf = ({ xlo, xhi }) =>
      placement.x + (["N", "FS"].includes(placement.orientation) ? (xlo + xhi) / 2 : width - (xlo + xhi) / 2);
    const bars = [...pins.values()].filter(({ use }) => use === "signal").flatMap(({ shapes }) => shapes);
    const needs = [
      ...[...bars, ...obstructions].map((bar) => `metal1 ${trackOf(bar)}`),
      ...bars.map((bar) => `metal2 ${trackOf(bar)}`),
    ];
    expect(needs.filter((need) => taken.has(`${need} ${placement.y}`))).toEqual([]);
  }
});

test("without a tie cell, the inputs join ground", async () => {
  const cells = new Map([...library.cells].filter(([name]) => !name.startsWith("TIE")));
  const result = await spares(rowsLayout([FILLED_ROW]), { library: { ...library, cells }, rate: 1 });
  expect([result.tieNets, result.longestTie]).toEqual([["VSS"], null]);
  expect(text(writeVerilog(result.design))).toMatch(/BUF_X4 spare_0 \(\.A\(1'b0\)\)/);
});

test.each([
  [{ rate: 0 }, "the rate must be above 0 and at most 1, not 0"],
  [{ rate: 3 }, "not 3"],
  [{ rate: 1, mix: { DFF_X1: 1 } }, "2 spares need 19 sites, and fillers and whitespace have 4"],
  [{ mix: { NOPE: 1 } }, "NOPE cannot be a spare: no LEF defines it"],
  [{ mix: { TAP: 1 } }, "it is not a logic cell"],
  [{ mix: { BUF_X1: -1 } }, "must be above 0"],
  [{ library: undefined }, "needs a Liberty library"],
  [{ library: readLiberty("library (other) { cell (X) { area : 1; } }") }, "none of the 1 Liberty cells"],
])("%j is refused", async (options, message) => {
  await expect(spares(rowsLayout([["INV_X1", "INV_X1"]], { sites: 10 }), { library, ...options })).rejects.toThrow(
    message,
  );
});

test("a layout needs rows, logic and places", async () => {
  const def = rowsDef([["INV_X1"]]);
  const run = (edited) => spares(readDesign({ lef, def: edited }), { library });
  await expect(run(def.replace(/^ROW.*/m, ""))).rejects.toThrow("0 horizontal rows");
  await expect(run(def.replace(/\+ PLACED.* N/, ""))).rejects.toThrow("cell c0_0 is not placed");
  await expect(run(rowsDef([["FILL1"]]))).rejects.toThrow("there are 0 among the 1 cells");
});

test("the command adds and lists spares, and exits 1 on a shortfall and 2 on bad input", () => {
  const gaps = rowsDef([Array(6).fill(["INV_X1", 4]).flat()], { sites: 42 });
  const { gridloom, path } = workspace({
    "c.lef": lef[0],
    "c.lib": example("cells.lib"),
    "mac.def": example("mac.def"),
    "gaps.def": gaps,
  });
  const run = (...args) => gridloom("spares", "--lef", "c.lef", "--lib", "c.lib", ...args);
  const done = run("--def", "mac.def", "--rate", "0.03", "-o", "out.def", "--report", "out.html", "--json");
  const summary = JSON.parse(done.stdout);
  expect([done.status, summary.spares]).toEqual([0, Math.round(0.03 * summary.logicCells)]);
  expect(summary.averageSpareDistance).toBeGreaterThan(summary.averageAnySpareDistance);
  expect(readFileSync(path("out.html"), "utf8")).toContain("Distance to the nearest spare of each type");
  expect(JSON.parse(run("--def", "out.def", "--list", "--json").stdout).spares).toBe(summary.spares);

  const short = run("--def", "gaps.def", "--rate", "0.5", "--mix", "BUF_X4", "--mix", "NAND2_X1=2", "-o", "short.def");
  expect(short.status).toBe(1);
  expect(short.stdout).toMatch(/No room for 1 BUF_X4 spare meant for \(5.6, 1.2\) to \(11.2, 2.4\) µm/);
  expect(readFileSync(path("short.def"), "utf8")).toContain("NAND2_X1");
  expect(run("--def", "mac.def", "-o", "mac.def").status).toBe(2);
  expect(run("--def", "mac.def", "--list", "--rate", "0.1").status).toBe(2);
});
