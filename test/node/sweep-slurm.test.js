import { readdirSync, rmSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { MAX_ARRAY_SIZE, startSlurm, until } from "../support/slurm.js";
import { isAlive, laboratory, PLAN } from "../support/sweeps.js";

const SLURM = ["--executor", "slurm"];
const FEW = { ...PLAN, inputs: ["chip.gr"] };

let cluster;
afterAll(() => cluster?.stop());

async function onSlurm(context, plan) {
  cluster ??= await startSlurm(context);
  return laboratory(plan, { SLURM_CONF: cluster.env.SLURM_CONF, SQUEUE_PARTITION: "another" });
}

test("without Slurm the executor says so, and writes nothing", async () => {
  const { sweep, folder } = laboratory(PLAN, { PATH: "" });
  const { status, stderr } = await sweep("out", ...SLURM);
  expect(status).toBe(2);
  expect(stderr).toMatch(/Slurm's \w+ is not on the PATH; .* --executor local/);
  expect(readdirSync(folder)).not.toContain("out");
});

test("the test's cluster listens on loopback alone", async (context) => {
  await onSlurm(context);
  expect(cluster.listeners()).toEqual([expect.stringMatching(/^127\./), expect.stringMatching(/^127\./)]);
});

test("job arrays give the local rows, also when the sweep is killed and takes its jobs up again", async (context) => {
  const { start, sweep, hold, release, starts, rows, path } = await onSlurm(context);
  await sweep("local");
  rmSync(path("starts"));

  const output = "100%j 'odd' $name";
  hold("chip");
  const first = start(output, ...SLURM);
  await until("a job is held", () => starts().length === MAX_ARRAY_SIZE);
  process.kill(-first.pid, "SIGKILL");
  await first.ended;

  rmSync(path(`${output}/results.jsonl`));
  const second = start(output, ...SLURM);
  await until("the failed runs are in", () => rows(output).length === 3);
  release();
  expect(await second.ended).toMatchObject({ status: 1, stderr: "", summary: { ok: 3, failed: 3, lost: 0 } });
  expect(rows(output)).toEqual(rows("local"));
  expect(starts()).toHaveLength(6);
  expect(new Set(starts().map(({ job }) => Number(job) || expect.unreachable())).size).toBe(2);
  expect(cluster.jobs()).toEqual([]);
});

test("Ctrl-C cancels running and waiting jobs", async (context) => {
  const { start, hold, starts } = await onSlurm(context, FEW);
  hold("chip");
  const { pid, ended } = start("out", ...SLURM, "--threads", "1");
  await until("a job is held", () => starts().length === 1);
  expect(cluster.jobs().filter((job) => job.endsWith("PENDING"))).toHaveLength(2);
  process.kill(-pid, "SIGINT");
  expect(await ended).toMatchObject({
    status: 130,
    stderr: "gridloom: interrupted; the result so far is saved\n",
    summary: { pending: 3 },
  });
  expect(cluster.jobs()).toEqual([]);
  expect(starts().map((run) => isAlive(run.pid))).toEqual([false]);
});

test("jobs that a changed plan or a local sweep does not need are cancelled; a cancelled run is lost", async (context) => {
  const { start, sweep, replan, hold, starts, rows } = await onSlurm(context, FEW);
  const abandon = async ({ pid, ended }, signal) => {
    process.kill(pid, signal);
    await ended;
  };
  hold("seed=[123]");
  const first = start("out", ...SLURM);
  await until("three jobs are held", () => starts().length === 3);
  await abandon(first, "SIGHUP");

  replan({ ...FEW, seeds: [2] });
  const second = start("out", ...SLURM);
  await until("two jobs are cancelled", () => cluster.jobs().length === 1);
  expect(starts().filter(({ pid }) => isAlive(pid))).toMatchObject([{ words: "--seed=2 chip.gr" }]);
  await abandon(second, "SIGKILL");

  replan({ ...FEW, seeds: [4] });
  expect((await sweep("out")).status).toBe(0);
  expect(cluster.jobs()).toEqual([]);
  expect(await sweep("out", ...SLURM, "--verify")).toMatchObject({ status: 0, summary: { same: 1 } });
  expect(starts().at(-1).job).toBeDefined();

  replan({ ...FEW, seeds: [1] });
  const third = start("out", ...SLURM);
  await until("a job is held", () => starts().length === 6);
  cluster.ask("scancel", starts()[5].job);
  expect((await third.ended).status).toBe(1);
  expect(rows("out")).toMatchObject([{ status: "lost", error: expect.stringContaining("CANCELLED") }]);
});

test("what sbatch refuses is passed on", async (context) => {
  const { sweep } = await onSlurm(context, FEW);
  const { status, stderr } = await sweep("out", ...SLURM, "--sbatch=--partition=absent");
  expect(status).toBe(2);
  expect(stderr).toMatch(/Slurm's sbatch failed: .*invalid partition/);
});
