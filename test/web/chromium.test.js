import { readFile } from "node:fs/promises";
import { afterAll, beforeEach, expect, onTestFinished, test } from "vitest";
import { LEF, syntheticDef } from "../../bench/synthetic-layout.js";
import { launchChromium, watchedPage } from "../support/chromium.js";
import * as gridloom from "../support/library.js";
import { beyondRouting } from "../support/loaded-code.js";
import { startPackageServer } from "../support/package-server.js";
import { CASE_NAMES, runCase } from "./cases.js";

const servers = await Promise.all([true, false].map((isolated) => startPackageServer({ isolated })));
let browser;
let pages;

async function visit({ url }) {
  const watched = await watchedPage(browser);
  await watched.page.goto(url);
  return watched;
}

// As text, because the test runner would rewrite the import in a function.
const runIn = (page, name) => page.evaluate(`import("/test/web/cases.js").then((cases) => cases.runInPage("${name}"))`);

beforeEach(async (context) => {
  browser ??= await launchChromium(context);
  pages ??= await Promise.all(servers.map(visit));
});

afterAll(async () => {
  await browser?.close();
  for (const server of servers) server.close();
});

test.for(CASE_NAMES)("%s: Chromium gives Node's bytes, with and without cross-origin isolation", async (name) => {
  const inNode = await runCase(name, gridloom, { read: readFile, threads: 1 });
  for (const { page, errors } of pages) {
    expect(await runIn(page, name), page.url()).toEqual(inNode);
    expect(errors.splice(0)).toEqual([]);
  }
  const [isolated, plain] = pages.map(({ workers }) => workers.splice(0).length);
  if (name === "route and check") expect(isolated).toBe(2);
  expect(plain).toBe(0);
});

test("routing alone loads neither HiGHS nor another domain, and HiGHS comes once when it is needed", async () => {
  const { page, errors, requests } = await visit(servers[0]);
  onTestFinished(() => page.close());
  await page.evaluate(
    `import("gridloom").then(({ generate, route }) => route(generate({ nets: 200 }))).then(() => {})`,
  );
  expect(requests).toContainEqual(expect.stringMatching(/route-global\.wasm$/));
  expect(beyondRouting(requests)).toEqual([]);

  const files = JSON.stringify({ lef: LEF, def: syntheticDef({ cells: 200 }) });
  await page.evaluate(`import("gridloom").then(async ({ place, readDesign }) => {
    await place(readDesign(${files}), { spareRate: 0.05, effort: "fast" });
  })`);
  expect(requests.filter((url) => url.includes("highs"))).toHaveLength(2);
  expect(errors).toEqual([]);
});
