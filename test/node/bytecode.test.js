// The CLI starts from saved bytecode, which must never decide what it does.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, workspace } from "../support/cli.js";

/** Tells, on standard error, whether the main chunk ran from bytecode. */
const SPY = `const vm = require("node:vm");
  const { Script } = vm;
  vm.Script = function (...words) {
    const script = new Script(...words);
    if (words[1].filename.endsWith("main.cjs")) console.error(script.cachedDataRejected === false ? "saved" : "parsed");
    return script;
  };`;

function copyOfPackage() {
  const { folder, path } = workspace({ "spy.cjs": SPY });
  for (const part of ["package.json", "bin", "dist/cli"]) cpSync(join(ROOT, part), path(part), { recursive: true });
  const help = () => {
    const words = ["--require", "./spy.cjs", "bin/gridloom.cjs", "route", "--help"];
    const { status, stdout, stderr } = spawnSync(process.execPath, words, { cwd: folder, encoding: "utf8" });
    return { status, stdout, code: stderr.trim() };
  };
  return { chunk: path("dist/cli/main.cjs"), bytecode: path("dist/cli/main.cjs.bytecode"), help };
}

test("an edit that keeps a chunk's length takes effect", () => {
  const { chunk, help } = copyOfPackage();
  expect(help()).toMatchObject({ code: "saved", stdout: expect.stringContaining("Usage:") });
  writeFileSync(chunk, readFileSync(chunk, "utf8").replaceAll("Usage:", "USAGE:"));
  expect(help()).toMatchObject({ code: "parsed", stdout: expect.stringContaining("USAGE:") });
});

test("damaged or missing bytecode changes nothing", () => {
  const { chunk, bytecode, help } = copyOfPackage();
  const [saved, { length: start }] = [readFileSync(bytecode), readFileSync(chunk)];
  const expected = { ...help(), status: 0, code: "parsed" };
  const flipped = (at) => saved.with(at, saved[at] ^ 1);
  const damaged = [
    flipped(start + 1000),
    flipped(saved.length - 1),
    saved.subarray(0, -2),
    saved.subarray(0, start),
    "",
  ];
  for (const contents of damaged) {
    writeFileSync(bytecode, contents);
    expect(help()).toEqual(expected);
  }
  rmSync(bytecode);
  expect(help()).toEqual(expected);
  mkdirSync(bytecode);
  expect(help()).toEqual(expected);
});
