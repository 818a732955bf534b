// The bundled design, from the library, the command line and a browser.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { terminalShapes } from "../../../src/db/layout.js";
import { nodeHost } from "../../../src/node/host.js";
import { openPage, servePackage } from "../../support/browser.js";
import { ROOT, workspace } from "../../support/cli.js";
import { example, examplePath } from "../../support/examples.js";
import { joinsPins, parseGuideText } from "../../support/guide-judge.js";
import {
  onHost,
  readDesign,
  readLiberty,
  readRc,
  readSdc,
  renderReport,
  route,
  sta,
  writeGuides,
} from "../../support/library.js";
import { defOf, designOf, gatesAt, LEF } from "../../support/routable.js";

const textOf = ({ guides }) => new TextDecoder().decode(writeGuides(guides));
const LAYERS = [1, 2, 3, 4, 5, 6].map((level) => `metal${level}`);
const LAYOUT_FLAGS = ["--lef", examplePath("cells.lef"), "--def", examplePath("mac.def")];
const TIMING_FLAGS = ["--lib", examplePath("cells.lib"), "--sdc", examplePath("mac.sdc")];

const design = readDesign({ lef: example("cells.lef"), def: example("mac.def") });
const library = readLiberty(example("cells.lib"));
const constraints = readSdc(example("mac.sdc"), design, library);
/** Thin low layers and a fast clock, so that routes matter. */
const RESISTIVE = {
  library,
  constraints: readSdc(example("mac.sdc").replace(/-period \S+/, "-period 2"), design, library),
  rc: readRc(LAYERS.map((layer, level) => `layer\t${layer}\t${level < 3 ? 0.1 : 0.01}\t0.0002\n`).join(""), library),
};

function unjoinedNets(routing) {
  const guides = parseGuideText(textOf(routing), LAYERS);
  const shapesOf = (terminal) =>
    terminalShapes(design, terminal).map(({ layer, xlo, ylo, xhi, yhi }) => [
      LAYERS.indexOf(layer),
      [xlo, ylo, xhi, yhi],
    ]);
  return design.nets.filter(
    ({ name, spelling = name, terminals }) =>
      terminals.length > 1 && !joinsPins(guides.get(spelling), terminals.map(shapesOf)),
  );
}

test("it is routed without overflow, near its lower bound", async () => {
  const routing = await route(design);
  expect([routing.totalOverflow, unjoinedNets(routing)]).toEqual([0, []]);
  expect(routing.wire).toBeLessThan(1.2 * routing.lowerBound);
});

test("timing-driven routing gains slack for little wire", async () => {
  const [plain, timed] = [await route(design), await route(design, RESISTIVE)];
  expect([timed.totalOverflow, unjoinedNets(timed)]).toEqual([0, []]);
  expect(timed.wns).toBeGreaterThan(timed.untimed.wns + 0.01);
  expect(timed.tns).toBeGreaterThan(0.97 * timed.untimed.tns);
  expect(timed.wire).toBeLessThan(1.03 * plain.wire);
  expect(timed.timing).toMatchObject({ wns: timed.wns, tns: timed.tns, wires: { routed: timed.nets, spef: 0 } });
});

test("the timing of global routes is near that of estimated wires", async () => {
  const { untimed, timing } = await route(design, { library, constraints, effort: "fast" });
  const estimate = await sta(design, { library, constraints });
  expect(Math.abs(untimed.worstSlack - estimate.worstSlack)).toBeLessThan(0.05);
  expect(timing.wires.capacitance / estimate.wires.capacitance).toBeCloseTo(1, 0.5);
});

test("nets that a clock reaches keep to the clock layers, though the DEF does not mark them", async () => {
  const clocks = design.nets.filter(({ use }) => use === "clock").map(({ name }) => name);
  const unmarked = {
    ...design,
    nets: design.nets.map((net) => ({ ...net, use: net.use === "clock" ? "signal" : net.use })),
  };
  const { guides, grid } = await route(unmarked, {
    library,
    constraints,
    layers: "metal2-metal4",
    clockLayers: "metal5-metal6",
  });
  const isRun = ({ xlo, ylo, xhi, yhi }) => Math.max(xhi - xlo, yhi - ylo) >= 2 * grid.size;
  const netsWithRuns = (isOn) =>
    guides.filter(({ shapes }) => shapes.some((shape) => isRun(shape) && isOn(shape.layer)));
  expect(clocks.length).toBeGreaterThan(1);
  expect(netsWithRuns((layer) => layer > "metal4").map(({ net }) => net)).toEqual(clocks);
  expect(netsWithRuns((layer) => layer <= "metal4").filter(({ net }) => clocks.includes(net))).toEqual([]);
});

test("1, 2 and 4 threads and both builds give the same bytes", async () => {
  // Small gcells give the chip several regions.
  const fingerprint = async (threads) => {
    const { times, ...rest } = await route(design, { ...RESISTIVE, gcell: 0.8, derate: 0.3, effort: "fast", threads });
    return JSON.stringify(rest);
  };
  const expected = await fingerprint(1);
  for (const threads of [2, 4]) expect((await onHost(nodeHost, () => fingerprint(threads))) === expected).toBe(true);
});

