import { expect, test } from "vitest";
import { openPage } from "../../support/browser.js";
import { check, createProblem, readRoutes, renderReport, route } from "../../support/library.js";
import { TWO_LAYERS, upTo } from "../../support/problems.js";

const NAMES = ["<img/src=x/onerror=alert(1)>", "</td></table><script>alert(2)</script>", `a&amp;"'`];
const problem = createProblem({
  width: 6,
  height: 1,
  layers: TWO_LAYERS(2),
  nets: NAMES.map((name) => ({ name, pins: upTo(2, (i) => [3 * i, 0]) })),
});

test("the page shows the maps, the charts and the reasons, with names as text", async (context) => {
  const { page, errors } = await openPage(context);
  await page.setContent(await renderReport(problem, await route(problem), { title: "<b>chip</b>" }));
  expect(await page.textContent("h1")).toBe("<b>chip</b>");
  expect(await page.textContent("td:last-child")).toBe(NAMES.join(", "));
  expect(await page.locator("script, img, b").count()).toBe(0);
  expect(await page.textContent(".verdict")).toMatch(
    /No router can succeed.*3 nets must cross the cut between columns 0 and 1, which has 2 tracks/s,
  );
  expect(await page.locator("h2").allTextContents()).toEqual([
    "Congestion by layer",
    "Hot spots",
    "Overflow by iteration",
    "Time by stage",
  ]);

  const pixels = await page.evaluate(async () => {
    const image = new Image();
    image.src = document.querySelector("image").getAttribute("href");
    await image.decode();
    const canvas = new OffscreenCanvas(image.width, image.height).getContext("2d");
    canvas.drawImage(image, 0, 0);
    return [2, 3].map((x) => [...canvas.getImageData(x, 0, 1, 1).data]);
  });
  expect(pixels).toEqual([
    [255, 122, 0, 255],
    [247, 251, 255, 255],
  ]);
  expect(errors).toEqual([]);
});

test("a check's page lists faults as text, and has no charts of a run", async () => {
  const routes = readRoutes(problem, "");
  const page = await renderReport(problem, { ...(await check(problem, routes)), routes });
  expect(page).toContain("The routes have 3 faults.");
  expect(page).toContain("net &#60;img/src=x/onerror=alert(1)&#62; is not routed");
  expect(page).not.toContain("Time by stage");
});
