import fc from "fast-check";
import { expect, test } from "vitest";
import { createProblem, route } from "../../support/library.js";
import { countBorder } from "../../support/oracle.js";
import { descriptions, TWO_LAYERS, upTo } from "../../support/problems.js";

test("every bottleneck's counts are right, and no overdrawn cut is missed", () =>
  fc.assert(
    fc.asyncProperty(descriptions(), async (description) => {
      const { bottlenecks } = await route(createProblem(description), { effort: "fast" });
      for (const found of bottlenecks) {
        expect(found).toMatchObject(countBorder(description, found.box));
        expect(found.tracksNeeded).toBeGreaterThan(found.tracksAvailable);
      }
      const { width, height } = description;
      const chip = { left: 0, bottom: 0, right: width - 1, top: height - 1 };
      const cuts = [
        ...upTo(width - 1, (right) => ({ ...chip, right })),
        ...upTo(height - 1, (top) => ({ ...chip, top })),
      ];
      const isOverdrawn = cuts
        .map((box) => countBorder(description, box))
        .some((cut) => cut.tracksNeeded > cut.tracksAvailable);
      expect(bottlenecks.some(({ kind }) => kind === "cut")).toBe(isOverdrawn);
    }),
  ));

test("a narrow cut is named, with the hot spot's layer and nets", async () => {
  const adjustments = upTo(6, (y) => ({ x: 9, y, layer: 1, direction: "horizontal", capacity: y === 2 ? 4 : 0 }));
  const crossing = upTo(5, (i) => ({
    name: `bus${i}`,
    pins: [
      [0, 2],
      [19, 2],
    ],
  }));
  const nets = [
    ...crossing,
    {
      name: "local",
      pins: [
        [0, 0],
        [3, 0],
      ],
    },
  ];
  const result = await route(createProblem({ width: 20, height: 6, layers: TWO_LAYERS(9), nets, adjustments }));
  expect(result).toMatchObject({ totalOverflow: 1, stoppedBy: "stalled" });
  expect(result.bottlenecks[0]).toEqual({
    kind: "cut",
    box: { left: 0, bottom: 0, right: 9, top: 5 },
    nets: 5,
    tracksNeeded: 5,
    tracksAvailable: 4,
  });
  expect(result.hotSpots).toMatchObject([{ overflow: 1, layers: [1], box: { left: 9, right: 10 } }]);
  expect(result.hotSpots[0].nets.join()).toMatch(/^bus\d(,bus\d)*$/);
});

test("a walled-in rectangle is found, though only one edge of its wall overflows", async () => {
  const box = { left: 12, bottom: 8, right: 21, top: 15 };
  const wall = (x, y, direction) => ({ x, y, direction, layer: direction === "horizontal" ? 1 : 2, capacity: 1 });
  const adjustments = [
    ...upTo(8, (i) => [wall(11, 8 + i, "horizontal"), wall(21, 8 + i, "horizontal")]),
    ...upTo(10, (i) => [wall(12 + i, 7, "vertical"), wall(12 + i, 15, "vertical")]),
  ].flat();
  const nets = upTo(37, (i) => ({
    name: `n${i}`,
    pins: [
      [13 + (i % 8), 9 + (i % 6)],
      [i, i % 2 ? 1 : 28],
    ],
  }));
  const result = await route(createProblem({ width: 40, height: 30, layers: TWO_LAYERS(20), nets, adjustments }));
  expect(result.totalOverflow).toBe(1);
  expect(result.bottlenecks).toEqual([{ kind: "rectangle", box, nets: 37, tracksNeeded: 37, tracksAvailable: 36 }]);
});

test("a tile with more nets than ways out is found", async () => {
  const nets = upTo(9, (i) => ({
    name: `n${i}`,
    pins: [
      [10, 10],
      [2 * i, i % 2 ? 0 : 20],
    ],
  }));
  const { bottlenecks } = await route(createProblem({ width: 21, height: 21, layers: TWO_LAYERS(2), nets }));
  expect(bottlenecks).toMatchObject([
    { box: { left: 10, bottom: 10, right: 10, top: 10 }, nets: 9, tracksAvailable: 8 },
  ]);
});
