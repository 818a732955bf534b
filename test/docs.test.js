// Does what the manual says. A page's examples run in order, in a folder that has examples/ and the built package.

import { cpSync, existsSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { ROOT, userProject } from "./support/cli.js";
import { exampleBytes } from "./support/examples.js";
import { readFloorplan, readGateArray, readNets, readPowerPlan, readProblem, tree } from "./support/library.js";
import { PAGES } from "./support/manual.js";
import { isRun, runExamples } from "./support/manual-examples.js";
import { readSweepPlan } from "./support/sweep-plans.js";

test.for(PAGES.filter(({ blocks }) => blocks.some(isRun)))("the examples of $path run", ({ blocks }, context) => {
  const space = userProject();
  cpSync(join(ROOT, "examples"), space.path("examples"), { recursive: true });
  runExamples(space, blocks.filter(isRun), context);
});

const jsonOf = ({ blocks }) => blocks.filter(({ language }) => language === "json").map(({ code }) => code);
const JSON_CHECKS = {
  "docs/floorplans.md": (text) => expect(readFloorplan(text)).toMatchObject(JSON.parse(text)),
  "docs/power-domains.md": (text) =>
    expect(readPowerPlan(readProblem(exampleBytes("chip.gr.gz")), text)).toEqual(JSON.parse(text)),
  "docs/spares.md": (text) => expect(readGateArray(text).cells).toEqual(JSON.parse(text).cells),
  "docs/sweeps.md": (text) => expect(readSweepPlan(text)).toEqual(JSON.parse(text)),
  "docs/trees.md": async (net, result) => expect((await tree(readNets(net))).trees).toMatchObject([JSON.parse(result)]),
};

test.for(PAGES.filter((page) => jsonOf(page).length > 0))("the JSON of $path is what it claims to be", (page) => {
  const check = JSON_CHECKS[page.path];
  expect(check, "a check for each block").toHaveLength(jsonOf(page).length);
  return check(...jsonOf(page));
});

test("every link leads to a file, and to a heading in it", () => {
  const links = PAGES.flatMap(({ path, links }) => links.map((link) => ({ path, link })));
  const broken = links.filter(({ path, link }) => {
    if (/^https?:/.test(link)) return false;
    const [file, anchor] = link.split("#");
    const target = file ? posix.join(path, "..", file) : path;
    if (anchor === undefined) return !existsSync(join(ROOT, target));
    return !PAGES.find((page) => page.path === target)?.anchors.includes(anchor);
  });
  expect(links.length).toBeGreaterThan(100);
  expect(broken).toEqual([]);
});

test("the README leads to every page", () => {
  const [readme, ...pages] = PAGES;
  expect(readme.links).toEqual(expect.arrayContaining(pages.map(({ path }) => path)));
});
