import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { nodeHost } from "../../../../src/node/host.js";
import { ROOT, workspace } from "../../../support/cli.js";
import {
  check,
  createProblem,
  generate,
  onHost,
  readProblem,
  route,
  routeRecipe,
  writeProblem,
  writeRoutes,
} from "../../../support/library.js";
import { score } from "../../../support/oracle.js";
import { descriptions, SAMPLE } from "../../../support/problems.js";
import { designOf, gatesAt } from "../../../support/routable.js";

const METHODS = [
  ...["shortest", "longest", "enclosed-pins", "given"].map((variant) => ({ method: "rrr", variant })),
  { method: "fastroute" },
  ...["2.0", "1.0"].map((variant) => ({ method: "nthu", variant })),
  ...["heuristic", "optimal"].map((variant) => ({ method: "nctu", variant })),
  { method: "grace" },
  { method: "ilp" },
];
const chip = generate({ nets: 700, layers: 4, macros: 2, supply: 1.1 });
const hashOf = ({ routes }) => createHash("sha256").update(routes.segments).digest("hex");

test("on random problems, every net is connected and the summary is exact", () =>
  fc.assert(
    fc.asyncProperty(descriptions({ nets: 8 }), fc.constantFrom(...METHODS), async (description, method) => {
      const problem = createProblem(description);
      const stages = routeRecipe(method.method, method.variant).map((step, i) =>
        i > 0 ? { passes: 3, ...step } : step,
      );
      const { wire, vias, totalOverflow, maxOverflow, routes } = await route(problem, { stages, effort: "fast" });
      const expected = { wire, vias, totalOverflow, maxOverflow, disconnected: 0, repeatedSteps: 0 };
      expect(score(description, writeRoutes(problem, routes))).toEqual(expected);
    }),
  ));

test("every method clears a tight chip, each in its own way", async () => {
  const hashes = new Set();
  for (const method of [{}, ...METHODS]) {
    const result = await route(chip, method);
    expect(result.history[0].totalOverflow).toBeGreaterThan(0);
    expect([method, await check(chip, result.routes)]).toMatchObject([method, { faults: 0, totalOverflow: 0 }]);
    hashes.add(hashOf(result));
  }
  expect(hashes.size).toBe(METHODS.length + 1);
});

test("a method is its recipe, and nctu's tasks give the same bytes on any number of threads and in both builds", async () => {
  const wide = generate({ nets: 5000, layers: 2 });
  const expected = hashOf(await route(wide, { method: "nctu", threads: 1 }));
  const stages = routeRecipe("nctu");
  for (const threads of [2, 4])
    expect(hashOf(await onHost(nodeHost, () => route(wide, { stages, threads })))).toBe(expected);
});

test("the forecast, driven topologies and edge shifting each lower the first overflow, and shifting adds no wire", async () => {
  const problem = generate({ nets: 4000, layers: 2 });
  const cost = { law: "logistic", height: 1, steepness: 1 };
  const lay = (aids) => route(problem, { stages: [{ stage: "trees", cost, ...aids }] });
  const [plain, forecast] = [await lay({}), await lay({ forecast: true })];
  const shifted = await lay({ forecast: true, shiftEdges: true });
  expect(forecast.totalOverflow).toBeLessThan(plain.totalOverflow);
  expect(shifted.totalOverflow).toBeLessThan(forecast.totalOverflow);
  expect(shifted.wire / forecast.wire).toBeCloseTo(1, 2);
  expect((await lay({ forecast: true, congestionDriven: true })).totalOverflow).toBeLessThan(forecast.totalOverflow);
});

test.for(["fastroute", "nctu", "ilp"])("a time limit of zero leaves %s a complete routing", async (method) => {
  const result = await route(chip, { method, timeLimit: 0 });
  expect([result.stoppedBy, (await check(chip, result.routes)).faults]).toEqual(["time-limit", 0]);
});

test("every method takes neighbouring pins round a wall", async () => {
  const layers =
    "vertical capacity 0 1\nhorizontal capacity 1 0\nminimum width 1 1\nminimum spacing 0 0\nvia spacing 0 0";
  const wall = "2\n0 0 1 1 0 1 0\n0 1 1 1 1 1 0";
  const problem = readProblem(`grid 2 3 2\n${layers}\n0 0 1 1\nnum net 1\nn 0 2 1\n0 0 1\n1 0 1\n${wall}`);
  for (const options of METHODS) expect(await route(problem, options)).toMatchObject({ totalOverflow: 0, wire: 5 });
});

test("the methods route layouts too", async () => {
  const design = designOf(
    gatesAt([
      [100, 100],
      [9000, 6000],
    ]),
  );
  const { guides, history, totalOverflow } = await route(design, { method: "nthu" });
  expect([guides.length, history[0].stage, totalOverflow]).toEqual([(await route(design)).guides.length, "trees", 0]);
});

const TREES = { stage: "trees", cost: { law: "negotiated" } };

test.for([
  [{ method: "drax" }, /drax is for the X architecture; the methods for a rectilinear problem are default, rrr/],
  [{ method: "nthu", variant: "3.0" }, /must be one of 2.0, 1.0/],
  [{ method: "grace", variant: "fast" }, /has no variants/],
  [{ variant: "optimal" }, /only a published method/],
  [{ method: "nthu", stages: [TREES] }, /not both/],
  [{ stages: [] }, /at least one stage/],
  [{ stages: [null] }, /stage 1: stage must be one of/],
  [{ stages: [{ stage: "shorten" }] }, /stage 1: trees or patterns must come first/],
  [{ stages: [TREES, TREES] }, /stage 2: .* only first/],
  [{ stages: [{ ...TREES, forcast: true }] }, /not forcast/],
  [{ stages: [{ stage: "trees", cost: { law: "logistic" } }] }, /cost: height must be a number/],
  [{ stages: [TREES, { stage: "reroute", cost: TREES.cost, searches: ["S"] }] }, /each of stage 2: searches/],
  [{ stages: [TREES, { stage: "layers" }, { stage: "choose", cost: TREES.cost }] }, /choose cannot come after layers/],
])("misuse %# is explained", ([options, message]) => expect(route(chip, options)).rejects.toThrow(message));

test("the command takes a method and a variant, and names those that apply", async () => {
  const { gridloom } = workspace({ "chip.gr": writeProblem(chip), "small.gr": SAMPLE });
  const { stdout } = gridloom("route", "chip.gr", "--method", "nthu", "--variant", "1.0", "--json");
  expect(JSON.parse(stdout).wirelength).toBe((await route(chip, { method: "nthu", variant: "1.0" })).wirelength);
  expect(gridloom("route", "small.gr", "--method", "connectivity")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("fastroute"),
  });
});

test("the example composes a router that clears the bundled chip", () => {
  const output = execFileSync(process.execPath, [join(ROOT, "examples/compose-router.js")], { encoding: "utf8" });
  expect(output).toMatch(/^overflow 0, wire and vias \d+\n$/);
});
