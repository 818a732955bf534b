import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { workspace } from "../support/cli.js";
import { maze } from "../support/library.js";
import { VARIANTS } from "../support/maze-variants.js";

const MAP = "S.#.\n..#T\n....\n";
const ELUDES_HIGHTOWER = "S.##..\n..#...\n#...#.\n.#.#..\n#.#..T";

test("prints the library's summary, and writes the paths, the trace and the report", async () => {
  const { gridloom, path } = workspace({ "m.txt": MAP });
  const files = ["-o", "out.json", "--trace", "trace.json", "--report", "m.html"];
  const common = ["--json", "--quiet", "--seed", "2", "--threads", "2", "--effort", "best"];
  const run = gridloom("maze", "m.txt", "--method", "lee", "--framing", "--double-fan-out", ...files, ...common);
  const options = { ...VARIANTS["lee --framing --double-fan-out"], trace: true };
  const { paths, trace, visits, ...summary } = await maze(MAP, options);
  expect(run).toMatchObject({ status: 0, stderr: "" });
  expect(JSON.parse(run.stdout)).toEqual(summary);
  const [output, traced] = ["out.json", "trace.json"].map((name) => JSON.parse(readFileSync(path(name), "utf8")));
  expect(output).toMatchObject({ format: "gridloom-maze-result", version: 1, length: 6, paths });
  expect(output).not.toHaveProperty("trace");
  expect(traced).toEqual({ ...output, trace });
  expect(readFileSync(path("m.html"), "utf8")).toContain("<h1>m.txt</h1>");
});

test("prints a table, and takes a via cost", () => {
  const run = workspace({ "m.txt": "S#\n\n.T" }).gridloom("maze", "m.txt", "--via-cost", "5");
  expect(run.stdout).toMatch(/Length +2\n +Cost +6\n +Vias +1\n/);
});

test("no path is status 1, with the reason", () => {
  const { gridloom } = workspace({ "shut.txt": "S#T", "hard.txt": ELUDES_HIGHTOWER });
  const shut = gridloom("maze", "shut.txt", "--json");
  expect(shut).toMatchObject({ status: 1, stderr: expect.stringContaining("No path found to the target at (2, 0)") });
  expect(JSON.parse(shut.stdout)).toMatchObject({ found: false, pathMayExist: false });
  const missed = gridloom("maze", "hard.txt", "--method", "hightower");
  expect(missed).toMatchObject({ status: 1, stdout: expect.stringContaining("A path may still exist") });
  expect(gridloom("maze", "hard.txt").status).toBe(0);
});

test.for([
  [["bad.txt"], "gridloom: bad.txt:2: expected"],
  [["absent.txt"], "absent.txt: cannot read"],
  [["m.txt", "--method", "lee"], "these methods do: astar"],
  [["m.txt", "--trace", "m.txt"], "would overwrite"],
])("%j is status 2, with one line", ([args, message]) => {
  const run = workspace({ "m.txt": "S5T", "bad.txt": "S.\n?T" }).gridloom("maze", ...args);
  expect(run).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
  expect(run.stderr.trimEnd()).not.toContain("\n");
});

test("--help lists the methods", () => {
  const { stdout } = workspace().gridloom("maze", "--help");
  for (const { method } of Object.values(VARIANTS)) expect(stdout).toContain(`"${method}"`);
});
