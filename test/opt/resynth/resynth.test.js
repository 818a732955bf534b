import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { addSpares } from "../../../src/place/edits.js";
import { FreeSites } from "../../../src/place/free-sites.js";
import { WorkingLayout } from "../../../src/place/working-layout.js";
import { library } from "../../support/circuits.js";
import { workspace } from "../../support/cli.js";
import { exampleBytes } from "../../support/examples.js";
import * as api from "../../support/library.js";
import { isEquivalent } from "../../support/netlist-tools.js";
import { differences, openStaSlacks } from "../../support/opensta.js";
import { judgeDef } from "../../support/placements.js";

const [LEF, LIB, DEF] = ["cells.lef", "cells.lib", "mac.def"].map((name) => String(exampleBytes(name)));
const TIGHT = String(exampleBytes("mac.sdc")).replace("-period 2.5", "-period 1.8");
const text = (bytes) => new TextDecoder().decode(bytes);
const read = (def, lef = LEF) => api.readDesign({ lef, def: { source: "chip.def", contents: def }, library });
const run = (design, sdc, options) =>
  api.resynth(design, { library, constraints: api.readSdc(sdc, design, library), effort: "fast", ...options });

/** A chain of weak gates in one row, between two ports. `edit` changes the text of its DEF. */
function chain(edit = (def) => def) {
  const cells = ["AND2_X1", "BUF_X1", "OR2_X1", "INV_X1", "INV_X1", "AND2_X1"];
  const net = (i) =>
    `- n${i} ${i > 0 ? `( g${i - 1} Y )` : "( PIN a ) ( g5 B )"} ${i < cells.length ? `( g${i} A )` : "( PIN y )"} ;`;
  const port = (name, on, direction, x) =>
    `- ${name} + NET ${on} + DIRECTION ${direction} + LAYER metal2 ( 0 0 ) ( 200 200 ) + PLACED ( ${x} 0 ) N ;`;
  return edit(`VERSION 5.8 ;
DESIGN chain ;
UNITS DISTANCE MICRONS ${/MICRONS (\d+)/.exec(DEF)[1]} ;
DIEAREA ( 0 0 ) ( 40000 3600 ) ;
ROW row ${/^ROW \S+ (\S+)/m.exec(DEF)[1]} 0 0 N DO 100 BY 1 STEP 400 0 ;
COMPONENTS 6 ;
${cells.map((cell, i) => `- g${i} ${cell} + PLACED ( ${6000 * i} 0 ) N ;`).join("\n")}
END COMPONENTS
PINS 3 ;
${[port("a", "n0", "INPUT", 0), port("b", "b", "INPUT", 400), port("y", "n6", "OUTPUT", 39000)].join("\n")}
END PINS
NETS 8 ;
${[...cells.keys(), cells.length].map(net).join("\n")}
- b ( PIN b ) ( g0 B ) ( g2 B ) ;
END NETS
END DESIGN
`);
}
const CHAIN_SDC = "set_max_delay 0.01 -from [all_inputs] -to [all_outputs]\nset_load 0.02 [all_outputs]\n";

function filled(layout) {
  const { runs, siteWidth } = new FreeSites(new WorkingLayout(layout));
  const fillers = runs.flatMap(({ x, y, sites, orientation }) =>
    Array.from({ length: Math.ceil(sites / 2) }, (_, i) => ({
      name: `fill_${x}_${y}_${i}`,
      cell: 2 * i + 1 < sites ? "FILL2" : "FILL1",
      placement: { x: x + 2 * i * siteWidth, y, orientation, status: "placed" },
    })),
  );
  return { ...layout, instances: [...layout.instances, ...fillers] };
}

