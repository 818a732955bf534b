import { expect, test } from "vitest";
import { openPage } from "../support/browser.js";
import { drawTrees, renderTreeReport, tree } from "../support/library.js";
import { scatteredNet } from "../support/nets.js";

const NAME = "</text><script>alert(1)</script>&\u0001";

test("the page shows the front and the convergence, and the SVG file is well formed, with names as text", async (context) => {
  const { page, errors } = await openPage(context);
  const nets = [{ name: NAME, ...scatteredNet(8) }];
  const result = await tree(nets, { method: "mopso", effort: "fast" });
  await page.setContent(await renderTreeReport(nets, result));
  expect(await page.locator("h2").allTextContents()).toEqual(["Trees", NAME]);
  expect(await page.locator("script").count()).toBe(0);
  expect(await page.locator('[aria-label="radius against length"] circle').count()).toBe(result.trees[0].front.length);
  expect(await page.locator('[aria-label="length against round"]').count()).toBe(1);

  const parse = (svg) => {
    const parsed = new DOMParser().parseFromString(svg, "image/svg+xml");
    return {
      error: parsed.querySelector("parsererror")?.textContent,
      caption: parsed.querySelector("text").textContent,
    };
  };
  const { error, caption } = await page.evaluate(parse, drawTrees(nets, result.trees));
  expect(error).toBeUndefined();
  expect(caption).toContain(NAME.slice(0, -1));
  expect(errors).toEqual([]);
});
