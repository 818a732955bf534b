import { expect, test } from "vitest";
import { maze, renderMazeReport } from "../../support/library.js";

const MAP = "S..#.\n##.#T\n\n#####\n##...";

test("draws each layer's part of the path, and keeps the title as text", async () => {
  const page = await renderMazeReport(MAP, await maze(MAP), { title: "<script>a</script>" });
  expect([...page.matchAll(/<path d="(.*?)"/g)].map((match) => match[1])).toEqual(["M0 0L2 0L2 1M4 1", "M2 1L4 1"]);
  expect(page.match(/href="data:image\/png/g)).toHaveLength(2);
  expect(page).toContain("&#60;script&#62;a");
  expect(page).not.toMatch(/<script|https?:/);
});

test("says which targets are cut off", async () => {
  expect(await renderMazeReport("TS#T", await maze("TS#T"))).toContain("No path found to the target at (3, 0).");
});

test("refuses the result of another map", async () => {
  await expect(renderMazeReport(MAP, await maze("ST"))).rejects.toThrow("expected the result of `maze` on this map");
});
