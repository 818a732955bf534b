import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { workspace } from "../support/cli.js";
import { exampleBytes } from "../support/examples.js";
import { SAMPLE_ISPD98 } from "../support/problems.js";
import { visit } from "./visit.js";

const HOSTILE = "<img/src=x/onerror=alert(1)>&amp;";

/** A hash of what a map shows, and how many of its pixels have the colour of overflow. */
function look(map) {
  return map.evaluate(async (canvas) => {
    await new Promise(requestAnimationFrame);
    const pixels = new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer);
    return {
      hash: pixels.reduce((hash, pixel) => (Math.imul(hash, 31) + pixel) | 0, 0),
      overflow: pixels.filter((pixel) => pixel === 0xff007aff).length,
    };
  });
}

test("routes an example on threads, replays it, and moves about its map", async (context) => {
  const user = await visit(context, "", { isolated: true });
  const { page, tab } = user;
  const map = tab.getByRole("application");
  expect(page.url()).toMatch(/#route\?example=chip&method=default&effort=default&seed=1$/);
  expect(await user.details()).toContain("The routing is complete and no edge overflows.");
  await user.reproduce();

  const whole = await look(map);
  expect(whole.overflow).toBe(0);
  await user.button("Go to the start").click();
  expect((await look(map)).overflow).toBeGreaterThan(1000);
  await user.button("Go to the end").click();

  const moves = [
    () => user.drag(map, [0.5, 0.5], [0.6, 0.4]),
    () => page.mouse.wheel(0, -300),
    () => map.press("ArrowLeft"),
    () => map.press("+"),
  ];
  for (const move of moves) {
    const before = await look(map);
    await move();
    await expect.poll(() => look(map), { timeout: 30_000 }).not.toEqual(before);
  }
  await user.button("Fit").click();
  expect(await look(map)).toEqual(whole);
  await tab.getByLabel("Layer 1").uncheck();
  expect(await look(map)).not.toEqual(whole);

  await user.type("Find a net", "n1234");
  expect(await user.details()).toMatch(/Net n1234\n+\d+ pins/);
  await user.type("Find a net", "nowhere");
  expect(await user.details()).toContain("No net is named nowhere");

  await tab.getByLabel("Effort").selectOption("best");
  await user.button("Cancel").click();
  await user.settled();
  expect(await tab.getByRole("status").textContent()).toBe("Cancelled.");
  expect(await tab.getByRole("link").count()).toBe(0);
  await user.choose("Example", "small");
  expect(await user.figure("Total overflow")).toEqual(["0"]);
  user.leave();
});

test("shows hot spots, and compares two methods, on a plain static host", async (context) => {
  const user = await visit(context, "route?example=choked&effort=fast", { isolated: false });
  const { tab } = user;
  expect(await user.details()).toContain("No router can succeed on this problem");
  await user.button(/^2\. tiles/).click();
  // That has brought it to the middle of the map.
  await tab.getByRole("application").press("Escape");
  await tab.getByRole("application").click();
  expect(await user.details()).toMatch(/Hot spot 2\n+Overflow of \d+ in tiles[\s\S]*Tile \(\d+, \d+\)/);
  const net = user.button(/^n\d+$/).first();
  const name = await net.textContent();
  await net.click();
  expect(await user.details()).toContain(`Net ${name}`);

  await user.choose("Example", "small");
  await user.type("Seed", "7");
  await user.choose("Method", "fastroute");
  await user.choose("Compare with", "x-default");
  expect(await tab.getByRole("application").count()).toBe(2);
  const wires = await user.figure(/^Wire \d/);
  expect(new Set(wires).size).toBe(2);
  await user.reload();
  expect(await user.figure(/^Wire \d/)).toEqual(wires);
  expect(await user.command()).toContain("--method fastroute --effort fast --seed 7");
  expect(Object.keys(await user.reproduce())).toHaveLength(2);
  user.leave();
});

test("takes files, keeps their names as text, and complains as the CLI does", async (context) => {
  const user = await visit(context, "route?example=files", { isolated: false });
  const { page, tab } = user;
  await user.drop({ "it's & mine.gr.gz": gzipSync(SAMPLE_ISPD98.replace("alpha", HOSTILE)) });
  await user.type("Find a net", "onerror");
  expect(await user.details()).toContain(`Net ${HOSTILE}`);
  expect(Object.values(await user.reproduce())[0]).toContain(HOSTILE);

  const cases = [
    [{ "<b>bad.gr": SAMPLE_ISPD98.replace("3 2\n", "3 <i>\n") }, ["<b>bad.gr"]],
    [{ "cut.gr.gz": gzipSync(SAMPLE_ISPD98).subarray(0, 30) }, ["cut.gr.gz"]],
    [{ "mac.def": exampleBytes("mac.def") }, ["--def", "mac.def"]],
  ];
  for (const [files, args] of cases) {
    await user.drop(files);
    expect(`${await tab.getByRole("alert").textContent()}\n`).toBe(workspace(files).gridloom("route", ...args).stderr);
  }
  expect(await page.locator("main :is(img, i:not([style]))").count()).toBe(0);

  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), tab.getByText("choose").click()]);
  await chooser.setFiles({
    name: "cells.lef.gz",
    mimeType: "application/gzip",
    buffer: gzipSync(exampleBytes("cells.lef")),
  });
  await tab.getByRole("link", { name: "mac.guide" }).waitFor();
  await user.type("Layer range", "metal2-metal5");
  expect(await tab.getByRole("checkbox").count()).toBe(4);
  await user.choose("Compare with", "nthu");
  await user.type("Find a net", "valid");
  expect(await user.details()).toMatch(/Net valid\n+2 pins[\s\S]*metal\d/);
  await user.reproduce();
  user.leave();
});