test("progress never falls, and a run that is stopped still has all its guides", async () => {
  const fractions = [];
  await route(design, { ...RESISTIVE, onProgress: ({ fraction }) => fractions.push(fraction) });
  expect([...fractions, 1]).toEqual([...fractions, 1].sort((a, b) => a - b));
  const controller = new AbortController();
  const stopped = await route(design, {
    ...RESISTIVE,
    signal: controller.signal,
    onProgress: () => controller.abort(),
  });
  expect([stopped.stoppedBy, stopped.wns, unjoinedNets(stopped)]).toEqual(["abort", stopped.untimed.wns, []]);
});

test("Chromium gives Node's guides", async (context) => {
  const { page, errors } = await openPage(context);
  await page.goto(await servePackage({ isolated: true }));
  const inPage = `(async () => {
    const { readDesign, readLiberty, readSdc, route, writeGuides } = await import("gridloom");
    const read = async (name) => (await fetch("/examples/" + name)).bytes();
    const design = readDesign({ lef: await read("cells.lef"), def: await read("mac.def") });
    const library = readLiberty(await read("cells.lib"));
    const constraints = readSdc(await read("mac.sdc"), design, library);
    return new TextDecoder().decode(writeGuides((await route(design, { library, constraints })).guides));
  })()`;
  expect(await page.evaluate(inPage)).toBe(textOf(await route(design, { library, constraints })));
  expect(errors).toEqual([]);
});

test("the command writes the library's guides and figures", async () => {
  const { gridloom, path } = workspace();
  const flags = ["--layers", "metal2-metal5", "--derate", "0.2", "--derate", "metal2=0.4", "--gcell", "3", "--json"];
  const { status, stdout, stderr } = gridloom("route", ...LAYOUT_FLAGS, ...TIMING_FLAGS, ...flags, "-o", "mac.guide");
  const routing = await route(design, {
    library,
    constraints,
    layers: "metal2-metal5",
    derate: [0.2, "metal2=0.4"],
    gcell: 3,
  });
  const { guides, grid, congestion, timing, history, times, ...summary } = routing;
  expect([status, stderr, JSON.parse(stdout)]).toEqual([0, "", summary]);
  expect(readFileSync(path("mac.guide"), "utf8")).toBe(textOf(routing));
});

test("overflow gives exit 1, and hot spots in micrometres", () => {
  const { status, stdout } = workspace().gridloom("route", ...LAYOUT_FLAGS, "--derate", "0.99", "--effort", "fast");
  expect(status).toBe(1);
  expect(stdout).toMatch(/Hot spots:\n {2}\([\d., ]+\) to \([\d., ]+\) µm: overflow [\d,]+ on metal2/);
});

test.for([
  [["--lef", "small.lef", "--def", "unplaced.def"], /unplaced\.def:7: cell c1 is not placed/],
  [["--def", "unplaced.def"], /needs the LEF/],
  [[...LAYOUT_FLAGS, "--layers", "metal2-metal9"], /the layers are metal1, metal2/],
  [[...LAYOUT_FLAGS, "--lib", examplePath("cells.lib")], /needs both --lib and --sdc/],
  [[examplePath("chip.gr.gz"), "--derate", "0.5"], /--derate is for a layout/],
  [["--lef", "old", "--def", "unplaced.def"], /would overwrite/],
])("misuse %# gives exit 2 and touches no file", ([flags, message]) => {
  const { gridloom, path } = workspace({
    "small.lef": LEF,
    "unplaced.def": defOf(gatesAt([[0, 0], []])),
    old: "precious",
  });
  const { status, stderr } = gridloom("route", ...flags, "-o", "old");
  expect([status, readFileSync(path("old"), "utf8")]).toEqual([2, "precious"]);
  expect(stderr).toMatch(message);
});

test("the report shows the layout, the layers by name and the timing", async (context) => {
  const { page, errors } = await openPage(context);
  await page.setContent(await renderReport(design, await route(design, RESISTIVE)));
  expect(await page.locator("h2").allTextContents()).toEqual(
    expect.arrayContaining(["Layout", "Congestion by layer", "Endpoints by setup slack", "Worst setup paths"]),
  );
  expect(await page.locator("svg.layout").count()).toBe(2);
  expect(await page.locator("figcaption").allTextContents()).toContainEqual(
    expect.stringMatching(/^metal2, vertical \d+% used/),
  );
  expect(errors).toEqual([]);
});

test("the report gives hot spots in micrometres, and names as text", async (context) => {
  const nets = ["A", "B", "Y"].map((pin) => ({
    name: `<script>${pin}</script>`,
    pins: [0, 1].map((cell) => [cell, pin]),
  }));
  const small = designOf(
    gatesAt(
      [
        [100, 100],
        [2000, 100],
      ],
      { die: [0, 0, 3000, 1500], nets },
    ),
  );
  const { page } = await openPage(context);
  await page.setContent(await renderReport(small, await route(small, { layers: "m2-m3", derate: 0.99 })));
  expect(await page.locator("table").last().locator("td").allTextContents()).toEqual([
    "(0, 0) to (3, 1.5) µm",
    "2",
    "m3",
    nets.map(({ name }) => name).join(", "),
  ]);
  expect(await page.textContent(".verdict")).toContain("3 nets must cross the line x = 1.5 µm, which has 1 track.");
});

test("the benchmark gives both routings, and the cost of an edit", () => {
  const { status, stdout } = spawnSync(process.execPath, [join(ROOT, "bench/main.js"), "guides", "--repeat", "1"], {
    encoding: "utf8",
  });
  expect(status).toBe(0);
  expect(stdout).toMatch(/\| plain \| 0 \|.*\| timing-driven \| 0 \|.*Whole \/ mean move/s);
});
