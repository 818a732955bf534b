import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, workspace } from "../support/cli.js";
import { readNets, tree } from "../support/library.js";

const EXAMPLE = join(ROOT, "examples/nets.jsonl");
const linesOf = (path) =>
  readFileSync(path, "utf8")
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));

test.for([
  [[], {}],
  [
    ["--metric", "octilinear", "--max-stretch", "1.2", "--effort", "fast"],
    { metric: "octilinear", maxStretch: 1.2, effort: "fast" },
  ],
  [["--method", "eco-aware", "--virtual-nodes", "3"], { method: "eco-aware", virtualNodes: 3 }],
])("with %j it writes the library's trees", async ([flags, options]) => {
  const { gridloom, path } = workspace();
  const { status, stdout } = gridloom(
    "tree",
    EXAMPLE,
    "-o",
    "trees.jsonl",
    "--json",
    "--report",
    "trees.html",
    ...flags,
  );
  const { trees, ...summary } = await tree(readNets(readFileSync(EXAMPLE)), options);
  expect([status, JSON.parse(stdout)]).toEqual([0, summary]);
  expect(linesOf(path("trees.jsonl"))).toEqual(trees);
  expect(readFileSync(path("trees.html"), "utf8")).toContain("polygons");
});

test("an output that ends in .svg is a picture", () => {
  const { gridloom, path } = workspace();
  expect(gridloom("tree", EXAMPLE, "-o", "trees.svg").status).toBe(0);
  expect(readFileSync(path("trees.svg"), "utf8")).toMatch(/^<svg xmlns/);
});

test("an unmet limit gives the tree and exit 1", () => {
  const { gridloom, path } = workspace({ nets: '{"pins": [[0, 0], [500, 0]], "limits": [0.0001]}' });
  const { status, stdout } = gridloom("tree", "nets", "-o", "out");
  expect([status, stdout]).toEqual([1, expect.stringContaining("breaks a limit on 1 net")]);
  expect(linesOf(path("out"))).toMatchObject([{ length: 500, meetsLimits: false }]);
});

test("a bad net gives exit 2 with its line, and no output", () => {
  const { gridloom, path } = workspace({
    nets: '{"pins":[[0,0]]}\n{"name":"b","pins":[[0,0],[2,2]],"obstacles":[[1,1,3,3]]}',
  });
  expect(gridloom("tree", "nets", "-o", "out")).toMatchObject({
    status: 2,
    stderr: "gridloom: nets:2: net b: pin 2 at (2, 2) is inside an obstacle\n",
  });
  expect(existsSync(path("out"))).toBe(false);
});
