import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { openPage, servePackage } from "../support/browser.js";
import * as library from "../support/library.js";

// It is sent to the page as text, so it may use nothing but its arguments.
async function routeBoth({ generate, readFloorplan, route }, floorplan) {
  const domains = [
    { name: "top", voltage: 1, drivingLength: 3 },
    { name: "cpu", voltage: 1.2, drivingLength: 3, rectangles: [[2, 2, 6, 6]] },
  ];
  const power = { domains, modes: [{ name: "run" }, { name: "sleep", off: ["cpu"] }] };
  const { times, ...routing } = await route(generate({ nets: 200 }), { power });
  return JSON.stringify([routing, await route(readFloorplan(floorplan))]);
}

test("Chromium gives Node's routes among power domains and between blocks", async (context) => {
  const floorplan = readFileSync(new URL("../../examples/floorplan.json", import.meta.url), "utf8");
  const { page, errors } = await openPage(context);
  await page.goto(await servePackage({ isolated: false }));
  const inPage = `import("gridloom").then((library) => (${routeBoth})(library, ${JSON.stringify(floorplan)}))`;
  expect(await page.evaluate(inPage)).toBe(await routeBoth(library, floorplan));
  expect(errors).toEqual([]);
});
