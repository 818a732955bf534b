import { createHash } from "node:crypto";
import { appendFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { Command } from "commander";
import { expect, test } from "vitest";
import { caseFiles } from "../../bench/planted.js";
import { addCommand as addEcoCommand } from "../../src/node/cli/eco-command.js";
import { addCommand as addPlaceCommand } from "../../src/node/cli/place-command.js";
import { addCommand as addSparesCommand } from "../../src/node/cli/spares-command.js";
import { loadExperiment } from "../../src/node/sweep/tasks.js";
import { workspace } from "../support/cli.js";
import { LIBERTY, library, plant } from "../support/eco-cases.js";
import { examplePath } from "../support/examples.js";
import * as api from "../support/library.js";
import { laboratory, PLAN } from "../support/sweeps.js";

const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");

function load(path, defaults = {}) {
  const program = new Command().version("1.2.3");
  for (const add of [addEcoCommand, addPlaceCommand, addSparesCommand]) add(program);
  return loadExperiment(program, path, defaults);
}

test("a row has what the command gives by itself, and a failed run stops no other", async () => {
  const plan = { ...PLAN, inputs: ["bad.gr", "absent.gr", "chip.gr"], options: { effort: "fast", report: "a.html" } };
  const { gridloom, replan, rows, path } = laboratory();
  replan({ ...plan, seeds: [7] });
  const { status, stdout } = gridloom("sweep", "plan.json", "-o", "out");
  expect(status).toBe(1);
  expect(stdout).toContain("2 runs failed");

  const [bad, absent, good] = rows("out");
  expect(bad).toMatchObject({ status: "failed", exitCode: 2, error: expect.stringMatching(/^bad.gr:2: expected/) });
  expect(absent).toMatchObject({ status: "failed", inputs: { "absent.gr": null }, outputHash: null });
  const alone = gridloom("route", "-o", "routes", "--json", ...good.arguments);
  const outputs = { "output/result": sha256(readFileSync(path("routes"))), "summary.json": sha256(alone.stdout) };
  expect(good).toMatchObject({
    version: gridloom("--version").stdout.trim(),
    method: "default",
    options: plan.options,
    seed: 7,
    status: "ok",
    inputs: { "chip.gr": sha256(readFileSync(path("chip.gr"))) },
    summary: { wirelength: JSON.parse(alone.stdout).wirelength, hotSpots: 0 },
    outputHash: sha256(`${outputs["output/result"]}  output/result\n${outputs["summary.json"]}  summary.json\n`),
  });
  expect(good.outputs).toEqual(outputs);
  expect(existsSync(path(`out/runs/${good.id}/output/a.html`))).toBe(true);
  expect(readFileSync(path("out/results.csv"), "utf8").split("\r\n")).toHaveLength(5);
});

test("a command with several inputs and a folder for its result", async () => {
  const { gridloom, path } = workspace({ ...caseFiles(api, await plant("setup", 1), library), "cells.lib": LIBERTY });
  const design = Object.fromEntries(["def", "sdc", "spef"].map((kind) => [kind, `../design.${kind}`]));
  const inputs = [{ lef: [examplePath("cells.lef")], lib: "../cells.lib", ...design }];
  mkdirSync(path("plans"));
  writeFileSync(path("plans/eco.json"), JSON.stringify({ version: 1, command: "eco", inputs }));
  expect(gridloom("sweep", "plans/eco.json", "-o", "out").status).toBe(0);
  const { outputs, summary, timing, ...row } = JSON.parse(readFileSync(path("out/results.jsonl"), "utf8"));
  expect(Object.values(row.inputs)).toEqual(Array(5).fill(expect.any(String)));
  expect(Object.keys(outputs).join()).toBe(
    "output/changes.tcl,output/eco.def,output/eco.spef,output/eco.v,summary.json",
  );
  expect([Math.sign(summary.before.wns), summary.after.wns]).toEqual([-1, 0]);
  expect(Math.min(timing.seconds, timing.cpuSeconds, timing.peakMegabytes)).toBeGreaterThan(0);
});

test("--verify needs only the JSON Lines, changes nothing, and names what differs", async () => {
  const plan = { ...PLAN, inputs: ["chip.gr"], seeds: [1, 2] };
  const { sweep, replan, rows, starts, path } = laboratory(plan);
  expect((await sweep("out", "--verify")).stderr).toContain("there are no results to verify");
  await sweep("out");
  rmSync(path("out/runs"), { recursive: true });
  expect(await sweep("out", "--verify")).toMatchObject({ status: 0, summary: { runs: 2, same: 2, differences: [] } });
  expect(starts()).toHaveLength(4);

  const { id, outputs } = rows("out")[1];
  const altered = readFileSync(path("out/results.jsonl"), "utf8")
    .replace(outputs["output/result"], "0".repeat(64))
    .replaceAll(/"version":"[^"]*"/g, '"version":"0.0.1"');
  writeFileSync(path("out/results.jsonl"), altered);
  replan({ ...plan, seeds: [1, 2, 3] });
  const differences = [
    { id, seed: 2, reason: "its output has changed: output/result" },
    { seed: 3, reason: "it has no finished row" },
  ];
  expect(await sweep("out", "--verify")).toMatchObject({ status: 1, summary: { same: 1, differences } });
  expect(sha256(readFileSync(path(`out/.sweep/verify/runs/${id}/output/result`)))).toBe(outputs["output/result"]);
  expect(readFileSync(path("out/results.jsonl"), "utf8")).toBe(altered);

  replan(plan);
  expect((await sweep("out")).stderr).toContain("some rows are from Gridloom 0.0.1");
  appendFileSync(path("chip.gr"), "\n");
  expect((await sweep("out", "--verify")).summary.differences[0].reason).toBe("its input has changed: chip.gr");
});

test.each([
  ['"command": "sweep"', "expected one of eco, place, spares, found"],
  ['"command": "place", "methods": ["best"]', "--method cannot be best. Allowed choices are"],
  ['"command": "place", "options": {"densty": 1}', 'place has no flag "densty"; expected one of lef, def'],
  ['"command": "place", "options": {"density": [0.5, "high"]}', "--density cannot be high. Expected a number."],
  ['"command": "place", "options": {"density": true}', "--density needs a value"],
  ['"command": "eco", "options": {"strict": 1}', "--strict is a switch"],
  ['"command": "place", "inputs": [{"def": ["a", "b"]}]', "--def takes one value in a run"],
  ['"command": "place", "options": {"output": "a"}', "the sweep sets --output itself"],
  ['"command": "spares", "options": {"write-verilog": "../a.v"}', "expected a file's name for --write-verilog"],
])("flags are checked against the command before any run: %s", async (members, message) => {
  const { path } = workspace({ "plan.json": `{"version": 1,\n${members}}` });
  await expect(load(path("plan.json"))).rejects.toThrow(new RegExp(`plan.json:2: \\S+: ${message}`));
});

test("what is read and what is written follow from the command's declaration", async () => {
  const plans = {
    "place.json": { command: "place", inputs: ["d/a.aux"], output: "b.aux" },
    "spares.json": { command: "spares", options: [{ "write-verilog": "a.v" }, { list: true }] },
  };
  const { path } = workspace();
  for (const [name, plan] of Object.entries(plans)) writeFileSync(path(name), JSON.stringify({ version: 1, ...plan }));
  mkdirSync(path("d"));
  writeFileSync(path("d/a.aux"), "RowBasedPlacement : a.nodes a.nets a.pl a.scl\n");
  writeFileSync(path("d/a.pl"), "places");

  const [{ head, writes }] = (await load(path("place.json"), { seed: 5, effort: "fast" })).tasks;
  expect(head.inputs).toMatchObject({ "d/a.nets": null, "d/a.pl": sha256("places") });
  expect(head.arguments).toEqual(["--effort=fast", "--method=default", "--seed=5", "--", "d/a.aux"]);
  expect(writes).toEqual({ output: "b.aux" });
  const { tasks } = await load(path("spares.json"));
  expect(tasks.map((task) => task.writes)).toEqual([{ "write-verilog": "a.v", output: "result.def" }, {}]);
});

test("the example's flags and files are real", async () => {
  const { tasks } = await load(examplePath("sweep.json"));
  expect(new Set(tasks.map(({ head }) => head.id)).size).toBe(6);
  expect(Object.values(tasks[0].head.inputs)).toEqual(Array(3).fill(expect.any(String)));
});
