import { expect, test } from "vitest";
import { InputError, maze, readMaze } from "../../support/library.js";

const PLAIN = readMaze("S.#\n..T");
const WEIGHTED_METHODS = "astar, bidirectional-astar, dijkstra";

test.for([
  ["S5T", { method: "lee" }, `lee does not apply to a map with weights; these methods do: ${WEIGHTED_METHODS}`],
  ["S.\n\n.T", { method: "mikami" }, `with layers; these methods do: ${WEIGHTED_METHODS}, lee, hadlock, soukup`],
  ["S.\n\n.T", { method: "hadlock", viaCost: 2 }, "with a via cost other than 1"],
  ["ST", { method: "toString" }, "method must be one of astar,"],
  ["ST", { framing: true }, "framing applies only to the method lee"],
  ["ST", { method: "soukup", doubleFanOut: true }, "double fan-out applies only to the method lee"],
  ["ST", { viaCost: 1.5 }, "the via cost must be a whole number from 0 to 100"],
  [undefined, {}, "expected a map"],
  [{ ...PLAIN, width: 4 }, {}, "expected 8 weights, found 6"],
  [{ ...PLAIN, width: 4096, height: 4096 }, {}, "the number of cells must be a whole number from 2 to 4194304"],
  [{ ...PLAIN, weights: new Uint8Array(6).fill(10) }, {}, "no weight may be over 9"],
  [{ ...PLAIN, source: [3, 0, 1] }, {}, "a pin's x"],
  [{ ...PLAIN, source: [2, 0, 1] }, {}, "is in a wall"],
  [{ ...PLAIN, source: [2, 1, 1] }, {}, "two pins at (2, 1, 1)"],
  [{ ...PLAIN, targets: [] }, {}, "the number of targets"],
])("refusal %#", async ([map, options, message]) => {
  const run = maze(map, options);
  await expect(run).rejects.toThrow(InputError);
  await expect(run).rejects.toThrow(message);
});

test("the option's via cost overrides the map's", async () => {
  const map = "via-cost 9\nS9T\n\n...";
  expect(await maze(map)).toMatchObject({ cost: 10, vias: 0 });
  expect(await maze(map, { viaCost: 2 })).toMatchObject({ cost: 6, vias: 2 });
});

test("a map may be text, bytes or an object", async () => {
  const expected = await maze(PLAIN);
  for (const map of ["S.#\n..T", Buffer.from("S.#\n..T"), { ...PLAIN, weights: Buffer.from(PLAIN.weights) }])
    expect(await maze(map)).toEqual(expected);
});
