import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { openPage, servePackage } from "../support/browser.js";
import { readProblem, route, writeRoutes } from "../support/library.js";

// As text, because the test runner would rewrite the import in a function.
const ROUTE_IN_PAGE = `(async () => {
  const { readProblem, route, writeRoutes } = await import("gridloom");
  const problem = readProblem(await (await fetch("/examples/chip.gr.gz")).bytes());
  const { routes, times, ...summary } = await route(problem, { threads: 3 });
  const digest = await crypto.subtle.digest("SHA-256", writeRoutes(problem, routes));
  return { summary, digest: [...new Uint8Array(digest)] };
})()`;

async function routeInNode() {
  const problem = readProblem(readFileSync(new URL("../../examples/chip.gr.gz", import.meta.url)));
  const { routes, times, ...summary } = await route(problem, { threads: 1 });
  return { summary, digest: [...createHash("sha256").update(writeRoutes(problem, routes)).digest()] };
}

test.for([
  { isolated: true, workers: 2 },
  { isolated: false, workers: 0 },
])("Chromium gives Node's bytes with $workers workers", async ({ isolated, workers }, context) => {
  const { page, errors } = await openPage(context);
  let started = 0;
  page.on("worker", () => started++);
  await page.goto(await servePackage({ isolated }));
  expect(await page.evaluate(ROUTE_IN_PAGE)).toEqual(await routeInNode());
  expect(started).toBe(workers);
  expect(errors).toEqual([]);
});
