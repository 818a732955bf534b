// The first promise: a program written against a release keeps working. These are its names and types.
import { existsSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { entryPoints, errorsOf, exportsOf, USER_OPTIONS } from "../../scripts/declarations.js";
import { ROOT } from "../support/cli.js";
import { lossFinder } from "./lost-types.js";
import { RELEASES } from "./releases.js";
import { surfaceOf } from "./surface.js";

test("every released export, command, flag and choice remains", () => {
  const now = new Set(surfaceOf(ROOT));
  const released = RELEASES.flatMap(({ text }) => text("surface.txt").trim().split(/\r?\n/));
  expect(released.filter((line) => !now.has(line))).toEqual([]);
});

test("the browser's entry point is where users' import maps look for it", () => {
  expect(existsSync(join(ROOT, "dist/web/index.js"))).toBe(true);
});

test.for(Object.entries(entryPoints(ROOT)))("every released type holds for the %s entry point", ([, { types }]) => {
  const snapshots = RELEASES.map(({ path }) => path("api.ts"));
  const program = ts.createProgram(snapshots, { ...USER_OPTIONS, paths: { gridloom: [types] } });
  const [now, lost] = [exportsOf(program, types), lossFinder(program)];
  const released = snapshots.flatMap((snapshot) => [...exportsOf(program, snapshot)]);
  expect(released.length).toBeGreaterThan(250);
  expect.soft(released.flatMap(([name, symbol]) => lost(name, symbol, now.get(name)))).toEqual([]);
  expect(errorsOf(program)).toEqual([]);
});