describe("on the example, with much that must stay", async () => {
  const plain = read(DEF);
  const { paths } = await api.sta(plain, { library, constraints: api.readSdc(TIGHT, plain, library) });
  const critical = [...new Set(paths[0].stages.map(({ pin }) => pin.split("/")[0]))].slice(1, -1);
  const [fixed, untouchable] = [critical.slice(0, 3), critical.slice(3, 6)];
  const sdc = `${TIGHT}set_dont_touch [get_cells {${untouchable.join(" ")}}]\nset_dont_use [get_lib_cells */NOR2_*]\n`;
  const pinned = read(DEF.replace(new RegExp(`(- (${fixed.join("|")}) \\S+ \\+) PLACED`, "g"), "$1 FIXED"));
  const layout = new WorkingLayout(pinned);
  const corner = new FreeSites(layout).claim(pinned.technology.masters.get("NAND2_X1"), {
    x: 50_000,
    y: 50_000,
  });
  addSpares(layout, [{ cell: "NAND2_X1", placement: corner }]);
  const design = filled(layout.finish());
  const result = await run(design, sdc, { maxGrowth: 0.01 });
  const [before, after] = [design, result.design].map((each) => judgeDef(LEF, text(api.writeDef(each))));
  const verilog = api.writeVerilog(result.design);

  test("OpenSTA confirms the gain on the wires that are written", (context) => {
    const spef = api.writeSpef(result.design, result.parasitics, library);
    const slacks = openStaSlacks(context, design.name, { lib: LIB, verilog, sdc: TIGHT, spef });
    expect(differences(result.timing.after, slacks, 0.003)).toEqual([]);
    expect(result.after.wns).toBeGreaterThan(result.before.wns + 0.1);
    expect(result.after.tns).toBeGreaterThan(result.before.tns / 2);
    expect([result.after.hold.failing, result.after.violations]).toEqual([0, 0]);
    expect(result.after.cells).toBeLessThanOrEqual(1.01 * result.before.cells);
  });

  test("ABC finds the same function", (context) => {
    const withoutFillers = (bytes) => text(bytes).replace(/^ *(FILL|TAP).*\n/gm, "");
    expect(isEquivalent(context, LIB, withoutFillers(api.writeVerilog(design)), withoutFillers(verilog))).toBe(true);
  });

  test("the placement is legal, and fillers close every gap", () => {
    expect(after.faults).toEqual([]);
    expect(new FreeSites(new WorkingLayout(result.design)).count).toBe(0);
  });

  test("fixed and untouchable cells, spares, registers and the clock tree stay, and no barred cell comes", () => {
    const isKept = ({ name, cell }) =>
      /^(clock|spare|tap)/.test(name) || /DFF/.test(cell) || [...fixed, ...untouchable].includes(name);
    const kept = ({ cells }) => [...cells.values()].filter(isKept);
    expect(kept(before).filter(({ name, isFixed }) => isFixed && fixed.includes(name))).toHaveLength(3);
    expect(kept(after)).toEqual(kept(before));
    const clocks = ({ nets }) => nets.filter(({ pins }) => pins.some(([owner]) => owner.startsWith("clock")));
    expect(clocks(after)).toEqual(clocks(before));
    const netsOn = ({ nets }, name) =>
      nets.flatMap((net) => net.pins.flatMap(([owner, pin]) => (owner === name ? `${pin} ${net.name}` : [])));
    for (const name of [...untouchable, "spare_0"]) expect(netsOn(after, name)).toEqual(netsOn(before, name));
    const barred = [...after.cells.values()].filter(({ cell }) => cell.startsWith("NOR2_"));
    expect(barred.filter(({ name, cell }) => before.cells.get(name)?.cell !== cell)).toEqual([]);
  });
});

test("the published method gains by remapping alone", async () => {
  const { before, after, changes, design } = await run(read(DEF), TIGHT, { method: "ldr" });
  expect(Object.keys(changes)).toEqual(["remap"]);
  expect(after.tns).toBeGreaterThan(before.tns);
  expect(judgeDef(LEF, text(api.writeDef(design))).faults).toEqual([]);
});

test("a seed gives the same bytes again", async () => {
  const defs = [];
  for (const threads of [1, 2])
    defs.push(text(api.writeDef((await run(read(chain()), CHAIN_SDC, { threads })).design)));
  expect(defs[1]).toBe(defs[0]);
  expect(defs[0]).not.toBe(chain());
});

test("routed wires go once a cell changes, but fixed ones stay and hold their cells", async () => {
  const wired = chain((def) =>
    def
      .replace("( g1 A ) ;", "( g1 A ) + FIXED metal2 ( 1000 1000 ) ( 6200 * ) ;")
      .replace("( PIN y ) ;", "( PIN y ) + ROUTED metal2 ( 31000 1000 ) ( 39000 * ) ;"),
  );
  const { design, warnings } = await run(read(wired), CHAIN_SDC);
  expect(design.nets.flatMap(({ name, paths }) => paths.map(({ status }) => `${name} ${status}`))).toEqual([
    "n1 fixed",
  ]);
  expect(design.instances.slice(0, 2)).toEqual(read(wired).instances.slice(0, 2));
  expect(warnings.join()).toContain("lost their wiring");
  for (const options of [{ slack: -5 }, { signal: AbortSignal.abort() }])
    expect(text(api.writeDef((await run(read(wired), CHAIN_SDC, options)).design))).toBe(wired);
});

