import { expect, test } from "vitest";
import { visit } from "./visit.js";

test("follows dragged pins and obstacles, and gives the tree of each point of the front", async (context) => {
  const user = await visit(context, "trees?effort=fast", { isolated: false });
  const { page, tab } = user;
  const editor = tab.getByRole("group", { name: "The net" });
  const methods = () => tab.getByRole("group", { name: "Methods" }).locator("b").allTextContents();
  const number = async (label) => Number((await user.figure(label))[0].replace(",", ""));
  /** From micrometres to shares of the picture, which has a margin of 3%. */
  const at = (x, y) => [0.03 + (0.94 * x) / 10_000, 0.97 - (0.94 * y) / 10_000];
  expect(await methods()).toEqual(expect.arrayContaining(["default", "mst", "exact", "cdc", "sfb-aco"]));

  const first = await number("Length");
  await user.drag(editor, at(700, 8800), at(2700, 8800));
  expect(await number("Length")).toBeLessThan(first);
  await user.drag(editor, at(5000, 3000), at(5500, 3000));
  await user.button(/^Source at/).press("ArrowUp");
  await user.settled();
  expect(page.url()).toMatch(/pins=900-1200_2700-8800_.*obstacles=.*_4500-2000-7900-3800_/);

  const [length, delay] = [await number("Length"), await number("Worst delay")];
  await tab.locator("circle.best").last().click();
  expect(await number("Length")).toBeGreaterThan(length);
  expect(await number("Worst delay")).toBeLessThan(delay);
  const shown = await user.details();
  await user.reload();
  expect(await user.details()).toBe(shown);
  expect(await user.command()).toContain("--max-delay");
  const tree = JSON.parse((await user.reproduce())["tree.jsonl"]);
  expect(Math.round(tree.length)).toBe(await number("Length"));

  await user.drag(editor, at(2900, 5200), at(2900, 7000));
  expect(await tab.getByRole("alert").textContent()).toMatch(
    /^gridloom: net.jsonl:1: net 1: pin 3 .* is inside an obstacle$/,
  );

  await user.choose("Example", "open");
  await user.choose("Metric", "octilinear");
  await user.button("Add pin").click();
  await user.settled();
  expect(await user.button(/^Pin \d+ at/).count()).toBe(12);
  await user.button(/^mopso\b(?!.*µm)/).click();
  await user.reproduce();
  await user.button("Add obstacle").click();
  await user.settled();
  expect(await methods()).not.toContain("mopso");
  await user.button("Obstacle 1").press("Delete");
  await user.settled();
  expect(await methods()).toContain("mopso");
  user.leave();
});
