import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { slicedFloorplan } from "../../../bench/floorplans.js";
import { Random } from "../../../src/base/random.js";
import { ChannelGraph } from "../../../src/studies/channels/graph.js";
import { workspace } from "../../support/cli.js";
import { readFloorplan, renderReport, route, writeFloorplanRoutes } from "../../support/library.js";
import { upTo } from "../../support/problems.js";

const METHODS = ["default", "connectivity", "channel-intersection"];
const EXAMPLE = readFileSync(new URL("../../../examples/floorplan.json", import.meta.url), "utf8");

/** Rectangles and pins are written as text, such as "0 0 4 2, 5 0 9 2". */
function floorplanOf(outline, blocks, ...nets) {
  const parse = (text) => text.split(",").map((item) => item.trim().split(" ").map(Number));
  return {
    version: 1,
    outline: parse(outline)[0],
    layers: ["horizontal", "vertical"].map((direction) => ({ direction, pitch: 1 })),
    blocks: parse(blocks).map((box, i) => ({ name: `b${i}`, rectangles: [box] })),
    nets: nets.map((pins, i) => ({ name: "ABCDEFGH"[i], pins: parse(pins) })),
  };
}

const meet = (a, b) => a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
const overlap = (a, b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
const area = (box) => (box[2] - box[0]) * (box[3] - box[1]);
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** From the drawn wires alone: they join their pins, keep off the blocks, and fit between the walls of each channel. */
function expectSound({ outline, blocks, nets, layers }, { regions, routes, verdict }) {
  const solids = blocks.flatMap(({ rectangles }) => rectangles);
  const boxes = [...solids, ...regions.map(({ box }) => box)];
  expect(sum(boxes.map(area))).toBeCloseTo(area(outline));
  expect(boxes.some((box, i) => boxes.slice(i + 1).some((other) => overlap(box, other)))).toBe(false);
  for (const [net, { segments, regions: used }] of routes.entries()) {
    if (used.length === 0) continue;
    const parts = [...nets[net].pins.map((pin) => [...pin, ...pin]), ...segments];
    const joined = new Set([parts[0]]);
    for (const part of joined) for (const other of parts) if (meet(part, other)) joined.add(other);
    expect([joined.size, segments.some((wire) => solids.some((box) => overlap(wire, box)))]).toEqual([
      parts.length,
      false,
    ]);
  }
  for (const { box, horizontal, vertical } of regions.filter(({ kind }) => kind === "channel")) {
    const axis = horizontal ? 0 : 1;
    const loads = upTo(box[axis + 2] - box[axis], (step) => {
      const line = box.with(axis, box[axis] + step + 0.5).with(axis + 2, box[axis] + step + 0.5);
      return routes.filter(({ segments }) => segments.some((wire) => overlap(wire, line))).length;
    });
    const tracks = Math.floor((box[3 - axis] - box[1 - axis]) / layers[axis].pitch + 1e-9);
    expect(horizontal ?? vertical).toEqual({ tracks, load: Math.max(...loads) });
    if (verdict === "routable") expect(Math.max(...loads)).toBeLessThanOrEqual(tracks);
  }
}

test("four blocks make twelve channels and nine switchboxes, with the tracks of all layers", async () => {
  const floorplan = floorplanOf("0 0 2.6 2.6", "0.2 0.2 1 1, 1.6 0.2 2.4 1, 0.2 1.6 1 2.4, 1.6 1.6 2.4 2.4");
  floorplan.layers = [0.2, 0.25, 0.1].map((pitch, i) => ({ direction: i < 2 ? "horizontal" : "vertical", pitch }));
  const { channels, switchboxes, regions } = await route(floorplan);
  expect([channels, switchboxes]).toEqual([12, 9]);
  expect(regions).toContainEqual({ kind: "channel", box: [0.2, 1, 1, 1.6], horizontal: { tracks: 3 + 2, load: 0 } });
  expect(regions).toContainEqual({ kind: "channel", box: [1, 0.2, 1.6, 1], vertical: { tracks: 6, load: 0 } });
});

describe.each(METHODS)("%s", (method) => {
  test("sends the second net round when the first has filled a channel", async () => {
    const floorplan = floorplanOf("0 0 14 11", "2 0 12 4, 2 5 12 9", "2 3, 12 3", "2 2, 12 2");
    const routing = await route(floorplan, { method });
    expectSound(floorplan, routing);
    expect(routing.verdict).toBe("routable");
    expect(routing.routes.map(({ segments }) => Math.max(...segments.map((wire) => wire[3]))).sort()).toEqual([
      10, 4.5,
    ]);
  });

  test("proves that two nets cannot share the only track", async () => {
    const floorplan = floorplanOf("0 0 14 9", "2 0 12 4, 2 5 12 9", "2 3, 12 3", "2 2, 12 2");
    expect(await route(floorplan, { method })).toMatchObject({
      verdict: "unroutable",
      proof: { kind: "cut", nets: 2, tracks: 1, firstNets: ["A", "B"] },
      maxOverflow: 1,
    });
  });

  test("leaves a net that is walled in unrouted, and routes the rest", async () => {
    const routing = await route(floorplanOf("0 0 9 9", "3 0 6 9", "3 1, 6 1", "0 1, 3 8"), { method });
    expect(routing).toMatchObject({
      verdict: "unroutable",
      unrouted: 1,
      proof: { nets: 1, lines: [] },
      wirelength: 10,
    });
  });

  test("draws sound wires among uneven blocks", async () => {
    for (const floorplan of [slicedFloorplan(16, 60, 1, 1), slicedFloorplan(9, 60, 3, 2), readFloorplan(EXAMPLE)])
      expectSound(floorplan, await route(floorplan, { method }));
  });
});

test("the regions do not depend on the unit of length", async () => {
  const kindsOf = async (...text) => (await route(floorplanOf(...text))).regions.map(({ kind }) => kind);
  expect(await kindsOf("0 0 .4 .8", "0 .4 .1 .6, .2 .4 .3 .5, .3 .6 .4 .8")).toEqual(
    await kindsOf("0 0 4 8", "0 4 1 6, 2 4 3 5, 3 6 4 8"),
  );
});

test("two nets may turn in one crossing on the intersection graph, but not on the connectivity graph", async () => {
  const blocks = "1 1 6 6, 7 1 12 6, 1 7 6 12, 7 7 12 12";
  const floorplan = floorplanOf("0 0 13 13", blocks, "5 6, 6 5", "8 7, 7 8");
  const lengths = async (method) => (await route(floorplan, { method })).routes.map(({ length }) => length);
  expect(await lengths("channel-intersection")).toEqual([4, 4]);
  expect(await lengths("connectivity")).toEqual([4, 22]);
});

test("a method that fails on a routable floorplan does not call it unroutable", async () => {
  const floorplan = readFloorplan(EXAMPLE);
  const verdicts = await Promise.all(METHODS.map(async (method) => (await route(floorplan, { method })).verdict));
  expect(verdicts).toEqual(["routable", "undecided", "undecided"]);
});

/** Whether any choice of a tree for each net fits: a simple path from each terminal in turn to the tree so far. */
function fitsByBruteForce({ links, nets, points }) {
  const room = links.map(({ tracks }) => tracks);
  const exits = points.map((_, vertex) =>
    [...links.keys()].filter((i) => [links[i].from, links[i].to].includes(vertex)),
  );
  const join = (net, terminal, tree) => {
    if (terminal === nets[net].length) return net + 1 === nets.length || join(net + 1, 1, [nets[net + 1][0]]);
    const walk = (vertex, path) => {
      if (tree.includes(vertex)) return join(net, terminal + 1, [...tree, ...path]);
      return exits[vertex].some((link) => {
        const next = links[link].from + links[link].to - vertex;
        if (room[link] === 0 || path.includes(next)) return false;
        room[link]--;
        const fits = walk(next, [...path, vertex]);
        room[link]++;
        return fits;
      });
    };
    return walk(nets[net][terminal], []);
  };
  return join(0, 1, [nets[0][0]]);
}

test("the default's verdict is that of brute force, and no method's contradicts it", async () => {
  const random = new Random(7);
  const seen = new Set();
  for (let trial = 0; trial < 100; trial++) {
    const floorplan = floorplanOf("0 0 13 13", "1 1 6 6, 7 1 12 6, 1 7 12 12");
    const pin = () => {
      const [box, wall] = [floorplan.blocks[random.below(3)].rectangles[0], random.below(4)];
      return [0, 1].map((axis) => (axis === wall % 2 ? box[wall] : box[axis] + 1 + random.below(4)));
    };
    floorplan.nets = upTo(2 + random.below(2), (net) => ({ name: `n${net}`, pins: upTo(2 + random.below(2), pin) }));
    const truth = fitsByBruteForce(new ChannelGraph(floorplan)) ? "routable" : "unroutable";
    for (const method of METHODS) {
      const routing = await route(floorplan, { method });
      expect(method === "default" ? [truth] : [truth, "undecided"]).toContain(routing.verdict);
      seen.add(routing.proof?.kind ?? routing.verdict);
      if (routing.proof?.kind === "cut") expect(routing.proof.nets).toBeGreaterThan(routing.proof.tracks);
      if (trial < 20) expectSound(floorplan, routing);
    }
  }
  expect([...seen].sort()).toEqual(["cut", "exhaustive", "routable", "undecided"]);
});

test("a run repeats itself, reports progress, and gives whole routes when it is stopped", async () => {
  const floorplan = slicedFloorplan(16, 100, 1.5, 3);
  const stages = new Set();
  const first = await route(floorplan, { onProgress: ({ stage }) => stages.add(stage) });
  expect([...stages]).toEqual(["route", "negotiate", "shorten"]);
  expect(await route(floorplan, { threads: 3 })).toEqual(first);
  expect(await route(floorplan, { timeLimit: 0 })).toMatchObject({ stoppedBy: "time-limit", unrouted: 0 });
  expect(JSON.parse(Buffer.from(writeFloorplanRoutes(first)))).toEqual({ version: 1, ...first });
});

test.each([
  ["[3, 3, 11, 9]", "[3, 3, 11, 12]", "blocks[2].rectangles[0]: block dma overlaps block cpu"],
  ["[3, 3, 11, 9]", "[11, 3, 3, 9]", "blocks[2].rectangles[0]: expected [xlo, ylo, xhi, yhi]"],
  ["[3, 3, 11, 9]", "[3, 3, 3, 9]", "blocks[2].rectangles[0]: this rectangle has no area"],
  ["[7, 9]", "[7, 8]", "nets[2].pins[0]: no wire can reach the pin at (7, 8): block dma covers it"],
  ["[8, 11]", "[8, 16]", "nets[2].pins[1]: no wire can reach the pin at (8, 16)"],
  ["[42, 15]", "[43, 15]", "nets[6].pins[1][0]: expected a number from 0 to 42, found 43"],
  ['"outline": [0, 0, 42, 30]', '"outline": null', "outline: expected a list of 4 entries, found null"],
])("the reader places the fault when %s becomes %s", (good, bad, message) => {
  const line = EXAMPLE.slice(0, EXAMPLE.indexOf(good)).split("\n").length;
  expect(() => readFloorplan(EXAMPLE.replace(good, bad))).toThrow(`floorplan:${line}: ${message}`);
});

test("the report shows loads and the proof, and keeps names as text", async () => {
  const floorplan = floorplanOf("0 0 14 9", "2 0 12 4, 2 5 12 9", "2 3, 12 3", "2 2, 12 2");
  floorplan.blocks[0].name = floorplan.nets[0].name = "<b>";
  const page = await renderReport(floorplan, await route(floorplan));
  for (const part of [">2/1<", "Proven unroutable", "too few tracks", "&#60;b&#62;"]) expect(page).toContain(part);
  expect(page).not.toContain("<b>");
});

test("the command knows a floorplan by its contents, and refuses what does not apply", () => {
  const { gridloom, path } = workspace({ "plan.gr": gzipSync(Buffer.from(`\ufeff\n ${EXAMPLE}`, "utf16le")) });
  const routed = gridloom("route", "plan.gr", "--json", "-o", "out.json");
  expect([routed.status, JSON.parse(routed.stdout).verdict]).toEqual([0, "routable"]);
  expect(JSON.parse(readFileSync(path("out.json"))).routes).toHaveLength(8);
  const failed = gridloom("route", "plan.gr", "--method", "connectivity");
  expect([failed.status, failed.stdout]).toEqual([1, expect.stringContaining("No routing found")]);
  expect(gridloom("route", "plan.gr", "--power", "p.json").stderr).toContain("--power does not apply to a floorplan");
  expect(gridloom("route", "plan.gr", "--method", "mdsv").stderr).toContain("connectivity, channel-intersection");
});
