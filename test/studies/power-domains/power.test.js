import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Random } from "../../../src/base/random.js";
import { nodeHost } from "../../../src/node/host.js";
import { workspace } from "../../support/cli.js";
import {
  check,
  createProblem,
  generate,
  onHost,
  readPowerPlan,
  readRoutes,
  renderReport,
  route,
  writeProblem,
} from "../../support/library.js";
import { TWO_LAYERS, upTo } from "../../support/problems.js";

const METHODS = ["default", "mdsv"];
const ONE_LAYER = (capacity) => [{ horizontalCapacity: capacity, verticalCapacity: capacity }];

const problemOf = (width, height, nets, layers = ONE_LAYER(9)) =>
  createProblem({ width, height, layers, nets: nets.map((pins, i) => ({ name: `n${i}`, pins })) });

/** An island that is off while the rest is on. */
const islandPlan = (rectangle, drivingLength, island = {}) => ({
  version: 1,
  domains: [
    { name: "top", voltage: 1, drivingLength },
    { name: "island", voltage: 1, drivingLength, rectangles: [rectangle], ...island },
  ],
  modes: [{ name: "run" }, { name: "sleep", off: ["island"] }],
});

/** Checks one net, whose wires are given as lines of corners. */
async function judged(pins, lines, power) {
  const problem = problemOf(12, 8, [pins]);
  const segments = lines.flatMap((line) => line.slice(1).map((end, i) => `(${line[i]},1)-(${end},1)\n`));
  return (await check(problem, readRoutes(problem, `n0 0\n${segments.join("")}!\n`), { power })).power;
}

// biome-ignore format: a line of corners reads best on one line
describe("check", () => {
  const ACROSS = [[0, 3], [11, 3]];

  test("allows a stretch up to the driving length, and names one beyond it", async () => {
    expect((await judged(ACROSS, [ACROSS], islandPlan([4, 0, 7, 5], 4))).violations).toBe(0);
    expect((await judged(ACROSS, [ACROSS], islandPlan([4, 0, 7, 5], 3))).firstViolations).toEqual([
      { kind: "driving-length", net: "n0", region: "island", x: 4, y: 3, length: 4, limit: 3 },
    ]);
  });

  test("takes the limit by the driver's domain and by the one that the stretch is entered from", async () => {
    const power = islandPlan([4, 0, 7, 5], 9);
    power.domains[0].drivingLengthFrom = { weak: 2 };
    power.domains.push({ name: "weak", voltage: 0.7, drivingLength: 9, rectangles: [[2, 0, 3, 7]] });
    expect((await judged(ACROSS, [ACROSS], power)).firstViolations).toMatchObject([{ length: 4, limit: 2 }]);
    expect((await judged(ACROSS.toReversed(), [ACROSS], power)).violations).toBe(0);
  });

  test("limits only the wire to receivers that listen while the domain is off", async () => {
    const power = islandPlan([4, 0, 9, 5], 2);
    const inside = [8, 3];
    expect((await judged([[0, 3], inside, [0, 0]], [[[0, 0], [0, 3], inside]], power)).violations).toBe(0);
    expect((await judged([[0, 3], inside, [11, 3]], [ACROSS], power)).violations).toBe(1);
    expect((await judged([inside, [0, 3], [11, 3]], [ACROSS], power)).violations).toBe(0);
  });

  test("runs a stretch on through domains that are off in different modes", async () => {
    const power = islandPlan([4, 0, 5, 7], 3);
    power.domains.push({ name: "next", voltage: 1, drivingLength: 3, rectangles: [[6, 0, 7, 7]] });
    expect((await judged(ACROSS, [ACROSS], power)).violations).toBe(0);
    power.modes.push({ name: "doze", off: ["next"] });
    expect((await judged(ACROSS, [ACROSS], power)).firstViolations).toMatchObject([{ length: 4 }]);
  });

  test("admits to a forbidden region only the nets with a pin in it", async () => {
    const power = { ...islandPlan([0, 7, 0, 7], 1), forbidden: [{ name: "pll", rectangles: [[5, 2, 6, 4]] }] };
    expect(await judged(ACROSS, [ACROSS], power)).toMatchObject({ forbiddenViolations: 1, drivingViolations: 0 });
    expect((await judged([...ACROSS, [5, 3]], [ACROSS], power)).violations).toBe(0);
  });

  test("counts a shifter for each entry to a receiver's domain that is higher in some mode", async () => {
    const pins = [[3, 3], [5, 1], [5, 5]];
    const [twice, once] = [[[[5, 1], [3, 1], [3, 5], [5, 5]]], [[[3, 3], [5, 3]], [[5, 1], [5, 5]]]];
    const power = islandPlan([4, 0, 7, 5], 9);
    expect((await judged(pins, twice, power)).levelShifters).toBe(0);
    power.modes.push({ name: "boost", voltages: { island: 1.2 } });
    expect(await judged(pins, twice, power)).toMatchObject({ levelShiftersByDomain: [0, 2], fewestLevelShifters: 1 });
    expect((await judged(pins, once, power)).levelShifters).toBe(1);
    expect((await judged(ACROSS, [ACROSS], power)).levelShifters).toBe(0);
  });
});

