// The first promise: a program written against a release keeps working. These are such programs.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { errorsOf, USER_OPTIONS } from "../../scripts/declarations.js";
import { ROOT } from "../support/cli.js";
import { runExamples } from "../support/manual-examples.js";
import { RELEASES } from "./releases.js";

const NODE_TYPES = { types: ["node"], typeRoots: [join(ROOT, "node_modules/@types")], skipLibCheck: true };

function expectToRun({ folder }, file) {
  const { status, stderr } = spawnSync(process.execPath, [file], { cwd: folder, encoding: "utf8" });
  expect(status, stderr).toBe(0);
}

describe.for(RELEASES)("release $name", ({ path, text, json, project }) => {
  test.runIf(existsSync(path("program.ts")))("its typed program compiles and runs", () => {
    const space = project({ "program.ts": text("program.ts") });
    const program = ts.createProgram([space.path("program.ts")], { ...USER_OPTIONS, ...NODE_TYPES });
    expect(errorsOf(program)).toEqual([]);
    program.emit();
    expectToRun(space, "program.js");
  });

  test("its bundled program runs", () => expectToRun(project(), "examples/compose-router.js"));

  test.for(Object.entries(json("manual.json")))("the examples of its %s run", ([, blocks], context) =>
    runExamples(project(), blocks, context),
  );
});
