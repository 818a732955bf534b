import { expect, test } from "vitest";
import { visit } from "./visit.js";

test("paints walls, steps through searches, and keeps its state across tabs", async (context) => {
  const user = await visit(context, "maze?example=empty", { isolated: true });
  const { page, tab } = user;
  const board = tab.getByRole("application");
  const at = (x, y) => [(x + 0.5) / 40, (y + 0.5) / 20];
  expect(await user.figure("Length")).toEqual(["23"]);
  await user.drag(board, at(20, 0), at(20, 14));
  expect(await user.figure("Length")).toEqual(["35"]);

  await user.button("lee").click();
  await user.settled();
  await user.button("Go to the start").click();
  for (let step = 1; step <= 3; step++) {
    await user.button("Step forward").click();
    expect(await board.locator(".labels text").count()).toBe(step);
  }
  expect(await tab.getByRole("slider").getAttribute("aria-valuetext")).toMatch(/^Step 3 of \d+: .* gets the label/);
  await user.button("Play").click();
  await board.locator(".labels text").nth(6).waitFor();
  await user.button("Pause").click();
  await tab.getByLabel("Double fan-out").check();
  await user.settled();
  await user.reload();
  expect(JSON.parse((await user.reproduce())["paths.json"])).toMatchObject({ method: "lee", length: 35 });

  await user.drag(board, at(20, 15), at(20, 19));
  expect(await user.details()).toContain("Walls block every way from the source.");
  await tab.getByLabel("Erase").check();
  await board.press("ArrowUp");
  await board.press("Space");
  await user.settled();
  expect(await user.figure("Length")).toEqual(["41"]);

  await user.choose("Example", "layers");
  expect(await tab.getByRole("alert").textContent()).toContain("lee does not apply to a map with weights");
  await user.choose("Method", "dijkstra");
  await user.type("Via cost", "10");
  await user.reproduce();

  const address = page.url();
  await page.getByRole("tab", { name: "Maze" }).press("ArrowLeft");
  await tab.getByRole("group", { name: "The net" }).waitFor();
  await page.goBack();
  await board.first().waitFor();
  expect(page.url()).toBe(address);

  const background = () => page.evaluate("getComputedStyle(document.body).backgroundColor");
  const light = await background();
  await page.emulateMedia({ colorScheme: "dark" });
  expect(await background()).not.toBe(light);
  await page.getByLabel("Theme").selectOption("light");
  expect(await background()).toBe(light);
  await page.setViewportSize({ width: 360, height: 700 });
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(360);
  user.leave();
});