test("cells that overlap or stand off their sites are made legal first", async () => {
  const rough = chain((def) => def.replace("( 6000 0 )", "( 400 0 )").replace("( 12000 0 )", "( 12130 70 )"));
  const { design, warnings } = await run(read(rough), CHAIN_SDC, { slack: -5 });
  expect(warnings.join()).toContain("nearest free sites first: 2");
  expect(judgeDef(LEF, text(api.writeDef(design))).faults).toEqual([]);
});

test("buffers that a hold check needs stay", async () => {
  const sdc = `${CHAIN_SDC}set_min_delay 0.15 -from [get_ports b] -to [all_outputs]\n`;
  const [free, held] = [await run(read(chain()), CHAIN_SDC), await run(read(chain()), sdc)];
  expect(
    (await api.sta(free.design, { library, constraints: api.readSdc(sdc, free.design, library) })).hold.failing,
  ).toBe(1);
  expect([held.before.hold.failing, held.after.hold.failing]).toEqual([0, 0]);
  expect(held.after.wns).toBeGreaterThan(held.before.wns);
});

test.each([
  [
    "a loop",
    (def) => def.replace(" ( g2 B )", "").replace("( g4 A )", "( g4 A ) ( g2 B )"),
    /chip.def:\d+: a combinational loop/,
  ],
  [
    "an undriven net",
    (def) => def.replace("( g1 Y ) ", ""),
    /chip.def:22: nothing drives the net n2, which g2\/A reads/,
  ],
  ["an open input", (def) => def.replace(" ( g2 B )", ""), /chip.def:9: nothing drives g2\/B/],
  ["an unplaced cell", (def) => def.replace("+ PLACED ( 6000 0 ) N", ""), /chip.def:8: cell g1 is not placed/],
])("%s is named with its line", async (_, edit, message) => {
  await expect(run(read(chain(edit)), CHAIN_SDC)).rejects.toThrow(message);
});

test("a cell that Liberty lacks, idle constraints and bad options are refused", async () => {
  const foreign = read(chain().replace("OR2_X1", "ODD"), LEF.replaceAll(" OR2_X1", " ODD"));
  await expect(run(foreign, CHAIN_SDC)).rejects.toThrow(/chip.def:9: no Liberty file has the cell ODD/);
  await expect(run(read(chain()), "set_load 0.02 [all_outputs]\n")).rejects.toThrow(/no path has a setup check/);
  for (const options of [{ maxGrowth: -1 }, { method: "magic" }, { slack: Number.NaN }, { constraints: undefined }])
    await expect(run(read(chain()), CHAIN_SDC, options)).rejects.toThrow(api.InputError);
});

test("the command writes its files, and says by its status whether setup is met", () => {
  const { gridloom, path } = workspace({ lef: LEF, lib: LIB, def: chain(), sdc: CHAIN_SDC });
  const resynth = (...flags) =>
    gridloom("resynth", "--lef", "lef", "--lib", "lib", "--def", "def", "--effort", "fast", ...flags);
  const missed = resynth("--sdc", "sdc", "-o", "out", "--json", "--report", "out/page.html");
  const { before, after } = JSON.parse(missed.stdout);
  expect([missed.status, after.tns > before.tns]).toEqual([1, true]);
  for (const name of ["resynth.def", "resynth.v", "resynth.spef"]) expect(existsSync(path(`out/${name}`))).toBe(true);
  expect(readFileSync(path("out/page.html"), "utf8")).toContain("the function is proved");
  const met = resynth("--sdc", "sdc", "-o", "out", "--slack", String(before.wns + 0.01));
  expect([met.status, met.stdout]).toEqual([0, expect.stringContaining("Worst setup")]);
  const refused = resynth("-o", "none");
  expect([refused.status, refused.stderr, existsSync(path("none"))]).toEqual([
    2,
    expect.stringContaining("--sdc"),
    false,
  ]);
});
