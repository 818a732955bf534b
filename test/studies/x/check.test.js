import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { workspace } from "../../support/cli.js";
import { check, generate, readProblem, readRoutes, route } from "../../support/library.js";
import { SAMPLE_ISPD98, upTo } from "../../support/problems.js";

const X = { architecture: "x" };
const RISING = "(0,0,1)-(1,1,1)";
const FALLING = "(1,0,1)-(0,1,1)";
const BOTTOM = "(0,0,1)-(1,0,1)";

/** One square with 10 tracks a side, so 7 on each diagonal, and a net for each wire. */
function checkSquare(counts, options) {
  const wires = Object.entries(counts).flatMap(([wire, count]) => upTo(count, () => wire));
  const pinsOf = (wire) => wire.replace(/\((\d),(\d),1\)-?/g, "$1 $2\n");
  const nets = wires.map((wire, i) => `n${i} ${i} 2\n${pinsOf(wire)}`).join("");
  const problem = readProblem(
    `grid 2 2\nvertical capacity 10\nhorizontal capacity 10\nnum net ${wires.length}\n${nets}`,
  );
  const routes = readRoutes(problem, wires.map((wire, i) => `n${i} ${i}\n${wire}\n!\n`).join(""), X);
  return check(problem, routes, { ...X, ...options });
}

test.for([
  [
    { [RISING]: 7, [FALLING]: 7 },
    { shared: 0, static: 8, layers: 0 },
  ],
  [{ [RISING]: 9 }, { shared: 2, static: 6, layers: 2 }],
  [{ [BOTTOM]: 10 }, { shared: 0, static: 5, layers: 0 }],
  // The diagonal leaves the side 7.5 tracks, and the side leaves the diagonal 5.25.
  [
    { [RISING]: 7, [BOTTOM]: 10 },
    { shared: 3 + 2, static: 4 + 5, layers: 0 },
  ],
])("the wires %o overflow by %o", async ([counts, expected]) => {
  expect({
    shared: (await checkSquare(counts, {})).totalOverflow,
    static: (await checkSquare(counts, { xAssignment: "static" })).totalOverflow,
    layers: (await checkSquare(counts, { xModel: "layers" })).totalOverflow,
  }).toEqual(expected);
});

test("every rising wire of a square crosses every falling one", async () =>
  expect(await checkSquare({ [RISING]: 2, [FALLING]: 3, [BOTTOM]: 1 })).toMatchObject({ crossovers: 6, faults: 0 }));

test("rectilinear routes score the same under both models", async () => {
  const problem = generate({ nets: 1500 });
  const { routes, totalOverflow, maxOverflow, wirelength, hotSpots } = await route(problem, { timeLimit: 0 });
  expect(totalOverflow).toBeGreaterThan(0);
  const expected = { totalOverflow, maxOverflow, wirelength, hotSpots, diagonalSteps: 0 };
  for (const xModel of ["shared", "layers"])
    expect(await check(problem, routes, { ...X, xModel })).toMatchObject(expected);
});

test("a diagonal is a fault without the X architecture, and any other slant is one with it", async () => {
  const problem = readProblem(SAMPLE_ISPD98);
  const diagonal = "alpha 0\n(0,0,1)-(2,2,1)\n(2,2,1)-(3,2,1)\n!\n";
  expect(readRoutes(problem, diagonal).rejected.first).toEqual([expect.stringMatching(/:2: .* is not straight/)]);
  await expect(check(problem, readRoutes(problem, diagonal, X))).rejects.toThrow("not straight");
  const { firstFaults } = await check(problem, readRoutes(problem, "alpha 0\n(0,0,1)-(3,2,1)\n!\n", X), X);
  expect(firstFaults).toEqual([expect.stringMatching(/:2: .* nor at 45 degrees/), "net alpha is not routed"]);
});

test("two diagonals of a net that cross between tiles are not joined", async () => {
  const problem = readProblem("grid 2 2\nvertical capacity 4\nhorizontal capacity 4\nnum net 1\na 0 2\n0 0\n1 0\n");
  const { firstFaults } = await check(problem, readRoutes(problem, `a 0\n${RISING}\n${FALLING}\n!\n`, X), X);
  expect(firstFaults).toEqual(["net a is not connected"]);
});

test("the commands name the model in the table, the JSON and the report", () => {
  const { gridloom, path } = workspace({ "chip.txt": SAMPLE_ISPD98 });
  const x = ["--architecture", "x", "--x-model", "layers"];
  const method = ["--method", "xgrouter", "--x-strategies", "e1,e3"];
  const routed = gridloom("route", "chip.txt", "-o", "chip.out", ...x, ...method, "--report", "chip.html");
  expect(routed).toMatchObject({ status: 0, stdout: expect.stringMatching(/Wire +3\.8\n.*X model +layers/s) });
  expect(readFileSync(path("chip.html"), "utf8")).toMatch(/X model layers.*Layer 1, rising diagonal/s);
  const checked = JSON.parse(gridloom("check", "chip.txt", "chip.out", ...x, "--json").stdout);
  expect(checked).toMatchObject({ architecture: "x", xModel: "layers", diagonalSteps: 2, faults: 0 });
  expect(gridloom("check", "chip.txt", "chip.out").status).toBe(1);
  expect(gridloom("route", "chip.txt", "--x-model", "layers").status).toBe(2);
});