/** By trying every simple path. A tile is "." if powered, "o" if off, and "#" if forbidden. */
function shortestLegal(tiles, from, to, limit) {
  let best = Infinity;
  const taken = new Set();
  const walk = (x, y, run, length) => {
    const tile = tiles[y]?.[x];
    const stretch = tile === "o" ? run + 1 : 0;
    const least = length + Math.abs(x - to[0]) + Math.abs(y - to[1]);
    if (!tile || tile === "#" || stretch > limit || least >= best || taken.has(8 * y + x)) return;
    if (least === length) best = length;
    taken.add(8 * y + x);
    for (const step of [1, -1]) {
      walk(x + step, y, stretch, length + 1);
      walk(x, y + step, stretch, length + 1);
    }
    taken.delete(8 * y + x);
  };
  walk(...from, 0, 0);
  return best;
}

test("the default finds the shortest legal path whenever there is one, and mdsv nearly always a legal one", async () => {
  const random = new Random(1);
  const tally = { possible: 0, impossible: 0, detours: 0, published: 0 };
  for (let trial = 0; trial < 120; trial++) {
    const tiles = upTo(5, () => upTo(6, () => "oooooo...#"[random.below(10)]));
    const [from, to] = [0, 5].map((x) => [x, random.below(5)]);
    for (const [x, y] of [from, to]) tiles[y][x] = ".";
    [tiles[0][2], tiles[4][3]] = ["o", "#"];
    const where = (kind) => tiles.flatMap((row, y) => row.flatMap((tile, x) => (tile === kind ? [[x, y, x, y]] : [])));
    const limit = 1 + random.below(2);
    const power = islandPlan(undefined, limit, { rectangles: where("o") });
    power.forbidden = [{ name: "wall", rectangles: where("#") }];
    const best = shortestLegal(tiles, from, to, limit);
    const problem = problemOf(6, 5, [[from, to]], ONE_LAYER(99));
    const routing = await route(problem, { power });
    expect(routing.power.violations === 0 ? routing.wirelength : Infinity).toBe(best);
    tally[best < Infinity ? "possible" : "impossible"]++;
    if (best === Infinity) continue;
    if (best > routing.lowerBound) tally.detours++;
    if ((await route(problem, { power, method: "mdsv" })).power.violations === 0) tally.published++;
  }
  expect(Math.min(tally.impossible, tally.detours)).toBeGreaterThan(10);
  expect(tally.published).toBeGreaterThan(0.9 * tally.possible);
});

// biome-ignore format: pins read best on one line
describe.each(METHODS)("%s", (method) => {
  test("spends wire to save a level shifter, unless the plan says that shifters are free", async () => {
    const problem = problemOf(12, 12, [[[4, 0], [4, 4], [4, 8], [6, 0], [6, 8]]]);
    const power = islandPlan([5, 0, 11, 11], 99, { voltage: 1.2 });
    expect((await route(problem, { power, method })).power.levelShifters).toBe(1);
    const free = await route(problem, { power: { ...power, shifterCost: 0 }, method });
    expect([free.wirelength, free.power.levelShifters]).toEqual([12, 2]);
  });

  test("takes a trunk round a domain that it may not cross, and still feeds the pins inside", async () => {
    const problem = problemOf(16, 12, [[[0, 3], [5, 3], [8, 4], [10, 2], [15, 3], [14, 1]]], TWO_LAYERS(4));
    const routing = await route(problem, { power: islandPlan([3, 0, 12, 9], 3), method });
    expect(await check(problem, routing.routes)).toMatchObject({ faults: 0 });
    expect(routing.power.violations).toBe(0);
  });
});

const CHIP_PLAN = {
  domains: [
    { name: "top", voltage: 1, drivingLength: 4 },
    { name: "cpu", voltage: 1.2, drivingLength: 5, rectangles: [[4, 4, 12, 12]] },
    { name: "dsp", voltage: 0.8, drivingLength: 3, rectangles: [[18, 15, 27, 22]], drivingLengthFrom: { cpu: 6 } },
  ],
  modes: [{ name: "run" }, { name: "idle", off: ["dsp"] }, { name: "sleep", off: ["cpu"] }],
  forbidden: [{ name: "pll", rectangles: [[20, 5, 22, 8]] }],
};

describe.each([
  ["one layer", ONE_LAYER(12)],
  ["two layers", TWO_LAYERS(12)],
  ["four layers, with wide nets", [...TWO_LAYERS(7), ...TWO_LAYERS(7)]],
])("a crowded chip of %s", (_, layers) => {
  const random = new Random(layers.length);
  const nets = upTo(450, (net) => {
    const corner = [random.below(18), random.below(18)];
    const pin = () => [...corner.map((at) => at + random.below(15)), 1 + random.below(layers.length)];
    return { name: `n${net}`, pins: upTo(2 + random.below(3), pin), width: layers.length > 2 && net % 9 === 0 ? 2 : 1 };
  });
  const problem = createProblem({ width: 32, height: 32, layers, nets });

  test.each(METHODS)("is made legal by %s, and check agrees with its summary", async (method) => {
    const { routes, history, times, stoppedBy, ...summary } = await route(problem, { power: CHIP_PLAN, method });
    expect(history.some(({ stage }) => stage === "negotiate")).toBe(true);
    expect(summary).toMatchObject({ totalOverflow: 0, power: { violations: 0 } });
    expect(await check(problem, routes, { power: CHIP_PLAN })).toMatchObject({ ...summary, faults: 0 });
  });
});

