import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const CLI = join(ROOT, "bin/gridloom.cjs");

/** A folder with these files that lasts for one test, and a way to run the CLI in it. */
export function workspace(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "gridloom-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(folder, name), contents);
  return {
    folder,
    path: (name) => join(folder, name),
    gridloom: (...args) => spawnSync(process.execPath, [CLI, ...args], { cwd: folder, encoding: "utf8" }),
  };
}

/** A workspace whose programs can import the built package. */
export function userProject(files = {}) {
  const space = workspace({ "package.json": '{ "type": "module" }', ...files });
  mkdirSync(space.path("node_modules"));
  symlinkSync(ROOT, space.path("node_modules/gridloom"));
  return space;
}
