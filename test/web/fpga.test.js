import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { openPage, servePackage } from "../support/browser.js";
import { fpga } from "../support/library.js";
import { blifOf } from "../support/logic-text.js";

test("Chromium gives Node's modules", async (context) => {
  const framer = readFileSync(new URL("../../examples/framer.blif", import.meta.url), "utf8");
  const { page, errors } = await openPage(context);
  await page.goto(await servePackage({ isolated: false }));
  // As text, because the test runner would rewrite the import in a function.
  const inPage = await page.evaluate(`import("gridloom").then(async ({ fpga, writeBlif }) =>
    new TextDecoder().decode(writeBlif((await fpga(${JSON.stringify(framer)})).circuit)))`);
  expect(inPage).toBe(blifOf((await fpga(framer)).circuit));
  expect(errors).toEqual([]);
});
