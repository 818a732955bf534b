// Does what the manual says. A page's examples run in order, in a folder that has examples/ and the built package.

import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, symlinkSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { CLI, ROOT, workspace } from "./support/cli.js";
import { exampleBytes } from "./support/examples.js";
import { readFloorplan, readGateArray, readNets, readPowerPlan, readProblem, tree } from "./support/library.js";
import { PAGES } from "./support/manual.js";
import { readSweepPlan } from "./support/sweep-plans.js";

/** A shell block is run if it calls gridloom on files that it can have: the bundled examples, or a generated chip. */
const isRun = ({ language, code }) =>
  language === "js" || (language === "sh" && /^(npx )?gridloom /m.test(code) && /examples\/|generate --/.test(code));

/** These runs are too short to repay V8 for optimising the kernels as eagerly as it does. */
const NODE_FLAG = "--wasm-tiering-budget=30000000";
const PRELUDE = `gridloom() { "$NODE" ${NODE_FLAG} "$CLI" "$@"; }; npx() { "$@"; }`;
/** A command must succeed, unless its comment starts with "exits with N". */
const shellScript = (code) =>
  code.replaceAll("\\\n", "").replace(/^(.*)# exits with (\d+).*/gm, "status=0; $1 || status=$?; [ $status = $2 ]");

const RUNNERS = {
  sh: (code) => ["sh", ["-exc", `${PRELUDE}\n${shellScript(code)}`]],
  js: (code) => [process.execPath, [NODE_FLAG, "--input-type=module", "--eval", code]],
};
const OUTPUT = /(?: -o | --report | --netlist |writeFileSync\(")([^\s"]+)/g;

test.for(PAGES.filter(({ blocks }) => blocks.some(isRun)))("the examples of $path run", ({ blocks }, { skip }) => {
  skip(process.platform === "win32", "the examples are for a POSIX shell");
  const { folder, path } = workspace();
  cpSync(join(ROOT, "examples"), path("examples"), { recursive: true });
  mkdirSync(path("node_modules"));
  symlinkSync(ROOT, path("node_modules/gridloom"));
  const options = { cwd: folder, encoding: "utf8", env: { ...process.env, NODE: process.execPath, CLI } };
  for (const { language, code } of blocks.filter(isRun)) {
    const { status, stdout, stderr } = spawnSync(...RUNNERS[language](code), options);
    expect(status, `${code}\n${stdout}\n${stderr}`).toBe(0);
    if (language === "js") expect(stdout, code).not.toMatch(/undefined|NaN/);
    for (const [, name] of code.matchAll(OUTPUT)) expect(existsSync(path(name)), name).toBe(true);
  }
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
