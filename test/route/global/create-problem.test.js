import { expect, test } from "vitest";
import { createProblem, netName } from "../../support/library.js";
import { TWO_LAYERS } from "../../support/problems.js";

const valid = {
  width: 3,
  height: 2,
  layers: TWO_LAYERS(1),
  nets: [
    {
      name: "größe[0]",
      pins: [
        [0, 0],
        [2, 1, 2],
      ],
    },
  ],
};
const withNet = (change) => ({ nets: [{ ...valid.nets[0], name: "a", ...change }] });

test("it packs names and pins", () => {
  const problem = createProblem(valid);
  expect(netName(problem, 0)).toBe("größe[0]");
  expect([...problem.nets.pins]).toEqual([0, 0, 0, 2, 1, 1]);
});

test.for([
  [{ width: 0 }, "the grid's width must be a whole number from 1 to 4096, not 0"],
  [{ layers: [{ horizontalCapacity: -1 }] }, "layer 1's capacity"],
  [withNet({ pins: [[3, 0]] }), "the x of a pin of net a"],
  [withNet({ pins: [[0, 0, 3]] }), "the layer of a pin of net a"],
  [withNet({ pins: [] }), "the number of pins of net a"],
  [withNet({ name: "two words" }), "one word"],
  [{ nets: [valid.nets[0], valid.nets[0]] }, "two nets are named"],
  [{ adjustments: [{ x: 2, y: 0, layer: 1, direction: "horizontal", capacity: 1 }] }, "an adjustment's x"],
  [{ adjustments: [{ x: 0, y: 0, layer: 1, direction: "up", capacity: 1 }] }, "horizontal or vertical"],
])("it refuses %j", ([change, message]) => {
  expect(() => createProblem({ ...valid, ...change })).toThrow(message);
});
