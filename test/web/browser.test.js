import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { TREE_METHOD_NAMES } from "../../src/tree/methods.js";
import { openPage, servePackage } from "../support/browser.js";
import { readProblem, route, tree, writeRoutes } from "../support/library.js";
import { scatteredNet } from "../support/nets.js";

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

test("Chromium gives Node's trees by every method", async (context) => {
  const { page, errors } = await openPage(context);
  await page.goto(await servePackage({ isolated: true }));
  const nets = [scatteredNet(8), scatteredNet(14)];
  for (const method of TREE_METHOD_NAMES) {
    const options = { method, effort: "fast", maxStretch: 1.1, threads: 2 };
    const inPage = `import("gridloom").then(({ tree }) => tree(${JSON.stringify(nets)}, ${JSON.stringify(options)}))`;
    expect(await page.evaluate(inPage)).toEqual(await tree(nets, options));
  }
  expect(errors).toEqual([]);
});
