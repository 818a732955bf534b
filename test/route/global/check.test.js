import fc from "fast-check";
import { expect, test } from "vitest";
import { check, createProblem, readRoutes, route, writeRoutes } from "../../support/library.js";
import { score } from "../../support/oracle.js";
import { descriptions, TWO_LAYERS, upTo } from "../../support/problems.js";

const problem = createProblem({
  width: 4,
  height: 4,
  layers: TWO_LAYERS(1),
  nets: [
    {
      name: "a",
      pins: [
        [0, 0],
        [3, 0],
        [1, 2, 2],
      ],
    },
  ],
});
const GOOD = "a 0\n(0,0,1)-(3,0,1)\n(1,0,1)-(1,0,2)\n(1,2,2)-(1,0,2)\n!\n";
const checked = (text, of = problem) => check(of, readRoutes(of, text));

test("it agrees with the oracle on routes with segments taken out", () =>
  fc.assert(
    fc.asyncProperty(descriptions(), fc.integer({ min: 2, max: 40 }), async (description, period) => {
      const random = createProblem(description);
      const lines = Buffer.from(writeRoutes(random, (await route(random, { timeLimit: 0 })).routes))
        .toString()
        .split("\n");
      const damaged = lines.filter((line, i) => !line.startsWith("(") || i % period > 0).join("\n");
      const { disconnected, repeatedSteps, ...figures } = score(description, damaged);
      const summary = await checked(damaged, random);
      expect(summary).toMatchObject(figures);
      expect(summary.faults + summary.excusedNets).toBe(disconnected);
    }),
  ));

test("a branch may start in the middle of a segment", async () => {
  expect(await checked(GOOD)).toMatchObject({ faults: 0, wire: 5, vias: 1, wirelength: 6, totalOverflow: 0 });
});

test("wrong-way and repeated wires count as overflow", async () => {
  const summary = await checked(GOOD.replace("!", "(0,0,1)-(0,2,1)\n(2,0,1)-(3,0,1)\n!"));
  expect(summary).toMatchObject({ faults: 0, totalOverflow: 3, maxOverflow: 1, bottlenecks: [] });
});

test.for([
  ["", "net a is not routed"],
  [GOOD.replace("(1,0,1)-(1,0,2)\n", ""), "net a is not connected"],
  [GOOD.replace("!", "(3,3,1)-(2,3,1)\n!"), "net a is not connected"],
  [GOOD + GOOD, "routes:6: net a is routed twice"],
  [`${GOOD}b 1\n!\n`, "routes:6: net b is not in the problem"],
  [GOOD.replace("!", "(0,0,1)-(1,1,1)\n!"), "routes:5: net a has a segment that is not straight"],
  [GOOD.replace("!", "(0,0,1)-(-1,0,1)\n!"), "routes:5: net a has a segment off the grid"],
  [GOOD.replace("!", "(0,0,1)-(0,0,1)\n!"), "routes:5: net a has a segment of no length"],
])("it finds the fault in %j", async ([text, fault]) => {
  expect(await checked(text)).toMatchObject({ faults: 1, firstFaults: [fault] });
});

test("the contest's excused nets are no fault, and stay out of the bound", async () => {
  const nets = [
    { name: "huge", pins: upTo(1001, (i) => [i % 4, 0]) },
    {
      name: "local",
      pins: [
        [1, 1, 1],
        [1, 1, 2],
      ],
    },
  ];
  const excused = createProblem({ width: 4, height: 4, layers: TWO_LAYERS(1), nets });
  expect(await checked("", excused)).toMatchObject({ faults: 0, excusedNets: 2, lowerBound: 0 });
});

test("routes of another problem are refused", async () => {
  const routes = { firstSegment: Int32Array.of(0), segments: new Uint16Array() };
  await expect(check(problem, routes)).rejects.toThrow("expected routes for this problem's 1 nets");
});
