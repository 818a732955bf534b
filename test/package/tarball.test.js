import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { launchChromium } from "../support/chromium.js";
import { ROOT } from "../support/cli.js";
import { CHECKS, createProject, run } from "./consumer.js";

let folder;
let packed;
let browser;

beforeAll(() => {
  folder = createProject();
  // The dependencies are packed too, so that no registry is needed. Without scripts, nothing touches dist/.
  const { dependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const sources = [ROOT, ...Object.keys(dependencies).map((name) => join(ROOT, "node_modules", name))];
  packed = JSON.parse(run(folder, "npm", "pack", "--ignore-scripts", "--json", "--cache", "cache", ...sources));
  run(folder, "npm", "install", "--offline", "--cache", "cache", ...packed.map(({ filename }) => `./${filename}`));
});

afterAll(async () => {
  await (await browser)?.close();
  rmSync(folder, { recursive: true, force: true });
});

test("the tarball has no sources, tests, debug kernels or records of the build", () => {
  const paths = packed[0].files.map(({ path }) => path);
  expect(paths).toEqual(expect.arrayContaining(["LICENSE", "wasm/route-global.wasm", "dist/playground/index.html"]));
  expect(paths.filter((path) => /^(src|test|assembly|wasm\/debug)\/|\.sha256$/.test(path))).toEqual([]);
});

test.for(Object.keys(CHECKS))("installed from the tarball, %s", (name, context) =>
  CHECKS[name](folder, () => {
    browser ??= launchChromium(context);
    return browser;
  }),
);
