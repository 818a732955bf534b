import { existsSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { CELLS, smallDef, times } from "../place/support.js";
import { workspace } from "../support/cli.js";
import { examplePath } from "../support/examples.js";
import { bookshelfMesh, judgeBookshelf, judgeDef } from "../support/placements.js";

const MESH = bookshelfMesh(10);
const BOOKSHELF = {
  "m.aux": "RowBasedPlacement : m.nodes m.nets m.wts m.pl m.scl\n",
  "m.nodes.gz": gzipSync(MESH.nodes),
  "m.nets": MESH.nets,
  "m.pl": MESH.pl,
  "m.scl": MESH.scl,
};

test("the example is placed with spares, a summary and a report", () => {
  const { gridloom, path } = workspace();
  const inputs = [
    "--lef",
    examplePath("cells.lef"),
    "--def",
    examplePath("mac.def"),
    "--lib",
    examplePath("cells.lib"),
  ];
  const { status, stdout } = gridloom(
    "place",
    ...inputs,
    "--spare-rate",
    "0.02",
    "-o",
    "out.def",
    "--report",
    "r.html",
    "--json",
  );
  const summary = JSON.parse(stdout);
  const { cells, faults, hpwl } = judgeDef(
    readFileSync(examplePath("cells.lef"), "utf8"),
    readFileSync(path("out.def"), "utf8"),
  );
  expect([status, faults]).toEqual([0, []]);
  expect(summary.hpwl / hpwl).toBeCloseTo(1, 6);
  expect(summary.spares).toBe([...cells.keys()].filter((name) => name.startsWith("spare_")).length);
  expect(summary.averageSpareDistance).toBeGreaterThan(0);
  expect(readFileSync(path("r.html"), "utf8")).toContain("Distance to the nearest spare of each type");
});

test("a Bookshelf design is written as places alone, or whole with its spares", () => {
  const { gridloom, path } = workspace(BOOKSHELF);
  const read = (name) => readFileSync(path(name), "utf8");
  expect(gridloom("place", "m.aux", "-o", "placed.pl").stdout).toContain("m: 100 cells placed");
  expect(judgeBookshelf({ ...MESH, pl: read("placed.pl") }).faults).toEqual([]);
  expect(gridloom("place", "m.aux", "--spare-rate", "8x8=0.05", "-o", "s.aux").status).toBe(0);
  const { cells, faults } = judgeBookshelf(
    Object.fromEntries(Object.keys(MESH).map((part) => [part, read(`s.${part}`)])),
  );
  expect([cells.size, faults]).toEqual([109, []]);
  expect(gridloom("place", "s.aux").stdout).toContain("105 cells placed");
});

test("a shortfall is written, named and ends with status 1", () => {
  const { gridloom, path } = workspace({
    "c.lef": CELLS,
    "d.def": smallDef({ cells: times(10, "DFF_X1"), sites: 33 }),
  });
  const { status, stdout } = gridloom(
    "place",
    "--lef",
    "c.lef",
    "--def",
    "d.def",
    "--spare-rate",
    "0.3",
    "-o",
    "out.def",
  );
  expect(stdout).toContain("No room for 3 DFF_X1 spares meant for (0, 0) to (6.6, 16) µm.");
  expect([status, existsSync(path("out.def"))]).toEqual([1, true]);
});

test.for([
  [[], "place needs either --lef and --def, or a Bookshelf .aux file"],
  [["m.aux", "--def", "m.pl"], "place needs either"],
  [["m.nets"], "m.nets:1: expected a Bookshelf .aux file that names a .nodes file"],
  [["m.aux", "-o", "m.pl"], "m.pl: would overwrite another file of this command"],
  [["m.aux", "-o", "x.def"], "write a .pl or an .aux file"],
  [["m.aux", "-o", "x.pl", "--spare-rate", "0.1"], "spares are new nodes"],
  [["m.aux", "--spare-rate", "2%"], "Expected a number"],
  [["m.aux", "--spare-rate", "1"], "100 spares need 800 sites, and the cells leave 352 of 1152"],
])("place %j is refused", ([args, message]) => {
  const { status, stderr } = workspace(BOOKSHELF).gridloom("place", ...args);
  expect(stderr).toContain(message);
  expect(status).toBe(2);
});
