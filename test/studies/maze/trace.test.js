import fc from "fast-check";
import { expect, test } from "vitest";
import { maze } from "../../support/library.js";
import { VARIANTS } from "../../support/maze-variants.js";
import { cellsWith, costsFrom, drawings, textOf } from "../../support/mazes.js";

const isLabelling = ({ kind }) => kind === "source" || kind === "target";
const labellings = async (map, method) => (await maze(map, { method, trace: true })).trace.filter(isLabelling);

test("a trace replays to the visited cells and the paths, and changes nothing else", () =>
  fc.assert(
    fc.asyncProperty(
      drawings({ targets: 3 }),
      fc.constantFrom(...Object.values(VARIANTS)),
      async (drawing, options) => {
        const { trace, ...result } = await maze(textOf(drawing), { ...options, trace: true });
        expect(result).toEqual(await maze(textOf(drawing), options));
        expect(trace.filter(({ kind }) => kind === "path").map(({ cell }) => cell)).toEqual(result.paths.flat());
        const visits = new Uint8Array(result.visits.length);
        for (const { kind, cell } of trace.filter(isLabelling))
          visits[cell[1] * drawing[0][0].length + cell[0]] ||= kind === "source" ? 1 : 2;
        expect(result.visits).toEqual(visits);
        expect(result.visited).toBe(visits.filter(Boolean).length);
      },
    ),
  ));

test("Lee labels by distance with 1, 1, 2, 2, and Hadlock ends on the number of detours", () =>
  fc.assert(
    fc.asyncProperty(drawings(), async (drawing) => {
      const [[source], [target]] = [cellsWith(drawing, "S"), cellsWith(drawing, "T")];
      const distances = costsFrom(drawing, [source]);
      const wave = await labellings(textOf(drawing), "lee");
      const reached = wave.map(({ cell }) => distances.get(String(cell)));
      expect(reached).toEqual(reached.toSorted((a, b) => a - b));
      expect(wave.map(({ label }) => label)).toEqual(reached.map((distance) => [2, 1, 1, 2][distance % 4]));
      if (!distances.has(String(target))) return;
      const manhattan = Math.abs(source[0] - target[0]) + Math.abs(source[1] - target[1]);
      const { label } = (await labellings(textOf(drawing), "hadlock")).at(-1);
      expect(manhattan + 2 * label).toBe(distances.get(String(target)));
    }),
  ));

test("with nothing in the way, Soukup labels only its path", async () => {
  expect(await maze("S....\n.....\n....T", { method: "soukup" })).toMatchObject({ length: 6, visited: 7 });
});

test("Mikami escapes from every cell of a line, and Hightower only just past the end of a wall", async () => {
  const map = [".S......", "###.....", "........", "######.#", "T......#"].join("\n");
  const columnsLeavingTopRow = async (method) =>
    (await labellings(map, method))
      .filter(({ kind, cell, label }) => kind === "source" && label === 1 && cell[1] === 1)
      .map(({ cell }) => cell[0]);
  expect(await columnsLeavingTopRow("mikami")).toEqual([3, 4, 5, 6]);
  expect(await columnsLeavingTopRow("hightower")).toEqual([3]);
});

test("a trace that would be too long is refused", async () => {
  const weights = new Uint8Array(1001 * 1001).fill(1);
  const map = { width: 1001, height: 1001, layers: 1, weights, source: [0, 0, 1], targets: [[1000, 1000, 1]] };
  await expect(maze(map, { method: "lee", trace: true })).rejects.toThrow("past the limit of 1000000 events");
});
