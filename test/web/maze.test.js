import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { openPage, servePackage } from "../support/browser.js";
import { maze } from "../support/library.js";
import { VARIANTS } from "../support/mazes.js";

const ALL_OPTIONS = Object.values(VARIANTS).map((options) => ({ ...options, trace: true }));

// As text, because the test runner would rewrite the import in a function.
const SEARCH_IN_PAGE = `(async () => {
  const { maze } = await import("gridloom");
  const map = await (await fetch("/examples/maze.txt")).text();
  return JSON.stringify(await Promise.all(${JSON.stringify(ALL_OPTIONS)}.map((options) => maze(map, options))));
})()`;

test("Chromium gives Node's results and traces, without cross-origin isolation", async (context) => {
  const { page, errors } = await openPage(context);
  await page.goto(await servePackage({ isolated: false }));
  const map = readFileSync(new URL("../../examples/maze.txt", import.meta.url));
  const inNode = await Promise.all(ALL_OPTIONS.map((options) => maze(map, options)));
  expect(await page.evaluate(SEARCH_IN_PAGE)).toBe(JSON.stringify(inNode));
  expect(errors).toEqual([]);
});
