import { appendFileSync, mkdirSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { expect, test } from "vitest";
import { until } from "../support/slurm.js";
import { isAlive, laboratory, PLAN, smallProblem } from "../support/sweeps.js";

const wordsOf = (starts) => starts.map(({ words }) => words).sort();

test("SIGKILL takes the runs with it, and the sweep resumes to the same rows, repeating no finished run", async () => {
  const { start, sweep, hold, release, starts, rows, path } = laboratory();
  await sweep("whole");
  rmSync(path("starts"));

  hold("seed=[23] chip");
  const first = start("out", "--threads", "2");
  await until("two runs are held", () => starts().length === 6);
  const rival = await sweep("out");
  expect(rival.status).toBe(2);
  expect(rival.stderr).toContain(`out: another sweep is using this folder (process ${first.pid} on `);

  process.kill(first.pid, "SIGKILL");
  await until("the orphans are gone", () => !starts().some(({ pid }) => isAlive(pid)));
  expect(rows("out")).toHaveLength(4);
  const lines = readFileSync(path("out/results.jsonl"), "utf8");
  writeFileSync(path("out/results.jsonl"), lines.slice(0, -200));

  release();
  expect(await sweep("out")).toMatchObject({ status: 1, summary: { runs: 6, ok: 3, failed: 3, reused: 4 } });
  expect(wordsOf(starts().slice(6))).toEqual(["--seed=2 chip.gr", "--seed=3 chip.gr"]);
  expect(rows("out")).toEqual(rows("whole"));
  expect(readdirSync(path("out/.sweep"), { recursive: true })).toEqual(["locks"]);
});

test.each([
  ["Ctrl-C", (pid) => process.kill(-pid, "SIGINT")],
  ["SIGTERM", (pid) => process.kill(pid, "SIGTERM")],
])("%s keeps what is finished, and leaves no process", async (_, interrupt) => {
  const { start, hold, starts, rows, path } = laboratory({ ...PLAN, inputs: ["chip.gr"] });
  hold("seed=2");
  const { pid, ended } = start("out", "--threads", "1");
  await until("a run is held", () => starts().length === 2);
  interrupt(pid);
  expect(await ended).toMatchObject({
    status: 130,
    stderr: "gridloom: interrupted; the result so far is saved\n",
    summary: { ok: 1, lost: 0, pending: 2 },
  });
  expect(starts().map((run) => isAlive(run.pid))).toEqual([false, false]);
  expect(rows("out").map(({ seed }) => seed)).toEqual([1]);
  expect(readFileSync(path("out/report.html"), "utf8")).toContain("2 unfinished runs");
});

test("a run that is killed, or whose input changes under it, is not finished; one that times out is", async () => {
  const plan = { ...PLAN, inputs: ["chip.gr"], seeds: [1, 2] };
  const { start, sweep, replan, hold, release, starts, rows, path } = laboratory(plan);
  hold("chip");
  const { ended } = start("out", "--threads", "1");
  await until("a run is held", () => starts().length === 1);
  process.kill(starts()[0].pid, "SIGKILL");
  await until("the next run is held", () => starts().length === 2);
  appendFileSync(path("chip.gr"), "\n");
  release();
  expect(await ended).toMatchObject({ status: 1, summary: { lost: 2 } });
  expect(rows("out").map(({ error }) => error)).toEqual(["ended by SIGKILL", "chip.gr changed during the sweep"]);

  writeFileSync(path("chip.gr"), smallProblem(1));
  hold("chip");
  replan({ ...plan, seeds: [1], timeout: 0.05 });
  await sweep("out");
  expect(rows("out")).toMatchObject([{ status: "failed", error: "still running at the timeout of 0.05 s" }]);
  release();
  replan(plan);
  expect((await sweep("out")).summary).toMatchObject({ ok: 1, failed: 1, reused: 1 });
  expect(await sweep("out", "--retry")).toMatchObject({ status: 0, summary: { ok: 2, reused: 1 } });
});

test("a changed plan or input runs only what is new, and the earlier rows come back with the earlier plan", async () => {
  const plan = { ...PLAN, inputs: ["chip.gr"], seeds: [1] };
  const { sweep, replan, starts, rows, path } = laboratory(plan);
  await sweep("out");
  const [original] = rows("out");

  rmSync(path("out/runs"), { recursive: true });
  replan({ ...plan, inputs: [{ name: "renamed", files: "chip.gr" }], options: { effort: "default" }, seeds: [2, 1] });
  await sweep("out");
  expect(rows("out")[1]).toMatchObject({ input: "renamed", id: original.id, outputHash: original.outputHash });
  expect(starts()).toHaveLength(2);

  replan(plan);
  writeFileSync(path("chip.gr"), smallProblem(2));
  await sweep("out");
  expect(rows("out")).toHaveLength(1);
  expect(rows("out")[0].inputHash).not.toBe(original.inputHash);

  writeFileSync(path("chip.gr"), smallProblem(1));
  await sweep("out");
  expect(rows("out")).toEqual([original]);
  expect(starts()).toHaveLength(3);
});

test("of sweeps that start together none repeats a run, and only a live claim keeps a sweep out", async () => {
  const { sweep, starts, path } = laboratory({ ...PLAN, inputs: ["chip.gr"], seeds: [1] });
  const statuses = (await Promise.all([1, 2, 3].map(() => sweep("out")))).map(({ status }) => status);
  expect(statuses).toContain(0);
  expect(starts()).toHaveLength(1);

  const foreign = path("out/.sweep/locks/7-7@elsewhere");
  writeFileSync(foreign, "");
  expect((await sweep("out")).stderr).toContain("process 7 on elsewhere");
  utimesSync(foreign, 0, 0);
  // This process is alive, but was born at another time than the one that had its number.
  writeFileSync(path(`out/.sweep/locks/${process.pid}-1@${encodeURIComponent(hostname())}`), "");
  expect((await sweep("out")).status).toBe(0);
  expect(readdirSync(path("out/.sweep/locks"))).toEqual([]);
});

test("a results.jsonl that is not a sweep's is left as it is", async () => {
  const { sweep, path } = laboratory();
  mkdirSync(path("out"));
  writeFileSync(path("out/results.jsonl"), '{"name": "a"}\n');
  expect((await sweep("out")).stderr).toContain("results.jsonl:1: expected a sweep's row");
  expect(readFileSync(path("out/results.jsonl"), "utf8")).toBe('{"name": "a"}\n');
});
