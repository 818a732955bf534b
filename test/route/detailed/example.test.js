import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { rewired } from "../../../bench/rewire.js";
import { nodeHost } from "../../../src/node/host.js";
import { ROOT, workspace } from "../../support/cli.js";
import { filled } from "../../support/fill.js";
import { judgeMasks } from "../../support/klayout.js";
import { check, onHost, readDesign, route, routeChanges, writeDef } from "../../support/library.js";
import { requireProgram } from "../../support/programs.js";

const [LEF, DEF] = ["cells.lef", "mac.def"].map((name) => join(ROOT, "examples", name));
const lef = readFileSync(LEF);
const placed = readDesign({ lef, def: readFileSync(DEF) });
const reread = (design) => readDesign({ lef, def: writeDef(design) });
let routing;
let routed;

beforeAll(async () => {
  routing = await route(placed, { detailed: true });
  routed = reread(routing.design);
});

test("the example is routed cleanly, and not much longer than its guides", async () => {
  expect(routing).toMatchObject({ blocked: [], violations: [] });
  expect((await check(routed)).violations).toEqual([]);
  expect(routing.wire).toBeLessThan(1.15 * (await route(placed)).wire);
});

test("the command writes the same bytes from the release kernels", () => {
  const { gridloom, path } = workspace();
  const run = gridloom(
    "route",
    "--lef",
    LEF,
    "--def",
    DEF,
    "--detailed",
    "-o",
    "out.def",
    "--report",
    "out.html",
    "--json",
  );
  expect(run.status).toBe(0);
  expect(JSON.parse(run.stdout)).toMatchObject({ wire: routing.wire, vias: routing.vias });
  expect(readFileSync(path("out.def")).equals(writeDef(routing.design))).toBe(true);
  expect(readFileSync(path("out.html"), "utf8")).toContain("no open, short or rule violation");
});

test("one ECO after another stays clean, and changes just the masks that it says", async () => {
  let before = routed;
  for (let seed = 1; seed <= 4; seed++) {
    const { design, changedMasks, blocked } = await routeChanges(
      before,
      rewired(before, { moves: 4, reach: 20, seed }),
    );
    expect(blocked).toEqual([]);
    const after = reread(design);
    expect(await check(after, { before })).toMatchObject({ violations: [], existingViolations: [], changedMasks });
    expect(changedMasks.filter((mask) => mask.startsWith("metal")).length).toBeLessThanOrEqual(3);
    before = after;
  }
});

test("KLayout finds the frozen masks untouched, and no new violation", async (context) => {
  const klayout = requireProgram(context, "klayout");
  const edited = rewired(routed, { moves: 8, reach: 25, seed: 7 });
  const { design, changedMasks } = await onHost(nodeHost, () => routeChanges(routed, edited));
  const { path } = workspace({ "before.def": writeDef(routed) });
  writeFileSync(path("after.def"), writeDef(design));
  const verdict = judgeMasks({ lef: LEF, def: path("after.def"), before: path("before.def") }, klayout);
  expect(verdict).toMatchObject({ changedMasks, newViolations: [] });
  expect(changedMasks).not.toContain("metal6");
});

test("among fill, ECOs take some of it as bridges, and never two nets the same", async () => {
  let before = reread(
    filled(routed, { layers: ["metal2", "metal3", "metal4"], width: 300, length: 4000, spacing: 250 }),
  );
  let bridges = 0;
  for (let seed = 1; seed <= 2; seed++) {
    const edited = rewired(before, { moves: 8, reach: 50, seed });
    const routing = await onHost(nodeHost, () => routeChanges(before, edited, { maskCost: { metal1: 5, metal3: 5 } }));
    const after = reread(routing.design);
    const { changedMasks } = routing;
    expect(await check(after, { before })).toMatchObject({ violations: [], existingViolations: [], changedMasks });
    bridges += routing.reusedFills;
    before = after;
  }
  expect(bridges).toBeGreaterThan(0);
});