test("threads and the release build change no byte, and the plain router does break the plan", async () => {
  const problem = generate({ nets: 1000 });
  const power = islandPlan([5, 4, 15, 13], 3, { voltage: 1.2 });
  for (const method of METHODS) {
    const alone = await route(problem, { power, method, threads: 1 });
    const together = await onHost(nodeHost, () => route(problem, { power, method, threads: 3 }));
    expect(Buffer.compare(...[alone, together].map(({ routes }) => Buffer.from(routes.segments.buffer)))).toBe(0);
  }
  expect((await check(problem, (await route(problem)).routes, { power })).power.violations).toBeGreaterThan(5);
});

test("a run that is stopped still gives whole routes, and owns up to what it left", async () => {
  const problem = problemOf(12, 8, [upTo(2, (end) => [11 * end, 3])], [...TWO_LAYERS(2), ...TWO_LAYERS(2)]);
  const routing = await route(problem, { power: islandPlan([4, 0, 7, 5], 3), timeLimit: 0 });
  expect(routing).toMatchObject({ stoppedBy: "time-limit", wirelength: 11, power: { violations: 1 } });
});

describe("readPowerPlan", () => {
  const problem = problemOf(12, 8, []);
  const text = JSON.stringify(islandPlan([4, 0, 7, 5], 3), null, 1);
  const lineOf = (word) => text.slice(0, text.indexOf(word)).split("\n").length;

  test.each([
    ['"version": 1', '"version": 2', "version: expected 1, found 2"],
    ['"off"', '"of"', "modes[1].of: unknown key"],
    ['"voltage": 1', '"voltage": "1"', 'domains[0].voltage: expected a number from 0.001 to 1000, found "1"'],
    ["7,", "12,", "domains[1].rectangles[0][2]: expected a number from 0 to 11, found 12"],
    ['"name": "island"', '"name": "top"', "domains[1].name: the name top is used twice"],
    ['"island"\n', '"isle"\n', "modes[1].off[0]: expected one of the domains top, island"],
    ['"name": "run"', '"name": "run", "name": "a"', 'the key "name" stands twice'],
    ['"name": "run"', '"name": run', 'expected a JSON value, found "run"'],
    ['"run"', "[".repeat(99), "the JSON is nested more than 64 deep"],
  ])("places the fault when %j becomes %j", (good, bad, message) => {
    const read = () => readPowerPlan(problem, text.replace(good, bad), { source: "p.json" });
    expect(read).toThrow(`p.json:${lineOf(good)}: ${message}`);
  });

  test("wants every tile in a domain, and every domain on some tile", async () => {
    const { domains } = islandPlan([4, 0, 7, 5], 3);
    const whole = { ...domains[0], rectangles: [[0, 0, 11, 7]] };
    await expect(route(problem, { power: { domains: [domains[1]] } })).rejects.toThrow("tile (0, 0) is in no domain");
    await expect(route(problem, { power: { domains: [domains[1], whole] } })).rejects.toThrow("later domains cover");
  });
});

test("the report draws the domains, and keeps their names as text", async () => {
  const problem = problemOf(12, 8, [upTo(2, (end) => [11 * end, 3])]);
  const power = JSON.parse(JSON.stringify(islandPlan([4, 0, 7, 7], 3)).replaceAll("island", "<b>"));
  const page = await renderReport(problem, await route(problem, { power }));
  expect(page).toContain('aria-label="The power domains"');
  expect(page).toContain("enters &#60;b&#62; at tile (4, 3)");
  expect(page).not.toContain("<b>");
});

test("the commands exit with 1 for a violation, and with 2 for a method of another kind", () => {
  const { gridloom, path } = workspace({
    "p.gr": writeProblem(problemOf(12, 8, [upTo(2, (end) => [11 * end, 3])], TWO_LAYERS(2))),
    "open.json": JSON.stringify(islandPlan([4, 0, 7, 5], 3)),
    "shut.json": JSON.stringify(islandPlan([4, 0, 7, 7], 3)),
  });
  expect(gridloom("route", "p.gr", "--power", "open.json", "--method", "mdsv", "-o", "r").status).toBe(0);
  expect(readFileSync(path("r"), "utf8")).toContain("n0");
  const checked = gridloom("check", "p.gr", "r", "--power", "shut.json");
  expect([checked.status, checked.stdout]).toEqual([1, expect.stringContaining("net n0 enters island")]);
  expect(gridloom("route", "p.gr", "--power", "shut.json").status).toBe(1);
  const refused = gridloom("route", "p.gr", "--power", "open.json", "--method", "nthu");
  expect([refused.status, refused.stderr]).toEqual([2, expect.stringContaining("are default, mdsv")]);
});
